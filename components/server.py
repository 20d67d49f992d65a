"""What the server offers beside the pages: scripts, chip geometry, news of jobs, and warm workers."""

import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from components.watching import news
from quboscope import __version__
from quboscope.errors import InputError
from quboscope.jobs.pool import shared_pool
from quboscope.paths import package_dir, vis_bundle
from quboscope.views.chip import geometry_json

STATIC = Path(__file__).parent / "static"


def assets_url() -> str:
    """With the version in it, so that no browser keeps an old script."""
    base = st.get_option("server.baseUrlPath").strip("/")
    return f"{'/' * bool(base)}{base}/quboscope-{__version__}"


def _chip(request: Request) -> Response:
    try:
        text = geometry_json(request.path_params["topology"], request.path_params["size"])
    except InputError as error:
        return Response(str(error), 404, media_type="text/plain")
    return Response(text, media_type="application/json", headers={"Cache-Control": "max-age=86400"})


def routes() -> list[BaseRoute]:
    root = assets_url()
    return [
        Route(root + "/chip/{topology}/{size:int}", _chip),
        Route(root + "/work/{visitor}", news),
        Mount(f"{root}/vis", StaticFiles(directory=vis_bundle().parent)),
        Mount(f"{root}/plotly", StaticFiles(directory=package_dir("plotly") / "package_data")),
        Mount(root, StaticFiles(directory=STATIC)),
    ]


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    pool = shared_pool()
    threading.Thread(target=geometry_json, args=("chimera", 16), daemon=True).start()
    yield
    pool.close()

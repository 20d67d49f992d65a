"""Starts QUBOscope: `streamlit run app.py`.

This is only a launcher. A script beside pages/ would make Streamlit treat each page as an app of its own.
"""

import sys
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

HOME = Path(__file__).resolve().parent
if str(HOME) not in sys.path:
    sys.path.insert(0, str(HOME))

from components.runtime.server import EarlyScripts, lifespan, routes  # noqa: E402

app = st.App(
    HOME / "components" / "shell.py", routes=routes(), middleware=[Middleware(EarlyScripts)], lifespan=lifespan
)

"""Where the app's files are, in a clone and in an installed package."""

from importlib.util import find_spec
from pathlib import Path


def app_dir() -> Path:
    package = Path(__file__).resolve().parent
    installed = package / "_app"
    return installed if installed.is_dir() else package.parent.parent


def package_dir(name: str) -> Path:
    """Without importing the package."""
    spec = find_spec(name)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent


def vis_bundle() -> Path:
    return package_dir("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"

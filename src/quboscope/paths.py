"""Where the app's files are, in a clone and in an installed package."""

from pathlib import Path


def app_dir() -> Path:
    package = Path(__file__).resolve().parent
    installed = package / "_app"
    return installed if installed.is_dir() else package.parent.parent

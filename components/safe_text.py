"""Streamlit reads every message as Markdown. Users' text has to stay text."""

import re
from typing import Literal

import streamlit as st

Tone = Literal["error", "warning", "info", "success", "caption", "markdown"]

_JOINER = "\u2060"  # invisible; it breaks up what Streamlit would turn into links, icons and arrows


def plain(text: object) -> str:
    broken = re.sub(r"(?i)(www(?=\.)|:(?=\S)|@|<(?=[-=])|[->~](?=[-=>]))", rf"\1{_JOINER}", " ".join(str(text).split()))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", broken)


def tell(tone: Tone, text: str) -> None:
    getattr(st, tone)(plain(text))

"""Streamlit reads every message as Markdown. Users' text has to stay text."""

import html
import re
from typing import Literal

import streamlit as st

Tone = Literal["error", "warning", "info", "caption", "markdown"]

JOINER = "\u2060"  # invisible; it breaks up what Streamlit would turn into links, icons and arrows


def plain(text: object) -> str:
    broken = re.sub(r"(?i)(www(?=\.)|:(?=\S)|@|<(?=[-=])|[->~](?=[-=>]))", rf"\1{JOINER}", " ".join(str(text).split()))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", broken)


def tell(tone: Tone, text: str) -> None:
    if tone == "info":
        # Not st.info, whose role is "status": that is kept for the verdict, so that screen readers can find it.
        st.html(f'<p class="qs-info">{html.escape(text)}</p>')
    else:
        getattr(st, tone)(plain(text))

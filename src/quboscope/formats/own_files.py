"""Tells QUBOscope's own kinds of file from the inputs of a problem."""

import re


def is_workspace(text: str) -> bool:
    may_be_one = re.match(r"\s*\{", text) and '"quboscope"' in text
    return bool(may_be_one and re.search(r'"quboscope"\s*:\s*"workspace"', text))


def is_lesson(text: str) -> bool:
    """It may hold a formulation or a problem, so ask this first."""
    return bool(re.search(r"^[ \t]*\[\[steps\]\]", text[:100_000], re.MULTILINE))


def is_formulation(text: str) -> bool:
    pattern = r"""^[ \t]*(problem[ \t]*=[ \t]*["']|\[\[terms\]\])"""
    return bool(re.search(pattern, text[:100_000], re.MULTILINE))


def is_problem_file(text: str) -> bool:
    """A formulation has variables too, but it names the problem that it is for."""
    pattern = r"""^[ \t]*(\[\[constraints\]\]|\[variables[\].]|m(in|ax)imi[sz]e[ \t]*=[ \t]*["'“])"""
    return bool(re.search(pattern, text[:100_000], re.MULTILINE)) and not is_formulation(text)

"""Starts a lecturer's lesson, and adds a workspace to it as a step."""

import json
from collections.abc import Sequence

from quboscope import limits
from quboscope.errors import LimitError
from quboscope.workspace import Workspace
from quboscope.workspace.links import to_link

_HEAD = 'format = 1\ntitle = "My lesson"\n'

EXAMPLE = f'''{_HEAD}
[[steps]]
title = "Guarding the corridors"
say = """A vertex cover touches every edge. Each chosen vertex costs 1, and each edge that is missed costs $A$."""
question = "How many vertices does the smallest cover have?"
choices = {{ 2 = "Two", 3 = "Three", 4 = "Four" }}
decides = "a.optimum"
reveal = "It has {{a.optimum}}. The QUBO has {{a.variables}} variables and {{a.couplers}} couplers."
attempt = "Drag A below 1, and watch an edge go unguarded."

[steps.setup]
problem = "vertex-cover"
input = """
hall kitchen
hall study
hall stairs
study stairs
stairs attic
"""

[[steps]]
title = "Your turn"
say = "A stable set has no edge inside it. The penalty for that has been taken out."
setup = {{ problem = "stable-set", sample = "house", without = ["no edge inside the set"] }}
exercise = {{ kind = "penalty", task = "Write the missing penalty." }}
'''


def with_step(text: str | None, workspace: Workspace, panels: Sequence[str] = ("graph", "matrix")) -> str:
    """The lesson's text, or a new one, with a last step that shows the workspace."""
    link = to_link(workspace, longest=limits.LESSON_BYTES.most)
    title = f"{workspace.problem.title}: {workspace.origin}" if workspace.origin else workspace.problem.title
    if workspace.origin == workspace.problem.title:
        title = workspace.origin
    lines = [
        "[[steps]]",
        f"title = {json.dumps(title, ensure_ascii=False)}",
        'say = ""',
        f"panels = {json.dumps(list(panels))}",
        f'setup.link = "{link}"',
    ]
    longer = (text or _HEAD).rstrip() + "\n\n" + "\n".join(lines) + "\n"
    if link is None or len(longer.encode()) > limits.LESSON_BYTES.most:
        room = f"A lesson holds {limits.LESSON_BYTES.most:,} bytes, with its workspaces compressed"
        raise LimitError(f"{room}, and this one does not fit. Use a smaller input, or start another lesson.")
    return longer

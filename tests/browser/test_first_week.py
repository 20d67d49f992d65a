from playwright.sync_api import expect

from quboscope.instances.graph import graph_of
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import with_input


def test_the_steps_follow_the_selected_vertex_and_a_state_can_be_drawn(visitor):
    path = graph_of([("a", "b"), ("b", "<i>c")], ["a", "b", "<i>c"])
    visitor.open(with_input(Workspace("vertex-cover"), path, {}, "A path").with_weights({"A": "0.25"}))
    visitor.page.mouse.click(*visitor.vertex("<i>c"))
    visitor.unfold("From a term to its cells")
    steps = visitor.panel("From a term to its cells")
    expect(steps.get_by_role("listitem")).to_contain_text("(1 − x<i>c)")
    for _ in range(3):
        steps.get_by_role("button", name="Next").click()
    expect(steps.locator("td[data-lit]")).to_have_text(["−A", "−A"])

    visitor.unfold("All states")
    states = visitor.panel("All states")
    expect(states.locator("[data-ground]")).to_contain_text("ground, but breaks the rule")
    states.get_by_role("button", name="By energy").click()
    states.get_by_role("row").last.click()
    expect(visitor.panel("The marked row")).to_contain_text("weight 3")

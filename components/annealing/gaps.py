"""The least gap against one weight."""

import numpy as np
import streamlit as st

from components.panels.panels import chart
from components.runtime.browser import Event
from components.runtime.on_demand import ask_button, is_wanted
from components.runtime.safe_text import plain
from components.runtime.scene import Scene
from components.runtime.work import request
from quboscope.analysis.annealing.every_state import MOST_QUBITS
from quboscope.analysis.annealing.quantum import DEFAULT_SECONDS, IDEAL
from quboscope.jobs import annealing_tasks
from quboscope.model.weights import WeightRules, Weights
from quboscope.numeric import Number, to_number
from quboscope.views.annealing_charts import gaps_chart
from quboscope.views.verdicts import slider_scale
from quboscope.words import count

_MOST_UNASKED = 8  # variables
_STEPS = 12
_PAST_THE_CONDITION = (1.05, 1.2, 1.5, 2)  # the gap opens steeply there


def _values(rules: WeightRules, name: str, held: Weights) -> list[Number]:
    weights = rules.resolve(held)
    low, high = slider_scale(rules, name, weights)
    texts = [f"{value:.2g}" for value in np.geomspace(low, 5 * high, _STEPS)]
    interval = rules.interval(name, weights)
    if interval and interval[0]:
        texts += [f"{float(interval[0]) * factor:.3g}" for factor in _PAST_THE_CONDITION]
    return sorted({to_number(text, name) for text in texts})


def gap_against_weight(scene: Scene) -> None:
    model, names = scene.case.model, list(scene.weights)
    if not names or not 0 < model.size <= MOST_QUBITS:
        return
    st.subheader("The gap against the weight", anchor=False)
    st.caption(
        "The smaller the least gap, the slower a quantum anneal must be. A penalty that is barely enough leaves a "
        "cheating state just above the ground. A large one shrinks the costs, since the whole energy is scaled down."
    )
    name = names[0]
    if len(names) > 1:
        name = st.selectbox("Weight to vary", names, key=f"gap_against_{names}", width=200)
    held = scene.held(name)
    values = _values(model.weights, name, held)
    arguments = scene.case, held, name, values, DEFAULT_SECONDS
    if not is_wanted("gaps", arguments, model.size <= _MOST_UNASKED):
        ask_button(f"Find the gap against {plain(name)}", "gaps", arguments)
        return
    label = f"Finding the gap against {name}"
    work = request(label, annealing_tasks.gaps, *arguments, seconds=DEFAULT_SECONDS, patient=False)
    gaps = work.show_state()
    if gaps is None:
        return
    note = IDEAL
    if not work.pending and len(gaps) < len(values):
        note += f" At {count(len(values) - len(gaps), 'value')}, the gap was not found."

    def on_click(event: Event) -> None:
        nearest = min(values, key=lambda value: abs(np.log(float(value) / event["x"])))
        scene.apply(lambda workspace: workspace.with_weights({name: nearest}))

    figure, title = gaps_chart(gaps, name, float(scene.weights[name])), f"The least gap against {name}"
    chart(figure, "gaps", title, on_click, by_place=True, note=note, hint="Click to set the weight.")

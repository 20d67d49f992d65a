"""Thirty simulated students on one fresh server. Each takes lessons, moves weights and solves a graph of its own."""

import asyncio
import random
import statistics
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

import psutil
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import connect

from benchmarks.driving import Server, serving
from benchmarks.measuring import Result, duration, require
from benchmarks.student import Student
from quboscope.instances.generators import generate
from quboscope.lessons import all_lessons
from quboscope.lessons.steps import Step
from quboscope.workspace.inputs import for_sample, with_input
from quboscope.workspace.links import to_link
from quboscope.workspace.own_texts import text_in_use

_STUDENTS = 30
_ROUNDS = 3
_THOUGHT = (3.0, 7.0)  # seconds between steps
_ARRIVAL = 15.0
_WAITING = ("Working it out…", "Listing every state…", "Annealing…", "Evolving the state…", "Finding the levels…")
_PROBLEMS = ("dominating-set", "stable-set", "vertex-cover", "edge-cover", "max-clique")

Times = dict[str, list[float]]


def _has_verdict(student: Student) -> bool:
    """Every verdict on the page, a lesson's answer and its anneal are no longer pending."""
    verdicts = [view["verdict"]["kind"] for key, view in student.views.items() if key.startswith("verdict")]
    return "pending" not in verdicts and not any(text.startswith(_WAITING) for text in student.texts)


def _attempt(student: Student, step: Step, draw: random.Random) -> WidgetState:
    """A try at the step's exercise. Hardly two are alike, so no student's mark comes from the cache."""
    assert step.exercise is not None
    start, factor = step.setup.workspace, f"{draw.uniform(1, 3):.3f}"
    if step.exercise.kind == "weight":
        name = next(iter(start.resolved_weights()))
        return student.event("weights", do="set", name=name, text=f"{10 ** draw.uniform(-0.7, 0.7):.3g}")
    if step.exercise.kind == "penalty":
        text = text_in_use(start).replace('penalty = "0"', f'penalty = "{factor}*(a + b + z + a*b - 2*(a + b)*z)"')
        cover = f'sum = "{factor} * (1 - x[u]) * (1 - x[v]) for (u, v) in E"'
        return student.event("editor", text=text.replace('sum = "0"', cover))
    if step.exercise.kind == "break":
        return student.event("graph", do="connect", edge=draw.sample(start.graph.vertices, 2))
    if step.exercise.kind == "embed":
        qubits = draw.sample(range(8), 4)
        chains = zip(start.case.model.labels, [qubits[:2], qubits[2:3], qubits[3:]], strict=True)
        return student.event("chains_by_hand", do="change", chains=list(chains))
    cells = {(v, v): -draw.randint(1, 5) for v in start.graph.vertices} | dict.fromkeys(start.graph.edges, 2)
    return WidgetState(id=student.ids[f"pasted_{step.key}"], string_value=repr(cells))


async def _attend(number: int, server: Server, times: Times) -> None:
    draw, name = random.Random(number), f"Student {number}"
    await asyncio.sleep(draw.uniform(0, _ARRIVAL))
    async with connect(
        f"ws://127.0.0.1:{server.port}/_stcore/stream", max_size=None, proxy=None, ping_interval=None
    ) as socket:
        student = Student(socket)
        listening = asyncio.create_task(student.listen())

        async def step(kind: str, *widgets: WidgetState) -> None:
            times[kind].append(await asyncio.wait_for(student.step(_has_verdict, *widgets), 60))
            await asyncio.sleep(draw.uniform(*_THOUGHT))

        async def move_a_weight() -> None:
            if sliders := student.views.get("weights", {}).get("weights", {}).get("sliders"):
                value = f"{sliders[0]['value'] * 10 ** draw.uniform(-1, 0.5):.3g}"
                await step("move a weight", student.event("weights", do="set", name=sliders[0]["name"], text=value))

        for _ in range(_ROUNDS):
            lesson = draw.randrange(len(all_lessons()))
            turn = draw.randrange(len(all_lessons()[lesson].steps))
            student.address("lessons", f"lesson={lesson + 1}&step={turn + 1}")
            await step("open a lesson")
            taught = all_lessons()[lesson].steps[turn]
            if taught.exercise:
                await step("try an exercise", _attempt(student, taught, draw))
                await step("have it marked", student.press("check_answer"))
            else:
                await step("predict", student.press(f"guess_{draw.choice(list(taught.choices))}"))
                await move_a_weight()
            graph, _ = generate("Random, connected", draw.randint(5, 8), seed=draw.randrange(10**6))
            own = with_input(for_sample("cube", draw.choice(_PROBLEMS)), graph, {}, name)
            student.address("", f"w={to_link(own)}")
            await step("solve an input")
            require(student.views["verdict"]["verdict"]["kind"] == "right", f"{name}'s graph is solved")
            await move_a_weight()
        student.leave()
        listening.cancel()
    others = {origin for origin in student.origins if origin.startswith("Student")} - {name}
    require(not others and not student.failures, f"{name} saw no error and nobody else's workspace")


async def _class(server: Server, times: Times) -> int:
    """Returns the peak of the memory that the server and its workers hold, with shared pages counted in each."""
    students = asyncio.gather(*(_attend(number, server, times) for number in range(_STUDENTS)))
    process, peak = psutil.Process(server.process.pid), 0
    while not students.done():
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]))
        await asyncio.sleep(0.25)
    students.result()
    return peak


def _spread(seconds: list[float]) -> str:
    quantiles = statistics.quantiles(seconds, n=20)
    return f"median {duration(quantiles[9])}, 95% within {duration(quantiles[18])}"


def run() -> Iterator[Result]:
    times: Times = defaultdict(list)
    with serving() as server:
        peak = asyncio.run(_class(server, times))
        workers = psutil.Process(server.process.pid).children(recursive=True)
    _, left = psutil.wait_procs(workers, timeout=5)
    every = [seconds for kind in times.values() for seconds in kind]
    share = sum(seconds <= 2 for seconds in every) / len(every)
    work = f"{_STUDENTS} students, {len(every)} steps"
    yield Result(work, f"{share:.1%} within 2 s; {_spread(every)}", "", "≥ 95% within 2 s", share >= 0.95)
    for kind, seconds in times.items():
        yield Result(f"Of those: {kind} ({len(seconds)})", _spread(seconds))
    yield Result("Peak memory of the server and its workers", f"{peak / 1e9:.2f} GB", "", "< 2 GB", peak < 2e9)
    yield Result("Processes left after the server stops", str(len(left)), "", "0", not left)

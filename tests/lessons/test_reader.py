import random
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest

from quboscope import limits
from quboscope.errors import FormulaError, InputError
from quboscope.instances.generators import generate
from quboscope.lessons import all_lessons
from quboscope.lessons.outcomes import work_out
from quboscope.lessons.reader import lesson_text, read_lesson
from quboscope.lessons.vocabulary import vocabulary
from quboscope.lessons.writing import EXAMPLE, with_step
from quboscope.problems import get_problem, problem_ids
from quboscope.workspace.files import File, with_file
from quboscope.workspace.inputs import for_sample, with_input
from quboscope.workspace.links import packed, to_link, unpacked
from quboscope.workspace.saved_files import from_file, to_file

WIRELESS = (Path(__file__).parent / "format_1" / "wireless.toml").read_text(encoding="utf-8")
HEAD = 'title = "T"\n[[steps]]\ntitle = "First"\nsetup.sample = "cube"\n[[steps]]\ntitle = "Second"\n'


def second(text):
    return read_lesson(HEAD + text).steps[1]


def test_a_lesson_of_format_1_opens_whole():
    first, weight, breaking = read_lesson(WIRELESS).steps
    assert set(first.setup.workspace.graph.vertices) == {"Oslo", "Hamar", "*Røros*", "Bodø", "Alta"}
    assert work_out(first).right == ("2",)
    assert weight.setups == first.setups and weight.exercise.at_most == {"A": 1}
    assert breaking.setup.workspace.resolved_weights() == {"C": 1.5}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('sey = "x"', "Did you mean say?"),
        ('say = "{a.optimun}"', "Did you mean optimum?"),
        ('say = "{b.optimum}"', "names no setup"),
        ('say = "{most.qubits}"', "two setups or more"),
        ('attempt = "{a.optimum}"', "only in say and reveal"),
        (r'say = "$2 \times 3$"', "lost a backslash"),
        (r'say = "$a \neq b$"', "lost a backslash"),
        ('choices = { 0.5 = "half", 1 = "one" }', "decimal key in quotes"),
        ('exercise = { kind = "weight", task = "x", at_least = { optimal = 90 } }', "90% as 0.9"),
        ('panels = ["grap"]', "Did you mean graph?"),
        ('panels = ["thermal", "quantum"]', "not both"),
        ('panels = ["rerun"]', "needs the key rerun"),
        ('question = "Why?"', "2 to 8 choices"),
        ('setup.sample = "cub"', "There is no sample"),
        ('setup = { sample = "day-pack", problem = "max-cut" }', "no input for"),
        ('setup = { sample = "cube", weights = { Z = 1 } }', "no weight “Z”"),
        ('setup = { sample = "cube", weights = { A = 0 } }', "above zero"),
        ('setup = { sample = "cube", set = { depth = 2 } }', "no parameter “depth”"),
        ('setup = { sample = "cube", without = ["nothing"] }', "no term “nothing”"),
        ('setup = { sample = "cube", sampling = { reads = 0 } }', "number of reads"),
        ('setup = { sample = "cube", time = nan }', "anneal time must be"),
        ('setup = { sample = "cube", formulation = "/etc/passwd" }', "no formulation"),
        ('setup = { sample = "cube", formulation = "answer = \\"__import__(1)\\"" }', "cannot be used"),
        ('setup.link = "http://127.0.0.1:8501/weights"', "holds no workspace"),
        ('setup.link = "eNq"', "damaged or cut off"),
        ('setup.chip = "chimera:1"', "a link, a problem or a sample"),
        ('exercise = { kind = "essay", task = "x" }', "weight, penalty, break, embed or matrix"),
        ('exercise = { kind = "weight", task = "x", at_most = { B = 1 } }', "is no weight"),
        ('slider = { name = "depth", values = [1, 2] }', "slider moves chain_strength"),
        ('rerun = { paper = "../x", table = 5, graphs = ["C4"], chart = "Qubits" }', "the paper must be"),
    ],
)
def test_a_fault_is_named_with_its_line(line, words):
    with pytest.raises(FormulaError, match=re.escape(words)) as refusal:
        second(line)
    assert (refusal.value.line, refusal.value.part) == (7, "step 2")


def test_a_damaged_lesson_is_read_or_refused():
    draw, refused = random.Random(0), 0
    values = ["1", "-1.5", "nan", "true", '""', '"a.b"', "[]", "[[1]]", "[{}]", "{}", "{ a = [] }", "1979-05-27"]
    texts = [lesson.text for lesson in all_lessons() if "input" not in lesson.text] + [WIRELESS]
    for _ in range(400):
        head, *steps = draw.choice(texts).split("[[steps]]")
        text = f"{head}[[steps]]{draw.choice(steps)}"
        found = draw.choice(list(re.finditer(r'(?<== )("[^"\n]+"|[\d.]+|\[[^\]\n]*\]|\{[^{}\n]*\})', text)))
        refused += 1
        with suppress(InputError):
            read_lesson(text[: found.start()] + draw.choice(values) + text[found.end() :])
            refused -= 1
    assert 200 < refused < 400


def test_the_guards_of_formulas_hold():
    for text, words in [
        (HEAD + "#" * 64_000, "64,000"),
        (HEAD + "panels = " + "[" * 60, "nested"),
        (HEAD + '[[steps]]\ntitle = "x"\n' * 39, "41 steps"),
        (HEAD + "".join(f'setups.s{k}.sample = "cube"\n' for k in range(60)), "61 setups"),
        ("format = 2\n" + HEAD, "lesson format 2"),
    ]:
        with pytest.raises(InputError, match=words):
            read_lesson(text)
    with pytest.raises(InputError, match="at least 64,001 bytes"):
        unpacked(packed(" " * 5_000_000), limits.LESSON_BYTES, "lesson")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows(encoding):
    text = lesson_text(WIRELESS.replace("\n", "\r\n").encode(encoding), "week3.toml")
    assert read_lesson(text).steps[0].workspaces == read_lesson(WIRELESS).steps[0].workspaces


def test_a_lesson_is_not_taken_for_the_formulation_in_it():
    with pytest.raises(InputError, match="This is a lesson"):
        with_file(for_sample("cube"), File(EXAMPLE, "mine.toml"))


def test_any_workspace_becomes_a_step():
    saved = sorted((Path(__file__).parents[1] / "workspace" / "format_2").glob("*.json"))
    workspaces = [from_file(file.read_text(encoding="utf-8")) for file in saved]
    workspaces += [for_sample(get_problem(name).sample, name) for name in problem_ids()[::4]]
    assert saved
    for workspace in workspaces:
        assert to_file(read_lesson(with_step(EXAMPLE, workspace)).steps[-1].setup.workspace) == to_file(workspace)


def test_a_whole_address_is_a_setup_and_later_keys_change_it():
    workspace = replace(for_sample("house", "stable-set"), origin='A "name"\n')
    step = second(f'setup = {{ link = "https://example.org/q/weights?w={to_link(workspace)}", weights = {{ C = 7 }} }}')
    assert step.setup.workspace.graph == workspace.graph and step.setup.workspace.weights == {"C": 7}
    assert read_lesson(with_step(None, workspace)).steps[0].title.endswith('A "name"')


def test_a_workspace_that_does_not_fit_is_refused():
    workspace = with_input(for_sample("cube"), generate("Random, connected", 30, seed=0)[0], {}, "Mine")
    with pytest.raises(InputError, match="does not fit"):
        with_step(EXAMPLE + "#" * 62_500, workspace)


@pytest.mark.parametrize(
    ("decides", "choices", "right", "instead"),
    [
        ("a.optimum", '{ 1 = "x", 4 = "y" }', (), "None of these: 2"),
        ("most.vertices", '{ a = "x", b = "y" }', ("a", "b"), ""),
        ("b.optimum", '{ 0 = "x", 3 = "y" }', (), "That could not be worked out"),
    ],
)
def test_no_choice_is_called_right_without_cause(decides, choices, right, instead):
    no_tree = 'setups.b = { sample = "cube", problem = "bounded-depth-mst", set = { depth = 1 } }'
    step = second(f'setups.a.sample = "cube"\n{no_tree}\nquestion = "?"\ndecides = "{decides}"\nchoices = {choices}')
    outcome = work_out(step)
    assert outcome.right == right and instead in outcome.instead


def test_choices_that_no_verdict_could_be_are_refused():
    with pytest.raises(InputError, match="among right, tie, wrong"):
        second('question = "?"\ndecides = "a.verdict"\nchoices = { yes = "Yes", no = "No" }')


def test_a_formula_is_not_taken_for_a_fact_or_a_slip():
    text = "$x_{i.j} \\times 2$ costs $5,\nor else $6"
    assert second(f"say = '''{text}'''").say == text


def test_the_manuals_example_is_a_lesson_and_the_manual_names_every_key():
    page = (Path(__file__).parents[2] / "docs" / "lessons.md").read_text(encoding="utf-8")
    question, _ = read_lesson(re.search(r"\$ cat week3.toml\n(.*?)```", page, re.DOTALL)[1]).steps
    assert work_out(question).right == ("2",)
    assert [name for _, names in vocabulary() for name, _ in names if f"`{name}`" not in page] == []

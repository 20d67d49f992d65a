from pathlib import Path

from playwright.sync_api import expect

from quboscope.lessons.marking import mark
from quboscope.lessons.reader import read_lesson
from quboscope.workspace.inputs import for_sample
from quboscope.workspace.saved_files import from_file

WIRELESS = Path(__file__).parents[1] / "lessons" / "format_1" / "wireless.toml"


def check(visitor, kind, words):
    visitor.press("Check my answer")
    visitor.expect_verdict(kind, words)


def go_to_step(visitor, lesson, step):
    visitor.sidebar.get_by_role("button", name=lesson).click()
    visitor.sidebar.get_by_role("button", name=step).click()
    expect(visitor.main.get_by_role("heading", name=step)).to_be_visible()
    visitor.expect_verdict("unknown", "Not checked")


def test_one_exercise_of_each_kind_wrongly_and_then_rightly(visitor):
    visitor.open(page="lessons?lesson=10&step=4")
    visitor.type_into("Value of C", "0.2")
    check(visitor, "wrong", "At C = 0.2")
    expect(visitor.graph).to_contain_text("not feasible")
    visitor.type_into("Value of C", "0.3")
    check(visitor, "right", "Solved")
    expect(visitor.sidebar).to_contain_text("solved")

    go_to_step(visitor, "From constraints", "Write the missing penalty")
    box = visitor.page.get_by_label("Formulation text")
    given = box.input_value()
    box.fill(given.replace('sum = "0"', 'sum = "(1 - x[u] - x[v])**2 for (u, v) in E"'))
    check(visitor, "wrong", "It is right on this input, but not for a graph of 3 vertices")
    expect(visitor.panel("Counterexample")).to_contain_text("Ground state")
    box.fill(given.replace('sum = "0"', 'sum = "(1 - x[u]) * (1 - x[v]) for (u, v) in E"'))
    check(visitor, "right", "Solved")

    go_to_step(visitor, "Onto the chip", "Embed a triangle")
    chip = visitor.panel("Chains by hand")
    for variable, qubit in (("x[b]", 1), ("x[c]", 5), ("x[a]", 0)):
        chip.get_by_label("Variable", exact=True).select_option(label=variable)
        chip.locator(f'[data-qubit="{qubit}"]').click()
    check(visitor, "wrong", "between x[a] and x[b] is missing")
    chip.locator('[data-qubit="4"]').click()
    check(visitor, "right", "4 qubits")

    go_to_step(visitor, "Debugging your own", "A test that passes")
    check(visitor, "wrong", "The QUBO is right on this input")
    visitor.tool("Draw")
    visitor.drag(visitor.vertex(1), visitor.vertex(4))
    check(visitor, "right", "The QUBO fails on this input")

    go_to_step(visitor, "Debugging your own", "Check your own")
    box = visitor.page.get_by_role("textbox", name="The QUBO that your code printed")
    couplers = "(1, 2): 2, (1, 3): 2, (2, 3): 2, (3, 4): 2, (4, 5): 2"
    box.fill(f"{{(1, 1): -1, (2, 2): -1, (3, 3): -1, (4, 4): -1, (5, 5): -1, {couplers}}}")
    check(visitor, "wrong", "No chosen vertex touches")
    box.fill(f"{{(1, 1): -3, (2, 2): -3, (3, 3): -5, (4, 4): -3, (5, 5): -1, {couplers}}}")
    check(visitor, "right", "Solved")
    box.fill("hello")
    check(visitor, "wrong", "No matrix")


def test_a_lecturer_adds_a_step_and_a_student_opens_the_link(new_visitor):
    lecturer = new_visitor()
    lecturer.open(for_sample("house", "max-cut"), "lessons")
    lecturer.press("Open one")
    lecturer.page.locator("input[type=file]").set_input_files(WIRELESS)
    expect(lecturer.main).to_contain_text("Week 3: masts <b>and</b> channels")
    lecturer.page.keyboard.press("Escape")
    lecturer.go_to("Workbench")
    lecturer.press("Add to a lesson")
    expect(lecturer.main).to_contain_text("step 4 of 4")
    box = lecturer.page.get_by_label("Lesson text")
    text = box.input_value()
    lecturer.type_into("Lesson text", text.replace('say = ""\n', 'sey = ""\n'), "Control+Enter")
    expect(lecturer.main).to_contain_text("Did you mean say?")
    lecturer.type_into("Lesson text", text.replace('say = ""\n', 'say = "Cut {a.optimum}."\n'), "Control+Enter")
    expect(lecturer.main.locator(".st-key-lesson_text")).to_contain_text("Cut 5.")
    lecturer.press("Link for students")
    link = lecturer.page.get_by_test_id("stPopoverBody").locator("code").inner_text()

    student = new_visitor()
    student.page.goto(link)
    story = student.main.locator(".st-key-lesson_text")
    expect(story).to_contain_text("there are 5 sites")
    assert '<img src="/x"> [A link](/x) stays text' in story.inner_text().replace("\u2060", "")
    assert (
        "for $5 or $6" in story.inner_text() and student.main.locator(".st-key-page_lessons :is(img, a)").count() == 0
    )
    assert (story.locator("li").count(), story.locator(".katex").count()) == (2, 2)
    student.press("Three")
    expect(student.main).to_contain_text("You said “Three”")
    student.press("Next")
    student.expect_verdict("unknown", "Not checked")
    student.type_into("Value of A", "0.9")
    check(student, "right", "Solved")
    handed_in = from_file(student.download("Save my answer").decode())
    assert mark(read_lesson(text).steps[1], handed_in).grade == "right"
    student.page.reload()
    expect(student.page.get_by_label("Value of A", exact=True)).to_have_value("0.9")

    lecturer.page.keyboard.press("Escape")
    lecturer.go_to("Workbench")
    lecturer.page.reload()
    lecturer.settle()
    lecturer.press("Add to a lesson")
    expect(lecturer.main).to_contain_text("step 5 of 5")

import re

from playwright.sync_api import expect

from quboscope.lessons import all_lessons


def test_each_step_asks_before_it_shows(visitor):
    number = 4  # tests/lessons works out every step of every lesson
    visitor.open(page=f"lessons?lesson={number}", wait=False)
    for turn, step in enumerate(all_lessons()[number - 1].steps, 1):
        if turn > 1:
            visitor.main.get_by_role("button", name=re.compile("Next$")).click()
            visitor.page.wait_for_url(f"**/lessons?lesson={number}&step={turn}")
        expect(visitor.main.get_by_role("heading", name=step.title, exact=True)).to_be_visible()
        expect(visitor.main.locator(".qs-status, .st-key-lesson_answer")).to_have_count(0)
        visitor.main.locator("[class*=st-key-guess_] button").first.click()
        expect(visitor.main.locator(".st-key-lesson_answer")).to_contain_text(step.question)
        expect(visitor.main).to_contain_text("Try it.")
        visitor.settle()
        expect(visitor.main.locator(".qs-panel :is([data-vertex], .point, [data-chain])").first).to_be_attached()
        assert visitor.main.locator(".katex-error").count() == 0


def test_trying_things_leaves_the_workspace_alone_until_it_is_opened(visitor):
    visitor.open(page="lessons?lesson=2&step=1")
    visitor.press("Just show me")
    visitor.expect_verdict("wrong")
    visitor.type_into("Value of A", "0.25")
    visitor.expect_verdict("tie")
    visitor.page.keyboard.press("Control+z")
    visitor.expect_verdict("wrong")
    visitor.press("Redo")
    visitor.expect_verdict("tie")
    visitor.go_to("Workbench")
    visitor.expect_verdict("right", "cost 1,000,003")
    visitor.go_to("Lessons")
    visitor.press("Open in the Workbench")
    visitor.page.locator(".st-key-page_workbench").wait_for()
    visitor.expect_verdict("tie")
    expect(visitor.graph).to_contain_text("the cube")


def test_news_of_a_job_does_not_cut_off_a_press(visitor):
    """A slow network holds the press back, until news comes too. A request for a run just behind it would undo it."""
    page, held, holding = visitor.page, [], False

    def relay(socket):
        server = socket.connect_to_server()
        socket.on_message(lambda message: held.append((server, message)) if holding else server.send(message))

    polls = []
    page.route_web_socket("**/_stcore/stream", relay)
    page.route("**/work/pretended", lambda route: polls.append(route))
    visitor.open(page="lessons?lesson=1")
    # Whether a real job is still pending depends on what the server has cached.
    page.locator(".st-key-progress .qs").evaluate("host => host.view.update({visitor: 'pretended', working: true})")
    while not polls:
        page.wait_for_timeout(50)
    holding = True
    visitor.press("Just show me")
    with page.expect_request("**/work/pretended", timeout=10_000):  # it asks again, in place of asking for a run
        polls[0].fulfill(json={"news": True, "jobs": []})
    holding = False
    assert len(held) == 1
    for server, message in held:
        server.send(message)
    expect(visitor.main).to_contain_text("Try it.")

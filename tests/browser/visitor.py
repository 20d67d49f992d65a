"""What a person does on the pages, in a person's terms."""

from playwright.sync_api import expect

from benchmarks.driving import settle

expect.set_options(timeout=40_000)


def middle(locator):
    while (box := locator.bounding_box()) is None:  # it was redrawn just then
        locator.wait_for(state="attached")
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


class Visitor:
    def __init__(self, page, server):
        self.page, self.server, self.faults = page, server, []
        page.set_default_timeout(40_000)
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("request", self._check_request)
        self.main = page.get_by_test_id("stMain")
        self.sidebar = page.get_by_test_id("stSidebar")
        self.verdict = page.locator(".qs-status").first
        self.graph, self.matrix, self.chip = map(self.panel, ("Graph", "QUBO matrix", "Embedding"))

    def _check_request(self, request):
        if not request.url.startswith((self.server.url, "data:", "blob:")) or request.url.endswith("/x"):
            self.faults.append(f"asked for {request.url}")

    def panel(self, name):
        return self.page.locator(f'section[aria-label="{name}"]')

    def open(self, workspace=None, page="", wait=True):
        self.page.goto(self.server.link(workspace, page))
        if wait:
            self.settle()

    def settle(self):
        settle(self.page)
        assert self.page.get_by_test_id("stException").count() == 0

    def go_to(self, title):
        self.page.get_by_role("link", name=title).first.click()
        self.page.locator(f".st-key-page_{title.lower()}").wait_for()

    def press(self, name):
        self.page.get_by_role("button", name=name).locator("visible=true").first.click()

    def tool(self, name):
        self.main.get_by_role("group", name="Tool").get_by_role("button", name=name).click()

    def tab(self, name):
        self.page.get_by_role("tab", name=name, exact=True).click()

    def unfold(self, title):
        """Reaching into a section that is still sliding open scrolls it, and any scroll closes a list of options."""
        section = self.page.locator("details", has=self.page.get_by_text(title, exact=True))
        section.locator("summary").click()
        expect(section).to_have_attribute("open", "")
        expect(section).to_have_css("overflow", "visible")

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label, exact=True)
        box.hover()  # so that the scroll to it is over before its list opens
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()

    def type_into(self, label, text, commit="Enter"):
        box = self.page.get_by_label(label, exact=True).and_(self.page.locator("input, textarea"))
        box.fill(text)
        box.press(commit)

    def upload(self, file):
        self.tab("File")
        self.sidebar.locator("input[type=file]").set_input_files(file)

    def download(self, name):
        with self.page.expect_download() as started:
            self.press(name)
        return started.value.path().read_bytes()

    def expect_verdict(self, kind, words=""):
        expect(self.verdict).to_have_attribute("data-verdict", kind)
        expect(self.verdict).to_contain_text(words)

    def vertex(self, label):
        return middle(self.graph.locator(f'.qs-stage [data-vertex="{label}"] > :is(circle, rect)').last)

    def red_edges(self):
        drawn = self.graph.locator('.qs-stage [data-role="chosen"]')
        edges = drawn.get_attribute("data-edges").split() if drawn.count() else []
        return {frozenset(edge.split("-")) for edge in edges}

    def drag(self, start, end, release=True):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=8)
        if release:
            self.page.mouse.up()

    def slide(self, name, share, release=True):
        """Drags a weight's thumb to a share of its track."""
        slider = self.page.get_by_role("slider", name=f"Weight {name}")
        slider.scroll_into_view_if_needed()
        box, now = slider.bounding_box(), int(slider.input_value()) / int(slider.get_attribute("max"))
        start, end = ((box["x"] + 10 + (box["width"] - 20) * at, middle(slider)[1]) for at in (now, share))
        self.drag(start, end, release)

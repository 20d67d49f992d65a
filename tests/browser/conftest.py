import pytest

from benchmarks.driving import serving
from tests.browser.visitor import Visitor


@pytest.fixture(scope="session")
def server_log(tmp_path_factory):
    return tmp_path_factory.mktemp("server") / "log.txt"


@pytest.fixture(scope="session")
def server(server_log):
    with serving(log=server_log) as running:
        yield running


@pytest.fixture
def new_visitor(server, server_log, context):
    """Every test also checks that no script failed and that nothing was asked of another host."""
    visitors, logged = [], len(server_log.read_text())

    def arrive(at=server):
        visitors.append(Visitor(context.new_page(), at))
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        visitor.page.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []
    assert "Traceback" not in server_log.read_text()[logged:]


@pytest.fixture
def visitor(new_visitor):
    return new_visitor()

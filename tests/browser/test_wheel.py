import subprocess
import sys
import zipfile
from pathlib import Path

import psutil
from playwright.sync_api import expect

from benchmarks.driving import serving


def test_the_wheel_opens_the_app_from_any_folder_on_loopback_alone(new_visitor, tmp_path):
    build = [
        sys.executable,
        "-m",
        "build",
        "--wheel",
        "--no-isolation",
        "--outdir",
        tmp_path,
        Path(__file__).parents[2],
    ]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (elsewhere := tmp_path / "elsewhere").mkdir()
    with serving(folder=elsewhere, environment={"PYTHONPATH": str(tmp_path / "site")}) as server:
        visitor = new_visitor(server)
        visitor.open(wait=False)
        visitor.expect_verdict("right", "cost 1,000,003")
        expect(visitor.chip.locator("[data-chain]")).to_have_count(45)
        process = psutil.Process(server.process.pid)
        assert process.children()[0].environ()["PYTHONPATH"].startswith(str(tmp_path / "site"))
        assert {line.laddr.ip for line in process.net_connections() if line.status == "LISTEN"} == {"127.0.0.1"}
        assert visitor.sidebar.evaluate("bar => getComputedStyle(bar).backgroundColor") == "rgb(241, 244, 247)"
        visitor.page.close()

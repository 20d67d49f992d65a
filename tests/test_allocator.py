import os
import subprocess
import sys

import pytest

ASK = """
{first}
from quboscope.allocator import avoid_huge_pages
avoid_huge_pages()
import numpy
print(numpy._core.multiarray._get_madvise_hugepage())
"""


@pytest.mark.parametrize("first", ["", "import numpy"])
@pytest.mark.parametrize(("setting", "expected"), [({}, "False"), ({"NUMPY_MADVISE_HUGEPAGE": "1"}, "True")])
def test_numpy_does_without_huge_pages_unless_the_user_asks_for_them(first, setting, expected):
    environment = {name: value for name, value in os.environ.items() if name != "NUMPY_MADVISE_HUGEPAGE"} | setting
    answer = subprocess.check_output([sys.executable, "-c", ASK.format(first=first)], env=environment, text=True)
    assert answer.strip() == expected

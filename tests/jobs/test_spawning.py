"""Workers run the same copy of fvslib as the process that starts them."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fvslib

PROGRAM = """
import fvslib

def is_this_copy(graph, home=fvslib.__file__):
    return int(fvslib.__file__ == home)

print(fvslib.__file__, fvslib.sweep(["Bw"], "cycle-cover", is_this_copy, jobs=1).least.value)
"""


@pytest.mark.slow
def test_a_copy_that_is_not_installed_starts_its_own_workers(tmp_path):
    shutil.copytree(Path(fvslib.__file__).parent, tmp_path / "fvslib")
    (tmp_path / "program.py").write_text(PROGRAM)
    output = subprocess.check_output([sys.executable, tmp_path / "program.py"], text=True)
    assert output.split() == [str(tmp_path / "fvslib" / "__init__.py"), "1"]

"""What a first run compiles, and in which process."""

import json
import os
import subprocess
import sys

import numba
import pytest

from fem.analysis.axisymmetric import compiling

FIRST_RUN = """
import json, sys
from numba.core import event
import fem

case = fem.read_case(fem.__path__[0] + "/examples/headed.toml", {"mesh.size": 20})
with event.install_recorder("numba:compile") as recorder:
    status = fem.run(case).status
compiled = {each.data["dispatcher"].py_func.__module__ for _, each in recorder.buffer}
print(json.dumps([status, sorted(compiled), sorted(sys.modules)]))
"""


@pytest.mark.slow
@pytest.mark.skipif(numba.config.NUMBA_NUM_THREADS < 2, reason="needs two cores")
def test_a_first_run_leaves_the_linear_algebra_to_another_process_and_compiles_no_other_method(tmp_path):
    variables = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    status, compiled, loaded = json.loads(
        subprocess.check_output([sys.executable, "-c", FIRST_RUN], env=variables)
    )
    assert status == "completed" and "fem.materials.concrete.response" in compiled
    assert not [name for name in compiled if name.startswith("fem.solver") or name == "fem.elements.solid"]
    assert list(tmp_path.rglob("cholesky.*.nbc"))
    assert not {"fem.elements.brick_forces", "fem.elements.concrete_particles"} & set(loaded)


@pytest.mark.parametrize("command", [["no such program"], [sys.executable, "-c", "raise SystemExit(1)"]])
def test_a_helper_that_fails_does_no_harm(monkeypatch, command):
    monkeypatch.setattr(compiling, "module_process", lambda _: {"args": command})
    with compiling.helped(True):
        assert numba.njit(lambda x: x + 1)(1) == 2

"""Running one of the package's modules in a process of its own."""

import os
import sys
from typing import Any


def module_process(name: str) -> dict[str, Any]:
    """The arguments for `subprocess` that give it this process's packages, and nothing from its folder."""
    variables = {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
    return {"args": [sys.executable, "-P", "-m", name], "env": os.environ | variables}

"""Reading a user's file in a process of its own.

Gmsh can crash on a damaged file, and a script can exit, loop or set any option. None of that may reach the
caller, who could be a notebook or a worker in a sweep.
"""

import os
import pickle
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path

from fem.case.limits import MAX_GEO_BYTES, MAX_GMSH_SECONDS, MAX_MSH_BYTES, check_file_elements
from fem.errors import InputError
from fem.meshing.extract import JoinedMesh, extract
from fem.meshing.groups import check_names, check_surfaces, physical_groups
from fem.meshing.msh import load_msh
from fem.meshing.script import count_cells, mesh_script, run_script
from fem.meshing.session import gmsh_model
from fem.processes import module_process

_LARGEST = {".geo": MAX_GEO_BYTES, ".msh": MAX_MSH_BYTES}
_FLAT = "it is three-dimensional. Draw the half section in the x-y plane, and mesh it in 2D."


def read_file(path: Path, parameters: Mapping[str, float]) -> tuple[JoinedMesh, list[str]]:
    """The mesh, and any warnings about it. The messages leave the file's name to the caller."""
    _check_file(path)
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "answer")
        try:
            child = subprocess.run(
                **module_process(__name__),
                input=pickle.dumps((path.absolute(), dict(parameters), answer)),
                capture_output=True,
                timeout=MAX_GMSH_SECONDS,
            )
        except subprocess.TimeoutExpired:
            raise InputError(
                f"Gmsh had not finished after {MAX_GMSH_SECONDS} s. Look for an endless loop or a tiny size."
            ) from None
        if not answer.exists():
            last = child.stderr.decode(errors="replace").strip().rpartition("\n")[2][:200]
            raise InputError(
                f"Gmsh stopped while reading it ({last or f'status {child.returncode}'}). "
                "Remove any Exit from a script; save a damaged mesh again."
            )
        outcome = pickle.loads(answer.read_bytes())
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def _check_file(path: Path) -> None:
    limit = _LARGEST.get(path.suffix.lower())
    if limit is None:
        raise InputError(
            "mesh.file must be a Gmsh script (.geo) or mesh (.msh), and no other format is read. Gmsh opens "
            "STEP, IGES, UNV, Nastran and VTK files, but not Abaqus or ANSYS ones: draw that section again."
        )
    if not path.is_file() or not os.access(path, os.R_OK):
        raise InputError("cannot be read. Check mesh.file.")
    if path.stat().st_size > limit:
        raise InputError(f"larger than the limit of {limit / 1e6:g} MB. Is it the right file?")


def _read(path: Path, parameters: Mapping[str, float], scratch: Path) -> JoinedMesh:
    script = path.suffix.lower() == ".geo"
    with gmsh_model() as gmsh:
        try:
            if script:
                run_script(gmsh, path, parameters)
            groups = physical_groups(gmsh) if script else load_msh(gmsh, path, scratch)
            if gmsh.model.getEntities(3):
                raise InputError(_FLAT)
            check_names(groups)
            if script:
                mesh_script(gmsh)
        except InputError:
            raise
        except Exception as error:  # Gmsh raises nothing narrower
            said = str(error).replace(str(scratch / "mesh.msh"), path.name)[:300]
            fix = "Open it in Gmsh to find the fault." if script else "It is damaged; save it again."
            raise InputError(f"Gmsh says: {said}. {fix}") from None
        check_file_elements(count_cells(gmsh))
        check_surfaces(gmsh, groups)
        return extract(gmsh, groups)


def _serve() -> None:
    path, parameters, answer = pickle.load(sys.stdin.buffer)
    outcome: tuple[JoinedMesh, list[str]] | InputError
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            outcome = _read(path, parameters, answer.parent), [str(each.message) for each in caught]
        except InputError as error:
            outcome = error
    answer.write_bytes(pickle.dumps(outcome))


if __name__ == "__main__":
    _serve()

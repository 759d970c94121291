"""The mesh of a case: its built-in specimen, or the user's file."""

from fem.case.defaults import Resolved
from fem.meshing.generate import generate
from fem.meshing.mesh import Mesh
from fem.meshing.session import interruptibly
from fem.meshing.specimen import specimen


def mesh_for(resolved: Resolved) -> Mesh:
    path = resolved.case.mesh.file
    if path is None:
        return interruptibly(lambda: generate(specimen(resolved), resolved.mesh))
    # Its checks load much of scipy, which a built-in specimen need not wait for.
    from fem.meshing.own import own_mesh

    return own_mesh(path, resolved.case, resolved.bond.model)

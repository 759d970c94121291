"""Meshing a built-in specimen with Gmsh."""

from collections import defaultdict
from itertools import pairwise, product
from typing import Any

import numpy as np

from fem.case.defaults import MeshValues
from fem.case.limits import check_elements
from fem.meshing.extract import extract
from fem.meshing.grading import GROWTH, Interval, intervals
from fem.meshing.interface import split_interface
from fem.meshing.mesh import Mesh
from fem.meshing.mortar import with_mortar
from fem.meshing.session import gmsh_model
from fem.meshing.specimen import Box, Specimen

Corner = tuple[int, int]
Side = tuple[Corner, Corner]


def generate(specimen: Specimen, sizes: MeshValues) -> Mesh:
    across, down = intervals(specimen, sizes)
    patches = _patches(specimen, across, down)
    check_elements(_expected_elements(patches, across, down, sizes.far_size), sizes.size)
    mapped, free, far = list[Corner](), list[Corner](), patches["far"]
    (mapped if sizes.structured else free).extend(patches["grid"])
    with gmsh_model({"Mesh.MeshSizeExtendFromBoundary": 0, "Mesh.Smoothing": 5}) as gmsh:
        grid = _Grid(gmsh.model.geo, across, down)
        groups = {(2, "steel"): [grid.mapped(patch) for patch in patches["steel"]]}
        groups[2, "concrete"] = [grid.mapped(patch) for patch in mapped]
        if far:
            groups[2, "concrete"].append(grid.graded(far + free, specimen.curves["support"]))
        elif free:
            groups[2, "concrete"].append(grid.free(free))
        for name, boxes in specimen.curves.items():
            groups[1, name] = [
                line
                for side, line in grid.lines.items()
                if any(all(box.holds(*grid.position(corner)) for corner in side) for box in boxes)
            ]
        gmsh.model.geo.synchronize()
        for (dimension, name), tags in groups.items():
            if tags:
                gmsh.model.addPhysicalGroup(dimension, tags, name=name)
        _size_field(gmsh.model.mesh.field, specimen, sizes)
        if far:
            _even_outline(gmsh, groups[2, "concrete"][-1], grid.outermost_free_line())
        gmsh.model.mesh.generate(2)
        mesh = split_interface(extract(gmsh))
    # Gmsh has meshed the mortar as steel, so that the wall of the hole is split like any anchor's surface.
    for box in specimen.mortar:
        inside = np.array([box.holds(*centre) for centre in mesh.nodes[mesh.cells].mean(axis=1)])
        mesh = with_mortar(mesh, inside, unbonded_length=specimen.shank.top)
    return mesh


def _patches(specimen: Specimen, across: list[Interval], down: list[Interval]) -> dict[str, list[Corner]]:
    """The rectangles of the grid, by material."""
    patches = defaultdict(list)
    for (i, r), (j, depth) in product(enumerate(across), enumerate(down)):
        centre = (r.start + r.end) / 2, (depth.start + depth.end) / 2
        if any(box.holds(*centre) for box in (*specimen.steel, *specimen.mortar)):
            patches["steel"].append((i, j))
        elif specimen.block.holds(*centre):
            patches["grid" if any(box.holds(*centre) for box in specimen.grid) else "far"].append((i, j))
    return patches


def _expected_elements(
    patches: dict[str, list[Corner]], across: list[Interval], down: list[Interval], far_size: float
) -> int:
    near = sum(across[i].elements * down[j].elements for name in ("steel", "grid") for i, j in patches[name])
    far = sum((across[i].end - across[i].start) * (down[j].end - down[j].start) for i, j in patches["far"])
    return near + round(far / far_size**2)


def _size_field(field: Any, specimen: Specimen, sizes: MeshValues) -> None:
    boxes = [field.add("Box") for _ in specimen.fine]
    for box, fine in zip(boxes, specimen.fine, strict=True):
        settings = {"VIn": sizes.size, "VOut": sizes.far_size, "XMin": -1, "XMax": fine.r1, "YMax": 1}
        settings |= {"YMin": -fine.bottom, "ZMin": -1, "ZMax": 1}
        for name, value in (settings | {"Thickness": (sizes.far_size - sizes.size) / GROWTH}).items():
            field.setNumber(box, name, value)
    least = field.add("Min")
    field.setNumbers(least, "FieldsList", boxes)
    field.setAsBackgroundMesh(least)


def _even_outline(gmsh: Any, surface: int, line: int) -> None:
    """Quadrilaterals alone can fill a surface only if its outline has an even number of edges."""
    gmsh.model.mesh.generate(1)
    outline = [tag for _, tag in gmsh.model.getBoundary([(2, surface)], oriented=False)]
    edges = {tag: len(gmsh.model.mesh.getElements(1, tag)[1][0]) for tag in outline}
    gmsh.model.mesh.clear()
    if sum(edges.values()) % 2:
        gmsh.model.mesh.setTransfiniteCurve(line, edges[line] + 2)


def _sides(patch: Corner) -> list[Side]:
    i, j = patch
    corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
    return list(zip(corners, corners[1:] + corners[:1], strict=True))


def _outline(patches: list[Corner]) -> list[Side]:
    """The sides around all the patches, in order."""
    sides = {side for patch in patches for side in _sides(patch)}
    following = {start: end for start, end in sides if (end, start) not in sides}
    outline, corner = [], min(following)
    while corner in following:
        outline.append((corner, following[corner]))
        corner = following.pop(corner)
    return outline


class _Grid:
    """Gmsh points, lines and surfaces on a rectangular grid, each made once. Gmsh's y points up."""

    def __init__(self, geo: Any, across: list[Interval], down: list[Interval]) -> None:
        self.geo, self.across, self.down = geo, across, down
        self.radii = [across[0].start, *(each.end for each in across)]
        self.depths = [down[0].start, *(each.end for each in down)]
        self.points: dict[Corner, int] = {}
        self.lines: dict[Side, int] = {}

    def position(self, corner: Corner) -> tuple[float, float]:
        return self.radii[corner[0]], self.depths[corner[1]]

    def mapped(self, patch: Corner) -> int:
        surface = self._divided(_sides(patch))
        self.geo.mesh.setTransfiniteSurface(surface)
        return surface

    def free(self, patches: list[Corner]) -> int:
        """One surface over all the patches, whose outline has the nodes of the grid."""
        return self._divided(_outline(patches))

    def graded(self, patches: list[Corner], supports: list[Box]) -> int:
        """The same, but a straight stretch of free face is one line, so that no row sets its size.

        Make it after the mapped patches, whose corners it keeps.
        """

        def kind(start: Corner, end: Corner) -> tuple[int, int, bool]:
            held = any(all(box.holds(*self.position(each)) for each in (start, end)) for box in supports)
            return end[0] - start[0], end[1] - start[1], held

        sides = _outline(patches)
        kept = [
            side[0]
            for before, side in pairwise([sides[-1], *sides])
            if side[0] in self.points or kind(*before) != kind(*side)
        ]
        return self._surface(list(pairwise([*kept, kept[0]])))

    def _divided(self, outline: list[Side]) -> int:
        surface = self._surface(outline)
        for start, end in map(sorted, outline):
            interval = self.across[start[0]] if start[1] == end[1] else self.down[start[1]]
            line = self.lines[start, end]
            self.geo.mesh.setTransfiniteCurve(line, interval.elements + 1, "Progression", interval.ratio)
        return surface

    def outermost_free_line(self) -> int:
        """The deepest on the side of the block, where the size of the elements changes least."""
        return self.lines[max(self.lines)]

    def _surface(self, outline: list[Side]) -> int:
        surface = self.geo.addPlaneSurface([self.geo.addCurveLoop([self._line(*side) for side in outline])])
        self.geo.mesh.setRecombine(2, surface)
        return surface

    def _line(self, start: Corner, end: Corner) -> int:
        if start > end:
            return -self._line(end, start)
        if (start, end) not in self.lines:
            self.lines[start, end] = self.geo.addLine(self._point(start), self._point(end))
        return self.lines[start, end]

    def _point(self, corner: Corner) -> int:
        if corner not in self.points:
            r, depth = self.position(corner)
            self.points[corner] = self.geo.addPoint(r, -depth, 0)
        return self.points[corner]

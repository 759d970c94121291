"""Assembly of parts into one energy, force vector and sparse stiffness matrix."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fem.arrays import Floats
from fem.solver.part import Part

# Some of the parts, each by its number and with some of its elements.
Region = Sequence[tuple[int, np.ndarray]]


class System:
    """The first `unknowns` entries of u are solved for; the rest are prescribed."""

    def __init__(
        self, parts: Sequence[Part], unknowns: int, size: int, positions: Floats | None = None
    ) -> None:
        """`positions` (unknowns, 2) say where each unknown is, which only speeds the factorisation."""
        self.positions = np.arange(unknowns)[:, None] * np.ones(2) if positions is None else positions
        self.parts, self.unknowns, self.size = parts, unknowns, size
        keys = [self._keys(part) for part in parts]
        # The lower triangle, column by column. The pattern is made once.
        pattern = np.sort(np.concatenate([key[key >= 0] for key in keys]))
        pattern = pattern[np.diff(pattern, prepend=-1) > 0]  # `unique` is several times slower
        self._slots = [np.where(key >= 0, np.searchsorted(pattern, key), -1).astype(np.int32) for key in keys]
        rows = (pattern % unknowns).astype(np.int32)
        starts = np.searchsorted(pattern, np.arange(unknowns + 1) * unknowns).astype(np.int32)
        values = np.zeros(len(pattern))
        for part, slots in zip(parts, self._slots, strict=True):
            if (matrices := part.constant_stiffness()) is not None:
                values += np.bincount(slots[slots >= 0], matrices[slots >= 0], len(pattern))
        self._matrix = sparse.csc_array((values, rows, starts), shape=(unknowns, unknowns))
        self._whole = [
            (number, np.arange(len(part.equations), dtype=np.uint32)) for number, part in enumerate(parts)
        ]

    def _keys(self, part: Part) -> np.ndarray:
        rows, columns = part.equations[:, :, None], part.equations[:, None, :]
        return np.where((rows >= columns) & (rows < self.unknowns), columns * self.unknowns + rows, -1)

    def evaluate(self, u: Floats, region: Region | None = None) -> tuple[float, Floats]:
        """The energy and the forces, of at least the `region`. Nothing else may have moved since."""
        energy, force = 0.0, np.zeros(self.size)
        for number, elements in region or self._whole:
            energy += self.parts[number].evaluate(u, force, elements)
        return energy, force

    def recall(self, region: Region) -> tuple[float, Floats]:
        """The share of the `region` in the last energy and forces, as `evaluate` would count it."""
        force = np.zeros(self.size)
        return sum(self.parts[number].recall(force, elements) for number, elements in region), force

    def stiffness(self, exact: bool = False, region: Region | None = None) -> sparse.csc_array:
        """The lower triangle at the last u; positive semi-definite unless `exact`.

        It is always the same matrix, brought up to date in at least the `region`.
        """
        for number, elements in region or self._whole:
            self.parts[number].update_stiffness(self._slots[number], self._matrix.data, exact, elements)
        return self._matrix

    def accept(self) -> None:
        for part in self.parts:
            part.accept()

    def anticipate(self) -> Region:
        """Returns what has changed, as does `trigger`."""
        return [(number, part.upset()) for number, part in enumerate(self.parts) if part.anticipate()]

    def trigger(self) -> Region:
        return [(number, part.upset()) for number, part in enumerate(self.parts) if part.trigger()]

    def commit(self) -> None:
        for part in self.parts:
            part.commit()

    def rollback(self) -> None:
        for part in self.parts:
            part.rollback()

    def energies(self) -> Floats:
        """Stored, dissipated and kinetic."""
        return np.sum([part.energies() for part in self.parts], axis=0)

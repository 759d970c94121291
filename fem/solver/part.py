"""The one interface between the solver and what it solves."""

from abc import ABC, abstractmethod

import numpy as np

from fem.arrays import Floats, Ints


class Part(ABC):
    """Elements that have an incremental energy. All other methods refer to the last `evaluate`."""

    equations: Ints  # (elements, k): where each element's displacements are in u

    @abstractmethod
    def evaluate(self, u: Floats, force: Floats, elements: np.ndarray) -> float:
        """Return the energy and add its gradient to `force`. This makes no history.

        Only these `elements` have moved since last time. A part may leave out all the others.
        """

    @abstractmethod
    def recall(self, force: Floats, elements: np.ndarray) -> float:
        """As `evaluate`, from what these elements carried when they were last evaluated."""

    @abstractmethod
    def update_stiffness(self, slots: np.ndarray, values: Floats, exact: bool, elements: np.ndarray) -> None:
        """Add the change of the tangent since it was last added, in at least these elements.

        `values` start as `constant_stiffness`. Each element's `slots` say where its entries are, or are -1.
        """

    @abstractmethod
    def commit(self) -> None:
        """The step has converged."""

    @abstractmethod
    def energies(self) -> tuple[float, float, float]:
        """Stored, dissipated and kinetic energy, after a commit."""

    def constant_stiffness(self) -> Floats | None:
        """Element matrices (elements, k, k) that are assembled once."""
        return None

    def accept(self) -> None:  # noqa: B027
        """The line search keeps this iterate."""

    def anticipate(self) -> bool:
        """Near equilibrium, prepare what does no harm if it comes too early. True if anything changed."""
        return False

    def trigger(self) -> bool:
        """At equilibrium, let sudden events happen. True if any did."""
        return False

    def upset(self) -> np.ndarray:
        """The elements that must be evaluated again, once `anticipate` or `trigger` has changed anything."""
        return np.arange(len(self.equations), dtype=np.uint32)

    def rollback(self) -> None:  # noqa: B027
        """Forget all since the last commit."""

"""The Frobenius classes of primes."""

from __future__ import annotations

from math import lcm
from typing import Any, NamedTuple

from ._native import call


class FrobeniusClass(NamedTuple):
    """A conjugacy class: one element, as the images of the roots, and the number of its elements."""

    permutation: list[int]
    size: int

    @property
    def cycle_type(self) -> list[int]:
        """The lengths of the cycles of its elements, in increasing order."""
        unseen, lengths = set(self.permutation), []
        while unseen:
            point, length = unseen.pop(), 1
            while (point := self.permutation[point]) in unseen:
                unseen.remove(point)
                length += 1
            lengths.append(length)
        return sorted(lengths)

    @property
    def element_order(self) -> int:
        """The order of its elements."""
        return lcm(*self.cycle_type)


class FrobeniusTally(NamedTuple):
    """The primes of a range: each class that has some, with those, and the primes that have no class."""

    classes: list[tuple[FrobeniusClass, list[int]]]
    skipped: list[int]


def read_tally(handle: Any) -> FrobeniusTally:
    count = call("nfg_frobenius_tally_count", handle)
    found = (call("nfg_frobenius_tally_class", handle, index) for index in range(count))
    classes = [(FrobeniusClass(images, size), primes) for images, (size,), primes in found]
    return FrobeniusTally(classes, call("nfg_frobenius_tally_skipped", handle))

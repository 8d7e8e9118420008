"""Polycyclic presentations of solvable groups."""

from ._native import call
from ._stored import Result, stored


class Presentation(Result):
    """Generators g[0], g[1], … of a solvable group. In the group of g[i], g[i+1], …, that of g[i+1], … is normal, of
    prime index p[i]. So each element is one word g[0]^e[0]·g[1]^e[1]·… with 0 ≤ e[i] < p[i], which is given as the
    list e. `str` writes out the relations, with the generators numbered from 1."""

    _choices = ("generators", "_text")
    _shown = ("generators", "relative_orders")

    @stored
    def generators(self) -> list[int]:
        """The generators g, as elements of the group."""
        return list(call("nfg_presentation_generators", self._handle))

    @stored
    def relative_orders(self) -> list[int]:
        """The primes p."""
        return list(call("nfg_presentation_relative_orders", self._handle))

    @stored
    def _text(self) -> str:
        return str(call("nfg_presentation_to_text", self._handle))

    def __str__(self) -> str:
        return self._text

    def exponents(self, a: int, /) -> list[int]:
        """The word for an element of the group."""
        return list(call("nfg_presentation_exponents", self._handle, a))

    def power_relation(self, i: int, /) -> list[int]:
        """The word for g[i]^p[i]."""
        return list(call("nfg_presentation_power_relation", self._handle, i))

    def conjugate_relation(self, j: int, i: int, /) -> list[int]:
        """The word for g[i]^-1·g[j]·g[i]."""
        return list(call("nfg_presentation_conjugate_relation", self._handle, j, i))

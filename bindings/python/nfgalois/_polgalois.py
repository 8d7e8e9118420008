"""The Galois group of any polynomial."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from ._frobenius import FrobeniusClass, FrobeniusTally, read_tally
from ._groups import EXPORTS, parts, rows, sage_group, sympy_group
from ._native import Options, call, format_number
from ._polynomials import KindOver, Polynomial, read_maybe_over
from ._stored import Record, Result, begin, stored

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, kw_only=True, repr=False)
class PadicRoots(Record):
    """Roots in Q_p[t]/(`modulus`). Each is a list of coefficients, constant first, over the `denominator`."""

    prime: int
    modulus: list[int]
    roots: list[list[int]]
    denominator: int
    #: Over a number field, the p-adic value of its generator.
    base_generator: int | None


class PolynomialGroup(Result):
    """The Galois group of a polynomial, as it permutes the distinct roots, which are numbered from 0."""

    _choices = ("generators",)
    _shown = ("label", "name", "order")

    @stored
    def degree(self) -> int:
        """The number of distinct roots."""
        return int(call("nfg_polynomial_group_degree", self._handle))

    @stored
    def order(self) -> int:
        """The degree of the splitting field."""
        return int(call("nfg_polynomial_group_order", self._handle)[0])

    @stored
    def transitive_number(self) -> int | None:
        """The k of the label."""
        return call("nfg_polynomial_group_transitive_number", self._handle) or None

    @stored
    def label(self) -> str | None:
        """nTk, for a transitive group of degree at most 31. The group is then exactly GAP's TransitiveGroup(n, k)."""
        return f"{self.degree}T{self.transitive_number}" if self.transitive_number else None

    @stored
    def name(self) -> str:
        """A name for people."""
        return str(call("nfg_polynomial_group_name", self._handle))

    @stored
    def generators(self) -> list[list[int]]:
        """Each lists the images of the roots."""
        return rows(call("nfg_polynomial_group_generators", self._handle), self.degree)

    @stored
    def orbits(self) -> list[list[int]]:
        """The roots of each irreducible factor."""
        return parts(call("nfg_polynomial_group_orbits", self._handle))

    @stored
    def is_even(self) -> bool:
        """Whether every element is an even permutation."""
        return bool(call("nfg_polynomial_group_is_even", self._handle))

    @stored
    def is_transitive(self) -> bool:
        """Whether the polynomial is a power of an irreducible one."""
        return bool(call("nfg_polynomial_group_is_transitive", self._handle))

    @stored
    def is_primitive(self) -> bool:
        """Whether the group is transitive, and has no block system."""
        return bool(call("nfg_polynomial_group_is_primitive", self._handle))

    @stored
    def is_solvable(self) -> bool:
        """Whether the polynomial is solvable by radicals."""
        return bool(call("nfg_polynomial_group_is_solvable", self._handle))

    def composition_factors(self, **options: Unpack[Options]) -> list[tuple[str, int]]:
        """The name and the order of each, by increasing order."""
        names, orders = call("nfg_polynomial_group_composition_factors", self._handle, options)
        return list(zip(names.split(), orders, strict=True))

    def block_systems(self, **options: Unpack[Options]) -> list[list[list[int]]]:
        """The partitions of the roots that a transitive group keeps, but for the two trivial ones."""
        return [
            parts(labels)
            for labels in rows(call("nfg_polynomial_group_block_systems", self._handle, options), self.degree)
        ]

    def frobenius(self, prime: int, **options: Unpack[Options]) -> FrobeniusClass:
        """The Frobenius class of a prime that does not divide the discriminant of an irreducible factor."""
        images, (size,) = call("nfg_polynomial_group_frobenius", self._handle, [prime], options)
        return FrobeniusClass(images, size)

    def frobenius_tally(self, first: int, last: int, **options: Unpack[Options]) -> FrobeniusTally:
        """The same for the primes from `first` to `last`, both included."""
        return read_tally(call("nfg_polynomial_group_frobenius_tally", self._handle, first, last, options))

    def roots(self, precision: int, **options: Unpack[Options]) -> PadicRoots:
        """The roots that the generators permute, to this many digits in base p."""
        found = call("nfg_polynomial_group_roots", self._handle, precision, options)
        return PadicRoots(
            prime=call("nfg_padic_roots_prime", found),
            modulus=call("nfg_padic_roots_modulus", found),
            roots=[call("nfg_padic_roots_get", found, k) for k in range(self.degree)],
            denominator=call("nfg_padic_roots_denominator", found)[0],
            base_generator=next(iter(call("nfg_padic_roots_base_generator", found)), None),
        )

    def export(self, format: Literal["gap", "magma"] = "gap") -> str:
        """The group as text for another system, on the points from 1."""
        return str(call("nfg_polynomial_group_export", self._handle, format_number(format, EXPORTS)))

    def to_sympy(self) -> Any:
        """SymPy's `PermutationGroup`, on the same points."""
        return sympy_group(self.degree, self.generators)

    def to_sage(self) -> Any:
        """Sage's `PermutationGroup`, on the points from 1."""
        return sage_group(self.degree, self.generators)


def polgalois(f: Polynomial, /, *, over: Polynomial | None = None, **options: Unpack[Options]) -> PolynomialGroup:
    """The Galois group of any nonconstant polynomial, over Q or `over` a number field.

    >>> polgalois("x^8 - 2", over="a^2 + 2").label
    '8T5'
    """
    handle, kind = read_maybe_over(f, over, options)
    found = call("nfg_polgalois_over" if isinstance(kind, KindOver) else "nfg_polgalois", handle, options)
    return PolynomialGroup._of(found, kind, begin("polgalois", f, options, over))

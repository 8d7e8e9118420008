"""The centre of a Galois group, and whether it is abelian or nilpotent."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._native import Options, call
from ._polynomials import LISTS, KindOver, Polynomial, Polynomials, read, read_maybe_over
from ._stored import Record, Result, begin, stored

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, kw_only=True, repr=False)
class ResidueRoots(Record):
    """The distinct roots in the finite field F_p[t]/(`modulus`). Each is a list of coefficients, constant first."""

    prime: int
    modulus: list[int]
    roots: list[list[int]]


class CentralElement(Result):
    """An element of a `Centre`."""

    _choices = _shown = ("order", "frobenius")

    @stored
    def order(self) -> int:
        """Its order."""
        return int(call("nfg_central_element_order", self._handle)[0])

    @stored
    def frobenius(self) -> tuple[int, int] | None:
        """A prime p and an exponent k for which it raises every root to the power p^k modulo p, if one was met."""
        prime, exponent = call("nfg_central_element_frobenius", self._handle)
        return (prime, exponent) if prime else None

    def polynomial(self, **options: Unpack[Options]) -> Polynomial:
        """The polynomial of least degree that takes every root to its image."""
        return self._kind.write(call("nfg_central_element_polynomial", self._handle, options), options)

    def polynomials(self, **options: Unpack[Options]) -> Polynomials:
        """For each of the centre's `factors`, the polynomial that takes each root of that factor to its image."""
        return self._kind.write_all(call("nfg_central_element_polynomials", self._handle, options), options)

    def permutation(self, **options: Unpack[Options]) -> list[int]:
        """The images of the centre's `roots`."""
        return list(call("nfg_central_element_permutation", self._handle, options))


class Centre(Result):
    """A subgroup of the centre of a Galois group, and a bound on the order of the centre. Both are proved."""

    _choices = ("invariants",)
    _shown = ("order", "invariants", "is_proved")

    @stored
    def order(self) -> int:
        """The number of elements that are proved central."""
        return int(call("nfg_polynomial_centre_order", self._handle)[0])

    @stored
    def upper_bound(self) -> int:
        """A bound on the order of the centre."""
        return int(call("nfg_polynomial_centre_upper_bound", self._handle)[0])

    @stored
    def is_proved(self) -> bool:
        """Whether the two are equal."""
        return bool(call("nfg_polynomial_centre_is_proved", self._handle))

    @stored
    def reason(self) -> str:
        """What the answer rests on."""
        return str(call("nfg_polynomial_centre_reason", self._handle))

    @stored
    def invariants(self) -> list[int]:
        """The orders of the cyclic factors, each a multiple of the next."""
        return list(call("nfg_polynomial_centre_invariants", self._handle))

    @stored
    def factors(self) -> Polynomials:
        """The distinct irreducible factors of the polynomial, by increasing degree."""
        return self._kind.write_all(call("nfg_polynomial_centre_factors", self._handle), self._options)

    @stored
    def generators(self) -> list[CentralElement]:
        """Elements that generate the known subgroup. They need not match the invariants."""
        return [
            CentralElement._of(
                call("nfg_polynomial_centre_generator", self._handle, k),
                self._kind,
                (*self._then("generators"), ("__getitem__", (k,), {})),
            )
            for k in range(call("nfg_polynomial_centre_generator_count", self._handle))
        ]

    def element(self, index: int, /) -> CentralElement:
        """Any element, by a number below the order. The identity is 0."""
        handle = call("nfg_polynomial_centre_element", self._handle, index)
        return CentralElement._of(handle, self._kind, self._then("element", (index,)))

    def roots(self, **options: Unpack[Options]) -> ResidueRoots:
        """The roots that the `permutation` of an element permutes."""
        prime, modulus, roots = call("nfg_polynomial_centre_roots", self._handle, options)
        return ResidueRoots(
            prime=prime, modulus=LISTS.write(modulus, options), roots=list(LISTS.write_all(roots, options))
        )


@dataclass(frozen=True, kw_only=True, repr=False)
class Abelian(Record):
    """The answer of `abelian`, which counts as true if the group is abelian."""

    is_abelian: bool
    reason: str
    #: A prime that shows the answer to be no, if it rests on one.
    witness_prime: int | None
    #: The orders of the cyclic factors, each a multiple of the next, if the group is abelian and they are proved.
    invariants: list[int] | None

    def __bool__(self) -> bool:
        return self.is_abelian


@dataclass(frozen=True, kw_only=True, repr=False)
class Nilpotent(Record):
    """The answer of `nilpotent`, which counts as true if the group is nilpotent."""

    is_nilpotent: bool
    reason: str
    #: A prime that shows the answer to be no, if it rests on one.
    witness_prime: int | None
    #: For each factor, a chain of subfields from its own field down, with steps of prime degree.
    series: list[Polynomials]
    #: For each prime of the order, a polynomial whose Galois group is the Sylow subgroup.
    sylow_polynomials: dict[int, Polynomial]
    #: Whether each step of the series is proved central. The answer is proved either way.
    is_series_central: bool = False

    def __bool__(self) -> bool:
        return self.is_nilpotent


def centre(f: Polynomial, /, **options: Unpack[Options]) -> Centre:
    """The centre of the Galois group of any nonconstant polynomial."""
    handle, kind = read(f, options)
    return Centre._of(call("nfg_centre", handle, options), kind, begin("centre", f, options))


def abelian(f: Polynomial, /, *, over: Polynomial | None = None, **options: Unpack[Options]) -> Abelian:
    """Whether the Galois group of any nonconstant polynomial is abelian. Over Q, `centre` has its elements."""
    handle, kind = read_maybe_over(f, over, options)
    if isinstance(kind, KindOver):
        test = call("nfg_abelian_over", handle, options)
        verdict, reason = (
            call("nfg_relative_abelian_test_is_abelian", test),
            call("nfg_relative_abelian_test_reason", test),
        )
        invariants = call("nfg_relative_abelian_test_invariants", test) if verdict else None
        witness = call("nfg_relative_abelian_test_witness_prime", test)
    else:
        test = call("nfg_abelian", handle, options)
        verdict, reason = call("nfg_abelian_test_is_abelian", test), call("nfg_abelian_test_reason", test)
        group = call("nfg_abelian_test_group", test) if verdict else None
        is_whole = group is not None and call("nfg_polynomial_centre_is_proved", group)
        invariants = call("nfg_polynomial_centre_invariants", group) if is_whole else None
        witness = call("nfg_abelian_test_witness_prime", test)
    return Abelian(is_abelian=verdict, reason=reason, witness_prime=witness or None, invariants=invariants)


def nilpotent(f: Polynomial, /, *, over: Polynomial | None = None, **options: Unpack[Options]) -> Nilpotent:
    """Whether the Galois group of any nonconstant polynomial is nilpotent."""
    handle, kind = read_maybe_over(f, over, options)
    test = call("nfg_nilpotent_over" if isinstance(kind, KindOver) else "nfg_nilpotent", handle, options)
    verdict, reason, witness, count, series, sylow = (
        (
            "nfg_relative_nilpotent_test_is_nilpotent",
            "nfg_relative_nilpotent_test_reason",
            "nfg_relative_nilpotent_test_witness_prime",
            "nfg_relative_nilpotent_test_series_count",
            "nfg_relative_nilpotent_test_series",
            "nfg_relative_nilpotent_test_sylow_polynomials",
        )
        if isinstance(kind, KindOver)
        else (
            "nfg_nilpotent_test_is_nilpotent",
            "nfg_nilpotent_test_reason",
            "nfg_nilpotent_test_witness_prime",
            "nfg_nilpotent_test_series_count",
            "nfg_nilpotent_test_series",
            "nfg_nilpotent_test_sylow_polynomials",
        )
    )
    primes, polynomials = call(sylow, test)
    is_nilpotent = call(verdict, test)
    # Over a number field, every step is central.
    is_central = isinstance(kind, KindOver) or call("nfg_nilpotent_test_is_series_central", test)
    return Nilpotent(
        is_nilpotent=is_nilpotent,
        reason=call(reason, test),
        witness_prime=call(witness, test) or None,
        series=[kind.write_all(call(series, test, k), options) for k in range(call(count, test))],
        sylow_polynomials=dict(zip(primes, kind.write_all(polynomials, options), strict=True)),
        is_series_central=is_nilpotent and is_central,
    )

"""Automorphisms, embeddings, factors and composita."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ._groups import Group
from ._native import Options, call
from ._polynomials import KindOver, Polynomial, Polynomials, read, read_maybe_over, read_over
from ._stored import Record, begin

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Automorphisms(NamedTuple):
    """A group, and the polynomial S_a of each of its elements a. That of a product a·b is S_a(S_b)."""

    group: Group
    conjugates: Polynomials


class AbsoluteField(NamedTuple):
    """A field Q(a, b): the polynomial of one generator, and a and b as polynomials in that generator."""

    polynomial: Polynomial
    base_generator: Polynomial
    root: Polynomial


@dataclass(frozen=True, kw_only=True, repr=False)
class SplittingField(Record):
    """A polynomial of a splitting field, and the roots of the input as polynomials in its root."""

    polynomial: Polynomial
    #: None, unless `nfsplitting` was asked for them.
    roots: Polynomials | None


def galoisconj(f: Polynomial, /, *, over: Polynomial | None = None, **options: Unpack[Options]) -> Polynomials:
    """The automorphisms of the field of an irreducible polynomial, each as the image of its root.

    >>> galoisconj("x^4 - 10*x^2 + 1")
    ['-x', 'x', '-x^3 + 10*x', 'x^3 - 10*x']
    """
    handle, kind = read_maybe_over(f, over, options)
    return kind.write_all(
        call("nfg_galoisconj_over" if isinstance(kind, KindOver) else "nfg_galoisconj", handle, options), options
    )


def automorphism_group(
    f: Polynomial, /, *, over: Polynomial | None = None, **options: Unpack[Options]
) -> Automorphisms:
    """The same automorphisms with their group, which acts on its own elements."""
    handle, kind = read_maybe_over(f, over, options)
    if isinstance(kind, KindOver):
        group, conjugates = call("nfg_automorphism_group_over", handle, options)
    else:
        found = call("nfg_automorphism_group", handle, options)
        group, conjugates = (
            call("nfg_automorphisms_to_group", found),
            call("nfg_automorphisms_conjugates", found, options),
        )
    recipe = (*begin("automorphism_group", f, options, over), ("group", None, {}))
    return Automorphisms(Group._of(group, kind, recipe), kind.write_all(conjugates, options))


def nfisincl(source: Polynomial, target: Polynomial, **options: Unpack[Options]) -> Polynomials:
    """The roots of `source` as polynomials in the root of `target`. Both are irreducible. There may be none."""
    handle, kind = read(target, options)
    return kind.write_all(call("nfg_nfisincl", read(source, options)[0], handle, options), options)


def nfisisom(source: Polynomial, target: Polynomial, **options: Unpack[Options]) -> Polynomials:
    """As `nfisincl`, for isomorphisms."""
    handle, kind = read(target, options)
    return kind.write_all(call("nfg_nfisisom", read(source, options)[0], handle, options), options)


def factor(
    f: Polynomial, /, *, over: Polynomial | None = None, **options: Unpack[Options]
) -> list[tuple[Polynomial, int]]:
    """The monic irreducible factors, each with its multiplicity."""
    handle, kind = read_maybe_over(f, over, options)
    factors, multiplicities = call("nfg_nffactor" if isinstance(kind, KindOver) else "nfg_factor", handle, options)
    return list(zip(kind.write_all(factors, options), multiplicities, strict=True))


def nffactor(field: Polynomial, f: Polynomial, /, **options: Unpack[Options]) -> list[tuple[Polynomial, int]]:
    """`factor` over a number field, with PARI's order of the arguments.

    >>> nffactor("a^2 - 2", "x^4 + 1")
    [('x^2 - a*x + 1', 1), ('x^2 + a*x + 1', 1)]
    """
    return factor(f, over=field, **options)


def nfroots(field: Polynomial, f: Polynomial, /, **options: Unpack[Options]) -> Polynomials:
    """The distinct roots of `f` in a number field, in the type of `field`."""
    handle, kind = read_over(f, field, options)
    return kind.field.write_all(call("nfg_nfroots", handle, options), options)


def rnfequation(field: Polynomial, f: Polynomial, /, **options: Unpack[Options]) -> AbsoluteField:
    """The extension of a number field by a root of the irreducible `f`, as a field over Q."""
    handle, kind = read_over(f, field, options)
    return AbsoluteField(*(kind.own.write(part, options) for part in call("nfg_rnfequation", handle, options)))


def polcompositum(first: Polynomial, second: Polynomial, **options: Unpack[Options]) -> list[AbsoluteField]:
    """Every compositum of the fields of two irreducible polynomials, by increasing degree."""
    handle, kind = read(first, options)
    lists = call("nfg_polcompositum", handle, read(second, options)[0], options)
    return [AbsoluteField(*parts) for parts in zip(*(kind.write_all(part, options) for part in lists), strict=True)]


def nfsplitting(
    f: Polynomial, /, *, over: Polynomial | None = None, roots: bool = False, **options: Unpack[Options]
) -> SplittingField:
    """The splitting field of any polynomial. Its `roots` may take far longer, and so come only on request."""
    handle, kind = read_maybe_over(f, over, options)
    if isinstance(kind, KindOver):
        field = call("nfg_nfsplitting_over", handle, options)
        polynomial, name = call("nfg_relative_splitting_field_polynomial", field), "nfg_relative_splitting_field_roots"
    else:
        field = call("nfg_nfsplitting", handle, options)
        polynomial, name = call("nfg_splitting_field_polynomial", field), "nfg_splitting_field_roots"
    return SplittingField(
        polynomial=kind.write(polynomial, options),
        roots=kind.write_all(call(name, field, options), options) if roots else None,
    )

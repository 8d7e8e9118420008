"""Finite groups that are held as multiplication tables."""

from __future__ import annotations

import importlib
from collections.abc import Iterable, Iterator, Sequence
from operator import index
from typing import TYPE_CHECKING, Any, Literal

from ._errors import BadInputError
from ._native import Handle, Options, call, format_number
from ._polynomials import LISTS
from ._presentation import Presentation
from ._stored import Result, begin, follow, stored

if TYPE_CHECKING:
    from typing_extensions import Unpack

EXPORTS = {"gap": 0, "magma": 1}
ALL = (1 << 63) - 1


def parts(labels: Sequence[int]) -> list[list[int]]:
    """The places that have the label 0, those that have 1, and so on."""
    found: list[list[int]] = [[] for _ in range(max(labels, default=-1) + 1)]
    for place, label in enumerate(labels):
        found[label].append(place)
    return found


def rows(flat: list[int], width: int) -> list[list[int]]:
    return [flat[start : start + width] for start in range(0, len(flat), width)]


def sympy_group(degree: int, generators: list[list[int]]) -> Any:
    module = importlib.import_module("sympy.combinatorics")
    return module.PermutationGroup([module.Permutation(images) for images in generators or [list(range(degree))]])


def sage_group(degree: int, generators: list[list[int]]) -> Any:
    make = importlib.import_module("sage.groups.perm_gps.permgroup").PermutationGroup
    return make([[image + 1 for image in images] for images in generators], domain=range(1, degree + 1))


class Group(Result):
    """A group of permutations of the points from 0. Its elements are the numbers below its order, and 0 is the
    identity. Products compose as functions do. Two groups are equal if they have the same permutations."""

    _choices = ("generators", "generator_permutations")
    _shown = ("order", "degree")

    @stored
    def order(self) -> int:
        """The number of elements."""
        return int(call("nfg_group_order", self._handle))

    @stored
    def degree(self) -> int:
        """The number of points."""
        return int(call("nfg_group_degree", self._handle))

    @stored
    def generators(self) -> list[int]:
        """Elements that generate the group."""
        return list(call("nfg_group_generators", self._handle))

    @stored
    def generator_permutations(self) -> list[list[int]]:
        """The images of the points under each generator."""
        return [self.permutation(a) for a in self.generators]

    @stored
    def is_abelian(self) -> bool:
        """Whether all elements commute."""
        return bool(call("nfg_galoisisabelian", self._handle))

    @stored
    def is_nilpotent(self) -> bool:
        """Whether it is the product of its Sylow subgroups."""
        return bool(call("nfg_group_is_nilpotent", self._handle))

    @stored
    def is_solvable(self) -> bool:
        """Whether its composition factors are cyclic."""
        return bool(call("nfg_group_is_solvable", self._handle))

    @stored
    def abelian_invariants(self) -> list[int] | None:
        """The orders of the cyclic factors, each a multiple of the next, if the group is abelian."""
        return call("nfg_group_abelian_invariants", self._handle) if self.is_abelian else None

    @stored
    def name(self) -> str:
        """A name in GAP's notation. Different groups may share one."""
        return str(call("nfg_group_name", self._handle, self._options))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Group):
            return NotImplemented
        if (self.degree, self.order) != (other.degree, other.order):
            return False
        if self is other or self._original("generator_permutations") == other._original("generator_permutations"):
            return True
        try:
            return [self.element(images) for images in other.generator_permutations] == other.generators
        except BadInputError:
            return False

    def __hash__(self) -> int:
        return hash((self.degree, self.order))

    def identify(self) -> tuple[int, int]:
        """The order and the index in the Small Groups library, to order 143, as `galoisidentify`."""
        order, number = call("nfg_galoisidentify", self._handle)
        return order, number

    def permutation(self, a: int, /) -> list[int]:
        """The images of the points under an element."""
        return list(call("nfg_group_permutation", self._handle, a))

    def element(self, images: Iterable[int]) -> int:
        """The element that has these images."""
        return int(call("nfg_group_element", self._handle, images))

    def product(self, a: int, b: int, /) -> int:
        """`a` after `b`."""
        return int(call("nfg_group_product", self._handle, a, b))

    def inverse(self, a: int, /) -> int:
        """The inverse of `a`."""
        return int(call("nfg_group_inverse", self._handle, a))

    def power(self, a: int, exponent: int, /) -> int:
        """`a` to any power, which may be negative."""
        return int(call("nfg_group_power", self._handle, a, index(exponent) % self.order))

    def element_order(self, a: int, /) -> int:
        """The order of `a`."""
        return int(call("nfg_group_element_order", self._handle, a))

    def conjugacy_classes(self) -> list[list[int]]:
        """The elements of each class, as `galoisconjclasses`."""
        return parts(call("nfg_galoisconjclasses", self._handle))

    def subgroup(self, generators: Iterable[int]) -> Subgroup:
        """The subgroup that these elements generate."""
        return self._subgroup(call("nfg_group_subgroup", self._handle, generators))

    def _subgroup(self, handle: Handle) -> Subgroup:
        subgroup = Subgroup._of(handle, self._kind, self._then("subgroup", (call("nfg_subgroup_generators", handle),)))
        subgroup.__dict__["parent"] = self
        return subgroup

    def centre(self) -> Subgroup:
        """The elements that commute with all."""
        return self._subgroup(call("nfg_group_centre", self._handle))

    def derived_subgroup(self) -> Subgroup:
        """The subgroup that the commutators generate."""
        return self._subgroup(call("nfg_group_derived_subgroup", self._handle))

    def sylow_subgroup(self, prime: int) -> Subgroup:
        """A Sylow subgroup."""
        return self._subgroup(call("nfg_group_sylow_subgroup", self._handle, prime))

    def subgroups(self, *, limit: int | None = None, **options: Unpack[Options]) -> list[Subgroup]:
        """The subgroups by increasing order, as `galoissubgroups`: all of them, or the first `limit`."""
        return self._subgroups(call("nfg_galoissubgroups", self._handle, ALL if limit is None else limit, options))

    def subgroup_classes(self, *, limit: int | None = None, **options: Unpack[Options]) -> list[Subgroup]:
        """As `subgroups`, with one subgroup from each conjugacy class."""
        found = call("nfg_group_subgroup_classes", self._handle, ALL if limit is None else limit, options)
        return self._subgroups(found)

    def _subgroups(self, found: Handle) -> list[Subgroup]:
        return [self._subgroup(call("nfg_subgroups_get", found, k)) for k in range(call("nfg_subgroups_count", found))]

    def presentation(self) -> Presentation:
        """Polycyclic generators and relations, for a solvable group."""
        handle = call("nfg_group_presentation", self._handle)
        return Presentation._of(handle, self._kind, self._then("presentation", ()))

    def export(self, format: Literal["gap", "magma"] = "gap") -> str:
        """The group as text for another system, on the points from 1, as `galoisexport`."""
        return str(call("nfg_galoisexport", self._handle, format_number(format, EXPORTS)))

    def to_sympy(self) -> Any:
        """SymPy's `PermutationGroup`, on the same points."""
        return sympy_group(self.degree, self.generator_permutations)

    def to_sage(self) -> Any:
        """Sage's `PermutationGroup`, on the points from 1."""
        return sage_group(self.degree, self.generator_permutations)


class Subgroup(Result):
    """A subgroup of a `Group`. Its elements keep the numbers that they have there. Two subgroups are equal if they
    have equal parents and the same elements."""

    _choices = ("elements", "parent")
    _shown = ("order", "generators")

    @stored
    def parent(self) -> Group:
        """The group that it lies in."""
        # It is set from the start, except in a pickle of version 1.
        self._repeat()
        return follow(self._recipe[:-1])  # type: ignore[no-any-return]

    @stored
    def order(self) -> int:
        """The number of elements."""
        return int(call("nfg_subgroup_order", self._handle))

    @stored
    def index(self) -> int:
        """The number of cosets."""
        return int(call("nfg_subgroup_index", self._handle))

    @stored
    def generators(self) -> list[int]:
        """Elements that generate it."""
        return list(call("nfg_subgroup_generators", self._handle))

    @stored
    def elements(self) -> list[int]:
        """All its elements, in increasing order."""
        return list(call("nfg_subgroup_elements", self._handle))

    @stored
    def is_normal(self) -> bool:
        """As `galoisisnormal`."""
        return bool(call("nfg_galoisisnormal", self._handle))

    @stored
    def conjugate_count(self) -> int:
        """The size of its conjugacy class."""
        return int(call("nfg_subgroup_conjugate_count", self._handle))

    def __iter__(self) -> Iterator[int]:
        return iter(self.elements)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subgroup):
            return NotImplemented
        return self.order == other.order and self.is_subgroup_of(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def is_subgroup_of(self, other: Subgroup, /) -> bool:
        """Whether `other` has the same parent, and contains this subgroup."""
        if not isinstance(other, Subgroup):
            raise TypeError(f"this takes a Subgroup, not {type(other).__name__}")
        return set(self.generators).issubset(other) and self.parent == other.parent

    def to_group(self, **options: Unpack[Options]) -> Group:
        """The subgroup as a group of its own. Its element i is `elements[i]`."""
        return Group._of(
            call("nfg_subgroup_to_group", self._handle, options), self._kind, self._then("to_group", (), options)
        )

    def quotient(self, **options: Unpack[Options]) -> Group:
        """The quotient by this normal subgroup, as it permutes the cosets."""
        return Group._of(
            call("nfg_subgroup_quotient", self._handle, options), self._kind, self._then("quotient", (), options)
        )


def permutation_group(generators: Iterable[Iterable[int]], **options: Unpack[Options]) -> Group:
    """The group that one or more permutations generate. Each lists the images of the points from 0."""
    listed = [[index(k) for k in images] for images in generators]
    if len({len(images) for images in listed}) != 1:
        raise BadInputError("there must be generators, all on the same points")
    handle = call("nfg_group_from_permutations", [k for images in listed for k in images], len(listed[0]), options)
    return Group._of(handle, LISTS, begin("permutation_group", listed, options))

"""Galois fields, with their groups."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._errors import BadInputError
from ._frobenius import FrobeniusTally, read_tally
from ._groups import Group, Subgroup, rows
from ._native import Handle, Options, call
from ._polynomials import Keywords, Polynomial, Polynomials, read, read_element
from ._stored import Record, Result, begin, stored
from ._subfields import Subfields

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, kw_only=True, repr=False)
class Ramification(Record):
    """The numbers and the groups of one prime ideal above a prime, in a Galois field."""

    ramification_index: int
    residue_degree: int
    prime_count: int
    #: The exponent of the prime in the discriminant of the field.
    discriminant_exponent: int
    #: The least element that acts as the p-th power modulo the ideal.
    frobenius: int
    decomposition_group: Subgroup
    inertia_group: Subgroup
    #: G_0, G_1, … in the lower numbering, ending before the first trivial group.
    groups: list[Subgroup]

    @property
    def orders(self) -> list[int]:
        """The orders of those groups."""
        return [group.order for group in self.groups]


class FixedField(Result):
    """The subfield that a subgroup fixes."""

    _choices = ("embedding",)
    _shown = ("polynomial",)

    @stored
    def polynomial(self) -> Polynomial:
        """The minimal polynomial of a generator."""
        return self._kind.write(call("nfg_fixed_field_polynomial", self._handle), self._options)

    @stored
    def degree(self) -> int:
        """Its degree over Q, which is the index of the subgroup."""
        return int(call("nfg_subgroup_index", call("nfg_fixed_field_subgroup", self._handle)))

    @stored
    def embedding(self) -> Polynomial:
        """That generator, as a polynomial in the root of the Galois field."""
        return self._kind.write(call("nfg_fixed_field_embedding", self._handle), self._options)

    def factors(self, **options: Unpack[Options]) -> list[list[Polynomial]]:
        """The factors of the Galois field's polynomial over this one. Each is the list of its coefficients, constant
        first, as polynomials in the generator."""
        flat = self._kind.write_all(call("nfg_fixed_field_factors", self._handle, options), options)
        return rows(flat, call("nfg_subgroup_order", call("nfg_fixed_field_subgroup", self._handle)) + 1)


class Galois(Result):
    """A Galois field, whose group permutes its roots in the p-adic integers. Element a takes root 0 to root a."""

    _choices = ("prime", "residues")
    _shown = ("degree", "prime")

    @stored
    def polynomial(self) -> Polynomial:
        """The polynomial that was given."""
        return self._kind.write(call("nfg_galois_polynomial", self._handle), self._options)

    @stored
    def degree(self) -> int:
        """The degree of the field, which is the order of its group."""
        return int(call("nfg_galois_degree", self._handle))

    @stored
    def prime(self) -> int:
        """The prime p."""
        return int(call("nfg_galois_prime", self._handle))

    @stored
    def residues(self) -> list[int]:
        """The roots modulo p."""
        return self.roots(1, **self._options)

    @stored
    def group(self) -> Group:
        """The Galois group."""
        return Group._of(call("nfg_galois_group", self._handle), self._kind, self._then("group"))

    def roots(self, precision: int, **options: Unpack[Options]) -> list[int]:
        """The roots modulo p to this power."""
        return list(call("nfg_galois_roots", self._handle, precision, options))

    def conjugate(self, a: int, /, **options: Unpack[Options]) -> Polynomial:
        """The polynomial of an element, as `galoispermtopol`."""
        return self._kind.write(call("nfg_galoispermtopol", self._handle, a, options), options)

    def conjugates(self, **options: Unpack[Options]) -> Polynomials:
        """The polynomials of all the elements."""
        return self._kind.write_all(call("nfg_galois_conjugates", self._handle, options), options)

    def _element(self, value: Polynomial, options: Keywords) -> Handle:
        return read_element(value, call("nfg_galois_polynomial", self._handle), options)

    def apply(self, a: int, value: Polynomial, /, **options: Unpack[Options]) -> Polynomial:
        """The image under an element of a number of the field: a polynomial in the root, or a constant."""
        return self._kind.write(
            call("nfg_galois_apply", self._handle, a, self._element(value, options), options), options
        )

    def frobenius(self, prime: int, **options: Unpack[Options]) -> int:
        """A Frobenius element at an unramified prime."""
        return int(call("nfg_galois_frobenius", self._handle, [prime], options))

    def frobenius_tally(self, first: int, last: int, **options: Unpack[Options]) -> FrobeniusTally:
        """The Frobenius classes of the primes from `first` to `last`, both included."""
        return read_tally(call("nfg_galois_frobenius_tally", self._handle, first, last, options))

    def ramification(self, prime: int, value: Polynomial | None = None, **options: Unpack[Options]) -> Ramification:
        """The groups of a prime ideal above any prime: of the only one that divides `value`, if that is given."""
        if value is None:
            found = call("nfg_galois_ramification", self._handle, [prime], options)
        else:
            found = call("nfg_idealramgroups", self._handle, [prime], self._element(value, options), options)
        count = len(call("nfg_ramification_orders", found))
        groups = [self.group._subgroup(call("nfg_ramification_group", found, i)) for i in range(count + 1)]
        return Ramification(
            ramification_index=call("nfg_ramification_index", found),
            residue_degree=call("nfg_ramification_residue_degree", found),
            prime_count=call("nfg_ramification_prime_count", found),
            discriminant_exponent=call("nfg_ramification_discriminant_exponent", found),
            frobenius=call("nfg_ramification_frobenius", found),
            decomposition_group=self.group._subgroup(call("nfg_ramification_decomposition_group", found)),
            inertia_group=groups[0],
            groups=groups[:count],
        )

    def _own(self, subgroup: Subgroup) -> Handle:
        if not isinstance(subgroup, Subgroup):
            raise TypeError(f"this takes a Subgroup, such as group.subgroup gives, not {type(subgroup).__name__}")
        if subgroup.parent != self.group:
            raise BadInputError("the subgroup belongs to another group than that of this field")
        # The handle of a subgroup from a pickle would cost a computation of the whole field.
        return self.group.subgroup(subgroup.generators)._handle

    def fixed_field(self, subgroup: Subgroup, **options: Unpack[Options]) -> FixedField:
        """The field that a subgroup of `group` fixes, as `galoisfixedfield`."""
        handle = call("nfg_galoisfixedfield", self._handle, self._own(subgroup), options)
        return FixedField._of(handle, self._kind, self._then("fixed_field", (subgroup,), options))

    def fixed_polynomial(self, subgroup: Subgroup, **options: Unpack[Options]) -> Polynomial:
        """The polynomial of that field alone, which is much cheaper than its embedding."""
        handle = call("nfg_galois_fixed_polynomial", self._handle, self._own(subgroup), options)
        return self._kind.write(handle, options)

    def subfields(self, **options: Unpack[Options]) -> Subfields:
        """The lattice of subfields, as `galoissubfields`."""
        return Subfields._of(
            call("nfg_galoissubfields", self._handle, options), self._kind, self._then("subfields", (), options)
        )


def galoisinit(f: Polynomial, /, **options: Unpack[Options]) -> Galois:
    """The field of an irreducible polynomial with its group, if it is Galois.

    >>> galoisinit("x^6 + 108").group.name
    'S3'
    """
    handle, kind = read(f, options)
    return Galois._of(call("nfg_galoisinit", handle, options), kind, begin("galoisinit", f, options))

"""Results as Python objects: their names, equality, copies and options."""

import copy
import inspect
import pickle
import re
from fractions import Fraction
from pathlib import Path

import nfgalois as nfg
import pytest

FIELD = nfg.galoisinit("x^6 + 108")
GROUP = FIELD.group


def reopened(value):
    return pickle.loads(pickle.dumps(value))


def test_every_public_name_is_listed_and_in_the_manual():
    assert sorted(name for name in dir(nfg) if name[0] != "_") == sorted(nfg.__all__)
    quoted = set(re.findall(r"`(?:nfgalois\.)?(\w+)", (Path(__file__).parents[3] / "docs/python.md").read_text()))
    names = {*nfg.__all__, *nfg.Options.__annotations__}
    for kind in filter(inspect.isclass, map(vars(nfg).get, nfg.__all__)):
        names |= {*vars(kind), *inspect.get_annotations(kind)}
    assert {name for name in names - quoted if name[0] != "_"} == set()


def test_only_the_package_makes_results():
    with pytest.raises(TypeError, match="only the functions"):
        nfg.Group(1, 2, 3)


def test_groups_and_subgroups_compare_by_their_permutations():
    elements = [GROUP.permutation(a) for a in range(6)]
    for same in reopened(GROUP), nfg.permutation_group(elements[::-1]), GROUP.subgroup(range(6)).to_group():
        assert same == GROUP and hash(same) == hash(GROUP) and [same.permutation(a) for a in range(6)] == elements
    cyclic = nfg.galoisinit("x^6 + x^3 + 1").group
    assert cyclic != GROUP and cyclic.subgroup([]) != GROUP.subgroup([]) and GROUP != 6
    cubic = GROUP.sylow_subgroup(3)
    assert len({cubic, GROUP.derived_subgroup(), reopened(cubic)}) == 1 and GROUP.subgroups().index(cubic) == 4
    assert [h.order for h in GROUP.subgroups() if h.is_subgroup_of(cubic)] == [1, 3]
    assert list(cubic) == cubic.elements and [a in cubic for a in range(6)].count(True) == 3 and cubic.parent is GROUP
    assert FIELD.ramification(3) == reopened(FIELD.ramification(3)) != FIELD.ramification(2)


def test_a_subgroup_of_another_group_fixes_no_field():
    cubic = GROUP.derived_subgroup()
    for group in cubic.quotient(), cubic.to_group(), reopened(cubic.quotient()):
        for method in FIELD.fixed_field, FIELD.fixed_polynomial:
            with pytest.raises(nfg.BadInputError, match="another group"):
                method(group.subgroup([1]))
    with pytest.raises(TypeError, match="Subgroup"):
        FIELD.fixed_field(GROUP)
    assert FIELD.fixed_polynomial(reopened(cubic)) == "x^2 + x + 1" and FIELD.fixed_field(cubic).degree == 2


def test_a_result_cannot_be_changed():
    group = nfg.polgalois("x^2 + 1")
    group.generators[0].reverse()
    group.generators.clear()
    assert group.generators == [[1, 0]]
    lattice = nfg.subfield_lattice([1, 0, 1])
    lattice.subfields[1].polynomial.clear()
    lattice[1].polynomial.clear()
    assert lattice[1].polynomial == [1, 0, 1]
    for result, name in (group, "order"), (nfg.abelian("x^2 + 1"), "is_abelian"):
        with pytest.raises(AttributeError):
            setattr(result, name, 0)
    assert copy.copy(group) is group is copy.deepcopy(group)


def test_a_result_keeps_the_input_as_it_was():
    coefficients, base = [1, 0, 1], [-2, 0, 1]
    group, solution = nfg.polgalois(coefficients), nfg.solve([[0, -1], 1], over=base)
    coefficients[0], base[0] = 2, -3
    assert reopened(group).frobenius(5).cycle_type == [1, 1]
    assert abs(reopened(solution).approximations()[0] ** 2 - 2) < 1e-8


def test_properties_are_computed_under_the_options_of_the_call():
    """The limit has room for the lattice, and not for all its polynomials."""
    lattice = nfg.galoisinit("x^64 + 1").subfields(memory_limit=20_000)
    with pytest.raises(nfg.LimitError):
        list(lattice)
    assert len(lattice.range(0, len(lattice))) == 17


def test_a_lattice_is_a_sequence():
    lattice, every = nfg.subfield_lattice("x^6 + 108"), nfg.nfsubfields("x^6 + 108")
    for _ in "before all are known", "after":
        assert all(lattice[k] == every[k] for k in (1, -1, slice(1, 3), slice(None, None, -2), slice(4, 2)))
        with pytest.raises(IndexError):
            lattice[6]
        assert list(lattice) == every


def test_a_presentation():
    found = GROUP.presentation()
    (first, second), product = found.generators, GROUP.product
    assert found.relative_orders == [2, 3] and str(found) == "< g1, g2 | g1^2 = 1, g2^3 = 1, g2^g1 = g2^2 >"
    assert found.exponents(product(first, second)) == [1, 1] and found.power_relation(0) == [0, 0]
    conjugate = product(GROUP.inverse(first), product(second, first))
    assert found.conjugate_relation(1, 0) == found.exponents(conjugate) == [0, 2]


def test_central_elements():
    centre = nfg.centre("x^4 - 2")
    (element,) = centre.generators
    assert (element.order, element.polynomial(), element.polynomials()) == (2, "-x", ["-x"])
    assert centre.factors == ["x^4 - 2"] and centre.element(0).polynomial() == "x"
    found = centre.roots()
    negatives = [[-c % found.prime for c in root] for root in found.roots]
    assert [found.roots[k] for k in element.permutation()] == negatives
    prime, exponent = element.frobenius
    assert pow(2, (prime**exponent - 1) // 4, prime) == prime - 1


def test_answers_to_yes_or_no_have_that_truth():
    for function in nfg.abelian, nfg.nilpotent, nfg.solve:
        assert function("x^2 - 2") and not function("x^5 - x - 1")
    assert nfg.nilpotent("x^4 - 2").is_series_central and not nfg.nilpotent("x^3 - 2", over="a^2 + 1").is_series_central


def test_a_frobenius_class_has_the_degrees_of_the_factors():
    found = nfg.polgalois("x^5 - x - 1").frobenius(2)
    assert (found.cycle_type, found.element_order, found.size) == ([2, 3], 6, 20)


def test_a_constant_is_a_number_of_the_field():
    assert (FIELD.apply(1, 5), FIELD.apply(1, Fraction(1, 2))) == ("5", "1/2")


def test_results_print_whatever_the_size_of_their_integers():
    field = nfg.galoisinit([1, 10**5000, 1])
    assert repr(field.fixed_field(field.group.subgroup([]))) == "FixedField(polynomial=<too many digits>)"
    assert "roots=<too many digits>" in repr(nfg.polgalois("x^2 - 2").roots(20000))

"""Pickles. Each sample was written by the first version that had its format, and must always open."""

import pickle
from pathlib import Path

import nfgalois as nfg
import pytest
from dask.distributed import Client, LocalCluster


def sample(name):
    return Path(__file__).with_name(f"stored-{name}.pickle").read_bytes()


def results():
    field = nfg.galoisinit("x^6 + 108")
    cubic = field.group.derived_subgroup()
    return [
        nfg.polgalois("x^16 - x^2 - 1"),
        field,
        cubic,
        field.fixed_field(cubic),
        nfg.subfield_lattice([-2, 0, 0, 0, 0, 0, 1]),
        nfg.centre("x^4 - 2"),
        nfg.solve("x^2 - x - 1"),
        nfg.galoisconj("x^2 + 1"),
        nfg.nilpotent("x^4 - 2"),
        nfg.abelian("x^4 + 1"),
        nfg.automorphism_group("x^4 - 2", over="a^2 + 1"),
    ]


def more_results():
    field = nfg.galoisinit("x^2 + 1")
    return [
        field.ramification(2),
        nfg.polgalois("x^2 + 1").roots(2),
        nfg.nfsplitting("x^2 + 1", roots=True),
        field.frobenius_tally(2, 5),
        nfg.rnfequation("a^2 - 2", "x^2 - a"),
    ]


def results_new_in_format_2():
    centre = nfg.centre("x^4 - 2")
    return [nfg.galoisinit("x^6 + 108").group.presentation(), centre.generators[0], centre.element(0), centre.roots()]


@pytest.mark.parametrize("data", [lambda: sample("1"), lambda: sample("2"), lambda: pickle.dumps(results())])
def test_results_open_whole_with_no_computation(data, monkeypatch):
    stored = data()
    monkeypatch.setattr("nfgalois._native.bound", None)
    group, field, cubic, fixed, lattice, centre, solution, conjugates, nilpotent, abelian, over = pickle.loads(stored)
    assert (group.label, group.order, len(group.generators[0]), group.is_even) == ("16T1948", 2**8 * 40320, 16, False)
    assert (field.polynomial, field.group.name, len(field.residues), cubic.order) == ("x^6 + 108", "S3", 6, 3)
    assert fixed.polynomial.startswith("x^2") and lattice.subfields[1].polynomial == [-2, 0, 1]
    assert centre.invariants == [2] and solution.radicals[0].radicand == "5" and conjugates == ["-x", "x"]
    assert nilpotent and abelian.invariants == [2, 2] and over.group.name == "C4"
    assert len(field.group.generator_permutations) == 2 and solution.radicals[0].index == 2
    assert isinstance(lattice, nfg.Subfields) and lattice[1].polynomial == [-2, 0, 1]


@pytest.mark.parametrize("data", [lambda: sample("1b"), lambda: sample("2b"), lambda: pickle.dumps(more_results())])
def test_the_other_results_open_too(data, monkeypatch):
    stored = data()
    monkeypatch.setattr("nfgalois._native.bound", None)
    ramification, roots, splitting, tally, absolute = pickle.loads(stored)
    assert ramification.orders == [2, 2] and ramification.decomposition_group.elements == [0, 1]
    assert len(roots.roots) == 2 and (splitting.polynomial, sorted(splitting.roots)) == ("x^2 + 1", ["-x", "x"])
    assert tally.classes[1][0].cycle_type == [2] and absolute.base_generator == "x^2"


@pytest.mark.parametrize("data", [lambda: sample("2c"), lambda: pickle.dumps(results_new_in_format_2())])
def test_the_results_of_format_2_open(data, monkeypatch):
    stored = data()
    monkeypatch.setattr("nfgalois._native.bound", None)
    presentation, generator, identity, roots = pickle.loads(stored)
    assert "g2^3 = 1" in str(presentation) and (generator.order, identity.order, len(roots.roots)) == (2, 1, 4)


def test_what_format_1_lacks_is_computed():
    _, field, cubic, fixed, _, centre, *_ = pickle.loads(sample("1"))
    assert cubic.parent == field.group and fixed.degree == 2 and centre.generators[0].polynomial() == "-x"


def test_methods_work_after_opening():
    presentation, generator, identity, _ = pickle.loads(pickle.dumps(results_new_in_format_2()))
    assert (presentation.exponents(0), generator.polynomial(), identity.polynomial()) == ([0, 0], "-x", "x")
    group, field, cubic, fixed, lattice, _, solution, *_, over = pickle.loads(pickle.dumps(results()))
    assert group.roots(1) == results()[0].roots(1) and len(fixed.factors()) == 2 and "graph" in lattice.dot()
    assert field.fixed_field(cubic).embedding == fixed.embedding and cubic.quotient().order == 2
    assert solution.export("gp", nested=True) == "[(1 + sqrt(5))/2, (1 - sqrt(5))/2]" and over.group.identify() == (
        4,
        1,
    )


def test_a_newer_a_damaged_and_a_renumbered_result_are_refused():
    restore, (version, checksum, data) = nfg.polgalois("x^4 - 2").__reduce__()
    with pytest.raises(nfg.StoredResultError, match="upgrade"):
        restore(version + 1, checksum, data)
    with pytest.raises(nfg.StoredResultError, match="damaged"):
        restore(version, checksum, data.replace(b"4T3", b"4T4"))
    group = restore(version, checksum, data)
    vars(group)["generators"] = [[1, 0, 2, 3]]
    with pytest.raises(nfg.StoredResultError, match="compute it again"):
        group.roots(1)


@pytest.mark.parametrize("kind", [kind for name, kind in vars(nfg).items() if name.endswith("Error")])
def test_every_error_pickles(kind):
    error = pickle.loads(pickle.dumps(kind("the cause")))
    assert (type(error), str(error)) == (kind, "the cause")


def test_an_error_keeps_its_evidence():
    with pytest.raises(nfg.NotGaloisError) as caught:
        nfg.galoisinit("x^3 - 2")
    assert pickle.loads(pickle.dumps(caught.value)).prime == caught.value.prime


def test_a_bad_polynomial_loses_no_other_answer_on_a_cluster():
    batch = [f"x^{n} - 2" for n in range(2, 10)]
    batch.insert(3, "x^2 + + ")
    with LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster, Client(cluster) as client:
        answers = [future.exception() or future.result() for future in client.map(nfg.polgalois, batch)]
    assert isinstance(answers.pop(3), nfg.BadInputError)
    assert [group.order for group in answers] == [2, 6, 8, 20, 12, 42, 16, 54]

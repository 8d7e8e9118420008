"""The package with plain values."""

import contextlib
import doctest
import gc
import os
import resource
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction
from pathlib import Path

import nfgalois as nfg
import pytest

SLOW = "x^512 - 3"


def test_the_docstrings_hold():
    examples = [test for test in doctest.DocTestFinder().find(nfg, globs=vars(nfg)) if test.examples]
    runner = doctest.DocTestRunner()
    assert len(examples) >= 6
    assert [runner.run(test).failed for test in examples] == [0] * len(examples)


def test_the_manual_holds():
    page = Path(__file__).parents[3] / "docs/python.md"
    text = page.read_text().replace("```", "")
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0))
    assert outcome.attempted > 15 and outcome.failed == 0


def test_lists_come_back_as_lists():
    assert nfg.galoisconj([1, 0, 1]) == [[0, -1], [0, 1]]
    assert nfg.galoisconj((Fraction(1, 3), 1, 2))[0] == [Fraction(-1, 2), -1]
    assert nfg.nffactor([-2, 0, 1], [-2, 0, 1]) == [([[0, -1], [1]], 1), ([[0, 1], [1]], 1)]
    assert nfg.nfroots([-2, 0, 1], [[-3, -2], 0, 1]) == [[-1, -1], [1, 1]]


def test_integers_of_any_size_cross():
    huge = 7**20000
    assert nfg.galoisconj([1, huge, 1])[0] == [-huge, -1]
    assert nfg.factor([-1, 0, huge**2])[0] == ([Fraction(-1, huge), 1], 1)
    assert nfg.galoisconj([1, -(2**63), 1])[0] == [2**63, -1]


def test_a_galois_field():
    field = nfg.galoisinit("x^6 + 108")
    group = field.group
    assert (group.order, group.identify(), group.is_abelian, group.abelian_invariants) == (6, (6, 1), False, None)
    assert sorted(map(len, group.conjugacy_classes())) == [1, 2, 3]
    assert [h.order for h in group.subgroup_classes()] == [1, 2, 3, 6]
    assert [h.order for h in group.subgroups(limit=2)] == [1, 2]
    assert all(group.product(a, group.power(a, -1)) == 0 for a in range(6))
    cubic = group.derived_subgroup()
    assert cubic.is_normal and cubic.quotient().order == 2 and cubic.to_group().abelian_invariants == [3]
    fixed = field.fixed_field(cubic)
    assert nfg.nfisisom(fixed.polynomial, "x^2 + 3") and [len(factor) for factor in fixed.factors()] == [4, 4]
    assert all(field.apply(a, fixed.embedding) == fixed.embedding for a in cubic.elements)
    assert all((root**6 + 108) % field.prime**3 == 0 for root in field.roots(3))
    assert sorted(field.conjugates()) == sorted(nfg.galoisconj("x^6 + 108"))
    assert group.element_order(field.frobenius(7)) == 3
    assert field.frobenius_tally(2, 7).skipped == [2, 3]
    assert nfg.polgalois("x^3 - x - 1").frobenius(2) == ([1, 2, 0], 2)
    assert nfg.polgalois("x^2 + 1").frobenius_tally(2, 7) == ([(([0, 1], 1), [5]), (([1, 0], 1), [3, 7])], [2])
    assert field.subfields().degrees == [1, 2, 3, 3, 3, 6]
    assert nfg.permutation_group(group.generator_permutations).name == "S3"


def test_other_fields():
    assert nfg.automorphism_group("x^4 - 2").group.order == 2
    assert nfg.automorphism_group("x^4 - 2", over="a^2 + 1").group.name == "C4"
    assert nfg.nfisincl("x^2 + 1", "y^4 + 1") == ["-y^2", "y^2"]
    assert nfg.rnfequation("a^2 - 2", "x^2 - a") == ("x^4 - 2", "x^2", "x")
    assert [len(field.polynomial) for field in nfg.polcompositum([-2, 0, 0, 1], [-2, 0, 0, 1])] == [4, 7]
    assert len(nfg.nfsplitting("x^3 - 2", roots=True).roots) == 3
    assert len(nfg.nfsplitting([-2, 0, 0, 1], over="a^2 + 3").polynomial) == 4
    assert nfg.subfield_lattice("x^6 - 2").maximal_subfields == [[], [0], [0], [1, 2]]


def test_any_polynomial():
    group = nfg.polgalois("x^16 - x^2 - 1")
    assert (group.order, group.is_primitive, group.is_solvable) == (2**8 * 40320, False, False)
    assert group.composition_factors()[-1] == ("A8", 20160) and len(group.block_systems()[0]) == 8
    assert sorted(map(len, nfg.polgalois("(x^2 + 1)*(x^3 - 2)*x").orbits)) == [1, 2, 3]
    roots = nfg.polgalois("x^2 - a", over="a^2 - 2").roots(2)
    assert (roots.base_generator**2 - 2) % roots.prime**2 == 0
    assert nfg.abelian("x^4 + 1").invariants == [2, 2] and not nfg.abelian("x^3 - 2")
    assert nfg.abelian("x^3 - 2", over="a^2 + 3").invariants == [3]
    assert list(nfg.nilpotent("x^8 - 3").sylow_polynomials) == [2] and not nfg.nilpotent("x^3 - 2", over="a^2 + 1")
    assert all(abs(z**5 - 2) < 1e-8 for z in nfg.solve("x^5 - 2").approximations())
    assert nfg.solve("x^5 - x - 1").obstacles == ["A5"]


def test_primes():
    field = nfg.galoisinit("x^6 + 108")
    found = field.ramification(3)
    assert (found.ramification_index, found.orders, found.decomposition_group.order) == (6, [6, 3], 6)
    assert nfg.nfisisom(field.fixed_field(field.ramification(2).inertia_group).polynomial, "x^2 + 3")
    gaussian = nfg.galoisinit("x^2 + 1")
    assert gaussian.ramification(5, "x + 2").prime_count == 2
    tally = gaussian.frobenius_tally(2, 13)
    assert (sorted(primes for _, primes in tally.classes), tally.skipped) == ([[3, 7, 11], [5, 13]], [2])
    group = nfg.polgalois("x^5 + 20*x + 16")
    assert sorted(each.size for each, _ in group.frobenius_tally(2, 2000).classes) == [1, 12, 12, 15, 20]
    assert group.frobenius(3).size == 12


def test_each_status_has_its_exception():
    with pytest.raises(nfg.BadInputError) as caught:
        nfg.polgalois("x^2 + + ")
    assert caught.value.column
    with pytest.raises(nfg.ReducibleError) as caught:
        nfg.galoisconj("x^2 - 1")
    assert caught.value.factor in ("x - 1", "x + 1")
    with pytest.raises(nfg.NotGaloisError) as caught:
        nfg.galoisinit("x^3 - 2")
    assert caught.value.prime > 3
    for error, action in [
        (nfg.LimitError, lambda: nfg.polgalois("x^10 - 2", degree_limit=5)),
        (nfg.TimeLimitError, lambda: nfg.nfsubfields(SLOW, time_limit=0.05)),
        (nfg.UnsupportedError, lambda: nfg.galoisinit("x^256 + 1").group.identify()),
        (nfg.BadInputError, lambda: nfg.polgalois([0.5, 1])),
        (nfg.BadInputError, lambda: nfg.polgalois([])),
        (nfg.BadInputError, lambda: nfg.polgalois("x^2 + 1\0 + x")),
        (nfg.BadInputError, lambda: nfg.galoisinit("x^2 + 1").conjugate(2**64)),
        (nfg.BadInputError, lambda: nfg.galoisinit("x^4 + 1").fixed_field(nfg.galoisinit("x^2 + 1").group.centre())),
        (nfg.BadInputError, lambda: nfg.polgalois("x^2 + \ud800")),
        (nfg.BadInputError, lambda: nfg.polgalois([[10**5000], 1])),
        (nfg.BadInputError, lambda: nfg.polgalois("x^2 + 1").export("GAP")),
        (nfg.BadInputError, lambda: nfg.galoisinit("x^2 + 1").group.export(format="gp")),
        (nfg.BadInputError, lambda: nfg.solve("x^2 + 1").export("gap")),
        (TypeError, lambda: nfg.galoisinit("x^2 + 1").group.subgroup(None)),
        (TypeError, lambda: nfg.polgalois({1: 2})),
        (TypeError, lambda: nfg.polgalois("x", treads=2)),
    ]:
        with pytest.raises(error):
            action()


def test_ctrl_c_ends_a_call_and_the_next_one_works():
    """The timer's thread runs only if the call has released the GIL."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        nfg.nfsubfields(SLOW)
    signal.signal(signal.SIGINT, before)
    start = time.process_time()
    time.sleep(0.2)
    assert time.process_time() - start < 0.1, "the call goes on in the background"
    assert nfg.polgalois("x^40 - x - 1").name == "S40"


def test_no_ctrl_c_is_lost_among_short_calls(monkeypatch):
    """Python ignores an exception in a finalizer, and this loop frees handles all the time."""
    lost = []
    monkeypatch.setattr("sys.unraisablehook", lambda event: lost.append(event.exc_type))
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    gc.collect()
    for k in range(300):
        with contextlib.suppress(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.001 + k * 3e-6)
            while not lost:
                nfg.galoisconj("x^2 + 1")
        if lost:
            break
    signal.signal(signal.SIGALRM, before)
    assert lost == []


def test_python_exits_with_live_results_and_a_running_call():
    program = f"""if True:
        import threading, time, nfgalois
        field = nfgalois.galoisinit("x^4 + 1")
        threading.Thread(target=nfgalois.nfsubfields, args=["{SLOW}"], daemon=True).start()
        time.sleep(0.1)"""
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, check=False)
    assert (ended.returncode, ended.stderr) == (0, b"")


def test_an_option_that_is_none_has_its_default():
    assert nfg.polgalois("x^3 - 2", **dict.fromkeys(nfg.Options.__annotations__)).order == 6


def test_threads_and_a_forked_child_can_call():
    labels = []
    threads = [threading.Thread(target=lambda: labels.append(nfg.polgalois("x^12 - 2").label)) for _ in range(4)]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    assert labels == ["12T28"] * 4
    if (child := os.fork()) == 0:
        os._exit(nfg.polgalois("x^40 - x - 1").name != "S40")
    assert os.waitpid(child, 0)[1] == 0


def test_memory_is_flat():
    def resident_after(calls):
        for k in range(calls):
            assert nfg.polgalois([k * k + 1, 0, 1]).order == len(nfg.galoisconj("x^2 + 1"))
        gc.collect()
        return int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize()

    before = resident_after(1000)
    assert resident_after(50_000) - before < 1 << 20

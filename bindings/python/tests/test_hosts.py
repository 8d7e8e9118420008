"""The package beside SymPy, python-flint, cypari2 and Sage, all in one process."""

import importlib
import pickle

import cypari2
import flint
import nfgalois as nfg
import pytest
import sympy
from sympy.abc import a, x

for part in "pari", "flint", "ntl", "modules", "gap", "symbolics":
    sage = importlib.import_module(f"sage.all__sagemath_{part}")
from sage.rings.number_field.number_field import NumberField

pari = cypari2.Pari()
RING = sage.ZZ["t"]
t = RING.gen()
y = sage.SR.var("y")
CASES = [[-2, 0, 0, 1], [1, 0, -10, 0, 1], [12, -5, 0, 0, 0, 1], [108, 0, 0, 0, 0, 0, 1], [3, 3, 0, 0, 0, 0, 1]]


@pytest.mark.parametrize("coefficients", CASES)
def test_groups_agree(coefficients):
    theirs = sympy.galois_group(sympy.Poly(coefficients[::-1], x))[0]
    ours = nfg.polgalois(sympy.Poly(coefficients[::-1], x))
    assert ours.to_sympy().order() == theirs.order() == ours.order
    in_sage = NumberField(RING(coefficients), "b").galois_group()
    assert nfg.polgalois(RING(coefficients)).label == in_sage.transitive_label()
    assert ours.to_sage().order() == ours.order and ours.to_sage().is_transitive()
    assert nfg.polgalois(pari.Polrev(coefficients)).order == pari.Polrev(coefficients).polgalois()[0]
    assert nfg.polgalois(flint.fmpz_poly(coefficients)).label == ours.label


@pytest.mark.parametrize("coefficients", CASES)
def test_automorphisms_agree_and_keep_their_type(coefficients):
    field = NumberField(RING(coefficients), "b")
    ours = nfg.galoisconj(RING(coefficients))
    assert {s(field.gen()) for s in ours} == {s(field.gen()) for s in field.automorphisms()}
    assert len(nfg.galoisconj(field)) == len(ours)
    f = pari.Polrev(coefficients, "y")
    assert nfg.galoisconj(f) == list(f.nfgaloisconj())
    f = flint.fmpq_poly(coefficients) / 3
    assert all(isinstance(s, flint.fmpq_poly) and f(s) % f == 0 for s in nfg.galoisconj(f))
    f = sympy.Poly(coefficients[::-1], a)
    assert all(f.compose(s).rem(f) == 0 for s in nfg.galoisconj(f))
    assert nfg.galoisconj(f.as_expr()) == [s.as_expr() for s in nfg.galoisconj(f)]


def test_polynomials_over_a_field():
    field = NumberField(t**2 - 2, "b")
    u, b = field["u"].gen(), field.gen()
    assert sorted(nfg.factor(u**4 + 1)) == sorted((u**4 + 1).factor())
    assert nfg.nfroots(field, u**2 - 2 * b - 3) == [-b - 1, b + 1]
    assert nfg.polgalois(u**4 - b).order == 8 and nfg.polgalois(t**4 - 2, over=field).order == 4
    assert nfg.nffactor(a**2 - 2, x**2 - 2) == [(x - a, 1), (x + a, 1)]
    assert nfg.galoisconj(x**2 - a * x - 1, over="a^2 - 2") == [a - x, x]
    modulus, f = pari("y^2 - 2"), pari("x^4 + 1")
    assert [factor for factor, _ in nfg.nffactor(modulus.nfinit(), f)] == list(pari.nffactor(modulus, f)[0])
    assert nfg.polgalois(pari("x^4 - Mod(y, y^2 - 2)")).order == 8


def test_what_is_not_rational_is_refused():
    field = NumberField(t**2 - 2, "b")
    wrong = [x**2 - 0.5, x**2 - sympy.sqrt(2), x * a + 1, 1 / x + x, sympy.Poly(x**2 + 1, modulus=5)]
    wrong += [sage.GF(5)["t"]([1, 0, 1]), sage.RDF["t"]([1, 0, 1]), pari("x^2 + 0.5"), pari("x^2 + Mod(1, 5)")]
    wrong += [pari("x^2 + y"), flint.nmod_poly([1, 0, 1], 5), field["u"]([field.gen(), 0, 1])]
    wrong += [[sage.Mod(1, 5), 0, 1], [flint.nmod(1, 5), 0, 1], field["u"]([1, 0, 1]), pari("[1, 0, 1]")]
    wrong += [sympy.Poly(x**2 + 1, gaussian=True), sympy.Poly(x**2 - 2, extension=sympy.sqrt(2))]
    wrong += [y**2 - 0.5, y**2 < 2, y + 1 / y, y**2 - sage.SR(2).sqrt(), sage.QQ[["t"]]([1, 0, 1], 5), field.gen()]
    for f in wrong:
        with pytest.raises(nfg.BadInputError):
            nfg.galoisinit(f)
    with pytest.raises(nfg.BadInputError, match="another field"):
        nfg.polgalois(field["u"]([field.gen(), 0, 1]), over="a^2 - 3")
    for f in sage.QQ["c"]["t"]([[0, 1], 0, 1]), sage.RDF["t"]([1, 0, 1]):
        with pytest.raises(nfg.BadInputError, match="coefficient"):
            nfg.factor(f, over="a^2 - 2")


def test_a_generator_may_have_any_name():
    for b in map(sympy.Symbol, ["α", "a'", "b" * 70]):
        assert nfg.factor(x**3 - b, over=b**2 - 2) == [(x**3 - b, 1)]
        assert nfg.nfroots(b**2 - 2, x**2 - 2) == [-b, b]


def test_the_other_objects_of_sage():
    assert nfg.factor((y + 1) ** 3 * (2 * y - 1) * y) == nfg.factor((y + 1) ** 3 * 2 * y**2 == (y + 1) ** 3 * y)
    assert [str(f) for f, _ in nfg.factor(y**2 - 1)] == ["y - 1", "y + 1"]
    assert nfg.polgalois(t**3 - 2, over=sage.QQ).order == nfg.polgalois(x**3 - 2, over=sympy.QQ).order == 6
    assert nfg.polgalois(t**3 - 2, over=NumberField(t - 1, "c")).order == 6
    field = NumberField(t**2 - 2, "b")
    assert nfg.polgalois(field.extension(t**2 - 3, "c")).label == "4T2"
    galois = nfg.galoisinit(field)
    assert galois.apply(1, field.gen() + 1).list() == galois.apply(1, pari("Mod(x + 1, x^2 - 2)")).list() == [1, -1]
    for stranger in NumberField(t**2 - 3, "c").gen(), pari("Mod(x, x^2 - 3)"):
        with pytest.raises(nfg.BadInputError, match="another field"):
            galois.apply(1, stranger)


def test_long_integers_cross_from_each_system():
    huge = 7**20000
    for f in x**2 + huge * x + 1, RING([1, huge, 1]), flint.fmpz_poly([1, huge, 1]), pari.Polrev([1, huge, 1]):
        first, second = nfg.galoisconj(f)
        assert first + second == -huge


def test_radicals_become_expressions():
    solution = nfg.solve(x**3 - x - 1)
    assert all(abs(sympy.N(root**3 - root - 1, 40, maxn=60)) < 1e-30 for root in solution.to_sympy())
    assert all(
        abs(complex(root) - z) < 1e-8 for root, z in zip(solution.to_sage(), solution.approximations(), strict=True)
    )
    assert set(nfg.solve(x**2 - a, over=a**2 - 2).to_sympy()) == {sympy.sqrt(a), -sympy.sqrt(a)}
    assert nfg.solve([-(7**6000), 1]).to_sympy() == [7**6000]


def test_results_pickle_with_their_types():
    for f in x**4 + 1, RING([1, 0, 0, 0, 1]), pari("x^4 + 1"), flint.fmpz_poly([1, 0, 0, 0, 1]):
        field = pickle.loads(pickle.dumps(nfg.galoisinit(f)))
        assert field.polynomial == f and type(field.conjugate(1)) is type(nfg.galoisconj(f)[0])
        assert pickle.loads(pickle.dumps(nfg.nilpotent(f))) == nfg.nilpotent(f)


def test_a_result_keeps_a_polynomial_that_is_then_changed():
    f = flint.fmpz_poly([1, 0, 1])
    group = nfg.polgalois(f)
    f[0] = 2
    assert pickle.loads(pickle.dumps(group)).frobenius(5).element_order == 1

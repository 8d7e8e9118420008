"""Large Galois fields, as expressions of GP."""

from pari import Gp

DEFINITIONS = [
    # The polynomial of a root of T plus a square root of a.
    "adjoin(T, a) = my(U = lift(subst(T, x, x + Mod(y, y^2 - a)))); polcoef(U, 0, y)^2 - a * polcoef(U, 1, y)^2",
    "abelian(n) = forprime(p = 2, , if(p % (2*n) == 1 && p > 2*n + 1, return(polsubcyclo(p, n))))",
    (
        "dihedral(n) = forprime(q = 5, , forprime(r = 5, min(q - 1, 60), my(D = -q*r); "
        "if(D % 8 == 1 && qfbclassno(D) == n/2, return(adjoin(polclass(D, 1), D)))))"
    ),
    (
        "radical(n) = my(m = 2^(valuation(2*n, 2) \\ 2), T = polresultant((x - y)^m - 3, y^(m/2) + 1, y)); "
        "if(poldegree(T) < n, adjoin(T, 5), T)"
    ),
    # The splitting field of a sextic with group A6, from a sum of its complex roots.
    (
        "alternating(f) = localprec(1000); my(r = polroots(f), v = List()); forperm(6, s, if(permsign(s) == 1, "
        "listput(v, x - r[s[1]] + r[s[2]] - 2*r[s[3]] + 2*r[s[4]]))); round(real(vecprod(Vec(v))))"
    ),
]
FAMILIES = {"abelian": "cyclic", "dihedral": "dihedral", "radical": "2-group"}

# Allombert's three largest examples, each a radical plus or times a root of unity.
EXAMPLES = [
    "polresultant((x - y)^20 - 2, polcyclo(20, y), y)",
    "polresultant((x - y)^24 - 5, polcyclo(24, y), y)",
    "polresultant(x^22 - 2*(y - 2)^22, polcyclo(22, y), y)",
]
SPLITTING_FIELDS = {"PSL(2,7)": "nfsplitting(x^7 - 7*x + 3, 168)", "A6": "alternating(x^6 + 24*x - 20)"}


def define_families(gp: Gp) -> None:
    for definition in DEFINITIONS:
        gp.lines(definition + ";")

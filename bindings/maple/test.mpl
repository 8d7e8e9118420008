# From this folder: NFGALOIS_LIBRARY=/absolute/path/to/libnfgalois.so maple -q -e2 test.mpl
read "NFGalois.mpl":
with(NFGalois):

Check := proc(found, expected)
    if found <> expected then
        error "expected %1, but found %2", expected, found;
    end if;
    return NULL;
end proc:

# The list `found` holds the distinct polynomials of `expected`, in any order and however they are bracketed.
CheckEntries := proc(found, expected)
    Check(nops(found), nops(expected));
    return Check(select(P -> member(expand(P), map(expand, found)), expected), expected);
end proc:

# The name of the status with which the call fails.
Status := proc(attempt)
    try
        attempt();
    catch "nfgalois":
        return lastexception[3];
    catch:
        return "refused";
    end try;
    return "ok";
end proc:

Check(type(Version(), 'string'), true);
Check(GaloisConj(x^4 + 1), [-x, x, -x^3, x^3]);
Check(GaloisConj(2*t^2 + t + 1/3), [-t - 1/2, t]);
Check(GaloisConj(x^2 + 3^200*x + 7)[1], -x - 3^200);
Check(AutomorphismGroup(x^4 - 2):-conjugates, [x, -x]);
Check(NfIsIncl(x^2 + 1, y^4 + 1), [-y^2, y^2]);
Check(PolCompositum(x^2 - 2, y^2 - 3)[1][1], x^4 - 10*x^2 + 1);
Check(Solve(x^2 - x - 1):-expressions, ["(1 + r1)/2", "(1 - r1)/2"]);
Check([Solve(x^2 - 2):-obstacles, Solve(x^5 - x - 1):-obstacles], [[], ["A5"]]);
Check(PolFactor((2*x + 1)^3*(x^2 - 2)), [[x + 1/2, 3], [x^2 - 2, 1]]);
Check(NfIsIsom(x^2 + 1, y^2 + 4), [-y/2, y/2]);
Check(NfIsIsom(x^2 + 1, x^2 + 2), []);
Check(map(pair -> degree(pair[1]), NfSubfields(x^4 - 2)), [1, 2, 4]);
Check(SubfieldLattice(x^6 - 2), [[1, []], [2, [1]], [3, [1]], [6, [2, 3]]]);
Check(type(SubfieldLattice(x^6 - 2, "dot"), 'string'), true);

# Over a number field.
Check(NfFactor(y^2 - 2, x^2 - 2), [[x - y, 1], [x + y, 1]]);
Check(NfFactor(y^2 - 2, (2*x + y^3)^2), [[x + y, 2]]);
Check([NfRoots(y^2 - 2, (x^2 - 3)*(2*x - y)^2), NfRoots(y^2 - 2, x^2 - y)], [[y/2], []]);
Check(RnfEquation(y^2 - 2, x^2 - y), [x^4 - 2, x^2, x]);
G := PolGaloisOver(y^2 + 1, x^4 - 2, 10):
Check([G:-size, irem(G:-padicGenerator^2 + 1, G:-padicPrime^10), PolGalois(x^4 - 2):-padicGenerator], [4, 0, FAIL]);
Check(SolveOver(y^2 - 2, x^2 - y):-radicals, [["r1", 2, "a"]]);
CheckEntries(GaloisConjOver(y^2 + 1, t^4 - 2), [t, -t, y*t, -y*t]);
A := AutomorphismGroupOver(y^2 + 1, x^4 - 2):
# Each automorphism is marked with its order, as a power of t.
CheckEntries(zip((S, s) -> S*t^(GaloisGroupData([Perm(s)]):-size), A:-conjugates, A:-elements), [x*t, -x*t^2, y*x*t^4, -y*x*t^4]);
Check(Status(() -> GaloisConjOver(y^2 + 1, x^4 + 1)), "reducible");
Check(Status(() -> GaloisConjOver(y^2 + 1, x^2 - y*t)), "refused");
A := AbelianOver(y^2 + 1, x^4 - 2):
Check([A:-isAbelian, A:-invariants, A:-elements], [true, [4], FAIL]);
CheckEntries(AbelianOver(y^2 + 1, x^4 - 2, "elements"):-elements, [x, -x, y*x, -y*x]);
A := AbelianOver(y^2 - 2, x^3 - y, "elements"):
Check([A:-isAbelian, A:-invariants, A:-elements], [false, FAIL, FAIL]);
Check([NilpotentOver(y^2 + 3, x^3 - 2):-isNilpotent, NilpotentOver(y^2 + 1, x^3 - 2):-isNilpotent], [true, false]);
Check(map(pair -> pair[1], NilpotentOver(y^2 + 3, (x^3 - 2)*(x^2 - y)):-sylow), [2, 3]);
Check(map(degree, NilpotentOver(y^2 + 1, x^4 - 2):-derived[1]), [4, 2, 1]);
Check(NfSplittingOver(y^2 + 3, x^3 - 2), x^3 - 2);
CheckEntries(NfSplittingOver(y^2 + 3, x^3 - 2, "roots")[2], [x, (y - 1)*x/2, -(y + 1)*x/2]);

Check(Status(() -> GaloisConj(x^2 - 1)), "reducible");
Check(Status(() -> GaloisInit(x^2 - 1)), "reducible");
Check(Status(() -> GaloisConj(x + y)), "refused");
Check(Status(() -> Configure("thread", 2)), "refused");
Check(Status(() -> Configure("threads", -1)), "bad_input");
Check(Status(() -> GaloisGroupData([[2, 1], [1, 2, 3]])), "refused");
Configure("library", getenv("NFGALOIS_LIBRARY"));
Configure("threads", 2);
Configure("memory_limit", 2^32);
Configure("coefficient_limit", 2^20);
Configure("effort", 4096);
Configure("degree_limit", 3);
Check(Status(() -> GaloisConj(x^4 + 1)), "limit");
Configure("degree_limit", 4096);
Configure("splitting_limit", 6000);
Configure("time_limit", 1/10);
Check(Status(() -> NfSplitting(x^7 - x - 1)), "time_limit");
Configure("time_limit", infinity);

f := x^6 + 108:
K := GaloisInit(f):
Check(GaloisInit(x^3 - 2), FAIL);
Check([K:-size, K:-groupName], [6, "S3"]);
Check(map(r -> irem(r^6 + 108, K:-modulus^30), GaloisRoots(f, 30)), [0, 0, 0, 0, 0, 0]);
a := K:-generators[1]:
b := K:-generators[2]:
Check(GaloisApply(f, b, GaloisPermToPol(f, a)), GaloisPermToPol(f, map(i -> a[i], b)));
Check(GaloisGroupData([GaloisFrobenius(f, 7)]):-invariants, [3]);
Check(Status(() -> GaloisFrobenius(f, 3)), "bad_input");
Check(GaloisRamification(f, 3):-discriminantExponent, 7);
Check(GaloisGroupData(GaloisRamification(f, 3):-groups[2]):-invariants, [3]);

G := GaloisGroupData(K:-generators):
Check([G:-smallGroup, G:-isAbelian, G:-isNilpotent, G:-isSolvable, G:-centre], [[6, 1], false, false, true, []]);
Check([sort(map(nops, G:-classes)), sort(G:-orders), G:-presentation[2]], [[1, 2, 3], [1, 2, 2, 2, 3, 3], [2, 3]]);
Check(GaloisExport([[2, 1]], "Magma"), "PermutationGroup<2|[2, 1]>");
subgroups := GaloisSubgroups(K:-generators):
Check(map(H -> GaloisIsNormal(K:-generators, H), subgroups), [true, false, false, false, true, true]);
Check(nops(GaloisSubgroups(K:-generators, "classes")), 4);
Check(nops(GaloisSubgroups([[2, 3, 4, 5, 1], [2, 3, 1, 4, 5]])), 59);
Check(nops(NfIsIsom(GaloisFixedField(f, subgroups[2])[1], x^3 - 2)), 1);
Check(GaloisFixedField(x^2 + 1, [], y), [y^2 + 1, x, [x - y, x + y]]);
Check(map(pair -> degree(pair[1]), GaloisSubfields(f, 3)), [1, 2, 3]);
Check(GaloisLattice(f)[6], [[], [2, 3, 4, 5]]);
Check(type(GaloisLattice(f, "dot"), 'string'), true);

# Maple's own objects.
r := RootOf(x^4 + 1):
Check(GaloisConj(r), [-r, r, -r^3, r^3]);
Check(NfIsIncl(RootOf(x^2 + 1), r), [-r^2, r^2]);
Check(map(pair -> degree(pair[1]), NfSubfields(r)), [1, 2, 2, 2, 4]);
Check(GaloisApply(r, GaloisFrobenius(r, 3), r + 1/2), r^3 + 1/2);
Check(GaloisPermToPol(r, Perm([])), r);
Check(GaloisFixedField(r, [])[2], r);
Check(NfFactor(r, x^2 - r^2), [[x - r, 1], [x + r, 1]]);
Check(NfRoots(r, 2*x - r^3), [r^3/2]);
Check(PolGalois(RootOf(x^5 - 2)):-size, 20);
Check(PolGaloisFrobenius(x^3 - x - 1, 2), [[2, 3, 1], 2]);
Check(Status(() -> GaloisApply(r, Perm([]), x)), "refused");
Check(GaloisPermToPol(f, Perm(a)), GaloisPermToPol(f, a));
Check(GaloisFixedField(f, [Perm(b)]), GaloisFixedField(f, [b]));
P := GroupTheory:-PermutationGroup([Perm([[1, 2]]), Perm([[1, 2, 3, 4]])]):
Check(GaloisGroupData(P):-smallGroup, [24, 12]);
Check(GaloisIsNormal(P, [Perm([[1, 2, 3]])]), false);
Check(GaloisIsNormal(P, GroupTheory:-PermutationGroup([Perm([[1, 2, 3]]), Perm([[2, 3, 4]])])), true);
Check(GaloisGroupData([[[1, 2, 3]], [[1, 2]]]):-size, 6);
Check([GaloisGroupData([Perm([[1, 2, 3]])]):-size, GaloisGroupData([Perm([1, 2, 3])]):-size], [3, 1]);

# A lone list holds images, with one warning. So every result is a valid argument.
Check([GaloisGroupData([[1, 2, 3]]):-size, GaloisGroupData([[1, 3, 2]]):-size], [1, 2]);
Check(degree(GaloisFixedField(x^4 + 1, [GaloisFrobenius(x^4 + 1, 17)])[1]), 4);
Check(nops(select(H -> GaloisIsNormal(P, H), GaloisSubgroups(P))), 4);

# Any other list of cycles is refused as a group.
Check(Status(() -> GaloisGroupData([[1, 2], [3, 4, 5]])), "refused");
Check(Status(() -> GaloisGroupData([[1, 2], [3, 4]])), "bad_input");
Check(Status(() -> GaloisGroupData([[2, 3]])), "bad_input");

G := PolGalois(x^5 - 2, 10):
Check([G:-size, G:-transitiveNumber, G:-isEven, G:-isSolvable, nops(G:-padicRoots)], [20, 3, false, true, 5]);
Check(GaloisGroupData(G:-generators):-smallGroup, [20, 3]);
Check(sort(map(nops, PolGalois((x^2 + 3)*(x^3 - 2)):-orbits)), [2, 3]);
Z := Centre(x^4 - 2, ["all", "action"]):
Check([Z:-size, Z:-isProved, map(z -> z[1], Z:-elements), Z:-elements[1][4]], [2, true, [[x], [-x]], [1, 2, 3, 4]]);
Check(Centre((x^2 + 3)*(x^3 - 2)):-size, 1);
Check(Abelian((x^4 + 1)*(x^2 - 3)):-centre:-invariants, [2, 2, 2]);
Check(Abelian(x^3 - 2):-isAbelian, false);
Check(map(degree, Nilpotent(x^4 - 2):-derived[1]), [4, 2, 1]);
Check(map(pair -> pair[1], Nilpotent((x^4 - 2)*(x^3 - 3*x + 1)):-sylow), [2, 3]);
Check(nops(NfIsIsom(NfSplitting(x^3 - 2), f)), 6);
Check(nops(NfSplitting(x^3 - 2, "roots")[2]), 3);

printf("All tests passed.\n");

\\ Prints the benchmark's band of fields that are not Galois, one polynomial a line.
\\ It needs GALPOL. Run: gp -q -f -s 1G scripts/bench/not-galois.gp < /dev/null
setrand(20261220);

\\ A random monic irreducible polynomial: its group is almost always the symmetric one.
generic(n) = my(f); until(polisirreducible(f), f = x^n + Pol(vector(n, i, random(19) - 9))); f;

\\ The same field, by the polynomial of another generator.
transform(f) = my(g); until(issquarefree(g), g = charpoly(Mod(x^2 + (1 + random(3)) * x, f))); g;

galpol(order, index) = galoisgetpol(order, index, 2 - order % 2)[1];

composite(f, g) = polcompositum(f, g, 2);

\\ The fixed field of an involution that is not central, in a field of GALPOL.
halved(order, index) =
{
  my(G = galoisinit(galpol(order, index)));
  foreach(G.group, s,
    if(permorder(s) == 2 && #select(g -> g * s != s * g, G.gen), return(galoisfixedfield(G, s, 1))));
}

iterate(f, times) = my(g = x); for(i = 1, times, g = subst(f, x, g)); g;

{
  foreach([
    \\ No automorphism but the identity.
    generic(10), generic(50), generic(200), x^15 - 3,
    \\ Even and palindromic polynomials, and the same kinds of field in disguise.
    subst(generic(6), x, x^2), subst(generic(20), x, x^2), x^12 * subst(generic(12), x, x + 1/x),
    transform(subst(generic(6), x, x^2)), transform(subst(generic(16), x, x^2)),
    \\ Radicals and iterates.
    x^24 - 2, x^32 + 3, transform(x^18 + 3), transform(iterate(x^2 + 1, 4)), iterate(x^2 + 1, 6),
    \\ A Galois field composed with a generic one.
    composite(polsubcyclo(7, 3), generic(4)), composite(galpol(6, 1), generic(5)),
    composite(galpol(8, 4), generic(3)), composite(galpol(12, 3), generic(4)),
    \\ Half of a Galois field.
    halved(16, 13), halved(24, 12), halved(32, 49), halved(48, 38), halved(64, 138), halved(64, 266),
    halved(72, 21), halved(96, 209)
  ], f, print(f));
}

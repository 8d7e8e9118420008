\\ Prints the hard inputs of benches/cancellation.rs, all within the default limits: a name, the
\\ operations and a polynomial on each line. It needs GALPOL, and runs from the top of the project.
setrand(1);

row(name, operations, f) = print(name, "\t", operations, "\t", f);

generic(n, bits) = x^n + Pol(vector(n, i, random(2^bits) - 2^(bits - 1)));

\\ The same field, with coefficients of about this many bits.
inflated(f, bits) = my(k = bits \ poldegree(f) - 2); charpoly(Mod(random(2^k) * x + random(2^(k - 9)) * x^2, f));
shifted(f, bits) = subst(f, x, x + random(2^(bits \ poldegree(f) - 2)));

galpol(order, index) = galoisgetpol(order, index, 2 - order % 2)[1];

multiquadratic(radicands) = my(f = x); foreach(radicands, a, f = polresultant(subst(f, x, x + y), y^2 - a, y)); f;

\\ The fixed field of an involution that is not central.
halved(f) = my(G = galoisinit(f)); \
  foreach(G.group, s, if(permorder(s) == 2 && #select(g -> g * s != s * g, G.gen), return(galoisfixedfield(G, s, 1))));

iterate(f, times) = my(g = x); for(i = 1, times, g = subst(f, x, g)); g;

over(f, field) = Str(f, " over ", subst(field, x, 'a));

samples = Map();
foreach(readstr("tests/data/transitive-samples.tsv"), line, \
  my(cells = strsplit(line, "\t")); if(#cells == 3, mapput(samples, cells[1], cells[3])));
transitive(label) = eval(mapget(samples, label));

ANY = "conj group abelian nilpotent centre splitting";
GALOIS = "conj roots subfields lattice factors apply frobenius";
GROUP = "group group-roots nfsubfields";
OVER = "factor nfroots absolute conj group abelian nilpotent splitting solve";
DIGITS = 33220; \\ The bits of 10,000 digits.
MOST = 2^20 - 64;

{
  \\ High degree, and large groups.
  row("x^4096+1", Str(GALOIS, " subgroups name group abelian centre splitting nfsubfields"), "x^4096+1");
  row("cyclotomic 4095", "conj subgroups subfields nilpotent", polcyclo(4095));
  row("random, degree 4096", "conj init group abelian", generic(4096, 8));
  row("random, degree 4096, 10,000 digits", "conj group", Str("x^4096+10^9999*(", generic(4095, 2), ")+2"));
  row("random, degree 500", Str(ANY, " incl nffactor group-roots"), generic(500, 8));
  row("x^2048-2", "conj group nilpotent centre", "x^2048-2");
  row("even, degree 1000", "conj centre", subst(generic(500, 8), x, x^2));
  row("order 128", Str(GALOIS, " subgroups incl nffactor centre"), galpol(128, 2326));
  row("S5, regular", "init conj subfields lattice", galpol(120, 34));
  row("multiquadratic 256", "conj subgroups subfields incl nffactor", multiquadratic(primes(8)));

  \\ Long coefficients.
  row("quadratic, 2^20 bits", Str(ANY, " roots frobenius"), generic(2, MOST));
  row("random quintic, 2^20 bits", Str(ANY, " group-roots"), generic(5, MOST));
  row("not monic, 2^20 bits", "conj group", generic(12, MOST) + random(2^MOST) * x^12);
  row("S3, regular, 2^20 bits", Str(GALOIS, " group incl nffactor"), inflated(galpol(6, 1), MOST));
  row("x^8-2, 2^20 bits", Str(ANY, " nfsubfields"), inflated(x^8 - 2, MOST));
  row("15T50, 2^20 bits", Str(GROUP, " conj"), shifted(transitive("15T50"), MOST));
  row("S4, regular, 10,000 digits", Str(GALOIS, " incl nffactor"), inflated(galpol(24, 12), DIGITS));
  row("order 64, 10,000 digits", "conj subfields factors", shifted(galpol(64, 138), DIGITS));
  row("x^24-2, 10,000 digits", Str(ANY, " incl nffactor"), inflated(x^24 - 2, DIGITS));
  row("12T200, 10,000 digits", Str(GROUP, " centre splitting"), inflated(transitive("12T200"), DIGITS));

  \\ Reducible input.
  row("x^4095-1", "conj group abelian", "x^4095-1");
  row("1000 linear factors", "conj group nilpotent", prod(k = 1, 1000, x - k));
  row("two multiquadratics", "conj group abelian", multiquadratic(primes(7)) * multiquadratic(primes(8)[2..8]));
  row("two factors, 2^20 bits", "conj group abelian", generic(7, MOST \ 2) * generic(8, MOST \ 2));
  row("a square, 2^20 bits", "conj group", generic(6, MOST \ 2)^2);
  row("two factors, degree 600, 10,000 digits", "conj", generic(300, DIGITS \ 2) * generic(300, DIGITS \ 2));
  row("a power of degree 4096", "conj group", "(x^2+x+3)^2048");
  row("four quartics", "group splitting centre", (x^4 - 2) * (x^4 + 2) * (x^4 - x - 1) * (x^4 - 3));

  \\ Fields that are not Galois.
  row("iterate, degree 256", "conj nilpotent centre", iterate(x^2 + 1, 8));
  row("x^128-3", "conj nilpotent centre splitting", "x^128-3");
  row("half of order 128", "conj nilpotent centre splitting", halved(galpol(128, 928)));
  row("half of order 64, 1,000 digits", "conj nilpotent", shifted(halved(galpol(64, 266)), DIGITS \ 10));
  row("x^12+3, 10,000 digits", Str(ANY, " nfsubfields"), inflated(x^12 + 3, DIGITS));
  row("A4 by a quintic", "conj incl nffactor centre", polcompositum(galpol(12, 3), x^5 - x - 1, 2));
  row("S4 by a septic", "conj centre", polcompositum(galpol(24, 12), x^7 - x - 1, 2));

  \\ Resolvents and splitting fields.
  foreach(["12T179", "12T295", "13T7", "14T30", "14T39", "15T47", "15T72", "15T103"], label,
    row(label, GROUP, transitive(label)));
  row("x^128-2", "nfsubfields", "x^128-2");
  row("degree 81, exponent 6", "nfsubfields", fold((f, g) -> polcompositum(f, g)[1], [x^3 - p | p <- primes(4)]));
  row("x^4-2, 10,000 digits", "nfsubfields splitting", inflated(x^4 - 2, DIGITS));
  row("x^12+3, 300 digits", "nfsubfields splitting", inflated(x^12 + 3, DIGITS \ 33));
  row("x^25-2", "splitting", "x^25-2");
  row("two sextics, 3,000 digits", "group", shifted(x^6 - 2, DIGITS \ 3) * shifted(x^6 + 3 * x^3 + 3, DIGITS \ 3));
  foreach(["5T5", "7T5", "8T40", "9T19", "13T6"], label, row(label, "splitting", transitive(label)));

  \\ Radicals.
  foreach(["x^97-1", "x^64-3", "x^23-2"], f, row(f, "solve", f));
  row("9T26", "solve", transitive("9T26"));
  row("random quartic, 2^20 bits", "solve", generic(4, MOST));
  row("x^7-2, 10,000 digits", "solve", inflated(x^7 - 2, DIGITS));

  \\ Ramification, Frobenius classes, and the structure of a group.
  row("x^1024+1", "ramification ideal tally", "x^1024+1");
  row("another of order 128", "ramification tally", galpol(128, 928));
  row("multiquadratic 128", "ramification blocks group-tally", multiquadratic(primes(7)));
  row("order 16, scaled by 30^200", "ramification", subst(galpol(16, 7), x, x / 30^200) * 30^3200);
  row("S3, regular, 10,000 digits", "ramification tally group-tally", inflated(galpol(6, 1), DIGITS));
  row("random, degree 300", "group-frobenius group-tally", generic(300, 8));
  row("random septic, 2^20 bits", "group-frobenius group-tally", generic(7, MOST));
  row("iterate, degree 32", "group-frobenius group-tally", iterate(x^2 + 1, 5));
  row("a sextic of a quintic", "group-tally composition", subst(x^6 - x - 1, x, x^5 - x));
  row("x^30-2", "group-frobenius group-tally", "x^30-2");
  row("14T30, 10,000 digits", "group-frobenius group-tally", shifted(transitive("14T30"), DIGITS));

  \\ Factors and composita.
  row("multiquadratic 512", "factor", multiquadratic(primes(9)));
  row("random, degree 40", "compositum", generic(40, 8));
  row("x^64-2", "compositum", "x^64-2");
  row("random cubic, 2^19 bits", "compositum", generic(3, MOST \ 2));

  \\ Over a number field.
  row("x^1024-a, quadratic field", OVER, over("x^1024-a", x^2 - 3));
  row("x^64-a, cyclotomic field", OVER, over("x^64-a", x^64 + 1));
  row("cubic, field of degree 200", "absolute splitting solve", over("x^3+a*x+1", generic(200, 8)));
  row("quartic, 2^19 bits, cubic field", OVER, over(generic(4, MOST \ 2) + 'a * generic(3, MOST \ 2), x^3 - 2));
  row("x^6-a, field of 10,000 digits", OVER, over("x^6-a", generic(4, DIGITS)));
  row("a product, 10,000 digits", "factor nfroots",
    over(Str("(x^5-a)*(x-", subst(generic(11, DIGITS), x, 'a), ")*(x-a^2)^2"), generic(12, DIGITS \ 10)));
  row("12T200, quadratic field", "group-roots solve", over(subst(transitive("12T200"), x, x + 'a), x^2 - 5));
  row("multiquadratic 64 over another", "factor abelian",
    over(multiquadratic(primes(6)), multiquadratic(primes(8)[3..8])));
}

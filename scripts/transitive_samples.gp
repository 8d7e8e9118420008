\\ Prints tests/data/transitive-samples.tsv: one polynomial for each transitive group of degree 2
\\ to 15, but two. It needs the Debian packages pari-galdata and pari-nflistdata:
\\
\\     gp -q scripts/transitive_samples.gp > tests/data/transitive-samples.tsv
\\
\\ Each is a reduced polynomial for one fibre of the family over Q(t) that nflist gives. Those
\\ families are by Klueners and Malle, and by Dokchitser. Up to degree 11, polgalois confirms the
\\ label. Above, the label is that of the family, which almost every fibre shares.

default(new_galois_format, 1);
default(debugmem, 0);
default(parisizemax, 2^30);

COUNTS = [1, 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301, 9, 63, 104];

\\ The fibres of these families have cycle types that the group of their label lacks.
MISLABELLED = Set([[12, 78], [12, 144]]);

\\ Special fibres, with a smaller group, are mostly at small values of t. These have one at 11.
{
SPECIAL = Set([[12, 158], [12, 161], [12, 163], [12, 165], [12, 168], [12, 181], [12, 187], [12, 211],
  [12, 267], [14, 16], [15, 102]]);
}

fibre(n, k) =
{
  my(family = nflist([n, k], 't));
  forprime(value = if(setsearch(SPECIAL, [n, k]), 1009, 11), oo,
    my(f = subst(family, 't, value));
    if(poldegree(f) == n && polisirreducible(f),
      f = polredbest(f);
      if(n > 11 || polgalois(f)[3] == k, return(f))));
}

{
  print("# Written by scripts/transitive_samples.gp. The subfields, Q and the field included, are counted by PARI.");
  print("label\tsubfields\tpolynomial");
  for(n = 2, #COUNTS, for(k = 1, COUNTS[n],
    if(setsearch(MISLABELLED, [n, k]), next);
    my(f = fibre(n, k));
    print(n, "T", k, "\t", #nfsubfields(f), "\t", concat(strsplit(Str(f), " ")))));
}
quit

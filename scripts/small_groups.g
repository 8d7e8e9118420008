# Writes the table that identifies every group of order up to 143, and proves that it does:
#
#     gap -q -b --quitonbreak scripts/small_groups.g < /dev/null > src/group/small_groups.tsv
#
# The fingerprints are those of src/group/identify.rs. They are built from the group law alone, so
# isomorphic groups share them. This script computes them for each group of the Small Groups
# library, which is complete, and stops with an error if two groups of one order share both.

LARGEST_ORDER := 143;;
MODULUS := 1073741789;;
WEIGHTS := [314159265, 271828183, 141421356, 173205081, 223606798];;
ROUNDS := 2;;

# StructureDescription is slow on the 2,328 groups of this order. The library names them itself.
UNNAMED_ORDER := 128;;

Scramble := s -> (s * s mod MODULUS * s + 1) mod MODULUS;;
Finish := s -> Scramble(Scramble(s mod MODULUS));;

# The products, inverses and conjugacy classes of G, on the numbers 1 to |G|. The identity is 1.
GroupLaw := function(G)
  local elements, n, steps, products, reached, a, step, inverses, classes;
  elements := AsSSortedList(G);
  n := Length(elements);
  Assert(0, IsOne(elements[1]));
  steps := List(GeneratorsOfGroup(G), g -> List(elements, x -> PositionSorted(elements, g * x)));
  products := [[1 .. n]];
  reached := [1];
  for a in reached do
    for step in steps do
      if not IsBound(products[step[a]]) then
        products[step[a]] := step{products[a]};
        Add(reached, step[a]);
      fi;
    od;
  od;
  inverses := List(products, row -> Position(row, 1));
  classes := Set([1 .. n], x -> Set([1 .. n], g -> products[products[g][x]][inverses[g]]));
  return rec(n := n, products := products, inverses := inverses, classes := classes,
             squares := List([1 .. n], x -> products[x][x]));
end;;

RefinedColour := function(law, a, colours)
  local row, logarithms, power, order, commutators, pairs;
  row := law.products[a];
  logarithms := ListWithIdenticalEntries(law.n, 0);
  power := 1;
  order := 0;
  repeat
    power := row[power];
    order := order + 1;
    logarithms[power] := order;
  until power = 1;
  commutators := List([1 .. law.n], b -> law.products[row[b]][law.inverses[law.products[b][a]]]);
  pairs := WEIGHTS * [colours, colours{row}, colours{row{law.squares}}, colours{commutators},
                      logarithms{commutators}];
  return Finish(WEIGHTS * [colours[a], colours[row[a]], colours[row[row[a]]], order,
                           Sum(pairs, Finish) mod MODULUS]);
end;;

# The colours are constant on each of the cells. The marked element may be fail.
ColourSum := function(law, cells, marked)
  local colours, a, round, previous, cell;
  colours := ListWithIdenticalEntries(law.n, 0);
  for a in law.squares do
    colours[a] := colours[a] + 1;
  od;
  if marked <> fail then
    colours[marked] := colours[marked] + law.n + 1;
  fi;
  for round in [1 .. ROUNDS] do
    previous := ShallowCopy(colours);
    for cell in cells do
      colours{cell} := ListWithIdenticalEntries(Length(cell), RefinedColour(law, cell[1], previous));
    od;
  od;
  return Sum(colours) mod MODULUS;
end;;

PlainFingerprint := law -> ColourSum(law, law.classes, fail);;

MarkedFingerprint := function(law)
  local singletons;
  singletons := List([1 .. law.n], a -> [a]);
  return Sum(law.classes, class -> Length(class) * ColourSum(law, singletons, class[1])) mod MODULUS;
end;;

# Where GAP gives alternatives, joined by "=", the library names the group itself too.
ReadableName := function(order, index)
  local name;
  if order = UNNAMED_ORDER then
    return "-";
  fi;
  name := StructureDescription(SmallGroup(order, index));
  if '=' in name then
    return "-";
  fi;
  return name;
end;;

PrintOrder := function(order)
  local indices, plain, marked, index;
  indices := [1 .. NrSmallGroups(order)];
  plain := List(indices, i -> PlainFingerprint(GroupLaw(SmallGroup(order, i))));
  marked := List(indices, i -> "-");
  for index in Filtered(indices, i -> Length(Positions(plain, plain[i])) > 1) do
    marked[index] := MarkedFingerprint(GroupLaw(SmallGroup(order, index)));
  od;
  if not IsDuplicateFreeList(List(indices, i -> [plain[i], marked[i]])) then
    Error("the fingerprints do not separate the groups of order ", order);
  fi;
  for index in indices do
    Print(order, "\t", index, "\t", plain[index], "\t", marked[index], "\t", ReadableName(order, index), "\n");
  od;
end;;

SetPrintFormattingStatus("*stdout*", false);
Print("# Written by scripts/small_groups.g. The numbering is that of the Small Groups library, by\n");
Print("# Hans Ulrich Besche, Bettina Eick and Eamonn O'Brien. The names are GAP's.\n");
Print("# order, index, fingerprint, marked fingerprint, name\n");
Perform([1 .. LARGEST_ORDER], PrintOrder);
QUIT;

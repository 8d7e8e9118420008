# Writes src/resolvent/tables/degree-NN.tsv: the transitive groups of each degree, with what the
# descent needs to know of them. From the root of the project:
#
#     gap -q -b scripts/transitive_tables.g
#
# The groups, their numbers and their names are those of GAP's TransGrp library, by Alexander
# Hulpke, after Butler, McKay, Royle and Conway. src/resolvent/catalogue.rs describes the columns.

LoadPackage("transgrp");;

DEGREES := [1 .. 15];;

# A group that is a maximal subgroup of at least this index gets its conjugacy classes listed.
# Below it, going through all the cosets is as fast as finding those that Frobenius fixes.
LARGE_INDEX := 100;;

# A permutation as its images, one character a point.
Spell := {perm, n} -> List([1 .. n], i -> "abcdefghijklmnopqrstuvwxyzABCDEF"[i ^ perm]);;

Words := list -> JoinStringsWithSeparator(list, " ");;

# The cycle types that occur, in hexadecimal, four a digit from the low bit of the first digit on.
# They are numbered in the lexicographic order of partitions with decreasing parts.
CycleTypes := function(representatives, n)
    local partitions, digits, element, place;
    partitions := Set(Partitions(n));
    digits := List([1 .. QuoInt(Length(partitions) + 3, 4)], i -> []);
    for element in representatives do
        place := Position(partitions, Reversed(SortedList(CycleLengths(element, [1 .. n])))) - 1;
        AddSet(digits[QuoInt(place, 4) + 1], 2 ^ (place mod 4));
    od;
    return List(digits, bits -> "0123456789abcdef"[Sum(bits) + 1]);
end;;

# One record for each class of transitive maximal subgroups, in the order in which to try them:
# small indices first, then the large ones from the least transitive on, whose proofs are cheapest.
# The subgroup is TransitiveGroup(n, number) ^ conjugator.
MaximalTransitive := function(group, n)
    local found, subgroup, number, conjugator, index, effort;
    found := [];
    for subgroup in MaximalSubgroupClassReps(group) do
        if IsTransitive(subgroup, [1 .. n]) then
            number := TransitiveIdentification(subgroup);
            conjugator := RepresentativeAction(SymmetricGroup(n), TransitiveGroup(n, number), subgroup);
            if TransitiveGroup(n, number) ^ conjugator <> subgroup then
                Error("a subgroup is not conjugate to the group that it was identified with");
            fi;
            index := Index(group, subgroup);
            effort := 0;
            if index >= LARGE_INDEX then
                effort := Transitivity(subgroup, [1 .. n]);
            fi;
            Add(found, rec(effort := effort, index := index, number := number, conjugator := conjugator));
        fi;
    od;
    StableSortBy(found, step -> [step.effort, step.index, step.number]);
    return found;
end;;

Describe := function(n, number)
    local group, generators;
    if n = 1 then
        return rec(group := Group(()), name := "S1", generators := [], classes := [()], steps := []);
    fi;
    group := TransitiveGroup(n, number);
    generators := GeneratorsOfGroup(group);
    if Length(generators) > 2 then
        generators := SmallGeneratingSet(group);
    fi;
    if Group(generators) <> group then
        Error("the generators do not generate");
    fi;
    return rec(group := group, name := Name(group), generators := generators,
        classes := List(ConjugacyClasses(group), Representative), steps := MaximalTransitive(group, n));
end;;

WriteDegree := function(n)
    local count, rows, deep, output, number, row, classes;
    Reset(GlobalMersenneTwister, n);
    Reset(GlobalRandomSource, n);
    count := 1;
    if n > 1 then
        count := NrTransitiveGroups(n);
    fi;
    rows := List([1 .. count], number -> Describe(n, number));
    deep := Filtered(Concatenation(List(rows, row -> row.steps)), step -> step.index >= LARGE_INDEX);
    output := OutputTextFile(Concatenation("src/resolvent/tables/degree-", String(100 + n){[2, 3]}, ".tsv"), false);
    SetPrintFormattingStatus(output, false);
    for number in [1 .. count] do
        row := rows[number];
        classes := [];
        if ForAny(deep, step -> step.number = number) then
            classes := row.classes;
        fi;
        AppendTo(output, JoinStringsWithSeparator([
            CycleTypes(row.classes, n),
            String(Size(row.group)),
            Words(List(row.generators, perm -> Spell(perm, n))),
            Words(List(row.steps, step -> Concatenation(String(step.number), ":", Spell(step.conjugator, n)))),
            Words(List(classes, perm -> Spell(perm, n))),
            String(IsSolvableGroup(row.group)),
            row.name], "\t"), "\n");
    od;
    CloseStream(output);
    Print("degree ", n, ": ", count, " groups\n");
end;;

Perform(DEGREES, WriteDegree);
QUIT;

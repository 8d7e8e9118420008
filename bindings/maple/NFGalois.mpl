# nfgalois for Maple: automorphisms, subfields and Galois groups of number fields.
#
# A polynomial has one variable and rational coefficients, or is given as its RootOf. A permutation is
# the list of its images, from 1, or a Perm. A group is a list of permutations that generate it, or a
# PermutationGroup. No handle outlives one call.

NFGalois := module()
    option package;
    export Configure, Cancel, Version,
        GaloisConj, AutomorphismGroup, NfIsIncl, NfIsIsom, NfSubfields, SubfieldLattice, PolCompositum,
        GaloisInit, GaloisRoots, GaloisPermToPol, GaloisApply, GaloisFrobenius, GaloisRamification,
        GaloisFixedField, GaloisSubfields, GaloisLattice,
        GaloisGroupData, GaloisSubgroups, GaloisIsNormal, GaloisExport,
        PolFactor, PolGalois, PolGaloisFrobenius, Centre, Abelian, Nilpotent, NfSplitting, Solve,
        NfFactor, NfRoots, RnfEquation, GaloisConjOver, AutomorphismGroupOver,
        PolGaloisOver, AbelianOver, NilpotentOver, NfSplittingOver, SolveOver;
    local OK, NOT_GALOIS, PENDING, EXPORT_GAP, EXPORT_MAGMA, WAIT_MILLISECONDS,
        path, settings, declarations, bound, owned, held, warned, optionsHandle,
        ModuleUnload, External, Attempt, Call, Session, IsRootOf, Defining, Variable, Primitive, Generating, Images, Padded,
        ToIntegers, ToIndices, ToPolynomial, ToRelative, ToGroup, ToElement, ToSubgroup,
        FromText, FromIntegers, FromIndices, FromPolynomial, FromPolynomials, FromSubfields, FromElement, FromElements,
        FromSubgroup, FromRelative, FromRelatives, FromAutomorphisms, FromPolynomialGroup, FromCentre, FromSolution,
        Rows, Parts, GaloisOf;

    # Maple looks for an interrupt this often during a long call.
    WAIT_MILLISECONDS := 20;

    path := "";
    settings := table();
    bound := table();
    owned := table();
    held := 0;
    warned := false;

    # A bound procedure holds a raw address, so it is made on first use, and never saved.
    External := proc(symbolName)
        if path = "" then
            path := cat("", getenv("NFGALOIS_LIBRARY"));
        end if;
        if path = "" then
            error "call NFGalois:-Configure(\"library\", path), or set NFGALOIS_LIBRARY, with the absolute path of libnfgalois";
        end if;
        if not assigned(bound[symbolName]) then
            bound[symbolName] := declarations[symbolName][1]();
        end if;
        return eval(bound[symbolName]);
    end proc;

    # The status of a C function, followed by its outputs. Handles among them belong to the session.
    Attempt := proc(symbolName, inputs)
        local kinds, outputs, status, i;
        kinds := declarations[symbolName][2];
        outputs := [seq(Array(1 .. 1, 'datatype' = `if`(kinds[i] = "int32_t", integer[4], integer[8])), i = 1 .. nops(kinds))];
        status := PENDING;
        while status = PENDING do
            status := External(symbolName)(op(inputs), op(outputs));
        end do;
        for i from 1 to nops(kinds) do
            if status = OK and kinds[i] <> "int32_t" and kinds[i] <> "int64_t" then
                owned[held + 1] := [cat(kinds[i], "_free"), outputs[i][1]];
                held := held + 1;
            end if;
        end do;
        return [status, seq(`if`(kinds[i] = "int32_t", evalb(outputs[i][1] <> 0), outputs[i][1]), i = 1 .. nops(kinds))];
    end proc;

    # The outputs of a C function, given its name and then its inputs. A failure raises an error.
    Call := proc(symbolName)
        local outcome;
        outcome := Attempt(symbolName, [_rest]);
        if outcome[1] <> OK then
            error "nfgalois: %1: %2", External("nfg_status_name")(outcome[1]), External("nfg_error_message")();
        end if;
        return op(outcome[2 .. nops(outcome)]);
    end proc;

    # Frees every handle. Freeing a job cancels it, and waits for its thread.
    Cancel := proc()
        while held > 0 do
            held := held - 1;
            External(owned[held + 1][1])(owned[held + 1][2]);
        end do;
        return NULL;
    end proc;

    # Maple calls this at `restart`, when an interrupted call may still be running.
    ModuleUnload := () -> Cancel();

    # Runs `body` with options and a job. An interrupt may skip `finally`, so a session also starts clean.
    Session := proc(body)
        local key;
        Cancel();
        try
            optionsHandle := Call("nfg_options_new");
            Call("nfg_options_set_job", optionsHandle, Call("nfg_job_new", WAIT_MILLISECONDS));
            for key in [indices(settings, 'nolist')] do
                Call(key, optionsHandle, settings[key]);
            end do;
            return body();
        finally
            Cancel();
        end try;
    end proc;

    # Sets "library" or an option, for all later calls.
    Configure := proc(key::string, setting)
        local setter, amount;
        if key = "library" then
            Cancel();
            path := setting;
            bound := table();
            return NULL;
        end if;
        setter := cat("nfg_options_set_", key);
        if not member(setter, ["nfg_options_set_threads", "nfg_options_set_time_limit", "nfg_options_set_memory_limit",
                "nfg_options_set_degree_limit", "nfg_options_set_coefficient_limit", "nfg_options_set_splitting_limit",
                "nfg_options_set_effort"]) then
            error "unknown option: %1", key;
        end if;
        amount := `if`(key = "time_limit", evalf(setting), setting);
        Session(() -> Call(setter, optionsHandle, amount));
        settings[setter] := amount;
        return NULL;
    end proc;

    Version := () -> External("nfg_version")();

    # Conversions. Only numbers cross, so no name is printed, parsed or evaluated.

    IsRootOf := f -> type(f, 'RootOf');
    Defining := f -> `if`(IsRootOf(f), op(1, f), f);

    # What the elements of the field of f are written in.
    Primitive := f -> `if`(IsRootOf(f), f, Variable(f));

    Variable := proc(f)
        local names;
        names := indets(Defining(f), 'name');
        if nops(names) <> 1 or not type(Defining(f), 'polynom'('rational', names[1])) then
            error "expected a nonconstant polynomial in one variable with rational coefficients, but received %1", f;
        end if;
        return names[1];
    end proc;

    ToIntegers := numbers -> Call("nfg_integers_from_text", cat("", op(map(n -> sprintf("%d ", n), numbers))));
    ToIndices := numbers -> ToIntegers(map(n -> n - 1, numbers));

    ToPolynomial := proc(f, x)
        local c;
        c := PolynomialTools:-CoefficientList(expand(Defining(f)), x);
        return Call("nfg_polynomial_from_integers", ToIntegers(map(numer, c)), ToIntegers(map(denom, c)), optionsHandle);
    end proc;

    # The images under a permutation, which may be a Perm or a list of cycles. Those end at the last moved point.
    Images := proc(s)
        local i;
        if type(s, 'list'('posint')) then
            return s;
        elif type(s, 'list') then
            return Images(Perm(s));
        end if;
        return [seq(s[i], i = 1 .. GroupTheory:-PermDegree(s))];
    end proc;

    Padded := proc(s, points)
        local i;
        return [op(Images(s)), seq(i, i = nops(Images(s)) + 1 .. points)];
    end proc;

    # The generators of a group. [[1, 2, 3]] holds images, as our own results do, but is one cycle to GroupTheory.
    # Of two or more disjoint cycles at most one is a list of images, and Maple starts a cycle at its least point.
    Generating := proc(G)
        local given, lists;
        given := [op(`if`(type(G, 'list') or type(G, 'set'), G, GroupTheory:-Generators(G)))];
        lists := select(s -> type(s, 'list'('posint')) and nops(s) > 0, given);
        if nops({op(map(nops, lists))}) > 1 then
            error "the lists of images differ in length; write cycles as Perm([[1, 2], [3, 4, 5]])";
        elif not warned and nops(given) = 1 and nops(lists) = 1 and nops(lists[1]) > 1 and lists[1][1] = 1 then
            warned := true;
            WARNING("NFGalois reads %1 and its like as lists of images; for a cycle, write [Perm(%1)]", lists);
        end if;
        return given;
    end proc;

    ToGroup := proc(G)
        local given, points;
        given := Generating(G);
        points := max(1, op(map(s -> nops(Images(s)), given)));
        return Call("nfg_group_from_permutations", ToIndices(map(s -> op(Padded(s, points)), given)), points, optionsHandle);
    end proc;

    # A list of images is taken as it is: a short one may be meant as a cycle, and is refused.
    ToElement := (G, s) -> Call("nfg_group_element", G,
        ToIndices(`if`(type(s, 'list'('posint')) and nops(s) > 0, s, Padded(s, nops(FromElement(G, 0))))));
    ToSubgroup := (G, H) -> Call("nfg_group_subgroup", G, ToIntegers(map(s -> ToElement(G, s), Generating(H))));

    FromText := text -> External("nfg_text_string")(text);
    FromIntegers := numbers -> parse(cat("[", FromText(Call("nfg_integers_to_text", numbers)), "]"));
    FromIndices := numbers -> map(n -> n + 1, FromIntegers(numbers));

    FromPolynomial := proc(f, x)
        local both, c, d, i;
        both := map(FromIntegers, [Call("nfg_polynomial_numerators", f)]);
        c := both[1];
        d := both[2][1];
        return add(c[i] / d * x^(i - 1), i = 1 .. nops(c));
    end proc;

    FromPolynomials := proc(handle, x)
        local i;
        return [seq(FromPolynomial(Call("nfg_polynomials_get", handle, i), x), i = 0 .. Call("nfg_polynomials_count", handle) - 1)];
    end proc;

    FromSubfields := (both, f) -> zip((P, h) -> [P, h], FromPolynomials(both[1], Variable(f)), FromPolynomials(both[2], Primitive(f)));
    FromElement := (G, a) -> FromIndices(Call("nfg_group_permutation", G, a));
    FromElements := (G, numbers) -> map(a -> FromElement(G, a), FromIntegers(numbers));
    FromSubgroup := (G, H) -> FromElements(G, Call("nfg_subgroup_generators", H));

    Rows := proc(items, width)
        local i;
        return [seq(items[(i - 1) * width + 1 .. i * width], i = 1 .. nops(items) / width)];
    end proc;

    # The points, from 1, of each part, given the number of the part of each point, from 0.
    Parts := proc(numbers)
        local i, k;
        return [seq([seq(`if`(numbers[i] = k, i, NULL), i = 1 .. nops(numbers))], k = 0 .. max(op(numbers)))];
    end proc;

    # Any number field.

    GaloisConj := f -> Session(() -> FromPolynomials(
        Call("nfg_galoisconj", ToPolynomial(f, Variable(f)), optionsHandle), Primitive(f)));

    FromAutomorphisms := proc(G, images)
        local a;
        return Record(':-conjugates' = images, ':-elements' = [seq(FromElement(G, a), a = 0 .. Call("nfg_group_order", G) - 1)]);
    end proc;

    AutomorphismGroup := f -> Session(proc()
        local A;
        A := Call("nfg_automorphism_group", ToPolynomial(f, Variable(f)), optionsHandle);
        return FromAutomorphisms(Call("nfg_automorphisms_to_group", A),
            FromPolynomials(Call("nfg_automorphisms_conjugates", A, optionsHandle), Primitive(f)));
    end proc);

    NfIsIncl := (f, g) -> Session(() -> FromPolynomials(
        Call("nfg_nfisincl", ToPolynomial(f, Variable(f)), ToPolynomial(g, Variable(g)), optionsHandle), Primitive(g)));

    PolCompositum := (f, g) -> Session(proc()
        local parts, i;
        parts := map(part -> FromPolynomials(part, Variable(f)),
            [Call("nfg_polcompositum", ToPolynomial(f, Variable(f)), ToPolynomial(g, Variable(g)), optionsHandle)]);
        return [seq([parts[1][i], parts[2][i], parts[3][i]], i = 1 .. nops(parts[1]))];
    end proc);

    NfIsIsom := (f, g) -> Session(() -> FromPolynomials(
        Call("nfg_nfisisom", ToPolynomial(f, Variable(f)), ToPolynomial(g, Variable(g)), optionsHandle), Primitive(g)));

    NfSubfields := f -> Session(() -> FromSubfields(
        [Call("nfg_nfsubfields", ToPolynomial(f, Variable(f)), optionsHandle)], f));

    # For each field of NfSubfields, [its degree, the positions of its maximal subfields]; or with "dot", text.
    SubfieldLattice := proc(f, form::identical("list", "dot") := "list", $)
        return Session(proc()
            local L, i;
            L := Call("nfg_subfield_lattice", ToPolynomial(f, Variable(f)), optionsHandle);
            if form = "dot" then
                return FromText(Call("nfg_subfields_to_dot", L, optionsHandle));
            end if;
            return [seq([Call("nfg_subfields_degree", L, i), FromIndices(Call("nfg_subfields_maximal", L, i, optionsHandle))],
                i = 0 .. Call("nfg_subfields_count", L) - 1)];
        end proc);
    end proc;

    # Galois fields. One polynomial always gives the same roots, so each call finds the field again.

    GaloisOf := f -> Call("nfg_galoisinit", ToPolynomial(f, Variable(f)), optionsHandle);

    GaloisInit := f -> Session(proc()
        local outcome, K, G;
        outcome := Attempt("nfg_galoisinit", [ToPolynomial(f, Variable(f)), optionsHandle]);
        if outcome[1] = NOT_GALOIS then
            return FAIL;
        elif outcome[1] <> OK then
            error "nfgalois: %1: %2", External("nfg_status_name")(outcome[1]), External("nfg_error_message")();
        end if;
        K := outcome[2];
        G := Call("nfg_galois_group", K);
        return Record(
            ':-size' = Call("nfg_group_order", G),
            ':-groupName' = FromText(Call("nfg_group_name", G, optionsHandle)),
            ':-generators' = FromElements(G, Call("nfg_group_generators", G)),
            ':-modulus' = Call("nfg_galois_prime", K),
            ':-residues' = FromIntegers(Call("nfg_galois_roots", K, 1, optionsHandle)));
    end proc);

    GaloisRoots := (f, digits) -> Session(() -> FromIntegers(Call("nfg_galois_roots", GaloisOf(f), digits, optionsHandle)));

    GaloisPermToPol := (f, s) -> Session(proc()
        local K;
        K := GaloisOf(f);
        return FromPolynomial(
            Call("nfg_galoispermtopol", K, ToElement(Call("nfg_galois_group", K), s), optionsHandle), Primitive(f));
    end proc);

    GaloisApply := (f, s, g) -> Session(proc()
        local K, x, h;
        x := Variable(f);
        h := subs(Primitive(f) = x, g);
        if not type(h, 'polynom'('rational', x)) then
            error "expected a polynomial in %1 with rational coefficients, but received %2", Primitive(f), g;
        end if;
        K := GaloisOf(f);
        return FromPolynomial(
            Call("nfg_galois_apply", K, ToElement(Call("nfg_galois_group", K), s), ToPolynomial(h, x), optionsHandle), Primitive(f));
    end proc);

    GaloisFrobenius := (f, p::posint) -> Session(proc()
        local K;
        K := GaloisOf(f);
        return FromElement(Call("nfg_galois_group", K), Call("nfg_galois_frobenius", K, ToIntegers([p]), optionsHandle));
    end proc);

    # The groups are those of one prime ideal above p, each as its generators.
    GaloisRamification := (f, p::posint) -> Session(proc()
        local K, G, R, count, i;
        K := GaloisOf(f);
        G := Call("nfg_galois_group", K);
        R := Call("nfg_galois_ramification", K, ToIntegers([p]), optionsHandle);
        count := nops(FromIntegers(Call("nfg_ramification_orders", R)));
        return Record(
            ':-ramificationIndex' = Call("nfg_ramification_index", R),
            ':-residueDegree' = Call("nfg_ramification_residue_degree", R),
            ':-primeCount' = Call("nfg_ramification_prime_count", R),
            ':-discriminantExponent' = Call("nfg_ramification_discriminant_exponent", R),
            ':-decomposition' = FromSubgroup(G, Call("nfg_ramification_decomposition_group", R)),
            ':-groups' = [seq(FromSubgroup(G, Call("nfg_ramification_group", R, i - 1)), i = 1 .. count)],
            ':-frobenius' = FromElement(G, Call("nfg_ramification_frobenius", R)));
    end proc);

    # [P, h], or given a name y, [P in y, h, the factors of f over Q(y)].
    GaloisFixedField := proc(f, H, y::name := false, $)
        local x;
        x := Variable(f);
        if y = x then
            error "the fixed field needs a variable other than %1", x;
        end if;
        return Session(proc()
            local K, S, F, P, h, c, i, k;
            K := GaloisOf(f);
            S := ToSubgroup(Call("nfg_galois_group", K), H);
            F := Call("nfg_galoisfixedfield", K, S, optionsHandle);
            P := Call("nfg_fixed_field_polynomial", F);
            h := FromPolynomial(Call("nfg_fixed_field_embedding", F), Primitive(f));
            if y = false then
                return [FromPolynomial(P, x), h];
            end if;
            c := Rows(FromPolynomials(Call("nfg_fixed_field_factors", F, optionsHandle), y), Call("nfg_subgroup_order", S) + 1);
            return [FromPolynomial(P, y), h, [seq(add(c[i][k] * x^(k - 1), k = 1 .. nops(c[i])), i = 1 .. nops(c))]];
        end proc);
    end proc;

    GaloisSubfields := proc(f, most::nonnegint := 2^62, $)
        return Session(proc()
            local L;
            L := Call("nfg_galoissubfields", GaloisOf(f), optionsHandle);
            return FromSubfields(
                [Call("nfg_subfields_get_range", L, 0, min(most, Call("nfg_subfields_count", L)), optionsHandle)], f);
        end proc);
    end proc;

    # For each field of GaloisSubfields, [its subgroup, the positions of its maximal subfields]; or with "dot", text.
    GaloisLattice := proc(f, form::identical("list", "dot") := "list", $)
        return Session(proc()
            local K, G, L, i;
            K := GaloisOf(f);
            G := Call("nfg_galois_group", K);
            L := Call("nfg_galoissubfields", K, optionsHandle);
            if form = "dot" then
                return FromText(Call("nfg_subfields_to_dot", L, optionsHandle));
            end if;
            return [seq([FromSubgroup(G, Call("nfg_subfields_subgroup", L, i)), FromIndices(Call("nfg_subfields_maximal", L, i, optionsHandle))],
                i = 0 .. Call("nfg_subfields_count", L) - 1)];
        end proc);
    end proc;

    # Groups.

    GaloisGroupData := generating -> Session(proc()
        local G, identity, commutes, pc, members, a;
        G := ToGroup(generating);
        identity := Attempt("nfg_galoisidentify", [G]);
        commutes := Call("nfg_galoisisabelian", G);
        members := [seq(FromElement(G, a), a = 0 .. Call("nfg_group_order", G) - 1)];
        pc := FAIL;
        if Call("nfg_group_is_solvable", G) then
            pc := Call("nfg_group_presentation", G);
            pc := [FromElements(G, Call("nfg_presentation_generators", pc)),
                FromIntegers(Call("nfg_presentation_relative_orders", pc)), FromText(Call("nfg_presentation_to_text", pc))];
        end if;
        return Record(
            ':-size' = nops(members),
            ':-groupName' = FromText(Call("nfg_group_name", G, optionsHandle)),
            ':-smallGroup' = `if`(identity[1] = OK, identity[2 .. 3], FAIL),
            ':-elements' = members,
            ':-orders' = [seq(Call("nfg_group_element_order", G, a), a = 0 .. nops(members) - 1)],
            ':-inverses' = [seq(Call("nfg_group_inverse", G, a) + 1, a = 0 .. nops(members) - 1)],
            ':-classes' = Parts(FromIntegers(Call("nfg_galoisconjclasses", G))),
            ':-centre' = FromSubgroup(G, Call("nfg_group_centre", G)),
            ':-isAbelian' = commutes,
            ':-isNilpotent' = Call("nfg_group_is_nilpotent", G),
            ':-isSolvable' = evalb(pc <> FAIL),
            ':-invariants' = `if`(commutes, FromIntegers(Call("nfg_group_abelian_invariants", G)), FAIL),
            ':-presentation' = pc);
    end proc);

    # With "classes", one subgroup from each conjugacy class.
    GaloisSubgroups := proc(generating, form::identical("all", "classes") := "all", most::nonnegint := 2^62, $)
        return Session(proc()
            local G, L, i;
            G := ToGroup(generating);
            L := Call(`if`(form = "classes", "nfg_group_subgroup_classes", "nfg_galoissubgroups"), G, most, optionsHandle);
            return [seq(FromSubgroup(G, Call("nfg_subgroups_get", L, i)), i = 0 .. Call("nfg_subgroups_count", L) - 1)];
        end proc);
    end proc;

    GaloisIsNormal := (G, H) -> Session(() -> Call("nfg_galoisisnormal", ToSubgroup(ToGroup(G), H)));

    GaloisExport := proc(G, form::identical("GAP", "Magma") := "GAP", $)
        return Session(() -> FromText(Call("nfg_galoisexport", ToGroup(G), `if`(form = "GAP", EXPORT_GAP, EXPORT_MAGMA))));
    end proc;

    # Any polynomial.

    # Factor is a name of Maple's own.
    PolFactor := f -> Session(proc()
        local both;
        both := [Call("nfg_factor", ToPolynomial(f, Variable(f)), optionsHandle)];
        return zip((P, k) -> [P, k], FromPolynomials(both[1], Variable(f)), FromIntegers(both[2]));
    end proc);

    FromPolynomialGroup := proc(G, digits)
        local n, R, generator, i;
        n := Call("nfg_polynomial_group_degree", G);
        R := Call("nfg_polynomial_group_roots", G, digits, optionsHandle);
        generator := FromIntegers(Call("nfg_padic_roots_base_generator", R));
        return Record(
            ':-size' = FromIntegers(Call("nfg_polynomial_group_order", G))[1],
            ':-transitiveNumber' = Call("nfg_polynomial_group_transitive_number", G),
            ':-groupName' = FromText(Call("nfg_polynomial_group_name", G)),
            ':-isEven' = Call("nfg_polynomial_group_is_even", G),
            ':-isSolvable' = Call("nfg_polynomial_group_is_solvable", G),
            ':-generators' = Rows(FromIndices(Call("nfg_polynomial_group_generators", G)), n),
            ':-orbits' = Parts(FromIntegers(Call("nfg_polynomial_group_orbits", G))),
            ':-padicPrime' = Call("nfg_padic_roots_prime", R),
            ':-padicModulus' = FromIntegers(Call("nfg_padic_roots_modulus", R)),
            ':-padicDenominator' = FromIntegers(Call("nfg_padic_roots_denominator", R))[1],
            ':-padicGenerator' = `if`(generator = [], FAIL, generator[1]),
            ':-padicRoots' = [seq(FromIntegers(Call("nfg_padic_roots_get", R, i)), i = 0 .. n - 1)]);
    end proc;

    PolGalois := proc(f, digits::posint := 1, $)
        return Session(() -> FromPolynomialGroup(Call("nfg_polgalois", ToPolynomial(f, Variable(f)), optionsHandle), digits));
    end proc;

    FromSolution := proc(S)
        local found, i;
        found := [seq([Call("nfg_solution_radical", S, i - 1)], i = 1 .. Call("nfg_solution_radical_count", S))];
        return Record(
            ':-isSolvable' = Call("nfg_solution_is_solvable", S),
            ':-obstacles' = select(s -> evalb(s <> ""),
                StringTools:-Split(FromText(Call("nfg_solution_obstacles", S)), " ")),
            ':-radicals' = map(r -> [FromText(r[1]), r[2], FromText(r[3])], found),
            ':-expressions' = [seq(FromText(Call("nfg_solution_root", S, i - 1)), i = 1 .. Call("nfg_solution_root_count", S))]);
    end proc;

    Solve := f -> Session(() -> FromSolution(Call("nfg_solve", ToPolynomial(f, Variable(f)), optionsHandle)));

    # [a Frobenius element in the group of PolGalois(f), the size of its class].
    PolGaloisFrobenius := (f, p::posint) -> Session(proc()
        local G, found;
        G := Call("nfg_polgalois", ToPolynomial(f, Variable(f)), optionsHandle);
        found := [Call("nfg_polynomial_group_frobenius", G, ToIntegers([p]), optionsHandle)];
        return [FromIndices(found[1]), FromIntegers(found[2])[1]];
    end proc);

    # Each element is [one polynomial for each factor, p, k], and with "action" has its permutation too.
    FromCentre := proc(Z, x, forms)
        local known, getter, count, acts, members, field, i;
        known := FromIntegers(Call("nfg_polynomial_centre_order", Z))[1];
        getter := `if`(member("all", forms), "nfg_polynomial_centre_element", "nfg_polynomial_centre_generator");
        count := `if`(member("all", forms), known, Call("nfg_polynomial_centre_generator_count", Z));
        acts := member("action", forms);
        members := map(z -> [FromPolynomials(Call("nfg_central_element_polynomials", z, optionsHandle), x),
                Call("nfg_central_element_frobenius", z),
                `if`(acts, FromIndices(Call("nfg_central_element_permutation", z, optionsHandle)), NULL)],
            [seq(Call(getter, Z, i), i = 0 .. count - 1)]);
        field := FAIL;
        if acts then
            field := [Call("nfg_polynomial_centre_roots", Z, optionsHandle)];
            field := [field[1], FromPolynomial(field[2], x), op(FromPolynomials(field[3], x))];
        end if;
        return Record(
            ':-size' = known,
            ':-upperBound' = FromIntegers(Call("nfg_polynomial_centre_upper_bound", Z))[1],
            ':-isProved' = Call("nfg_polynomial_centre_is_proved", Z),
            ':-reason' = FromText(Call("nfg_polynomial_centre_reason", Z)),
            ':-invariants' = FromIntegers(Call("nfg_polynomial_centre_invariants", Z)),
            ':-irreducibles' = FromPolynomials(Call("nfg_polynomial_centre_factors", Z), x),
            ':-elements' = members,
            ':-residues' = field);
    end proc;

    Centre := proc(f, forms::list(identical("all", "action")) := [], $)
        return Session(() -> FromCentre(Call("nfg_centre", ToPolynomial(f, Variable(f)), optionsHandle), Variable(f), forms));
    end proc;

    Abelian := proc(f, forms::list(identical("all", "action")) := [], $)
        return Session(proc()
            local T, answer;
            T := Call("nfg_abelian", ToPolynomial(f, Variable(f)), optionsHandle);
            answer := Call("nfg_abelian_test_is_abelian", T);
            return Record(
                ':-isAbelian' = answer,
                ':-reason' = FromText(Call("nfg_abelian_test_reason", T)),
                ':-centre' = `if`(answer, FromCentre(Call("nfg_abelian_test_group", T), Variable(f), forms), FAIL));
        end proc);
    end proc;

    Nilpotent := f -> Session(proc()
        local T, x, both, i;
        x := Variable(f);
        T := Call("nfg_nilpotent", ToPolynomial(f, x), optionsHandle);
        both := [Call("nfg_nilpotent_test_sylow_polynomials", T)];
        return Record(
            ':-isNilpotent' = Call("nfg_nilpotent_test_is_nilpotent", T),
            ':-reason' = FromText(Call("nfg_nilpotent_test_reason", T)),
            ':-derived' = [seq(FromPolynomials(Call("nfg_nilpotent_test_series", T, i), x),
                i = 0 .. Call("nfg_nilpotent_test_series_count", T) - 1)],
            ':-sylow' = zip((p, P) -> [p, P], FromIntegers(both[1]), FromPolynomials(both[2], x)));
    end proc);

    # The polynomial S of the splitting field, or with "roots", [S, the distinct roots of f modulo S].
    NfSplitting := proc(f, form::identical("", "roots") := "", $)
        return Session(proc()
            local F, S;
            F := Call("nfg_nfsplitting", ToPolynomial(f, Variable(f)), optionsHandle);
            S := FromPolynomial(Call("nfg_splitting_field_polynomial", F), Variable(f));
            return `if`(form = "", S, [S, FromPolynomials(Call("nfg_splitting_field_roots", F, optionsHandle), Variable(f))]);
        end proc);
    end proc;

    # Over the field of g. The coefficients of f, and of each result, are polynomials in its variable or its RootOf.

    # The handle of f, in which the generator is named a, and the variable of f.
    ToRelative := proc(g, f)
        local a, h, names, x, c, width, i, j;
        a := Variable(g);
        h := subs(Primitive(g) = a, f);
        names := map(v -> `if`(v = a, NULL, v), indets(h, 'name'));
        if nops(names) <> 1 or not type(h, 'polynom'('rational', [a, names[1]])) then
            error "expected a polynomial in one variable beside %1, but received %2", Primitive(g), f;
        end if;
        x := names[1];
        c := map(e -> PolynomialTools:-CoefficientList(e, a), PolynomialTools:-CoefficientList(expand(h), x));
        width := max(op(map(nops, c)));
        c := [seq(op([op(c[i]), seq(0, j = nops(c[i]) + 1 .. width)]), i = 1 .. nops(c))];
        return [Call("nfg_relative_polynomial_from_integers", ToIntegers(map(numer, c)),
            ToIntegers(map(denom, c)), width, Call("nfg_polynomial_with_variable", ToPolynomial(g, a), "a"),
            optionsHandle), x];
    end proc;

    FromRelative := proc(handle, g, x)
        local c, i;
        c := FromPolynomials(Call("nfg_relative_polynomial_coefficients", handle), Primitive(g));
        return add(c[i] * x^(i - 1), i = 1 .. nops(c));
    end proc;

    FromRelatives := proc(handle, g, x)
        local i;
        return [seq(FromRelative(Call("nfg_relative_polynomials_get", handle, i), g, x),
            i = 0 .. Call("nfg_relative_polynomials_count", handle) - 1)];
    end proc;

    NfFactor := (g, f) -> Session(proc()
        local relative, both;
        relative := ToRelative(g, f);
        both := [Call("nfg_nffactor", relative[1], optionsHandle)];
        return zip((P, k) -> [P, k], FromRelatives(both[1], g, relative[2]), FromIntegers(both[2]));
    end proc);

    NfRoots := (g, f) -> Session(() -> FromPolynomials(Call("nfg_nfroots", ToRelative(g, f)[1], optionsHandle), Primitive(g)));

    RnfEquation := (g, f) -> Session(proc()
        local relative;
        relative := ToRelative(g, f);
        return map(part -> FromPolynomial(part, relative[2]), [Call("nfg_rnfequation", relative[1], optionsHandle)]);
    end proc);

    GaloisConjOver := (g, f) -> Session(proc()
        local relative;
        relative := ToRelative(g, f);
        return FromRelatives(Call("nfg_galoisconj_over", relative[1], optionsHandle), g, relative[2]);
    end proc);

    AutomorphismGroupOver := (g, f) -> Session(proc()
        local relative, both;
        relative := ToRelative(g, f);
        both := [Call("nfg_automorphism_group_over", relative[1], optionsHandle)];
        return FromAutomorphisms(both[1], FromRelatives(both[2], g, relative[2]));
    end proc);

    PolGaloisOver := proc(g, f, digits::posint := 1, $)
        return Session(() -> FromPolynomialGroup(Call("nfg_polgalois_over", ToRelative(g, f)[1], optionsHandle), digits));
    end proc;

    # With "elements", the record has the polynomial of each element of an abelian group.
    AbelianOver := proc(g, f, form::identical("", "elements") := "", $)
        return Session(proc()
            local relative, T, answer, members;
            relative := ToRelative(g, f);
            T := Call("nfg_abelian_over", relative[1], optionsHandle);
            answer := Call("nfg_relative_abelian_test_is_abelian", T);
            members := FAIL;
            if answer and form = "elements" then
                members := FromRelatives(Call("nfg_relative_abelian_test_elements", T, 2^62, optionsHandle), g, relative[2]);
            end if;
            return Record(
                ':-isAbelian' = answer,
                ':-reason' = FromText(Call("nfg_relative_abelian_test_reason", T)),
                ':-invariants' = `if`(answer, FromIntegers(Call("nfg_relative_abelian_test_invariants", T)), FAIL),
                ':-elements' = members);
        end proc);
    end proc;

    NilpotentOver := (g, f) -> Session(proc()
        local relative, T, both, i;
        relative := ToRelative(g, f);
        T := Call("nfg_nilpotent_over", relative[1], optionsHandle);
        both := [Call("nfg_relative_nilpotent_test_sylow_polynomials", T)];
        return Record(
            ':-isNilpotent' = Call("nfg_relative_nilpotent_test_is_nilpotent", T),
            ':-reason' = FromText(Call("nfg_relative_nilpotent_test_reason", T)),
            ':-derived' = [seq(FromRelatives(Call("nfg_relative_nilpotent_test_series", T, i), g, relative[2]),
                i = 0 .. Call("nfg_relative_nilpotent_test_series_count", T) - 1)],
            ':-sylow' = zip((p, P) -> [p, P], FromIntegers(both[1]), FromRelatives(both[2], g, relative[2])));
    end proc);

    NfSplittingOver := proc(g, f, form::identical("", "roots") := "", $)
        return Session(proc()
            local relative, F, S;
            relative := ToRelative(g, f);
            F := Call("nfg_nfsplitting_over", relative[1], optionsHandle);
            S := FromRelative(Call("nfg_relative_splitting_field_polynomial", F), g, relative[2]);
            return `if`(form = "", S, [S, FromRelatives(Call("nfg_relative_splitting_field_roots", F, optionsHandle), g, relative[2])]);
        end proc);
    end proc;

    SolveOver := (g, f) -> Session(() -> FromSolution(Call("nfg_solve_over", ToRelative(g, f)[1], optionsHandle)));

    # Generated from nfgalois.h by bindings/tools/generate.py, down to the end of the module.
    OK := 0;
    NOT_GALOIS := 3;
    PENDING := 9;
    EXPORT_GAP := 0;
    EXPORT_MAGMA := 1;
    declarations := table();
    declarations["nfg_abelian"] := [
        () -> define_external('nfg_abelian', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_abelian_test"]];
    declarations["nfg_abelian_over"] := [
        () -> define_external('nfg_abelian_over', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_abelian_test"]];
    declarations["nfg_abelian_test_free"] := [
        () -> define_external('nfg_abelian_test_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_abelian_test_group"] := [
        () -> define_external('nfg_abelian_test_group', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial_centre"]];
    declarations["nfg_abelian_test_is_abelian"] := [
        () -> define_external('nfg_abelian_test_is_abelian', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_abelian_test_reason"] := [
        () -> define_external('nfg_abelian_test_reason', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_automorphism_group"] := [
        () -> define_external('nfg_automorphism_group', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_automorphisms"]];
    declarations["nfg_automorphism_group_over"] := [
        () -> define_external('nfg_automorphism_group_over', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_group", "nfg_relative_polynomials"]];
    declarations["nfg_automorphisms_conjugates"] := [
        () -> define_external('nfg_automorphisms_conjugates', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_automorphisms_free"] := [
        () -> define_external('nfg_automorphisms_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_automorphisms_to_group"] := [
        () -> define_external('nfg_automorphisms_to_group', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_group"]];
    declarations["nfg_central_element_free"] := [
        () -> define_external('nfg_central_element_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_central_element_frobenius"] := [
        () -> define_external('nfg_central_element_frobenius', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t", "int64_t"]];
    declarations["nfg_central_element_permutation"] := [
        () -> define_external('nfg_central_element_permutation', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_central_element_polynomials"] := [
        () -> define_external('nfg_central_element_polynomials', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_centre"] := [
        () -> define_external('nfg_centre', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial_centre"]];
    declarations["nfg_error_message"] := [
        () -> define_external('nfg_error_message', 'RETURN'::string[], 'LIB' = path),
        []];
    declarations["nfg_factor"] := [
        () -> define_external('nfg_factor', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials", "nfg_integers"]];
    declarations["nfg_fixed_field_embedding"] := [
        () -> define_external('nfg_fixed_field_embedding', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial"]];
    declarations["nfg_fixed_field_factors"] := [
        () -> define_external('nfg_fixed_field_factors', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_fixed_field_free"] := [
        () -> define_external('nfg_fixed_field_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_fixed_field_polynomial"] := [
        () -> define_external('nfg_fixed_field_polynomial', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial"]];
    declarations["nfg_galois_apply"] := [
        () -> define_external('nfg_galois_apply', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::integer[8], 'nfg_argument5'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial"]];
    declarations["nfg_galois_free"] := [
        () -> define_external('nfg_galois_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_galois_frobenius"] := [
        () -> define_external('nfg_galois_frobenius', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_galois_group"] := [
        () -> define_external('nfg_galois_group', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_group"]];
    declarations["nfg_galois_prime"] := [
        () -> define_external('nfg_galois_prime', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_galois_ramification"] := [
        () -> define_external('nfg_galois_ramification', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_ramification"]];
    declarations["nfg_galois_roots"] := [
        () -> define_external('nfg_galois_roots', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_galoisconj"] := [
        () -> define_external('nfg_galoisconj', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_galoisconj_over"] := [
        () -> define_external('nfg_galoisconj_over', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_polynomials"]];
    declarations["nfg_galoisconjclasses"] := [
        () -> define_external('nfg_galoisconjclasses', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_galoisexport"] := [
        () -> define_external('nfg_galoisexport', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[4], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_galoisfixedfield"] := [
        () -> define_external('nfg_galoisfixedfield', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_fixed_field"]];
    declarations["nfg_galoisidentify"] := [
        () -> define_external('nfg_galoisidentify', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t", "int64_t"]];
    declarations["nfg_galoisinit"] := [
        () -> define_external('nfg_galoisinit', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_galois"]];
    declarations["nfg_galoisisabelian"] := [
        () -> define_external('nfg_galoisisabelian', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_galoisisnormal"] := [
        () -> define_external('nfg_galoisisnormal', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_galoispermtopol"] := [
        () -> define_external('nfg_galoispermtopol', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial"]];
    declarations["nfg_galoissubfields"] := [
        () -> define_external('nfg_galoissubfields', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subfields"]];
    declarations["nfg_galoissubgroups"] := [
        () -> define_external('nfg_galoissubgroups', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subgroups"]];
    declarations["nfg_group_abelian_invariants"] := [
        () -> define_external('nfg_group_abelian_invariants', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_group_centre"] := [
        () -> define_external('nfg_group_centre', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subgroup"]];
    declarations["nfg_group_element"] := [
        () -> define_external('nfg_group_element', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_group_element_order"] := [
        () -> define_external('nfg_group_element_order', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_group_free"] := [
        () -> define_external('nfg_group_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_group_from_permutations"] := [
        () -> define_external('nfg_group_from_permutations', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_group"]];
    declarations["nfg_group_generators"] := [
        () -> define_external('nfg_group_generators', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_group_inverse"] := [
        () -> define_external('nfg_group_inverse', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_group_is_nilpotent"] := [
        () -> define_external('nfg_group_is_nilpotent', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_group_is_solvable"] := [
        () -> define_external('nfg_group_is_solvable', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_group_name"] := [
        () -> define_external('nfg_group_name', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_group_order"] := [
        () -> define_external('nfg_group_order', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_group_permutation"] := [
        () -> define_external('nfg_group_permutation', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_group_presentation"] := [
        () -> define_external('nfg_group_presentation', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_presentation"]];
    declarations["nfg_group_subgroup"] := [
        () -> define_external('nfg_group_subgroup', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subgroup"]];
    declarations["nfg_group_subgroup_classes"] := [
        () -> define_external('nfg_group_subgroup_classes', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subgroups"]];
    declarations["nfg_integers_free"] := [
        () -> define_external('nfg_integers_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_integers_from_text"] := [
        () -> define_external('nfg_integers_from_text', 'nfg_argument1'::string[], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_integers_to_text"] := [
        () -> define_external('nfg_integers_to_text', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_job_free"] := [
        () -> define_external('nfg_job_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_job_new"] := [
        () -> define_external('nfg_job_new', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_job"]];
    declarations["nfg_nffactor"] := [
        () -> define_external('nfg_nffactor', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_polynomials", "nfg_integers"]];
    declarations["nfg_nfisincl"] := [
        () -> define_external('nfg_nfisincl', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_nfisisom"] := [
        () -> define_external('nfg_nfisisom', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_nfroots"] := [
        () -> define_external('nfg_nfroots', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_nfsplitting"] := [
        () -> define_external('nfg_nfsplitting', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_splitting_field"]];
    declarations["nfg_nfsplitting_over"] := [
        () -> define_external('nfg_nfsplitting_over', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_splitting_field"]];
    declarations["nfg_nfsubfields"] := [
        () -> define_external('nfg_nfsubfields', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials", "nfg_polynomials"]];
    declarations["nfg_nilpotent"] := [
        () -> define_external('nfg_nilpotent', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_nilpotent_test"]];
    declarations["nfg_nilpotent_over"] := [
        () -> define_external('nfg_nilpotent_over', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_nilpotent_test"]];
    declarations["nfg_nilpotent_test_free"] := [
        () -> define_external('nfg_nilpotent_test_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_nilpotent_test_is_nilpotent"] := [
        () -> define_external('nfg_nilpotent_test_is_nilpotent', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_nilpotent_test_reason"] := [
        () -> define_external('nfg_nilpotent_test_reason', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_nilpotent_test_series"] := [
        () -> define_external('nfg_nilpotent_test_series', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_nilpotent_test_series_count"] := [
        () -> define_external('nfg_nilpotent_test_series_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_nilpotent_test_sylow_polynomials"] := [
        () -> define_external('nfg_nilpotent_test_sylow_polynomials', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers", "nfg_polynomials"]];
    declarations["nfg_options_free"] := [
        () -> define_external('nfg_options_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_options_new"] := [
        () -> define_external('nfg_options_new', 'nfg_argument1'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_options"]];
    declarations["nfg_options_set_coefficient_limit"] := [
        () -> define_external('nfg_options_set_coefficient_limit', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'RETURN'::integer[4], 'LIB' = path),
        []];
    declarations["nfg_options_set_degree_limit"] := [
        () -> define_external('nfg_options_set_degree_limit', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'RETURN'::integer[4], 'LIB' = path),
        []];
    declarations["nfg_options_set_effort"] := [
        () -> define_external('nfg_options_set_effort', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'RETURN'::integer[4], 'LIB' = path),
        []];
    declarations["nfg_options_set_job"] := [
        () -> define_external('nfg_options_set_job', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'RETURN'::integer[4], 'LIB' = path),
        []];
    declarations["nfg_options_set_memory_limit"] := [
        () -> define_external('nfg_options_set_memory_limit', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'RETURN'::integer[4], 'LIB' = path),
        []];
    declarations["nfg_options_set_splitting_limit"] := [
        () -> define_external('nfg_options_set_splitting_limit', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'RETURN'::integer[4], 'LIB' = path),
        []];
    declarations["nfg_options_set_threads"] := [
        () -> define_external('nfg_options_set_threads', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'RETURN'::integer[4], 'LIB' = path),
        []];
    declarations["nfg_options_set_time_limit"] := [
        () -> define_external('nfg_options_set_time_limit', 'nfg_argument1'::integer[8], 'nfg_argument2'::float[8], 'RETURN'::integer[4], 'LIB' = path),
        []];
    declarations["nfg_padic_roots_base_generator"] := [
        () -> define_external('nfg_padic_roots_base_generator', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_padic_roots_denominator"] := [
        () -> define_external('nfg_padic_roots_denominator', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_padic_roots_free"] := [
        () -> define_external('nfg_padic_roots_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_padic_roots_get"] := [
        () -> define_external('nfg_padic_roots_get', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_padic_roots_modulus"] := [
        () -> define_external('nfg_padic_roots_modulus', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_padic_roots_prime"] := [
        () -> define_external('nfg_padic_roots_prime', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_polcompositum"] := [
        () -> define_external('nfg_polcompositum', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'nfg_argument5'::'ARRAY'('datatype' = integer[8]), 'nfg_argument6'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials", "nfg_polynomials", "nfg_polynomials"]];
    declarations["nfg_polgalois"] := [
        () -> define_external('nfg_polgalois', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial_group"]];
    declarations["nfg_polgalois_over"] := [
        () -> define_external('nfg_polgalois_over', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial_group"]];
    declarations["nfg_polynomial_centre_element"] := [
        () -> define_external('nfg_polynomial_centre_element', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_central_element"]];
    declarations["nfg_polynomial_centre_factors"] := [
        () -> define_external('nfg_polynomial_centre_factors', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_polynomial_centre_free"] := [
        () -> define_external('nfg_polynomial_centre_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_polynomial_centre_generator"] := [
        () -> define_external('nfg_polynomial_centre_generator', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_central_element"]];
    declarations["nfg_polynomial_centre_generator_count"] := [
        () -> define_external('nfg_polynomial_centre_generator_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_polynomial_centre_invariants"] := [
        () -> define_external('nfg_polynomial_centre_invariants', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_polynomial_centre_is_proved"] := [
        () -> define_external('nfg_polynomial_centre_is_proved', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_polynomial_centre_order"] := [
        () -> define_external('nfg_polynomial_centre_order', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_polynomial_centre_reason"] := [
        () -> define_external('nfg_polynomial_centre_reason', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_polynomial_centre_roots"] := [
        () -> define_external('nfg_polynomial_centre_roots', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'nfg_argument5'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t", "nfg_polynomial", "nfg_polynomials"]];
    declarations["nfg_polynomial_centre_upper_bound"] := [
        () -> define_external('nfg_polynomial_centre_upper_bound', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_polynomial_free"] := [
        () -> define_external('nfg_polynomial_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_polynomial_from_integers"] := [
        () -> define_external('nfg_polynomial_from_integers', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial"]];
    declarations["nfg_polynomial_group_degree"] := [
        () -> define_external('nfg_polynomial_group_degree', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_polynomial_group_free"] := [
        () -> define_external('nfg_polynomial_group_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_polynomial_group_frobenius"] := [
        () -> define_external('nfg_polynomial_group_frobenius', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'nfg_argument5'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers", "nfg_integers"]];
    declarations["nfg_polynomial_group_generators"] := [
        () -> define_external('nfg_polynomial_group_generators', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_polynomial_group_is_even"] := [
        () -> define_external('nfg_polynomial_group_is_even', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_polynomial_group_is_solvable"] := [
        () -> define_external('nfg_polynomial_group_is_solvable', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_polynomial_group_name"] := [
        () -> define_external('nfg_polynomial_group_name', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_polynomial_group_orbits"] := [
        () -> define_external('nfg_polynomial_group_orbits', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_polynomial_group_order"] := [
        () -> define_external('nfg_polynomial_group_order', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_polynomial_group_roots"] := [
        () -> define_external('nfg_polynomial_group_roots', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_padic_roots"]];
    declarations["nfg_polynomial_group_transitive_number"] := [
        () -> define_external('nfg_polynomial_group_transitive_number', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_polynomial_numerators"] := [
        () -> define_external('nfg_polynomial_numerators', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers", "nfg_integers"]];
    declarations["nfg_polynomial_with_variable"] := [
        () -> define_external('nfg_polynomial_with_variable', 'nfg_argument1'::integer[8], 'nfg_argument2'::string[], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial"]];
    declarations["nfg_polynomials_count"] := [
        () -> define_external('nfg_polynomials_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_polynomials_free"] := [
        () -> define_external('nfg_polynomials_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_polynomials_get"] := [
        () -> define_external('nfg_polynomials_get', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial"]];
    declarations["nfg_presentation_free"] := [
        () -> define_external('nfg_presentation_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_presentation_generators"] := [
        () -> define_external('nfg_presentation_generators', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_presentation_relative_orders"] := [
        () -> define_external('nfg_presentation_relative_orders', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_presentation_to_text"] := [
        () -> define_external('nfg_presentation_to_text', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_ramification_decomposition_group"] := [
        () -> define_external('nfg_ramification_decomposition_group', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subgroup"]];
    declarations["nfg_ramification_discriminant_exponent"] := [
        () -> define_external('nfg_ramification_discriminant_exponent', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_ramification_free"] := [
        () -> define_external('nfg_ramification_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_ramification_frobenius"] := [
        () -> define_external('nfg_ramification_frobenius', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_ramification_group"] := [
        () -> define_external('nfg_ramification_group', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subgroup"]];
    declarations["nfg_ramification_index"] := [
        () -> define_external('nfg_ramification_index', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_ramification_orders"] := [
        () -> define_external('nfg_ramification_orders', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_ramification_prime_count"] := [
        () -> define_external('nfg_ramification_prime_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_ramification_residue_degree"] := [
        () -> define_external('nfg_ramification_residue_degree', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_relative_abelian_test_elements"] := [
        () -> define_external('nfg_relative_abelian_test_elements', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_polynomials"]];
    declarations["nfg_relative_abelian_test_free"] := [
        () -> define_external('nfg_relative_abelian_test_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_relative_abelian_test_invariants"] := [
        () -> define_external('nfg_relative_abelian_test_invariants', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_relative_abelian_test_is_abelian"] := [
        () -> define_external('nfg_relative_abelian_test_is_abelian', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_relative_abelian_test_reason"] := [
        () -> define_external('nfg_relative_abelian_test_reason', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_relative_nilpotent_test_free"] := [
        () -> define_external('nfg_relative_nilpotent_test_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_relative_nilpotent_test_is_nilpotent"] := [
        () -> define_external('nfg_relative_nilpotent_test_is_nilpotent', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_relative_nilpotent_test_reason"] := [
        () -> define_external('nfg_relative_nilpotent_test_reason', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_relative_nilpotent_test_series"] := [
        () -> define_external('nfg_relative_nilpotent_test_series', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_polynomials"]];
    declarations["nfg_relative_nilpotent_test_series_count"] := [
        () -> define_external('nfg_relative_nilpotent_test_series_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_relative_nilpotent_test_sylow_polynomials"] := [
        () -> define_external('nfg_relative_nilpotent_test_sylow_polynomials', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers", "nfg_relative_polynomials"]];
    declarations["nfg_relative_polynomial_coefficients"] := [
        () -> define_external('nfg_relative_polynomial_coefficients', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_relative_polynomial_free"] := [
        () -> define_external('nfg_relative_polynomial_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_relative_polynomial_from_integers"] := [
        () -> define_external('nfg_relative_polynomial_from_integers', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::integer[8], 'nfg_argument5'::integer[8], 'nfg_argument6'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_polynomial"]];
    declarations["nfg_relative_polynomials_count"] := [
        () -> define_external('nfg_relative_polynomials_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_relative_polynomials_free"] := [
        () -> define_external('nfg_relative_polynomials_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_relative_polynomials_get"] := [
        () -> define_external('nfg_relative_polynomials_get', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_polynomial"]];
    declarations["nfg_relative_splitting_field_free"] := [
        () -> define_external('nfg_relative_splitting_field_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_relative_splitting_field_polynomial"] := [
        () -> define_external('nfg_relative_splitting_field_polynomial', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_polynomial"]];
    declarations["nfg_relative_splitting_field_roots"] := [
        () -> define_external('nfg_relative_splitting_field_roots', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_relative_polynomials"]];
    declarations["nfg_rnfequation"] := [
        () -> define_external('nfg_rnfequation', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'nfg_argument5'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial", "nfg_polynomial", "nfg_polynomial"]];
    declarations["nfg_solution_free"] := [
        () -> define_external('nfg_solution_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_solution_is_solvable"] := [
        () -> define_external('nfg_solution_is_solvable', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[4]), 'RETURN'::integer[4], 'LIB' = path),
        ["int32_t"]];
    declarations["nfg_solution_obstacles"] := [
        () -> define_external('nfg_solution_obstacles', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_solution_radical"] := [
        () -> define_external('nfg_solution_radical', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'nfg_argument5'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text", "int64_t", "nfg_text"]];
    declarations["nfg_solution_radical_count"] := [
        () -> define_external('nfg_solution_radical_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_solution_root"] := [
        () -> define_external('nfg_solution_root', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_solution_root_count"] := [
        () -> define_external('nfg_solution_root_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_solve"] := [
        () -> define_external('nfg_solve', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_solution"]];
    declarations["nfg_solve_over"] := [
        () -> define_external('nfg_solve_over', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_solution"]];
    declarations["nfg_splitting_field_free"] := [
        () -> define_external('nfg_splitting_field_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_splitting_field_polynomial"] := [
        () -> define_external('nfg_splitting_field_polynomial', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomial"]];
    declarations["nfg_splitting_field_roots"] := [
        () -> define_external('nfg_splitting_field_roots', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials"]];
    declarations["nfg_status_name"] := [
        () -> define_external('nfg_status_name', 'nfg_argument1'::integer[4], 'RETURN'::string[], 'LIB' = path),
        []];
    declarations["nfg_subfield_lattice"] := [
        () -> define_external('nfg_subfield_lattice', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subfields"]];
    declarations["nfg_subfields_count"] := [
        () -> define_external('nfg_subfields_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_subfields_degree"] := [
        () -> define_external('nfg_subfields_degree', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_subfields_free"] := [
        () -> define_external('nfg_subfields_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_subfields_get_range"] := [
        () -> define_external('nfg_subfields_get_range', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::integer[8], 'nfg_argument5'::'ARRAY'('datatype' = integer[8]), 'nfg_argument6'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_polynomials", "nfg_polynomials"]];
    declarations["nfg_subfields_maximal"] := [
        () -> define_external('nfg_subfields_maximal', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::integer[8], 'nfg_argument4'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_subfields_subgroup"] := [
        () -> define_external('nfg_subfields_subgroup', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subgroup"]];
    declarations["nfg_subfields_to_dot"] := [
        () -> define_external('nfg_subfields_to_dot', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_text"]];
    declarations["nfg_subgroup_free"] := [
        () -> define_external('nfg_subgroup_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_subgroup_generators"] := [
        () -> define_external('nfg_subgroup_generators', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_integers"]];
    declarations["nfg_subgroup_order"] := [
        () -> define_external('nfg_subgroup_order', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_subgroups_count"] := [
        () -> define_external('nfg_subgroups_count', 'nfg_argument1'::integer[8], 'nfg_argument2'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["int64_t"]];
    declarations["nfg_subgroups_free"] := [
        () -> define_external('nfg_subgroups_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_subgroups_get"] := [
        () -> define_external('nfg_subgroups_get', 'nfg_argument1'::integer[8], 'nfg_argument2'::integer[8], 'nfg_argument3'::'ARRAY'('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path),
        ["nfg_subgroup"]];
    declarations["nfg_text_free"] := [
        () -> define_external('nfg_text_free', 'nfg_argument1'::integer[8], 'LIB' = path),
        []];
    declarations["nfg_text_string"] := [
        () -> define_external('nfg_text_string', 'nfg_argument1'::integer[8], 'RETURN'::string[], 'LIB' = path),
        []];
    declarations["nfg_version"] := [
        () -> define_external('nfg_version', 'RETURN'::string[], 'LIB' = path),
        []];
end module:

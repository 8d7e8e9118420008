using NFGalois
using Test

const N = NFGalois

function status_of(call)
    try
        call()
        return :ok
    catch failure
        return failure.status
    end
end

# Whether `found` holds the distinct values of `expected`, in any order.
same_entries(found, expected) = length(found) == length(expected) && all(a -> any(b -> a == b, found), expected)

@testset "automorphisms and embeddings" begin
    @test galoisconj("x^4 + 1") == [[0, -1], [0, 1], [0, 0, 0, -1], [0, 0, 0, 1]]
    @test galoisconj([1 // 3, 1, 2]; threads = 2) == [[-1 // 2, -1], [0, 1]]
    @test galoisconj([7, big(3)^200, 1])[1] == [-big(3)^200, -1]
    @test N.order(N.automorphism_group("x^4 - 2").group) == 2
    @test N.automorphism_group("x^4 - 2").conjugates == [[0, 1], [0, -1]]
    @test nfisincl("x^2 + 1", "y^4 + 1") == [[0, 0, -1], [0, 0, 1]]
    @test nfisisom([1, 0, 1], [4, 0, 1]) == [[0, -1 // 2], [0, 1 // 2]]
    @test isempty(nfisisom("x^2 + 1", "x^2 + 2"))
    @test [length(field.polynomial) - 1 for field in nfsubfields("x^4 - 2")] == [1, 2, 4]
    @test [field.degree for field in N.lattice("x^6 - 2")] == [1, 2, 3, 6]
    @test [field.maximal for field in N.lattice("x^6 - 2")] == [[], [1], [1], [2, 3]]
    @test occursin("graph", N.lattice_dot("x^6 - 2"))
    @test [length(field.polynomial) for field in polcompositum("x^3 - 2", "x^3 - 2")] == [4, 7]
    @test N.version() >= VersionNumber("0.1.0")
end

@testset "factors and roots" begin
    @test [(part.polynomial, part.multiplicity) for part in N.factor("(2*x + 1)^3*(x^2 - 2)")] == [([1 // 2, 1], 3), ([-2, 0, 1], 1)]
    @test [part.polynomial for part in nffactor("a^2 - 2", "x^2 - 2")] == [[[0, -1], [1]], [[0, 1], [1]]]
    @test [part.multiplicity for part in nffactor("a^2 - 2", "(x - a)^3")] == [3]
    @test nfroots("t^2 - 2", "(x^2 - 3)*(2*x - t)^2") == [[0, 1 // 2]]
    @test nfroots([-2, 0, 1], "(x^2 - 3)*(2*x - a)^2") == [[0, 1 // 2]]
    @test isempty(nfroots("a^2 - 2", "x^2 - a"))
end

@testset "over a number field" begin
    @test rnfequation("a^2 - 2", "x^2 - a").polynomial == [-2, 0, 0, 0, 1]
    G = polgalois("a^2 + 1", "x^4 - 2")
    @test G.order == 4
    @test mod(N.roots(G, 10).base_generator^2 + 1, big(N.roots(G).prime)^10) == 0
    @test isnothing(N.roots(polgalois("x^4 - 2")).base_generator)

    # The images of x are -x, x, -a*x and a*x.
    images = [[[], [-1]], [[], [1]], [[], [0, -1]], [[], [0, 1]]]
    @test same_entries(galoisconj("a^2 + 1", "x^4 - 2"), images)
    A = N.automorphism_group("a^2 + 1", "x^4 - 2")
    @test same_entries(A.conjugates, images)
    orders = [(pair[1], N.element_order(A.group, pair[2])) for pair in zip(A.conjugates, N.elements(A.group))]
    @test same_entries(orders, collect(zip(images, [2, 1, 4, 4])))
    @test status_of(() -> galoisconj("a^2 + 1", "x^4 + 1")) == :reducible
    @test status_of(() -> galoisconj("a^2 - 4", "x^2 - a")) == :reducible
    @test status_of(() -> galoisconj("a^2 + 1", "x^2 - a*y")) == :bad_input

    @test N.abelian("a^2 + 1", "x^4 - 2").invariants == [4]
    @test isnothing(N.abelian("a^2 + 1", "x^4 - 2").elements)
    @test same_entries(N.abelian("a^2 + 1", "x^4 - 2"; with_elements = true).elements, images)
    refusal = N.abelian("a^2 - 2", "x^3 - a"; with_elements = true)
    @test (refusal.is_abelian, refusal.invariants, refusal.elements) == (false, nothing, nothing)

    @test [pair[1] for pair in N.nilpotent("a^2 + 3", "(x^3 - 2)*(x^2 - a)").sylow] == [2, 3]
    @test map(length, only(N.nilpotent("a^2 + 1", "x^4 - 2").series)) == [5, 3, 2]
    @test (N.nilpotent("a^2 + 3", "x^3 - 2").is_nilpotent, N.nilpotent("a^2 + 1", "x^3 - 2").is_nilpotent) == (true, false)

    @test length(nfsplitting("a^2 + 1", "x^3 - 2").polynomial) == 7
    L = nfsplitting("a^2 + 3", "x^3 - 2"; with_roots = true)
    @test L.polynomial == [[-2], [], [], [1]]
    @test same_entries(L.roots, [[[], [1]], [[], [-1 // 2, -1 // 2]], [[], [-1 // 2, 1 // 2]]])
end

@testset "radicals" begin
    @test N.solve([-1, -1, 1]).roots == ["(1 + r1)/2", "(1 - r1)/2"]
    @test N.solve("a^2 - 2", "x^2 - a").radicals[1].radicand == "a"
    @test N.solve("x^5 - x - 1").obstacles == ["A5"]
end

@testset "failures" begin
    @test status_of(() -> galoisconj("x^2 - 1")) == :reducible
    @test status_of(() -> galoisinit("x^2 - 1")) == :reducible
    @test status_of(() -> galoisconj("x + y")) == :bad_input
    @test status_of(() -> galoisconj([5])) == :bad_input
    @test status_of(() -> galoisconj([1, 0, 0, 0, 1]; degree_limit = 3)) == :limit
    @test status_of(() -> nfsplitting("x^7 - x - 1"; splitting_limit = 6000, time_limit = 0.1)) == :time_limit
    @test status_of(() -> galoisconj("x^2 + 1"; memory_limit = 1000000, coefficient_limit = 99, effort = 9)) == :ok
    @test_throws ArgumentError galoisconj("x^2 + 1"; thread = 2)
    @test_throws ArgumentError N.group([[2, 1], [1, 2, 3]])
    @test sprint(showerror, NFGaloisError(:limit, "too long")) == "NFGaloisError: too long"
end

@testset "the Galois correspondence" begin
    @test isnothing(galoisinit("x^3 - 2"))
    K = galoisinit("x^6 + 108")
    @test sprint(show, K) == "Galois field with group S3 of order 6"
    @test galoisidentify(K) == (6, 1)
    @test all([mod(root^6 + 108, big(K.prime)^30) == 0 for root in N.roots(K, 30)])
    @test sort(map(length, galoisconjclasses(K))) == [1, 2, 3]
    @test (galoisisabelian(K), N.is_nilpotent(K), N.is_solvable(K)) == (false, false, true)
    @test N.order(N.group_centre(K)) == 1
    @test N.presentation(K).relative_orders == [2, 3]
    @test startswith(galoisexport(K; magma = true), "PermutationGroup<6|")

    a, b = N.generators(K)
    @test N.product(K, a, b) == a[b]
    @test N.inverse(K, a)[a] == [1, 2, 3, 4, 5, 6]
    @test N.apply(K, b, galoispermtopol(K, a)) == galoispermtopol(K, a[b])
    @test N.element_order(K, N.frobenius(K, 7)) == 3
    @test status_of(() -> N.frobenius(K, 3)) == :bad_input
    @test [N.order(H) for H in N.ramification(K, 3).groups] == [6, 3]
    @test N.ramification(K, 3).discriminant_exponent == 7

    subgroups = galoissubgroups(K)
    @test map(N.order, subgroups) == [1, 2, 2, 2, 3, 6]
    @test [galoisisnormal(K, H) for H in subgroups] == [true, false, false, false, true, true]
    @test length(galoissubgroups(K; classes = true)) == 4
    @test N.abelian_invariants(subgroups[5]) == [3]
    @test length(nfisisom(galoisfixedfield(K, subgroups[2]).polynomial, "x^3 - 2")) == 1
    @test map(length, N.relative_factors(K, N.generators(subgroups[5]))) == [4, 4]
    @test [length(field.polynomial) - 1 for field in galoissubfields(K; limit = 3)] == [1, 2, 3]
    @test N.lattice(K)[6].maximal == [2, 3, 4, 5]
    @test occursin("graph", N.lattice_dot(K))
    @test length(galoissubgroups([[2, 3, 4, 5, 1], [2, 3, 1, 4, 5]])) == 59
end

@testset "groups of polynomials" begin
    G = polgalois("x^5 - 2")
    @test N.frobenius(G, 3).class_size == 5
    @test (G.order, G.number, G.is_even, G.is_solvable) == (20, 3, false, true)
    @test sprint(show, G) == "F(5) = 5:4 of order 20"
    @test galoisidentify(G) == (20, 3)
    @test length(N.roots(G, 10).numerators) == 5
    @test sort(map(length, polgalois("(x^2 + 3)*(x^3 - 2)").orbits)) == [2, 3]

    Z = N.centre("x^4 - 2")
    @test sprint(show, Z) == "Centre of order 2"
    @test [z.polynomials for z in N.elements(Z)] == [[[0, 1]], [[0, -1]]]
    @test sort(only(N.generators(Z; action = true)).permutation) == [1, 2, 3, 4]
    @test length(N.roots(Z).roots) == 4
    @test N.centre("(x^2 + 3)*(x^3 - 2)").order == 1
    @test N.abelian("(x^4 + 1)*(x^2 - 3)").group.invariants == [2, 2, 2]
    @test !N.abelian("x^3 - 2").is_abelian
    @test [pair[1] for pair in N.nilpotent("(x^4 - 2)*(x^3 - 3*x + 1)").sylow] == [2, 3]
    @test map(length, only(N.nilpotent("x^4 - 2").series)) == [5, 3, 2]
    @test !N.nilpotent("x^3 - 2").is_nilpotent
    @test length(nfisisom(nfsplitting("x^3 - 2").polynomial, "x^6 + 108")) == 6
    @test length(nfsplitting("x^3 - 2"; with_roots = true).roots) == 3
end

@testset "groups too large to list" begin
    G = polgalois("x^25 - x - 1")
    @test N.order(G) == factorial(big(25))
    @test N.generators(G) == G.generators
    @test (N.is_solvable(G), galoisisabelian(G)) == (false, false)
    @test galoisisabelian(polgalois("x^4 + 1"))
    @test N.order(N.centre("x^4 - 2")) == 2
end

@testset "copies and close" begin
    for make in [() -> galoisinit("x^4 + 1"), () -> N.group([[2, 1]]), () -> polgalois("x^3 - 2"), () -> N.centre("x^4 - 2")]
        original = make()
        use = original isa N.PolynomialGroup ? (G -> N.roots(G).prime) : (G -> length(N.generators(G)))
        expected = use(original)
        twin = deepcopy(original)
        close(original)
        close(original)
        @test_throws ArgumentError use(original)
        @test_throws ArgumentError use(deepcopy(original))
        @test !isempty(sprint(show, original))
        third = deepcopy(twin)
        finalize(twin.handle)
        @test use(third) == expected
        close(third)
    end
end

include("host.jl")
ARGS == ["--without-hecke"] || include("hecke.jl")

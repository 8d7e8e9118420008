"The Galois group of a polynomial, as it permutes the distinct roots. `number` is the k of nTk, or 0."
struct PolynomialGroup
    handle::Handle
    degree::Int64
    order::BigInt
    number::Int64
    name::String
    is_even::Bool
    is_solvable::Bool
    generators::Vector{Vector{Int64}}
    orbits::Vector{Vector{Int64}}
end

Base.show(io::IO, G::PolynomialGroup) = print(io, G.name, " of order ", G.order)

Base.close(G::PolynomialGroup) = release(G.handle)

group(G::PolynomialGroup) = group(G.generators)

# A `Group` lists its elements. These answers need no list, so they hold for any order.
order(G::PolynomialGroup) = G.order
generators(G::PolynomialGroup) = map(copy, G.generators)
is_solvable(G::PolynomialGroup) = G.is_solvable
galoisisabelian(G::PolynomialGroup) = all(a -> all(b -> a[b] == b[a], G.generators), G.generators)

"The `PolynomialGroup` of any nonconstant polynomial, proved."
function polgalois(f; options...)
    return polynomial_group(nfg_polgalois(to_polynomial(f, options), options))
end

function polynomial_group(handle)
    degree = nfg_polynomial_group_degree(handle)
    return PolynomialGroup(
        handle,
        degree,
        only(from_integers(nfg_polynomial_group_order(handle))),
        nfg_polynomial_group_transitive_number(handle),
        from_text(nfg_polynomial_group_name(handle)),
        nfg_polynomial_group_is_even(handle),
        nfg_polynomial_group_is_solvable(handle),
        rows(from_indices(nfg_polynomial_group_generators(handle)), degree),
        parts(from_small(nfg_polynomial_group_orbits(handle))),
    )
end

"""
The roots in Q_p[t]/(`modulus`): each of `numerators` modulo `prime^precision`, over `denominator`.
Over a number field, `base_generator` is the p-adic value of its generator. Over Q it is `nothing`.
"""
function roots(G::PolynomialGroup, precision = 1; options...)
    found = nfg_polynomial_group_roots(G.handle, precision, options)
    generator = from_integers(nfg_padic_roots_base_generator(found))
    return (
        prime = nfg_padic_roots_prime(found),
        modulus = from_integers(nfg_padic_roots_modulus(found)),
        numerators = [from_integers(nfg_padic_roots_get(found, index)) for index in 0:(G.degree - 1)],
        denominator = only(from_integers(nfg_padic_roots_denominator(found))),
        base_generator = isempty(generator) ? nothing : only(generator),
    )
end

"A Frobenius element of `G` at a prime, as a `permutation`, and the `class_size` of its conjugacy class."
function frobenius(G::PolynomialGroup, prime; options...)
    images, count = nfg_polynomial_group_frobenius(G.handle, to_integers([prime]), options)
    return (permutation = from_indices(images), class_size = only(from_integers(count)))
end

"A subgroup of the centre of a polynomial's Galois group. It is the whole centre if `is_proved`."
struct Centre
    handle::Handle
    model::Any
    order::BigInt
    upper_bound::BigInt
    is_proved::Bool
    invariants::Vector{BigInt}
    factors::Vector
    reason::String
end

Base.show(io::IO, Z::Centre) = print(io, "Centre of order ", Z.order, Z.is_proved ? "" : string(" to ", Z.upper_bound))

Base.close(Z::Centre) = release(Z.handle)

order(Z::Centre) = Z.order

function from_centre(model, handle)
    return Centre(
        handle,
        model,
        only(from_integers(nfg_polynomial_centre_order(handle))),
        only(from_integers(nfg_polynomial_centre_upper_bound(handle))),
        nfg_polynomial_centre_is_proved(handle),
        from_integers(nfg_polynomial_centre_invariants(handle)),
        from_polynomials(model, nfg_polynomial_centre_factors(handle)),
        from_text(nfg_polynomial_centre_reason(handle)),
    )
end

"The `Centre` of the Galois group of any nonconstant polynomial."
centre(f; options...) = from_centre(f, nfg_centre(to_polynomial(f, options), options))

function from_central(model, element, action, options)
    return (
        polynomials = from_polynomials(model, nfg_central_element_polynomials(element, options)),
        frobenius = nfg_central_element_frobenius(element),
        permutation = action ? from_indices(nfg_central_element_permutation(element, options)) : nothing,
    )
end

"""
Each element has `polynomials`, one for each factor; `frobenius`, a prime and the power of its Frobenius
that the element is, or `(0, 0)`; and with `action = true` its `permutation` of `roots(Z)`.
"""
function elements(Z::Centre; action = false, options...)
    indices = 0:(Int64(Z.order) - 1)
    return [from_central(Z.model, nfg_polynomial_centre_element(Z.handle, i), action, options) for i in indices]
end

"Generators of the centre, in the form of `elements`."
function generators(Z::Centre; action = false, options...)
    indices = 0:(nfg_polynomial_centre_generator_count(Z.handle) - 1)
    return [from_central(Z.model, nfg_polynomial_centre_generator(Z.handle, i), action, options) for i in indices]
end

"The distinct `roots` in the finite field F_`prime`[t]/(`modulus`)."
function roots(Z::Centre; options...)
    prime, modulus, list = nfg_polynomial_centre_roots(Z.handle, options)
    return (prime = prime, modulus = from_polynomial(nothing, modulus), roots = from_polynomials(nothing, list))
end

"`is_abelian`, the `reason`, and the `group` as a `Centre` or `nothing`, for any nonconstant polynomial."
function abelian(f; options...)
    test = nfg_abelian(to_polynomial(f, options), options)
    answer = nfg_abelian_test_is_abelian(test)
    return (
        is_abelian = answer,
        reason = from_text(nfg_abelian_test_reason(test)),
        group = answer ? from_centre(f, nfg_abelian_test_group(test)) : nothing,
    )
end

"`is_nilpotent`, the `reason`, the derived polynomials of each factor (`series`), and `sylow` as (prime, polynomial)."
function nilpotent(f; options...)
    test = nfg_nilpotent(to_polynomial(f, options), options)
    primes, polynomials = nfg_nilpotent_test_sylow_polynomials(test)
    indices = 0:(nfg_nilpotent_test_series_count(test) - 1)
    return (
        is_nilpotent = nfg_nilpotent_test_is_nilpotent(test),
        reason = from_text(nfg_nilpotent_test_reason(test)),
        series = [from_polynomials(f, nfg_nilpotent_test_series(test, index)) for index in indices],
        sylow = collect(zip(from_small(primes), from_polynomials(f, polynomials))),
    )
end

"The `polynomial` of the splitting field, and with `with_roots = true` the `roots` of `f` in it."
function nfsplitting(f; with_roots = false, options...)
    field = nfg_nfsplitting(to_polynomial(f, options), options)
    return (
        polynomial = from_polynomial(f, nfg_splitting_field_polynomial(field)),
        roots = with_roots ? from_polynomials(f, nfg_splitting_field_roots(field, options)) : nothing,
    )
end

# Polynomials over the field of `g`, which is the base field. One comes in as text, and goes out as the
# vector of its coefficients, constant first, each of which is a polynomial in the root of `g`.

# Only text brings the name of its variable.
to_base_field(g::AbstractString, options) = to_polynomial(g, options)
to_base_field(g, options) = nfg_polynomial_with_variable(to_polynomial(g, options), "a")

to_relative(g, f, options) = nfg_relative_polynomial_parse(String(f), to_base_field(g, options), options)

function from_relative(model, polynomial)
    list = nfg_relative_polynomial_coefficients(polynomial)
    release(polynomial)
    return from_polynomials(model, list)
end

function from_relatives(model, list)
    item = (entries, index) -> from_relative(model, nfg_relative_polynomials_get(entries, index))
    return consume(item, list, nfg_relative_polynomials_count)
end

"""
As `factor`, for the text `f` over the field of `g`. In `f`, the root of `g` is the variable of `g` if that
is text, and otherwise `a`. Each coefficient of a factor is a polynomial in that root.
"""
function nffactor(g, f::AbstractString; options...)
    factors, counts = nfg_nffactor(to_relative(g, f, options), options)
    return with_multiplicities(from_relatives(g, factors), counts)
end

"The distinct roots of the text `f` in the field of `g`, with arguments as for `nffactor`."
nfroots(g, f::AbstractString; options...) = from_polynomials(g, nfg_nfroots(to_relative(g, f, options), options))

"""
The extension of the field of `g` by a root of the irreducible text `f`: a `polynomial` over Q, and the
`base_generator` and that `root` as polynomials in its root.
"""
function rnfequation(g, f::AbstractString; options...)
    values = [from_polynomial(g, part) for part in nfg_rnfequation(to_relative(g, f, options), options)]
    return (polynomial = values[1], base_generator = values[2], root = values[3])
end

"The same over the field of `g`, with arguments as for `nffactor`."
polgalois(g, f::AbstractString; options...) = polynomial_group(nfg_polgalois_over(to_relative(g, f, options), options))

"The automorphisms that fix the field of `g`, over which the text `f` is irreducible. See `nffactor`."
function galoisconj(g, f::AbstractString; options...)
    return from_relatives(g, nfg_galoisconj_over(to_relative(g, f, options), options))
end

"The same for the automorphisms of `galoisconj(g, f)`."
function automorphism_group(g, f::AbstractString; options...)
    handle, conjugates = nfg_automorphism_group_over(to_relative(g, f, options), options)
    return (group = Group(handle), conjugates = from_relatives(g, conjugates))
end

"""
Over the field of `g`, with arguments as for `nffactor`: `is_abelian`, the `reason`, the `invariants`, and with
`with_elements = true` the polynomials of all `elements`. The last two are `nothing` if the group is not abelian.
"""
function abelian(g, f::AbstractString; with_elements = false, options...)
    test = nfg_abelian_over(to_relative(g, f, options), options)
    answer = nfg_relative_abelian_test_is_abelian(test)
    list = answer && with_elements ? nfg_relative_abelian_test_elements(test, typemax(Int64), options) : nothing
    return (
        is_abelian = answer,
        reason = from_text(nfg_relative_abelian_test_reason(test)),
        invariants = answer ? from_integers(nfg_relative_abelian_test_invariants(test)) : nothing,
        elements = isnothing(list) ? nothing : from_relatives(g, list),
    )
end

"The same over the field of `g`, with arguments as for `nffactor`."
function nilpotent(g, f::AbstractString; options...)
    test = nfg_nilpotent_over(to_relative(g, f, options), options)
    primes, polynomials = nfg_relative_nilpotent_test_sylow_polynomials(test)
    indices = 0:(nfg_relative_nilpotent_test_series_count(test) - 1)
    return (
        is_nilpotent = nfg_relative_nilpotent_test_is_nilpotent(test),
        reason = from_text(nfg_relative_nilpotent_test_reason(test)),
        series = [from_relatives(g, nfg_relative_nilpotent_test_series(test, index)) for index in indices],
        sylow = collect(zip(from_small(primes), from_relatives(g, polynomials))),
    )
end

"The same as an extension of the field of `g`, with arguments as for `nffactor`."
function nfsplitting(g, f::AbstractString; with_roots = false, options...)
    field = nfg_nfsplitting_over(to_relative(g, f, options), options)
    return (
        polynomial = from_relative(g, nfg_relative_splitting_field_polynomial(field)),
        roots = with_roots ? from_relatives(g, nfg_relative_splitting_field_roots(field, options)) : nothing,
    )
end

"The automorphisms of the field of an irreducible polynomial, each as the image of its root."
galoisconj(f; options...) = from_polynomials(f, nfg_galoisconj(to_polynomial(f, options), options))

"The automorphisms of a Hecke number field, as maps. It has methods once Hecke is loaded."
function automorphism_maps end

"Aut(K) of any field: its `group`, and the `conjugates` in the order of `elements(group)`."
function automorphism_group(f; options...)
    found = nfg_automorphism_group(to_polynomial(f, options), options)
    return (
        group = Group(nfg_automorphisms_to_group(found)),
        conjugates = from_polynomials(f, nfg_automorphisms_conjugates(found, options)),
    )
end

"The roots of `f` in the field of `g`, as polynomials in the root of `g`."
function nfisincl(f, g; options...)
    return from_polynomials(g, nfg_nfisincl(to_polynomial(f, options), to_polynomial(g, options), options))
end

"As `nfisincl`, for isomorphisms."
function nfisisom(f, g; options...)
    return from_polynomials(g, nfg_nfisisom(to_polynomial(f, options), to_polynomial(g, options), options))
end

function with_multiplicities(factors, counts)
    return [(polynomial = pair[1], multiplicity = pair[2]) for pair in zip(factors, from_small(counts))]
end

"The monic irreducible factors over Q, each as its `polynomial` and `multiplicity`."
function factor(f; options...)
    factors, counts = nfg_factor(to_polynomial(f, options), options)
    return with_multiplicities(from_polynomials(f, factors), counts)
end

"Every compositum of the fields of `f` and `g`, each as from `rnfequation`."
function polcompositum(f, g; options...)
    lists = nfg_polcompositum(to_polynomial(f, options), to_polynomial(g, options), options)
    fields = zip(from_polynomials(f, lists[1]), from_polynomials(f, lists[2]), from_polynomials(f, lists[3]))
    return [(polynomial = field[1], base_generator = field[2], root = field[3]) for field in fields]
end

function from_subfields(model, lists)
    both = zip(from_polynomials(model, lists[1]), from_polynomials(model, lists[2]))
    return [(polynomial = pair[1], embedding = pair[2]) for pair in both]
end

"Each subfield, as its `polynomial` and `embedding`."
nfsubfields(f; options...) = from_subfields(f, nfg_nfsubfields(to_polynomial(f, options), options))

"For each field of `nfsubfields(f)`, its `degree`, and the positions of its `maximal` subfields."
function lattice(f; options...)
    item = (list, index) -> (
        degree = nfg_subfields_degree(list, index),
        maximal = from_indices(nfg_subfields_maximal(list, index, options)),
    )
    return consume(item, nfg_subfield_lattice(to_polynomial(f, options), options), nfg_subfields_count)
end

"The lattice of subfields of the field of any irreducible polynomial, for Graphviz."
function lattice_dot(f; options...)
    return from_text(nfg_subfields_to_dot(nfg_subfield_lattice(to_polynomial(f, options), options), options))
end

"A Galois field. Its `group` permutes its roots in Z_p, where p is its `prime`."
struct GaloisField
    handle::Handle
    model::Any
    group::Group
    prime::Int64
end

Base.show(io::IO, K::GaloisField) = print(io, "Galois field with group ", K.group)

function Base.close(K::GaloisField)
    close(K.group)
    return release(K.handle)
end

group(K::GaloisField) = K.group

"The `GaloisField` of an irreducible polynomial, whatever its group, or `nothing` if it is not Galois."
function galoisinit(f; options...)
    try
        handle = nfg_galoisinit(to_polynomial(f, options), options)
        return GaloisField(handle, f, Group(nfg_galois_group(handle)), nfg_galois_prime(handle))
    catch failure
        failure isa NFGaloisError && failure.status == :not_galois && return nothing
        rethrow()
    end
end

"The roots that the group permutes, modulo `K.prime^precision`."
roots(K::GaloisField, precision = 1; options...) = from_integers(nfg_galois_roots(K.handle, precision, options))

"The polynomial of one permutation."
function galoispermtopol(K::GaloisField, permutation; options...)
    return from_polynomial(K.model, nfg_galoispermtopol(K.handle, to_element(raw(K), permutation), options))
end

"The image of a field element, which is a polynomial in the root."
function apply(K::GaloisField, permutation, value; options...)
    image = nfg_galois_apply(K.handle, to_element(raw(K), permutation), to_polynomial(value, options), options)
    return from_polynomial(K.model, image)
end

"A Frobenius element at a prime that does not ramify in the field."
function frobenius(K::GaloisField, prime; options...)
    return from_element(raw(K), nfg_galois_frobenius(K.handle, to_integers([prime]), options))
end

"""
What any prime does: its `ramification_index`, `residue_degree`, `prime_count` and `discriminant_exponent`,
and for one prime ideal above it the `decomposition` group, the nontrivial ramification `groups` from the
inertia group on, and a `frobenius` element.
"""
function ramification(K::GaloisField, prime; options...)
    found = nfg_galois_ramification(K.handle, to_integers([prime]), options)
    count = length(from_integers(nfg_ramification_orders(found)))
    return (
        ramification_index = nfg_ramification_index(found),
        residue_degree = nfg_ramification_residue_degree(found),
        prime_count = nfg_ramification_prime_count(found),
        discriminant_exponent = nfg_ramification_discriminant_exponent(found),
        decomposition = from_subgroup(nfg_ramification_decomposition_group(found), options),
        groups = [from_subgroup(nfg_ramification_group(found, i - 1), options) for i in 1:count],
        frobenius = from_element(raw(K), nfg_ramification_frobenius(found)),
    )
end

"The `polynomial` and `embedding` of the field that `H`, a group or a vector of permutations, fixes."
function galoisfixedfield(K::GaloisField, H; options...)
    field = nfg_galoisfixedfield(K.handle, to_subgroup(raw(K), H), options)
    return (
        polynomial = from_polynomial(K.model, nfg_fixed_field_polynomial(field)),
        embedding = from_polynomial(K.model, nfg_fixed_field_embedding(field)),
    )
end

"The factors of the polynomial of `K` over the field that `H` fixes: each as its coefficients in that field."
function relative_factors(K::GaloisField, H; options...)
    field = nfg_galoisfixedfield(K.handle, to_subgroup(raw(K), H), options)
    return rows(from_polynomials(K.model, nfg_fixed_field_factors(field, options)), order(H) + 1)
end

"The first `limit` subfields by increasing degree, each as its `polynomial` and `embedding`."
function galoissubfields(K::GaloisField; limit = typemax(Int64), options...)
    list = nfg_galoissubfields(K.handle, options)
    return from_subfields(K.model, nfg_subfields_get_range(list, 0, min(limit, nfg_subfields_count(list)), options))
end

"For each field of `galoissubfields`, its `subgroup`, and the positions of its `maximal` subfields."
function lattice(K::GaloisField; options...)
    item = (list, index) -> (
        subgroup = from_subgroup(nfg_subfields_subgroup(list, index), options),
        maximal = from_indices(nfg_subfields_maximal(list, index, options)),
    )
    return consume(item, nfg_galoissubfields(K.handle, options), nfg_subfields_count)
end

"The lattice of subfields, for Graphviz."
lattice_dot(K::GaloisField; options...) = from_text(nfg_subfields_to_dot(nfg_galoissubfields(K.handle, options), options))

# Generated from nfgalois.h by bindings/tools/generate.py.

const NFG_EXPORT_GAP = 0
const NFG_EXPORT_MAGMA = 1
const NFG_OK = 0
const NFG_PENDING = 9

function nfg_abelian(polynomial, settings)
    test = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_abelian), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, test), settings)
    return own(test[], :nfg_abelian_test_free)
end

function nfg_abelian_over(polynomial, settings)
    test = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_abelian_over), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, test), settings)
    return own(test[], :nfg_relative_abelian_test_free)
end

function nfg_abelian_test_group(test)
    group = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_abelian_test_group), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), test, group))
    return own(group[], :nfg_polynomial_centre_free)
end

function nfg_abelian_test_is_abelian(test)
    abelian = Ref{Int32}(0)
    check(ccall(address(:nfg_abelian_test_is_abelian), Int32, (Ptr{Cvoid}, Ref{Int32}), test, abelian))
    return abelian[] != 0
end

function nfg_abelian_test_reason(test)
    reason = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_abelian_test_reason), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), test, reason))
    return own(reason[], :nfg_text_free)
end

function nfg_automorphism_group(polynomial, settings)
    automorphisms = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_automorphism_group), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, automorphisms), settings)
    return own(automorphisms[], :nfg_automorphisms_free)
end

function nfg_automorphism_group_over(polynomial, settings)
    group = Ref{Ptr{Cvoid}}(C_NULL)
    conjugates = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_automorphism_group_over), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), polynomial, options, group, conjugates), settings)
    return own(group[], :nfg_group_free), own(conjugates[], :nfg_relative_polynomials_free)
end

function nfg_automorphisms_conjugates(automorphisms, settings)
    conjugates = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_automorphisms_conjugates), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), automorphisms, options, conjugates), settings)
    return own(conjugates[], :nfg_polynomials_free)
end

function nfg_automorphisms_to_group(automorphisms)
    group = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_automorphisms_to_group), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), automorphisms, group))
    return own(group[], :nfg_group_free)
end

function nfg_central_element_frobenius(element)
    prime = Ref{Int64}(0)
    power = Ref{Int64}(0)
    check(ccall(address(:nfg_central_element_frobenius), Int32, (Ptr{Cvoid}, Ref{Int64}, Ref{Int64}), element, prime, power))
    return prime[], power[]
end

function nfg_central_element_permutation(element, settings)
    images = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_central_element_permutation), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), element, options, images), settings)
    return own(images[], :nfg_integers_free)
end

function nfg_central_element_polynomials(element, settings)
    polynomials = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_central_element_polynomials), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), element, options, polynomials), settings)
    return own(polynomials[], :nfg_polynomials_free)
end

function nfg_centre(polynomial, settings)
    centre = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_centre), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, centre), settings)
    return own(centre[], :nfg_polynomial_centre_free)
end

function nfg_error_message()
    return unsafe_string(ccall(address(:nfg_error_message), Cstring, ()))
end

function nfg_factor(polynomial, settings)
    factors = Ref{Ptr{Cvoid}}(C_NULL)
    multiplicities = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_factor), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), polynomial, options, factors, multiplicities), settings)
    return own(factors[], :nfg_polynomials_free), own(multiplicities[], :nfg_integers_free)
end

function nfg_fixed_field_embedding(field)
    embedding = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_fixed_field_embedding), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), field, embedding))
    return own(embedding[], :nfg_polynomial_free)
end

function nfg_fixed_field_factors(field, settings)
    coefficients = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_fixed_field_factors), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), field, options, coefficients), settings)
    return own(coefficients[], :nfg_polynomials_free)
end

function nfg_fixed_field_polynomial(field)
    polynomial = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_fixed_field_polynomial), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), field, polynomial))
    return own(polynomial[], :nfg_polynomial_free)
end

function nfg_galois_apply(galois, a, value, settings)
    image = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galois_apply), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), galois, a, value, options, image), settings)
    return own(image[], :nfg_polynomial_free)
end

function nfg_galois_frobenius(galois, prime, settings)
    element = Ref{Int64}(0)
    long_call(options -> ccall(address(:nfg_galois_frobenius), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Int64}), galois, prime, options, element), settings)
    return element[]
end

function nfg_galois_group(galois)
    group = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_galois_group), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), galois, group))
    return own(group[], :nfg_group_free)
end

function nfg_galois_prime(galois)
    prime = Ref{Int64}(0)
    check(ccall(address(:nfg_galois_prime), Int32, (Ptr{Cvoid}, Ref{Int64}), galois, prime))
    return prime[]
end

function nfg_galois_ramification(galois, prime, settings)
    ramification = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galois_ramification), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), galois, prime, options, ramification), settings)
    return own(ramification[], :nfg_ramification_free)
end

function nfg_galois_roots(galois, precision, settings)
    roots = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galois_roots), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), galois, precision, options, roots), settings)
    return own(roots[], :nfg_integers_free)
end

function nfg_galoisconj(polynomial, settings)
    conjugates = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galoisconj), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, conjugates), settings)
    return own(conjugates[], :nfg_polynomials_free)
end

function nfg_galoisconj_over(polynomial, settings)
    conjugates = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galoisconj_over), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, conjugates), settings)
    return own(conjugates[], :nfg_relative_polynomials_free)
end

function nfg_galoisconjclasses(group)
    classes = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_galoisconjclasses), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, classes))
    return own(classes[], :nfg_integers_free)
end

function nfg_galoisexport(group, format)
    text = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_galoisexport), Int32, (Ptr{Cvoid}, Int32, Ref{Ptr{Cvoid}}), group, format, text))
    return own(text[], :nfg_text_free)
end

function nfg_galoisfixedfield(galois, subgroup, settings)
    field = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galoisfixedfield), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), galois, subgroup, options, field), settings)
    return own(field[], :nfg_fixed_field_free)
end

function nfg_galoisidentify(group)
    order = Ref{Int64}(0)
    index = Ref{Int64}(0)
    check(ccall(address(:nfg_galoisidentify), Int32, (Ptr{Cvoid}, Ref{Int64}, Ref{Int64}), group, order, index))
    return order[], index[]
end

function nfg_galoisinit(polynomial, settings)
    galois = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galoisinit), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, galois), settings)
    return own(galois[], :nfg_galois_free)
end

function nfg_galoisisabelian(group)
    abelian = Ref{Int32}(0)
    check(ccall(address(:nfg_galoisisabelian), Int32, (Ptr{Cvoid}, Ref{Int32}), group, abelian))
    return abelian[] != 0
end

function nfg_galoisisnormal(subgroup)
    normal = Ref{Int32}(0)
    check(ccall(address(:nfg_galoisisnormal), Int32, (Ptr{Cvoid}, Ref{Int32}), subgroup, normal))
    return normal[] != 0
end

function nfg_galoispermtopol(galois, a, settings)
    conjugate = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galoispermtopol), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), galois, a, options, conjugate), settings)
    return own(conjugate[], :nfg_polynomial_free)
end

function nfg_galoissubfields(galois, settings)
    subfields = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galoissubfields), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), galois, options, subfields), settings)
    return own(subfields[], :nfg_subfields_free)
end

function nfg_galoissubgroups(group, limit, settings)
    subgroups = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_galoissubgroups), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, limit, options, subgroups), settings)
    return own(subgroups[], :nfg_subgroups_free)
end

function nfg_group_abelian_invariants(group)
    invariants = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_group_abelian_invariants), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, invariants))
    return own(invariants[], :nfg_integers_free)
end

function nfg_group_centre(group)
    centre = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_group_centre), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, centre))
    return own(centre[], :nfg_subgroup_free)
end

function nfg_group_element(group, images)
    element = Ref{Int64}(0)
    check(ccall(address(:nfg_group_element), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Int64}), group, images, element))
    return element[]
end

function nfg_group_element_order(group, a)
    order = Ref{Int64}(0)
    check(ccall(address(:nfg_group_element_order), Int32, (Ptr{Cvoid}, Int64, Ref{Int64}), group, a, order))
    return order[]
end

function nfg_group_from_permutations(images, degree, settings)
    group = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_group_from_permutations), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), images, degree, options, group), settings)
    return own(group[], :nfg_group_free)
end

function nfg_group_generators(group)
    elements = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_group_generators), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, elements))
    return own(elements[], :nfg_integers_free)
end

function nfg_group_inverse(group, a)
    inverse = Ref{Int64}(0)
    check(ccall(address(:nfg_group_inverse), Int32, (Ptr{Cvoid}, Int64, Ref{Int64}), group, a, inverse))
    return inverse[]
end

function nfg_group_is_nilpotent(group)
    nilpotent = Ref{Int32}(0)
    check(ccall(address(:nfg_group_is_nilpotent), Int32, (Ptr{Cvoid}, Ref{Int32}), group, nilpotent))
    return nilpotent[] != 0
end

function nfg_group_is_solvable(group)
    solvable = Ref{Int32}(0)
    check(ccall(address(:nfg_group_is_solvable), Int32, (Ptr{Cvoid}, Ref{Int32}), group, solvable))
    return solvable[] != 0
end

function nfg_group_name(group, settings)
    name = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_group_name), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, options, name), settings)
    return own(name[], :nfg_text_free)
end

function nfg_group_order(group)
    order = Ref{Int64}(0)
    check(ccall(address(:nfg_group_order), Int32, (Ptr{Cvoid}, Ref{Int64}), group, order))
    return order[]
end

function nfg_group_permutation(group, a)
    images = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_group_permutation), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), group, a, images))
    return own(images[], :nfg_integers_free)
end

function nfg_group_presentation(group)
    presentation = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_group_presentation), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, presentation))
    return own(presentation[], :nfg_presentation_free)
end

function nfg_group_product(group, a, b)
    product = Ref{Int64}(0)
    check(ccall(address(:nfg_group_product), Int32, (Ptr{Cvoid}, Int64, Int64, Ref{Int64}), group, a, b, product))
    return product[]
end

function nfg_group_subgroup(group, generators)
    subgroup = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_group_subgroup), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, generators, subgroup))
    return own(subgroup[], :nfg_subgroup_free)
end

function nfg_group_subgroup_classes(group, limit, settings)
    subgroups = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_group_subgroup_classes), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, limit, options, subgroups), settings)
    return own(subgroups[], :nfg_subgroups_free)
end

function nfg_integers_count(integers)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_integers_count), Int32, (Ptr{Cvoid}, Ref{Int64}), integers, count))
    return count[]
end

function nfg_integers_from_text(text)
    integers = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_integers_from_text), Int32, (Cstring, Ref{Ptr{Cvoid}}), text, integers))
    return own(integers[], :nfg_integers_free)
end

function nfg_integers_get_size(integers, index)
    size = Ref{Int64}(0)
    check(ccall(address(:nfg_integers_get_size), Int32, (Ptr{Cvoid}, Int64, Ref{Int64}), integers, index, size))
    return size[]
end

function nfg_integers_get_words(integers, index, words, capacity)
    check(ccall(address(:nfg_integers_get_words), Int32, (Ptr{Cvoid}, Int64, Ptr{UInt64}, Int64), integers, index, words, capacity))
    return nothing
end

function nfg_integers_to_int64(integers, values, capacity)
    check(ccall(address(:nfg_integers_to_int64), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), integers, values, capacity))
    return nothing
end

function nfg_job_new(wait_milliseconds)
    job = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_job_new), Int32, (Int64, Ref{Ptr{Cvoid}}), wait_milliseconds, job))
    return own(job[], :nfg_job_free)
end

function nfg_nffactor(polynomial, settings)
    factors = Ref{Ptr{Cvoid}}(C_NULL)
    multiplicities = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nffactor), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), polynomial, options, factors, multiplicities), settings)
    return own(factors[], :nfg_relative_polynomials_free), own(multiplicities[], :nfg_integers_free)
end

function nfg_nfisincl(source, target, settings)
    embeddings = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nfisincl), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), source, target, options, embeddings), settings)
    return own(embeddings[], :nfg_polynomials_free)
end

function nfg_nfisisom(source, target, settings)
    isomorphisms = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nfisisom), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), source, target, options, isomorphisms), settings)
    return own(isomorphisms[], :nfg_polynomials_free)
end

function nfg_nfroots(polynomial, settings)
    roots = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nfroots), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, roots), settings)
    return own(roots[], :nfg_polynomials_free)
end

function nfg_nfsplitting(polynomial, settings)
    field = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nfsplitting), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, field), settings)
    return own(field[], :nfg_splitting_field_free)
end

function nfg_nfsplitting_over(polynomial, settings)
    field = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nfsplitting_over), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, field), settings)
    return own(field[], :nfg_relative_splitting_field_free)
end

function nfg_nfsubfields(polynomial, settings)
    polynomials = Ref{Ptr{Cvoid}}(C_NULL)
    embeddings = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nfsubfields), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), polynomial, options, polynomials, embeddings), settings)
    return own(polynomials[], :nfg_polynomials_free), own(embeddings[], :nfg_polynomials_free)
end

function nfg_nilpotent(polynomial, settings)
    test = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nilpotent), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, test), settings)
    return own(test[], :nfg_nilpotent_test_free)
end

function nfg_nilpotent_over(polynomial, settings)
    test = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_nilpotent_over), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, test), settings)
    return own(test[], :nfg_relative_nilpotent_test_free)
end

function nfg_nilpotent_test_is_nilpotent(test)
    nilpotent = Ref{Int32}(0)
    check(ccall(address(:nfg_nilpotent_test_is_nilpotent), Int32, (Ptr{Cvoid}, Ref{Int32}), test, nilpotent))
    return nilpotent[] != 0
end

function nfg_nilpotent_test_reason(test)
    reason = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_nilpotent_test_reason), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), test, reason))
    return own(reason[], :nfg_text_free)
end

function nfg_nilpotent_test_series(test, index)
    series = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_nilpotent_test_series), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), test, index, series))
    return own(series[], :nfg_polynomials_free)
end

function nfg_nilpotent_test_series_count(test)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_nilpotent_test_series_count), Int32, (Ptr{Cvoid}, Ref{Int64}), test, count))
    return count[]
end

function nfg_nilpotent_test_sylow_polynomials(test)
    primes = Ref{Ptr{Cvoid}}(C_NULL)
    polynomials = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_nilpotent_test_sylow_polynomials), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), test, primes, polynomials))
    return own(primes[], :nfg_integers_free), own(polynomials[], :nfg_polynomials_free)
end

function nfg_options_new()
    options = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_options_new), Int32, (Ref{Ptr{Cvoid}},), options))
    return own(options[], :nfg_options_free)
end

function nfg_options_set_coefficient_limit(options, bits)
    check(ccall(address(:nfg_options_set_coefficient_limit), Int32, (Ptr{Cvoid}, Int64), options, bits))
    return nothing
end

function nfg_options_set_degree_limit(options, degree)
    check(ccall(address(:nfg_options_set_degree_limit), Int32, (Ptr{Cvoid}, Int64), options, degree))
    return nothing
end

function nfg_options_set_effort(options, primes)
    check(ccall(address(:nfg_options_set_effort), Int32, (Ptr{Cvoid}, Int64), options, primes))
    return nothing
end

function nfg_options_set_job(options, job)
    check(ccall(address(:nfg_options_set_job), Int32, (Ptr{Cvoid}, Ptr{Cvoid}), options, job))
    return nothing
end

function nfg_options_set_memory_limit(options, bytes)
    check(ccall(address(:nfg_options_set_memory_limit), Int32, (Ptr{Cvoid}, Int64), options, bytes))
    return nothing
end

function nfg_options_set_splitting_limit(options, degree)
    check(ccall(address(:nfg_options_set_splitting_limit), Int32, (Ptr{Cvoid}, Int64), options, degree))
    return nothing
end

function nfg_options_set_threads(options, threads)
    check(ccall(address(:nfg_options_set_threads), Int32, (Ptr{Cvoid}, Int64), options, threads))
    return nothing
end

function nfg_options_set_time_limit(options, seconds)
    check(ccall(address(:nfg_options_set_time_limit), Int32, (Ptr{Cvoid}, Float64), options, seconds))
    return nothing
end

function nfg_padic_roots_base_generator(roots)
    generator = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_padic_roots_base_generator), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), roots, generator))
    return own(generator[], :nfg_integers_free)
end

function nfg_padic_roots_denominator(roots)
    denominator = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_padic_roots_denominator), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), roots, denominator))
    return own(denominator[], :nfg_integers_free)
end

function nfg_padic_roots_get(roots, index)
    coefficients = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_padic_roots_get), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), roots, index, coefficients))
    return own(coefficients[], :nfg_integers_free)
end

function nfg_padic_roots_modulus(roots)
    coefficients = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_padic_roots_modulus), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), roots, coefficients))
    return own(coefficients[], :nfg_integers_free)
end

function nfg_padic_roots_prime(roots)
    prime = Ref{Int64}(0)
    check(ccall(address(:nfg_padic_roots_prime), Int32, (Ptr{Cvoid}, Ref{Int64}), roots, prime))
    return prime[]
end

function nfg_polcompositum(first, second, settings)
    polynomials = Ref{Ptr{Cvoid}}(C_NULL)
    first_roots = Ref{Ptr{Cvoid}}(C_NULL)
    second_roots = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_polcompositum), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), first, second, options, polynomials, first_roots, second_roots), settings)
    return own(polynomials[], :nfg_polynomials_free), own(first_roots[], :nfg_polynomials_free), own(second_roots[], :nfg_polynomials_free)
end

function nfg_polgalois(polynomial, settings)
    group = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_polgalois), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, group), settings)
    return own(group[], :nfg_polynomial_group_free)
end

function nfg_polgalois_over(polynomial, settings)
    group = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_polgalois_over), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, group), settings)
    return own(group[], :nfg_polynomial_group_free)
end

function nfg_polynomial_centre_element(centre, index)
    element = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_centre_element), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), centre, index, element))
    return own(element[], :nfg_central_element_free)
end

function nfg_polynomial_centre_factors(centre)
    factors = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_centre_factors), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), centre, factors))
    return own(factors[], :nfg_polynomials_free)
end

function nfg_polynomial_centre_generator(centre, index)
    element = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_centre_generator), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), centre, index, element))
    return own(element[], :nfg_central_element_free)
end

function nfg_polynomial_centre_generator_count(centre)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_polynomial_centre_generator_count), Int32, (Ptr{Cvoid}, Ref{Int64}), centre, count))
    return count[]
end

function nfg_polynomial_centre_invariants(centre)
    invariants = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_centre_invariants), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), centre, invariants))
    return own(invariants[], :nfg_integers_free)
end

function nfg_polynomial_centre_is_proved(centre)
    proved = Ref{Int32}(0)
    check(ccall(address(:nfg_polynomial_centre_is_proved), Int32, (Ptr{Cvoid}, Ref{Int32}), centre, proved))
    return proved[] != 0
end

function nfg_polynomial_centre_order(centre)
    order = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_centre_order), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), centre, order))
    return own(order[], :nfg_integers_free)
end

function nfg_polynomial_centre_reason(centre)
    reason = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_centre_reason), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), centre, reason))
    return own(reason[], :nfg_text_free)
end

function nfg_polynomial_centre_roots(centre, settings)
    prime = Ref{Int64}(0)
    modulus = Ref{Ptr{Cvoid}}(C_NULL)
    roots = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_polynomial_centre_roots), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Int64}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), centre, options, prime, modulus, roots), settings)
    return prime[], own(modulus[], :nfg_polynomial_free), own(roots[], :nfg_polynomials_free)
end

function nfg_polynomial_centre_upper_bound(centre)
    bound = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_centre_upper_bound), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), centre, bound))
    return own(bound[], :nfg_integers_free)
end

function nfg_polynomial_from_integers(numerators, denominators, settings)
    polynomial = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_polynomial_from_integers), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), numerators, denominators, options, polynomial), settings)
    return own(polynomial[], :nfg_polynomial_free)
end

function nfg_polynomial_group_degree(group)
    degree = Ref{Int64}(0)
    check(ccall(address(:nfg_polynomial_group_degree), Int32, (Ptr{Cvoid}, Ref{Int64}), group, degree))
    return degree[]
end

function nfg_polynomial_group_frobenius(group, prime, settings)
    images = Ref{Ptr{Cvoid}}(C_NULL)
    size = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_polynomial_group_frobenius), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), group, prime, options, images, size), settings)
    return own(images[], :nfg_integers_free), own(size[], :nfg_integers_free)
end

function nfg_polynomial_group_generators(group)
    images = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_group_generators), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, images))
    return own(images[], :nfg_integers_free)
end

function nfg_polynomial_group_is_even(group)
    even = Ref{Int32}(0)
    check(ccall(address(:nfg_polynomial_group_is_even), Int32, (Ptr{Cvoid}, Ref{Int32}), group, even))
    return even[] != 0
end

function nfg_polynomial_group_is_solvable(group)
    solvable = Ref{Int32}(0)
    check(ccall(address(:nfg_polynomial_group_is_solvable), Int32, (Ptr{Cvoid}, Ref{Int32}), group, solvable))
    return solvable[] != 0
end

function nfg_polynomial_group_name(group)
    name = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_group_name), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, name))
    return own(name[], :nfg_text_free)
end

function nfg_polynomial_group_orbits(group)
    orbits = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_group_orbits), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, orbits))
    return own(orbits[], :nfg_integers_free)
end

function nfg_polynomial_group_order(group)
    order = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_group_order), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, order))
    return own(order[], :nfg_integers_free)
end

function nfg_polynomial_group_roots(group, precision, settings)
    roots = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_polynomial_group_roots), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), group, precision, options, roots), settings)
    return own(roots[], :nfg_padic_roots_free)
end

function nfg_polynomial_group_transitive_number(group)
    number = Ref{Int64}(0)
    check(ccall(address(:nfg_polynomial_group_transitive_number), Int32, (Ptr{Cvoid}, Ref{Int64}), group, number))
    return number[]
end

function nfg_polynomial_numerators(polynomial)
    numerators = Ref{Ptr{Cvoid}}(C_NULL)
    denominator = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_numerators), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), polynomial, numerators, denominator))
    return own(numerators[], :nfg_integers_free), own(denominator[], :nfg_integers_free)
end

function nfg_polynomial_parse(text, settings)
    polynomial = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_polynomial_parse), Int32, (Cstring, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), text, options, polynomial), settings)
    return own(polynomial[], :nfg_polynomial_free)
end

function nfg_polynomial_with_variable(polynomial, name)
    renamed = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomial_with_variable), Int32, (Ptr{Cvoid}, Cstring, Ref{Ptr{Cvoid}}), polynomial, name, renamed))
    return own(renamed[], :nfg_polynomial_free)
end

function nfg_polynomials_count(polynomials)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_polynomials_count), Int32, (Ptr{Cvoid}, Ref{Int64}), polynomials, count))
    return count[]
end

function nfg_polynomials_get(polynomials, index)
    polynomial = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_polynomials_get), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), polynomials, index, polynomial))
    return own(polynomial[], :nfg_polynomial_free)
end

function nfg_presentation_generators(presentation)
    elements = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_presentation_generators), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), presentation, elements))
    return own(elements[], :nfg_integers_free)
end

function nfg_presentation_relative_orders(presentation)
    primes = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_presentation_relative_orders), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), presentation, primes))
    return own(primes[], :nfg_integers_free)
end

function nfg_presentation_to_text(presentation)
    text = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_presentation_to_text), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), presentation, text))
    return own(text[], :nfg_text_free)
end

function nfg_ramification_decomposition_group(ramification)
    subgroup = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_ramification_decomposition_group), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), ramification, subgroup))
    return own(subgroup[], :nfg_subgroup_free)
end

function nfg_ramification_discriminant_exponent(ramification)
    exponent = Ref{Int64}(0)
    check(ccall(address(:nfg_ramification_discriminant_exponent), Int32, (Ptr{Cvoid}, Ref{Int64}), ramification, exponent))
    return exponent[]
end

function nfg_ramification_frobenius(ramification)
    element = Ref{Int64}(0)
    check(ccall(address(:nfg_ramification_frobenius), Int32, (Ptr{Cvoid}, Ref{Int64}), ramification, element))
    return element[]
end

function nfg_ramification_group(ramification, i)
    subgroup = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_ramification_group), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), ramification, i, subgroup))
    return own(subgroup[], :nfg_subgroup_free)
end

function nfg_ramification_index(ramification)
    index = Ref{Int64}(0)
    check(ccall(address(:nfg_ramification_index), Int32, (Ptr{Cvoid}, Ref{Int64}), ramification, index))
    return index[]
end

function nfg_ramification_orders(ramification)
    orders = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_ramification_orders), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), ramification, orders))
    return own(orders[], :nfg_integers_free)
end

function nfg_ramification_prime_count(ramification)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_ramification_prime_count), Int32, (Ptr{Cvoid}, Ref{Int64}), ramification, count))
    return count[]
end

function nfg_ramification_residue_degree(ramification)
    degree = Ref{Int64}(0)
    check(ccall(address(:nfg_ramification_residue_degree), Int32, (Ptr{Cvoid}, Ref{Int64}), ramification, degree))
    return degree[]
end

function nfg_relative_abelian_test_elements(test, count, settings)
    elements = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_relative_abelian_test_elements), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), test, count, options, elements), settings)
    return own(elements[], :nfg_relative_polynomials_free)
end

function nfg_relative_abelian_test_invariants(test)
    invariants = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_relative_abelian_test_invariants), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), test, invariants))
    return own(invariants[], :nfg_integers_free)
end

function nfg_relative_abelian_test_is_abelian(test)
    abelian = Ref{Int32}(0)
    check(ccall(address(:nfg_relative_abelian_test_is_abelian), Int32, (Ptr{Cvoid}, Ref{Int32}), test, abelian))
    return abelian[] != 0
end

function nfg_relative_abelian_test_reason(test)
    reason = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_relative_abelian_test_reason), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), test, reason))
    return own(reason[], :nfg_text_free)
end

function nfg_relative_nilpotent_test_is_nilpotent(test)
    nilpotent = Ref{Int32}(0)
    check(ccall(address(:nfg_relative_nilpotent_test_is_nilpotent), Int32, (Ptr{Cvoid}, Ref{Int32}), test, nilpotent))
    return nilpotent[] != 0
end

function nfg_relative_nilpotent_test_reason(test)
    reason = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_relative_nilpotent_test_reason), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), test, reason))
    return own(reason[], :nfg_text_free)
end

function nfg_relative_nilpotent_test_series(test, index)
    series = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_relative_nilpotent_test_series), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), test, index, series))
    return own(series[], :nfg_relative_polynomials_free)
end

function nfg_relative_nilpotent_test_series_count(test)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_relative_nilpotent_test_series_count), Int32, (Ptr{Cvoid}, Ref{Int64}), test, count))
    return count[]
end

function nfg_relative_nilpotent_test_sylow_polynomials(test)
    primes = Ref{Ptr{Cvoid}}(C_NULL)
    polynomials = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_relative_nilpotent_test_sylow_polynomials), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), test, primes, polynomials))
    return own(primes[], :nfg_integers_free), own(polynomials[], :nfg_relative_polynomials_free)
end

function nfg_relative_polynomial_coefficients(polynomial)
    coefficients = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_relative_polynomial_coefficients), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, coefficients))
    return own(coefficients[], :nfg_polynomials_free)
end

function nfg_relative_polynomial_parse(text, field, settings)
    polynomial = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_relative_polynomial_parse), Int32, (Cstring, Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), text, field, options, polynomial), settings)
    return own(polynomial[], :nfg_relative_polynomial_free)
end

function nfg_relative_polynomials_count(polynomials)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_relative_polynomials_count), Int32, (Ptr{Cvoid}, Ref{Int64}), polynomials, count))
    return count[]
end

function nfg_relative_polynomials_get(polynomials, index)
    polynomial = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_relative_polynomials_get), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), polynomials, index, polynomial))
    return own(polynomial[], :nfg_relative_polynomial_free)
end

function nfg_relative_splitting_field_polynomial(field)
    polynomial = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_relative_splitting_field_polynomial), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), field, polynomial))
    return own(polynomial[], :nfg_relative_polynomial_free)
end

function nfg_relative_splitting_field_roots(field, settings)
    roots = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_relative_splitting_field_roots), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), field, options, roots), settings)
    return own(roots[], :nfg_relative_polynomials_free)
end

function nfg_rnfequation(polynomial, settings)
    absolute = Ref{Ptr{Cvoid}}(C_NULL)
    base_generator = Ref{Ptr{Cvoid}}(C_NULL)
    root = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_rnfequation), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), polynomial, options, absolute, base_generator, root), settings)
    return own(absolute[], :nfg_polynomial_free), own(base_generator[], :nfg_polynomial_free), own(root[], :nfg_polynomial_free)
end

function nfg_solution_is_solvable(solution)
    solvable = Ref{Int32}(0)
    check(ccall(address(:nfg_solution_is_solvable), Int32, (Ptr{Cvoid}, Ref{Int32}), solution, solvable))
    return solvable[] != 0
end

function nfg_solution_obstacles(solution)
    names = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_solution_obstacles), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), solution, names))
    return own(names[], :nfg_text_free)
end

function nfg_solution_radical(solution, index)
    name = Ref{Ptr{Cvoid}}(C_NULL)
    prime = Ref{Int64}(0)
    radicand = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_solution_radical), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}, Ref{Int64}, Ref{Ptr{Cvoid}}), solution, index, name, prime, radicand))
    return own(name[], :nfg_text_free), prime[], own(radicand[], :nfg_text_free)
end

function nfg_solution_radical_count(solution)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_solution_radical_count), Int32, (Ptr{Cvoid}, Ref{Int64}), solution, count))
    return count[]
end

function nfg_solution_root(solution, index)
    expression = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_solution_root), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), solution, index, expression))
    return own(expression[], :nfg_text_free)
end

function nfg_solution_root_count(solution)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_solution_root_count), Int32, (Ptr{Cvoid}, Ref{Int64}), solution, count))
    return count[]
end

function nfg_solve(polynomial, settings)
    solution = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_solve), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, solution), settings)
    return own(solution[], :nfg_solution_free)
end

function nfg_solve_over(polynomial, settings)
    solution = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_solve_over), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, solution), settings)
    return own(solution[], :nfg_solution_free)
end

function nfg_splitting_field_polynomial(field)
    polynomial = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_splitting_field_polynomial), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), field, polynomial))
    return own(polynomial[], :nfg_polynomial_free)
end

function nfg_splitting_field_roots(field, settings)
    roots = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_splitting_field_roots), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), field, options, roots), settings)
    return own(roots[], :nfg_polynomials_free)
end

function nfg_status_name(status)
    return unsafe_string(ccall(address(:nfg_status_name), Cstring, (Int32,), status))
end

function nfg_subfield_lattice(polynomial, settings)
    subfields = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_subfield_lattice), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), polynomial, options, subfields), settings)
    return own(subfields[], :nfg_subfields_free)
end

function nfg_subfields_count(subfields)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_subfields_count), Int32, (Ptr{Cvoid}, Ref{Int64}), subfields, count))
    return count[]
end

function nfg_subfields_degree(subfields, index)
    degree = Ref{Int64}(0)
    check(ccall(address(:nfg_subfields_degree), Int32, (Ptr{Cvoid}, Int64, Ref{Int64}), subfields, index, degree))
    return degree[]
end

function nfg_subfields_get_range(subfields, index, count, settings)
    polynomials = Ref{Ptr{Cvoid}}(C_NULL)
    embeddings = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_subfields_get_range), Int32, (Ptr{Cvoid}, Int64, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), subfields, index, count, options, polynomials, embeddings), settings)
    return own(polynomials[], :nfg_polynomials_free), own(embeddings[], :nfg_polynomials_free)
end

function nfg_subfields_maximal(subfields, index, settings)
    indices = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_subfields_maximal), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), subfields, index, options, indices), settings)
    return own(indices[], :nfg_integers_free)
end

function nfg_subfields_subgroup(subfields, index)
    subgroup = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_subfields_subgroup), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), subfields, index, subgroup))
    return own(subgroup[], :nfg_subgroup_free)
end

function nfg_subfields_to_dot(subfields, settings)
    text = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_subfields_to_dot), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), subfields, options, text), settings)
    return own(text[], :nfg_text_free)
end

function nfg_subgroup_to_group(subgroup, settings)
    group = Ref{Ptr{Cvoid}}(C_NULL)
    long_call(options -> ccall(address(:nfg_subgroup_to_group), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), subgroup, options, group), settings)
    return own(group[], :nfg_group_free)
end

function nfg_subgroups_count(subgroups)
    count = Ref{Int64}(0)
    check(ccall(address(:nfg_subgroups_count), Int32, (Ptr{Cvoid}, Ref{Int64}), subgroups, count))
    return count[]
end

function nfg_subgroups_get(subgroups, index)
    subgroup = Ref{Ptr{Cvoid}}(C_NULL)
    check(ccall(address(:nfg_subgroups_get), Int32, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), subgroups, index, subgroup))
    return own(subgroup[], :nfg_subgroup_free)
end

function nfg_text_string(text)
    return unsafe_string(ccall(address(:nfg_text_string), Cstring, (Ptr{Cvoid},), text))
end

function nfg_version()
    return unsafe_string(ccall(address(:nfg_version), Cstring, ()))
end

// nfgalois for C++17: owning types and exceptions over nfgalois.h, which documents each call.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Copies of a result share one immutable handle, and threads may share them. get() lends the handle
// to the C functions, and each constructor from a pointer takes one over. A failure throws
// nfg::Error. Roots, elements and entries are numbered from 0.

#ifndef NFG_NFGALOIS_HPP
#define NFG_NFGALOIS_HPP

#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "nfgalois.h"

namespace nfg {

using Index = std::int64_t;
using Indices = std::vector<Index>;
class Polynomial;

/// A failed call, with what the library knew of the cause.
class Error : public std::runtime_error {
public:
    explicit Error(nfg_status status) : std::runtime_error(nfg_error_message()), status_(status) {
        Index number = 0;
        nfg_polynomial *factor = nullptr;
        if (nfg_error_prime(&number) == NFG_OK) prime_ = number;
        if (nfg_error_column(&number) == NFG_OK) column_ = number;
        if (nfg_error_factor(&factor) == NFG_OK) factor_.reset(factor, nfg_polynomial_free);
    }
    nfg_status status() const noexcept { return status_; }
    std::optional<Index> prime() const noexcept { return prime_; }
    std::optional<Index> column() const noexcept { return column_; }
    std::optional<Polynomial> factor() const;

private:
    nfg_status status_;
    std::optional<Index> prime_, column_;
    std::shared_ptr<nfg_polynomial> factor_;
};

namespace detail {

template <class C, void (*Free)(C *)> class Handle {
public:
    using Raw = C *;
    explicit Handle(C *handle) : handle_(handle, Free) {}
    explicit Handle(std::shared_ptr<C> handle) : handle_(std::move(handle)) {}
    const C *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<C> handle_;
};

template <class Function, class... Arguments> void run(Function function, Arguments... arguments) {
    nfg_status status = NFG_PENDING;
    while (status == NFG_PENDING) status = function(arguments...);
    if (status != NFG_OK) throw Error(status);
}

/// The last argument of the function, which is its output.
template <class C, class Function, class... Arguments> C output(Function function, Arguments... arguments) {
    C value{};
    run(function, arguments..., &value);
    return value;
}

template <class Owner, class... Call> Owner make(Call... call) { return Owner(output<typename Owner::Raw>(call...)); }
template <class... Call> Index number(Call... call) { return output<Index>(call...); }
template <class... Call> bool truth(Call... call) { return output<std::int32_t>(call...) != 0; }

template <class... Call> std::string text(Call... call) {
    return nfg_text_string(make<Handle<nfg_text, nfg_text_free>>(call...).get());
}

template <class Owner, class... Call> std::pair<Owner, Owner> make_pair(Call... call) {
    typename Owner::Raw first = nullptr, second = nullptr;
    run(call..., &first, &second);
    return {Owner(first), Owner(second)};
}

/// item(0), ..., item(count - 1).
template <class Item> auto collect(Index count, Item item) {
    std::vector<decltype(item(count))> items;
    items.reserve(static_cast<std::size_t>(count));
    for (Index i = 0; i < count; i++) items.push_back(item(i));
    return items;
}

template <class T> Index length(const std::vector<T> &list) { return static_cast<Index>(list.size()); }

/// C would read only up to the first NUL, and so answer for another text.
inline const char *characters(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw std::invalid_argument("a text for nfgalois holds a NUL");
    return text.c_str();
}

}  // namespace detail

inline std::string version() { return nfg_version(); }

/// Lets another thread cancel and watch the calls made with Options::job. Copies are the same job.
class Job : public detail::Handle<nfg_job, nfg_job_free> {
public:
    Job() : Handle(detail::output<nfg_job *>(nfg_job_new, -1)) {}
    void cancel() const { detail::run(nfg_job_cancel, get()); }
    std::string phase() const { return detail::text(nfg_job_phase, get()); }
};

/// The defaults, until a setter is called: nfg::Options().threads(4).time_limit(10). Move-only.
class Options {
public:
    Options &threads(Index count) { return set(nfg_options_set_threads, count); }
    Options &time_limit(double seconds) { return set(nfg_options_set_time_limit, seconds); }
    Options &memory_limit(Index bytes) { return set(nfg_options_set_memory_limit, bytes); }
    Options &degree_limit(Index degree) { return set(nfg_options_set_degree_limit, degree); }
    Options &coefficient_limit(Index bits) { return set(nfg_options_set_coefficient_limit, bits); }
    Options &nesting_limit(Index depth) { return set(nfg_options_set_nesting_limit, depth); }
    Options &text_limit(Index bytes) { return set(nfg_options_set_text_limit, bytes); }
    Options &coefficient_order(std::int32_t order) { return set(nfg_options_set_coefficient_order, order); }
    Options &splitting_limit(Index degree) { return set(nfg_options_set_splitting_limit, degree); }
    Options &effort(Index primes) { return set(nfg_options_set_effort, primes); }
    Options &job(const Job &shared) { return set(nfg_options_set_job, shared.get()); }
    const nfg_options *get() const noexcept { return handle_.get(); }

private:
    template <class Setter, class Value> Options &set(Setter setter, Value value) {
        if (!handle_) handle_.reset(detail::output<nfg_options *>(nfg_options_new));
        detail::run(setter, handle_.get(), value);
        return *this;
    }
    std::unique_ptr<nfg_options, void (*)(nfg_options *)> handle_{nullptr, nfg_options_free};
};

/// A list of integers of any size.
class Integers : public detail::Handle<nfg_integers, nfg_integers_free> {
public:
    using Handle::Handle;
    static Integers from_int64(const Indices &values) {
        return detail::make<Integers>(nfg_integers_from_int64, values.data(), detail::length(values));
    }
    static Integers from_text(const std::string &decimals) {
        return detail::make<Integers>(nfg_integers_from_text, detail::characters(decimals));
    }
    static Integers from_words(const Indices &sizes, const std::vector<std::uint64_t> &words) {
        return detail::make<Integers>(nfg_integers_from_words, sizes.data(), detail::length(sizes), words.data(),
                                      detail::length(words));
    }
    Index size() const { return detail::number(nfg_integers_count, get()); }
    std::string text(Index i) const { return detail::text(nfg_integers_get_text, get(), i); }
    bool is_negative(Index i) const { return detail::number(nfg_integers_get_size, get(), i) < 0; }
    /// The absolute value of entry i, least significant word first.
    std::vector<std::uint64_t> words(Index i) const {
        Index count = detail::number(nfg_integers_get_size, get(), i);
        std::vector<std::uint64_t> magnitude(static_cast<std::size_t>(count < 0 ? -count : count));
        detail::run(nfg_integers_get_words, get(), i, magnitude.data(), detail::length(magnitude));
        return magnitude;
    }
    Indices to_int64() const {
        Indices values(static_cast<std::size_t>(size()));
        detail::run(nfg_integers_to_int64, get(), values.data(), detail::length(values));
        return values;
    }
};

/// A polynomial over Q. Coefficients are listed constant first.
class Polynomial : public detail::Handle<nfg_polynomial, nfg_polynomial_free> {
public:
    using Handle::Handle;
    static Polynomial parse(const std::string &text, const Options &options = {}) {
        return detail::make<Polynomial>(nfg_polynomial_parse, detail::characters(text), options.get());
    }
    static Polynomial from_int64(const Indices &values) {
        return detail::make<Polynomial>(nfg_polynomial_from_int64, values.data(), detail::length(values));
    }
    static Polynomial from_integers(const Integers &above, const std::optional<Integers> &below = {},
                                    const Options &options = {}) {
        return detail::make<Polynomial>(nfg_polynomial_from_integers, above.get(), below ? below->get() : nullptr,
                                        options.get());
    }
    Polynomial with_variable(const std::string &name) const {
        return detail::make<Polynomial>(nfg_polynomial_with_variable, get(), detail::characters(name));
    }
    Index degree() const { return detail::number(nfg_polynomial_degree, get()); }
    std::string variable() const { return detail::text(nfg_polynomial_variable, get()); }
    /// The numerators, and the list of their one denominator.
    std::pair<Integers, Integers> numerators() const {
        return detail::make_pair<Integers>(nfg_polynomial_numerators, get());
    }
    /// The numerators and the denominators, in lowest terms.
    std::pair<Integers, Integers> coefficients(const Options &options = {}) const {
        return detail::make_pair<Integers>(nfg_polynomial_coefficients, get(), options.get());
    }
    std::string text(const Options &options = {}) const {
        return detail::text(nfg_polynomial_to_text, get(), options.get());
    }
    friend std::ostream &operator<<(std::ostream &stream, const Polynomial &f) { return stream << f.text(); }
};
using Polynomials = std::vector<Polynomial>;

inline std::optional<Polynomial> Error::factor() const {
    return factor_ ? std::optional<Polynomial>(Polynomial(factor_)) : std::nullopt;
}

/// The minimal polynomial of a generator, and that generator in the larger field.
struct Subfield {
    Polynomial polynomial, embedding;
};

namespace detail {

using PolynomialList = Handle<nfg_polynomials, nfg_polynomials_free>;

inline Polynomials entries(const PolynomialList &list) {
    return collect(number(nfg_polynomials_count, list.get()),
                   [&](Index i) { return make<Polynomial>(nfg_polynomials_get, list.get(), i); });
}

template <class... Call> Polynomials polynomials(Call... call) { return entries(make<PolynomialList>(call...)); }
template <class... Call> Indices indices(Call... call) { return make<Integers>(call...).to_int64(); }

template <class... Call> std::vector<Subfield> subfields(Call... call) {
    auto lists = detail::make_pair<PolynomialList>(call...);
    Polynomials minimal = entries(lists.first), embeddings = entries(lists.second);
    std::vector<Subfield> fields;
    for (std::size_t i = 0; i < minimal.size(); i++) fields.push_back({minimal[i], embeddings[i]});
    return fields;
}

/// The list, cut into rows of one width.
template <class T> std::vector<std::vector<T>> rows(const std::vector<T> &list, Index width) {
    return collect(length(list) / width,
                   [&](Index i) { return std::vector<T>(list.begin() + i * width, list.begin() + (i + 1) * width); });
}

}  // namespace detail

class Group;

/// A subgroup, whose elements keep the numbers that they have in its parent.
class Subgroup : public detail::Handle<nfg_subgroup, nfg_subgroup_free> {
public:
    using Handle::Handle;
    Index order() const { return detail::number(nfg_subgroup_order, get()); }
    Index index() const { return detail::number(nfg_subgroup_index, get()); }
    Indices generators() const { return detail::indices(nfg_subgroup_generators, get()); }
    Indices elements() const { return detail::indices(nfg_subgroup_elements, get()); }
    bool contains(Index a) const { return detail::truth(nfg_subgroup_contains, get(), a); }
    bool is_subgroup_of(const Subgroup &other) const {
        return detail::truth(nfg_subgroup_is_subgroup_of, get(), other.get());
    }
    bool is_normal() const { return detail::truth(nfg_galoisisnormal, get()); }
    Index conjugate_count() const { return detail::number(nfg_subgroup_conjugate_count, get()); }
    Group to_group(const Options &options = {}) const;
    Group quotient(const Options &options = {}) const;
};

class Subgroups : public detail::Handle<nfg_subgroups, nfg_subgroups_free> {
public:
    using Handle::Handle;
    Index size() const { return detail::number(nfg_subgroups_count, get()); }
    bool is_complete() const { return detail::truth(nfg_subgroups_is_complete, get()); }
    Subgroup operator[](Index i) const { return detail::make<Subgroup>(nfg_subgroups_get, get(), i); }
};

/// A polycyclic presentation. A word is the list of its exponents.
class Presentation : public detail::Handle<nfg_presentation, nfg_presentation_free> {
public:
    using Handle::Handle;
    Indices generators() const { return detail::indices(nfg_presentation_generators, get()); }
    Indices relative_orders() const { return detail::indices(nfg_presentation_relative_orders, get()); }
    Indices exponents(Index a) const { return detail::indices(nfg_presentation_exponents, get(), a); }
    Indices power_relation(Index i) const { return detail::indices(nfg_presentation_power_relation, get(), i); }
    Indices conjugate_relation(Index j, Index i) const {
        return detail::indices(nfg_presentation_conjugate_relation, get(), j, i);
    }
    std::string text() const { return detail::text(nfg_presentation_to_text, get()); }
};

/// A finite group of permutations. Its elements are numbers, and 0 is the identity.
class Group : public detail::Handle<nfg_group, nfg_group_free> {
public:
    using Handle::Handle;
    static Group generated_by(const std::vector<Indices> &permutations, const Options &options = {}) {
        Indices images;
        for (const Indices &s : permutations) {
            if (s.size() != permutations[0].size()) throw std::invalid_argument("the permutations differ in length");
            images.insert(images.end(), s.begin(), s.end());
        }
        Index points = permutations.empty() ? 1 : detail::length(permutations[0]);
        return detail::make<Group>(nfg_group_from_permutations, Integers::from_int64(images).get(), points,
                                   options.get());
    }
    Index order() const { return detail::number(nfg_group_order, get()); }
    Index degree() const { return detail::number(nfg_group_degree, get()); }
    Indices generators() const { return detail::indices(nfg_group_generators, get()); }
    Indices permutation(Index a) const { return detail::indices(nfg_group_permutation, get(), a); }
    Index element(const Indices &images) const {
        return detail::number(nfg_group_element, get(), Integers::from_int64(images).get());
    }
    Index product(Index a, Index b) const { return detail::number(nfg_group_product, get(), a, b); }
    Index inverse(Index a) const { return detail::number(nfg_group_inverse, get(), a); }
    Index power(Index a, Index exponent) const { return detail::number(nfg_group_power, get(), a, exponent); }
    Index element_order(Index a) const { return detail::number(nfg_group_element_order, get(), a); }
    /// For each element, the number of its class.
    Indices conjugacy_classes() const { return detail::indices(nfg_galoisconjclasses, get()); }
    bool is_abelian() const { return detail::truth(nfg_galoisisabelian, get()); }
    bool is_nilpotent() const { return detail::truth(nfg_group_is_nilpotent, get()); }
    bool is_solvable() const { return detail::truth(nfg_group_is_solvable, get()); }
    Indices abelian_invariants() const { return detail::indices(nfg_group_abelian_invariants, get()); }
    /// The order and the index in the Small Groups library.
    std::pair<Index, Index> identify() const {
        std::pair<Index, Index> id;
        detail::run(nfg_galoisidentify, get(), &id.first, &id.second);
        return id;
    }
    std::string name(const Options &options = {}) const { return detail::text(nfg_group_name, get(), options.get()); }
    std::string text(std::int32_t format = NFG_EXPORT_GAP) const {
        return detail::text(nfg_galoisexport, get(), format);
    }
    Presentation presentation() const { return detail::make<Presentation>(nfg_group_presentation, get()); }
    Subgroup subgroup(const Indices &elements) const {
        return detail::make<Subgroup>(nfg_group_subgroup, get(), Integers::from_int64(elements).get());
    }
    Subgroup centre() const { return detail::make<Subgroup>(nfg_group_centre, get()); }
    Subgroup derived_subgroup() const { return detail::make<Subgroup>(nfg_group_derived_subgroup, get()); }
    Subgroup sylow_subgroup(Index prime) const {
        return detail::make<Subgroup>(nfg_group_sylow_subgroup, get(), prime);
    }
    Subgroups subgroups(Index limit = INT64_MAX, const Options &options = {}) const {
        return detail::make<Subgroups>(nfg_galoissubgroups, get(), limit, options.get());
    }
    Subgroups subgroup_classes(Index limit = INT64_MAX, const Options &options = {}) const {
        return detail::make<Subgroups>(nfg_group_subgroup_classes, get(), limit, options.get());
    }
};

inline Group Subgroup::to_group(const Options &options) const {
    return detail::make<Group>(nfg_subgroup_to_group, get(), options.get());
}
inline Group Subgroup::quotient(const Options &options) const {
    return detail::make<Group>(nfg_subgroup_quotient, get(), options.get());
}

class FixedField : public detail::Handle<nfg_fixed_field, nfg_fixed_field_free> {
public:
    using Handle::Handle;
    Polynomial polynomial() const { return detail::make<Polynomial>(nfg_fixed_field_polynomial, get()); }
    Polynomial embedding() const { return detail::make<Polynomial>(nfg_fixed_field_embedding, get()); }
    Subgroup subgroup() const { return detail::make<Subgroup>(nfg_fixed_field_subgroup, get()); }
    /// The factors over this field, each as its coefficients, which are polynomials in the generator.
    std::vector<Polynomials> factors(const Options &options = {}) const {
        return detail::rows(detail::polynomials(nfg_fixed_field_factors, get(), options.get()), subgroup().order() + 1);
    }
};

/// The subfields of a Galois field, by increasing degree. Each is computed when it is asked for.
class Subfields : public detail::Handle<nfg_subfields, nfg_subfields_free> {
public:
    using Handle::Handle;
    Index size() const { return detail::number(nfg_subfields_count, get()); }
    Subgroup subgroup(Index i) const { return detail::make<Subgroup>(nfg_subfields_subgroup, get(), i); }
    FixedField field(Index i, const Options &options = {}) const {
        return detail::make<FixedField>(nfg_subfields_get, get(), i, options.get());
    }
    std::vector<Subfield> range(Index first, Index count, const Options &options = {}) const {
        return detail::subfields(nfg_subfields_get_range, get(), first, count, options.get());
    }
    Indices maximal(Index i, const Options &options = {}) const {
        return detail::indices(nfg_subfields_maximal, get(), i, options.get());
    }
    std::string dot(const Options &options = {}) const {
        return detail::text(nfg_subfields_to_dot, get(), options.get());
    }
};

/// A Galois field, with its group as permutations of p-adic roots.
class Galois : public detail::Handle<nfg_galois, nfg_galois_free> {
public:
    using Handle::Handle;
    Polynomial polynomial() const { return detail::make<Polynomial>(nfg_galois_polynomial, get()); }
    Index degree() const { return detail::number(nfg_galois_degree, get()); }
    Group group() const { return detail::make<Group>(nfg_galois_group, get()); }
    Index prime() const { return detail::number(nfg_galois_prime, get()); }
    Integers roots(Index precision = 1, const Options &options = {}) const {
        return detail::make<Integers>(nfg_galois_roots, get(), precision, options.get());
    }
    Polynomial conjugate(Index a, const Options &options = {}) const {
        return detail::make<Polynomial>(nfg_galoispermtopol, get(), a, options.get());
    }
    Polynomials conjugates(const Options &options = {}) const {
        return detail::polynomials(nfg_galois_conjugates, get(), options.get());
    }
    Polynomial apply(Index a, const Polynomial &value, const Options &options = {}) const {
        return detail::make<Polynomial>(nfg_galois_apply, get(), a, value.get(), options.get());
    }
    Index frobenius(const Integers &p, const Options &options = {}) const {
        return detail::number(nfg_galois_frobenius, get(), p.get(), options.get());
    }
    Index frobenius(Index p, const Options &options = {}) const {
        return frobenius(Integers::from_int64({p}), options);
    }
    FixedField fixed_field(const Subgroup &subgroup, const Options &options = {}) const {
        return detail::make<FixedField>(nfg_galoisfixedfield, get(), subgroup.get(), options.get());
    }
    Polynomial fixed_polynomial(const Subgroup &subgroup, const Options &options = {}) const {
        return detail::make<Polynomial>(nfg_galois_fixed_polynomial, get(), subgroup.get(), options.get());
    }
    Subfields subfields(const Options &options = {}) const {
        return detail::make<Subfields>(nfg_galoissubfields, get(), options.get());
    }
};

/// Aut(K), for any number field.
class Automorphisms : public detail::Handle<nfg_automorphisms, nfg_automorphisms_free> {
public:
    using Handle::Handle;
    Group group() const { return detail::make<Group>(nfg_automorphisms_to_group, get()); }
    Polynomials conjugates(const Options &options = {}) const {
        return detail::polynomials(nfg_automorphisms_conjugates, get(), options.get());
    }
};

/// Roots (c[0] + c[1]*t + ...)/denominator in Q_p[t]/(modulus).
class PadicRoots : public detail::Handle<nfg_padic_roots, nfg_padic_roots_free> {
public:
    using Handle::Handle;
    Index prime() const { return detail::number(nfg_padic_roots_prime, get()); }
    Integers modulus() const { return detail::make<Integers>(nfg_padic_roots_modulus, get()); }
    Integers denominator() const { return detail::make<Integers>(nfg_padic_roots_denominator, get()); }
    Integers operator[](Index i) const { return detail::make<Integers>(nfg_padic_roots_get, get(), i); }
};

/// The Galois group of a polynomial, as it permutes the distinct roots.
class PolynomialGroup : public detail::Handle<nfg_polynomial_group, nfg_polynomial_group_free> {
public:
    using Handle::Handle;
    Index degree() const { return detail::number(nfg_polynomial_group_degree, get()); }
    /// In decimal.
    std::string order() const { return detail::make<Integers>(nfg_polynomial_group_order, get()).text(0); }
    Index transitive_number() const { return detail::number(nfg_polynomial_group_transitive_number, get()); }
    std::string name() const { return detail::text(nfg_polynomial_group_name, get()); }
    bool is_even() const { return detail::truth(nfg_polynomial_group_is_even, get()); }
    bool is_transitive() const { return detail::truth(nfg_polynomial_group_is_transitive, get()); }
    bool is_solvable() const { return detail::truth(nfg_polynomial_group_is_solvable, get()); }
    std::vector<Indices> generators() const {
        return detail::rows(detail::indices(nfg_polynomial_group_generators, get()), degree());
    }
    /// For each root, the number of its orbit.
    Indices orbits() const { return detail::indices(nfg_polynomial_group_orbits, get()); }
    PadicRoots roots(Index precision, const Options &options = {}) const {
        return detail::make<PadicRoots>(nfg_polynomial_group_roots, get(), precision, options.get());
    }
};

class CentralElement : public detail::Handle<nfg_central_element, nfg_central_element_free> {
public:
    using Handle::Handle;
    /// In decimal.
    std::string order() const { return detail::make<Integers>(nfg_central_element_order, get()).text(0); }
    /// A prime, and which power of its Frobenius this is. Both are 0 if none were met.
    std::pair<Index, Index> frobenius() const {
        std::pair<Index, Index> found;
        detail::run(nfg_central_element_frobenius, get(), &found.first, &found.second);
        return found;
    }
    Polynomials polynomials(const Options &options = {}) const {
        return detail::polynomials(nfg_central_element_polynomials, get(), options.get());
    }
    Polynomial polynomial(const Options &options = {}) const {
        return detail::make<Polynomial>(nfg_central_element_polynomial, get(), options.get());
    }
    Indices permutation(const Options &options = {}) const {
        return detail::indices(nfg_central_element_permutation, get(), options.get());
    }
};

/// Roots in the finite field F_prime[t]/(modulus).
struct ResidueRoots {
    Index prime;
    Polynomial modulus;
    Polynomials roots;
};

/// A subgroup of the centre of a polynomial's Galois group: all of it if is_proved().
class Centre : public detail::Handle<nfg_polynomial_centre, nfg_polynomial_centre_free> {
public:
    using Handle::Handle;
    /// In decimal, as is the upper bound.
    std::string order() const { return detail::make<Integers>(nfg_polynomial_centre_order, get()).text(0); }
    std::string upper_bound() const { return detail::make<Integers>(nfg_polynomial_centre_upper_bound, get()).text(0); }
    bool is_proved() const { return detail::truth(nfg_polynomial_centre_is_proved, get()); }
    std::string reason() const { return detail::text(nfg_polynomial_centre_reason, get()); }
    Integers invariants() const { return detail::make<Integers>(nfg_polynomial_centre_invariants, get()); }
    Polynomials factors() const { return detail::polynomials(nfg_polynomial_centre_factors, get()); }
    CentralElement element(Index i) const {
        return detail::make<CentralElement>(nfg_polynomial_centre_element, get(), i);
    }
    std::vector<CentralElement> generators() const {
        return detail::collect(detail::number(nfg_polynomial_centre_generator_count, get()), [&](Index i) {
            return detail::make<CentralElement>(nfg_polynomial_centre_generator, get(), i);
        });
    }
    ResidueRoots roots(const Options &options = {}) const {
        Index prime = 0;
        nfg_polynomial *modulus = nullptr;
        nfg_polynomials *list = nullptr;
        detail::run(nfg_polynomial_centre_roots, get(), options.get(), &prime, &modulus, &list);
        std::pair<Polynomial, detail::PolynomialList> owners(modulus, list);
        return {prime, owners.first, detail::entries(owners.second)};
    }
};

class AbelianTest : public detail::Handle<nfg_abelian_test, nfg_abelian_test_free> {
public:
    using Handle::Handle;
    bool is_abelian() const { return detail::truth(nfg_abelian_test_is_abelian, get()); }
    std::string reason() const { return detail::text(nfg_abelian_test_reason, get()); }
    Index witness_prime() const { return detail::number(nfg_abelian_test_witness_prime, get()); }
    Centre group() const { return detail::make<Centre>(nfg_abelian_test_group, get()); }
};

class NilpotentTest : public detail::Handle<nfg_nilpotent_test, nfg_nilpotent_test_free> {
public:
    using Handle::Handle;
    bool is_nilpotent() const { return detail::truth(nfg_nilpotent_test_is_nilpotent, get()); }
    std::string reason() const { return detail::text(nfg_nilpotent_test_reason, get()); }
    Index witness_prime() const { return detail::number(nfg_nilpotent_test_witness_prime, get()); }
    bool is_series_central() const { return detail::truth(nfg_nilpotent_test_is_series_central, get()); }
    /// The derived polynomials of each distinct irreducible factor.
    std::vector<Polynomials> series() const {
        return detail::collect(detail::number(nfg_nilpotent_test_series_count, get()),
                               [&](Index i) { return detail::polynomials(nfg_nilpotent_test_series, get(), i); });
    }
    /// The primes, and for each a polynomial whose group is the Sylow subgroup.
    std::pair<Indices, Polynomials> sylow_polynomials() const {
        nfg_integers *primes = nullptr;
        nfg_polynomials *list = nullptr;
        detail::run(nfg_nilpotent_test_sylow_polynomials, get(), &primes, &list);
        std::pair<Integers, detail::PolynomialList> owners(primes, list);
        return {owners.first.to_int64(), detail::entries(owners.second)};
    }
};

class SplittingField : public detail::Handle<nfg_splitting_field, nfg_splitting_field_free> {
public:
    using Handle::Handle;
    Polynomial polynomial() const { return detail::make<Polynomial>(nfg_splitting_field_polynomial, get()); }
    Polynomials roots(const Options &options = {}) const {
        return detail::polynomials(nfg_splitting_field_roots, get(), options.get());
    }
};

inline Polynomials galoisconj(const Polynomial &f, const Options &options = {}) {
    return detail::polynomials(nfg_galoisconj, f.get(), options.get());
}
inline Galois galoisinit(const Polynomial &f, const Options &options = {}) {
    return detail::make<Galois>(nfg_galoisinit, f.get(), options.get());
}
inline Automorphisms automorphism_group(const Polynomial &f, const Options &options = {}) {
    return detail::make<Automorphisms>(nfg_automorphism_group, f.get(), options.get());
}
inline Polynomials nfisincl(const Polynomial &source, const Polynomial &target, const Options &options = {}) {
    return detail::polynomials(nfg_nfisincl, source.get(), target.get(), options.get());
}
inline Polynomials nfisisom(const Polynomial &source, const Polynomial &target, const Options &options = {}) {
    return detail::polynomials(nfg_nfisisom, source.get(), target.get(), options.get());
}
inline std::vector<Subfield> nfsubfields(const Polynomial &f, const Options &options = {}) {
    return detail::subfields(nfg_nfsubfields, f.get(), options.get());
}
inline PolynomialGroup polgalois(const Polynomial &f, const Options &options = {}) {
    return detail::make<PolynomialGroup>(nfg_polgalois, f.get(), options.get());
}
inline Centre centre(const Polynomial &f, const Options &options = {}) {
    return detail::make<Centre>(nfg_centre, f.get(), options.get());
}
inline AbelianTest abelian(const Polynomial &f, const Options &options = {}) {
    return detail::make<AbelianTest>(nfg_abelian, f.get(), options.get());
}
inline NilpotentTest nilpotent(const Polynomial &f, const Options &options = {}) {
    return detail::make<NilpotentTest>(nfg_nilpotent, f.get(), options.get());
}
inline SplittingField nfsplitting(const Polynomial &f, const Options &options = {}) {
    return detail::make<SplittingField>(nfg_nfsplitting, f.get(), options.get());
}

}  // namespace nfg

#endif

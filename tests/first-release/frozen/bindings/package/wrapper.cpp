// Every type of nfgalois.hpp, on fields whose answers are known.
#include <cstdlib>
#include <iostream>
#include <nfgalois.hpp>
#include <thread>

#define CHECK(...) ((__VA_ARGS__) ? (void)0 : (std::cerr << "failed: " #__VA_ARGS__ "\n", std::exit(1)))

using nfg::Indices;

static nfg::Polynomial poly(const std::string &text) { return nfg::Polynomial::parse(text); }

template <class Call> static nfg::Error error_of(Call call) {
    try {
        call();
    } catch (const nfg::Error &error) {
        return error;
    }
    std::cerr << "failed: nothing was thrown\n";
    std::exit(1);
}

static void numbers_and_errors() {
    auto large = nfg::Integers::from_words({-2, 0}, {5, 1});
    CHECK(large.text(0) == "-18446744073709551621" && large.is_negative(0) && large.words(0).size() == 2);
    CHECK(large.size() == 2 && large.words(1).empty());
    auto f = nfg::Polynomial::from_integers(nfg::Integers::from_text("1, 0, 2"), nfg::Integers::from_int64({4}));
    CHECK(f.with_variable("t").text() == "1/2*t^2 + 1/4" && f.degree() == 2 && f.variable() == "x");
    CHECK(f.coefficients().second.to_int64() == Indices{4, 1, 2} &&
          f.numerators().first.to_int64() == Indices{1, 0, 2});

    CHECK(error_of([] { nfg::galoisconj(poly("x^4 + 4")); }).factor()->degree() == 2);
    CHECK(error_of([] { nfg::galoisinit(poly("x^3 - 2")); }).prime().has_value());
    CHECK(error_of([] { poly("x + y"); }).column() == 5);
    CHECK(error_of([] { nfg::galoisconj(poly("x^4 + 1"), nfg::Options().degree_limit(3)); }).status() == NFG_LIMIT);

    nfg::Job job;
    nfg::Options options;
    options.threads(2).time_limit(600).splitting_limit(6000).job(job);
    std::thread watcher([job] {
        while (job.phase().empty()) std::this_thread::yield();
        job.cancel();
    });
    CHECK(error_of([&] { nfg::nfsplitting(poly("x^7 - x - 1"), options); }).status() == NFG_CANCELLED);
    watcher.join();
}

static void fields() {
    CHECK(nfg::galoisconj(nfg::Polynomial::from_int64({1, 0, 0, 0, 1}))[2].text() == "-x^3");
    auto automorphisms = nfg::automorphism_group(poly("x^4 - 2"));
    CHECK(automorphisms.group().order() == 2 && automorphisms.conjugates()[1].text() == "-x");
    CHECK(nfg::nfisincl(poly("x^2 + 1"), poly("y^4 + 1"))[1].text() == "y^2");
    CHECK(nfg::nfisisom(poly("x^2 + 1"), poly("x^2 + 2")).empty());
    CHECK(nfg::nfsubfields(poly("x^4 - 2"))[1].polynomial.degree() == 2);
}

static void correspondence() {
    auto field = nfg::galoisinit(poly("x^6 + 108"));
    auto group = field.group();
    CHECK(field.degree() == 6 && field.polynomial().degree() == 6 && group.name() == "S3" &&
          group.identify().second == 1);
    for (auto root : field.roots().to_int64())
        CHECK((root * root * root % field.prime() * root * root * root + 108) % field.prime() == 0);
    auto a = group.generators()[0], b = group.generators()[1];
    CHECK(field.apply(b, field.conjugate(a)).text() == field.conjugates()[std::size_t(group.product(a, b))].text());
    CHECK(group.power(a, -1) == group.inverse(a) && group.element(group.permutation(b)) == b);
    CHECK(group.element_order(field.frobenius(7)) == 3 && group.conjugacy_classes().size() == 6);
    CHECK(!group.is_abelian() && !group.is_nilpotent() && group.is_solvable() && group.centre().order() == 1);
    CHECK(group.presentation().relative_orders() == Indices{2, 3} &&
          group.presentation().conjugate_relation(1, 0) == Indices{0, 2});

    auto rotations = group.derived_subgroup();
    CHECK(rotations.is_normal() && rotations.index() == 2 && rotations.is_subgroup_of(group.sylow_subgroup(3)));
    CHECK(rotations.to_group().abelian_invariants() == Indices{3} && rotations.quotient().order() == 2);
    CHECK(group.subgroups().size() == 6 && !group.subgroups(2).is_complete() &&
          group.subgroup_classes()[1].conjugate_count() == 3);
    auto fixed = field.fixed_field(group.subgroup(rotations.generators()));
    CHECK(fixed.polynomial().text() == field.fixed_polynomial(rotations).text());
    CHECK(fixed.factors().size() == 2 && fixed.factors()[1].size() == 4);
    auto subfields = field.subfields();
    CHECK(subfields.size() == 6 && subfields.maximal(5) == Indices{1, 2, 3, 4} && !subfields.dot().empty());
    CHECK(subfields.range(1, 2)[0].embedding.text() == fixed.embedding().text());
    CHECK(subfields.field(1).subgroup().elements() == subfields.subgroup(1).elements());
    CHECK(nfg::Group::generated_by({{1, 0}}).text(NFG_EXPORT_MAGMA) == "PermutationGroup<2|[2, 1]>");
}

static void polynomials() {
    auto group = nfg::polgalois(poly("x^5 - 2"));
    CHECK(group.order() == "20" && group.transitive_number() == 3 && group.is_solvable() && !group.is_even());
    CHECK(nfg::Group::generated_by(group.generators()).order() == 20 && group.orbits() == Indices(5, 0));
    CHECK(group.roots(10)[4].size() == group.roots(10).modulus().size() - 1);

    auto centre = nfg::centre(poly("x^4 - 2"));
    CHECK(centre.is_proved() && centre.order() == "2" && centre.element(1).polynomial().text() == "-x");
    CHECK(centre.generators()[0].permutation().size() == 4 && centre.roots().roots.size() == 4);
    CHECK(nfg::abelian(poly("x^4 + 1")).group().invariants().to_int64() == Indices{2, 2});
    CHECK(!nfg::abelian(poly("x^3 - 2")).is_abelian() && !nfg::nilpotent(poly("x^3 - 2")).reason().empty());
    auto nilpotent = nfg::nilpotent(poly("(x^4 - 2)*(x^3 - 3*x + 1)"));
    CHECK(nilpotent.is_nilpotent() && nilpotent.series().size() == 2 &&
          nilpotent.sylow_polynomials().first == Indices{2, 3});
    auto splitting = nfg::nfsplitting(poly("x^3 - 2"));
    CHECK(splitting.polynomial().degree() == 6 && splitting.roots().size() == 3);
}

int main() {
    numbers_and_errors();
    fields();
    correspondence();
    polynomials();
}

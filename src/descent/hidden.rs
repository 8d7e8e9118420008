//! The descent on a hidden group, in place of a polynomial.
//!
//! The roots are random numbers modulo a large prime. A value is followed through the images of the
//! roots under each generator too, and is rational if those all agree.

use rug::Integer;

use super::oracle::{Draw, Keyed, Oracle, PadicArithmetic, ResidueArithmetic};
use super::values::{Arithmetic, Values};
use super::{DescentEnd, descend};
use crate::arith::fp::Fp;
use crate::arith::hashing::HashMap;
use crate::arith::{Random, ZPoly};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Configuration, Kept, Perm, PermGroup, groups_from_gap};
use crate::label::{LABELLED_DEGREES, identify};
use crate::relative::{Base, DegreeOnePlace, IntegralPoly};

const PRIME: u64 = (1 << 61) - 1;

/// The product of this many copies of the prime field.
struct PrimeFieldCopies(usize);

fn times(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64
}

impl Arithmetic for PrimeFieldCopies {
    type Value = Vec<u64>;

    fn integer(&self, integer: &Integer) -> Vec<u64> {
        vec![integer.clone().modulo(&PRIME.into()).to_u64().unwrap(); self.0]
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        a.iter().zip(b).map(|(a, b)| (a + b) % PRIME).collect()
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        a.iter().zip(b).map(|(a, b)| (a + PRIME - b) % PRIME).collect()
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>, _: &Control) -> Result<Vec<u64>> {
        Ok(a.iter().zip(b).map(|(&a, &b)| times(a, b)).collect())
    }
}

impl Keyed for PrimeFieldCopies {
    fn key(&self, value: &Vec<u64>) -> u64 {
        value[0]
    }

    fn exponent(&self) -> u32 {
        1
    }
}

/// How each generator permutes some distinct values.
fn acting(values: &[Vec<u64>]) -> Vec<Perm> {
    let numbers: HashMap<u64, u32> = values.iter().map(|value| value[0]).zip(0..).collect();
    let acting = |lane: usize| Perm::from_images(values.iter().map(|value| numbers[&value[lane]]).collect()).unwrap();
    (1..values[0].len()).map(acting).collect()
}

impl ResidueArithmetic for PrimeFieldCopies {
    /// How the generators act, and the first lane of each root, which is the same at every prime.
    type Test = (Vec<Perm>, Vec<u64>);
    type Formula = (Configuration, Vec<u64>);

    fn test(
        &self,
        _: (&DegreeOnePlace, &IntegralPoly),
        roots: &[Vec<u64>],
        _: &[usize],
        _: &Control,
    ) -> Result<Self::Test> {
        Ok((acting(roots), roots.iter().map(|root| root[0]).collect()))
    }

    fn carry(
        &self,
        (configuration, keys): &Self::Formula,
        _: &DegreeOnePlace,
        roots: &[Vec<u64>],
        _: &[usize],
        _: &Control,
    ) -> Result<Option<Configuration>> {
        let places = keys.iter().map(|key| roots.iter().position(|root| root[0] == *key).unwrap()).collect();
        Ok(Some(configuration.copies(roots.len(), &[places])))
    }

    fn is_kept(
        (generators, keys): &mut Self::Test,
        configuration: &Configuration,
        _: &Control,
    ) -> Result<Option<(Kept, Self::Formula)>> {
        let sign = |g: &Perm| match configuration {
            Configuration::Triples(triples) => triples.sign_under(g),
            Configuration::Sets(sets) => {
                let is_set = |set: &Vec<usize>| {
                    sets.iter().any(|other| set.iter().all(|&point| other.contains(&g.apply(point))))
                };
                sets.iter().all(is_set).then_some(1)
            }
        };
        let signs: Option<Vec<_>> = generators.iter().map(sign).collect();
        let kept = signs.map(|signs| if signs.contains(&-1) { Kept::UpToSign } else { Kept::Exactly });
        Ok(kept.map(|kept| (kept, (configuration.clone(), keys.clone()))))
    }
}

impl PadicArithmetic for PrimeFieldCopies {
    fn small_integer(&self, value: &Vec<u64>, _: f64, _: &DegreeOnePlace, _: &Control) -> Result<Option<ZPoly>> {
        Ok(value.iter().all(|&lane| lane == value[0]).then(|| ZPoly::new(vec![value[0].into()])))
    }

    fn least_factor(
        &self,
        value: impl Fn(usize) -> Vec<u64>,
        frobenius: &Perm,
        _: f64,
        _: (&Base, &DegreeOnePlace),
        _: &Control,
    ) -> Result<IntegralPoly> {
        let values: Vec<_> = (0..frobenius.degree()).map(value).collect();
        let orbits = Perm::orbits(values.len(), &acting(&values));
        let mut product = vec![1];
        for &number in orbits.iter().min_by_key(|orbit| orbit.len()).unwrap() {
            product.insert(0, 0);
            for power in 0..product.len() - 1 {
                product[power] = (product[power] + PRIME - times(values[number][0], product[power + 1])) % PRIME;
            }
        }
        Ok(IntegralPoly::Rational(product.into_iter().map(Integer::from).collect()))
    }
}

struct Hidden {
    generators: Vec<Perm>,
    group: PermGroup,
    roots: Vec<u64>,
    colours: Vec<u32>,
    random: Random,
}

impl Hidden {
    fn new(generators: Vec<Perm>, group: PermGroup, seed: u64) -> Self {
        let (n, mut random) = (group.degree(), Random::new(seed));
        let on_pairs = |g: &Perm| {
            Perm::from_images((0..n * n).map(|i| (g.apply(i / n) * n + g.apply(i % n)) as u32).collect()).unwrap()
        };
        let mut colours = vec![0; n * n];
        for (orbit, colour) in Perm::orbits(n * n, &generators.iter().map(on_pairs).collect::<Vec<_>>()).iter().zip(0..)
        {
            orbit.iter().for_each(|&pair| colours[pair] = colour);
        }
        Self { generators, group, roots: (0..n).map(|_| random.word() % PRIME).collect(), colours, random }
    }
}

impl Oracle for Hidden {
    /// The hidden point of each root of the draw.
    type Lifting = Perm;
    type Residues = PrimeFieldCopies;
    type Precise = PrimeFieldCopies;

    fn base(&self) -> &Base {
        &Base::RATIONAL
    }

    fn sizes(&self) -> Vec<f64> {
        vec![0.0; self.roots.len()]
    }

    fn draw(&mut self, control: &Control) -> Result<Draw<Self>> {
        let n = self.roots.len();
        let mut images: Vec<u32> = (0..n as u32).collect();
        (1..n).for_each(|place| images.swap(place, self.random.below(place + 1)));
        let mut place = Perm::from_images(images).unwrap();
        Ok(Draw {
            residues: self.lift(&mut place, 0.0, control)?,
            frobenius: self.group.random(&mut self.random).conjugate(&place.inverse()),
            colours: (0..n * n).map(|i| self.colours[place.apply(i / n) * n + place.apply(i % n)]).collect(),
            lifting: place,
            place: DegreeOnePlace::rational(Fp::new(3)),
        })
    }

    fn lift(&self, place: &mut Perm, _: f64, _: &Control) -> Result<Values<PrimeFieldCopies>> {
        let images = |point: usize| std::iter::once(point).chain(self.generators.iter().map(move |g| g.apply(point)));
        let lanes = |&point: &u32| images(point as usize).map(|image| self.roots[image]).collect();
        Ok(Values::new(PrimeFieldCopies(1 + self.generators.len()), place.images().iter().map(lanes)))
    }
}

/// Runs the descent on each group that a GAP program shows. One named nTk must also get that label.
fn find_all(program: &str) {
    let (mut count, mut failures) = (0, Vec::new());
    groups_from_gap(program, |name, generators, hidden| {
        let start = std::time::Instant::now();
        let control = Control::new(1, Some(start + std::time::Duration::from_secs(MOST_SECONDS)), None, 1 << 30);
        let has_label = |group: &PermGroup| {
            let degree = group.degree();
            !(name.contains('T') && LABELLED_DEGREES.contains(&degree))
                || identify(group, &control).is_ok_and(|(number, _)| name == format!("{degree}T{number}"))
        };
        let is_right = |(group, sample): (&PermGroup, &super::PrimeSample<Hidden>)| {
            let numbering = sample.lifting.compose(&sample.order);
            group.order() == hidden.order()
                && group.generators().iter().all(|g| hidden.contains(&g.conjugate(&numbering)))
                && has_label(group)
        };
        let is_right = |end: DescentEnd<Hidden>| match end {
            DescentEnd::Group(group, mut envelope) => is_right((&group, &envelope.take_cheapest())),
            DescentEnd::Companion(_) => false,
        };
        match descend(Hidden::new(generators, hidden.clone(), count), &[], &control).map(is_right) {
            Ok(true) => {}
            other => failures.push(format!("{name}: {other:?}")),
        }
        if start.elapsed().as_millis() > 500 {
            println!("{name} took {:?}", start.elapsed());
        }
        count += 1;
    });
    assert!(failures.is_empty(), "{failures:#?}");
}

/// A guard against a search that does not end, far above what any group takes.
const MOST_SECONDS: u64 = 120;

#[test]
fn a_sample_of_the_transitive_groups_is_found() {
    find_all("for n in [4..31] do for i in [1..8] do transitive(n, Random(1, NrTransitiveGroups(n))); od; od;");
}

#[test]
fn the_primitive_groups_are_found() {
    find_all(
        "for n in [5..31] do for k in [1..NrPrimitiveGroups(n)] do
            show(Concatenation(\"primitive \", String([n, k])), PrimitiveGroup(n, k), n); od; od;",
    );
}

#[test]
fn subdirect_products_are_found() {
    find_all(
        "any := function() local n; n := Random(2, 8); return TransitiveGroup(n, Random(1, NrTransitiveGroups(n))); end;;
        for i in [1..100] do g := any(); d := DirectProduct(g, Random([g, any()]), any());
            h := Group(Random(d), Random(d));
            if NrMovedPoints(h) = NrMovedPoints(d) then show(String(i), h, NrMovedPoints(d)); fi; od;",
    );
}

/// `NFGALOIS_GROUPS` may hold a condition on n and k, in GAP's language.
#[test]
#[ignore = "a long sweep"]
fn every_transitive_group_of_degree_16_to_31_is_found() {
    let condition = std::env::var("NFGALOIS_GROUPS").unwrap_or("n >= 16".into());
    find_all(&format!(
        "for n in [2..31] do for k in [1..NrTransitiveGroups(n)] do if {condition} then
            transitive(n, k); fi; od; od;"
    ));
}

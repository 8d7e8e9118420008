//! The oracle of a polynomial: its roots in finite fields, and in unramified extensions of Q_p.

use rug::Integer;

use super::oracle::{Draw, Keyed, Oracle, PadicArithmetic, ResidueArithmetic};
use super::values::{Arithmetic, Values};
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::hashing::scramble;
use crate::arith::padic::{Element, QuotientRing, Residue, Ring};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, Survey};
use crate::group::{Configuration, Kept, Perm};
use crate::pairs::{CarriedFormula, ConfigurationTest, FIRST_PLACE, PairOrbits, RootsByCycle};
use crate::relative::{Base, DegreeOnePlace, IntegralPoly};
use crate::resolvent::LiftableRoots;

/// From here on, two values seldom meet by chance.
const FIRST_PRIME: u32 = 1 << 20;

/// The roots of some distinct monic irreducible polynomials, those of each after those of the last.
pub(super) struct RootOracle<'a> {
    base: &'a Base,
    pub factors: Vec<IntegralPoly>,
    /// Two factors, the second not before the first, and the orbits on the pairs of their roots.
    orbits: Vec<([usize; 2], PairOrbits)>,
    next_prime: u32,
    primes_seen: i32,
}

/// The roots at a place.
pub(super) struct RootsAtPlace {
    place: DegreeOnePlace,
    /// Those of an integer polynomial that agrees with the product of the factors to `exponent` digits.
    roots: LiftableRoots,
    exponent: u32,
    /// The number there of each root of the draw.
    pub numbers: Vec<usize>,
}

impl<'a> RootOracle<'a> {
    pub fn new(base: &'a Base, factors: &[IntegralPoly], control: &Control) -> Result<Self> {
        let over_q = factors.iter().filter_map(IntegralPoly::rational).filter(|_| base.polynomial().is_none());
        let (mut surveys, mut orbits): (Vec<_>, _) = (over_q.map(Survey::new).collect(), Vec::new());
        for second in 0..factors.len() {
            // Coprime degrees leave one orbit, and what a quadratic shares is a step of index 2.
            let may_share = |&first: &usize| {
                let degrees = [first, second].map(|number| factors[number].degree());
                word::gcd(degrees[0], degrees[1]) > 1 && !degrees.contains(&2)
            };
            for first in [second].into_iter().chain((0..second).filter(may_share)) {
                let found = match surveys.split_at_mut_checked(second) {
                    Some((_, [survey, ..])) if first == second => PairOrbits::within(survey, control)?,
                    Some((before, [survey, ..])) => PairOrbits::between(&mut before[first], survey, control)?,
                    _ if first == second => PairOrbits::over(base, &[&factors[first]], control)?,
                    _ => PairOrbits::over(base, &[&factors[first], &factors[second]], control)?,
                };
                orbits.push(([first, second], found));
            }
        }
        let next_prime = if surveys.is_empty() { FIRST_PLACE } else { FIRST_PRIME };
        Ok(Self { base, factors: factors.to_vec(), orbits, next_prime, primes_seen: 0 })
    }

    /// The next prime whose Frobenius has a low order, since the work grows with its square. What
    /// counts as low rises with each prime, at first slowly.
    fn next_place(&mut self, control: &Control) -> Result<DegreeOnePlace> {
        loop {
            let (place, modulus) = self.base.next_place(&Vec::from_iter(&self.factors), self.next_prime, control)?;
            (self.next_prime, self.primes_seen) = (modulus.field().prime() + 1, self.primes_seen + 1);
            let pattern = Pattern::new(modulus, control)?;
            if pattern.order().to_f64() <= 6.0 * 1.01f64.powi(self.primes_seen) + f64::from(self.primes_seen) / 2.0 {
                return Ok(place);
            }
        }
    }

    /// The colours of all pairs of roots, if `of_pair` gives those of each two factors. It is given their roots, and
    /// the lengths of their cycles.
    pub fn colours<V>(
        &self,
        roots: &[V],
        frobenius: &Perm,
        of_pair: impl Fn(&PairOrbits, [(&[V], &[usize]); 2]) -> Result<Option<Vec<u32>>>,
    ) -> Result<Option<Vec<u32>>> {
        let (n, cycles, mut starts) = (roots.len(), frobenius.cycles(), vec![0]);
        self.factors.iter().for_each(|factor| starts.push(starts[starts.len() - 1] + factor.degree()));
        let ranges: Vec<_> = starts.windows(2).map(|pair| pair[0]..pair[1]).collect();
        let lengths = |range: &std::ops::Range<usize>| {
            cycles.iter().filter(|cycle| range.contains(&cycle[0])).map(Vec::len).collect()
        };
        let lengths: Vec<Vec<usize>> = ranges.iter().map(lengths).collect();
        // Each root has the colour of its factor, which no pair of distinct roots has.
        let mut colours = vec![0; n * n];
        for (pair, orbits) in &self.orbits {
            let sides = pair.map(|number| (&roots[ranges[number].clone()], &lengths[number][..]));
            let Some(found) = of_pair(orbits, sides)? else { return Ok(None) };
            let pairs = ranges[pair[0]].clone().flat_map(|i| ranges[pair[1]].clone().map(move |j| (i, j)));
            for ((i, j), colour) in pairs.zip(found) {
                colours[i * n + j] = if i == j { (n + pair[0]) as u32 } else { colour };
                if pair[0] != pair[1] {
                    colours[j * n + i] = colour;
                }
            }
        }
        Ok(Some(colours))
    }

    /// The roots at a place where they are distinct, and whose prime is at least the number of colours.
    fn draw_at(&self, place: DegreeOnePlace, control: &Control) -> Result<Draw<Self>> {
        let roots = LiftableRoots::new(&place.product(&self.factors, 1, control)?, place.field(), control)?;
        let numbers: Vec<usize> = self.factors.iter().flat_map(|f| roots.of_divisor(&place.reduce(f).lift())).collect();
        let (extension, all) = roots.residues();
        let residues: Vec<FpPoly> = numbers.iter().map(|&number| all[number].clone()).collect();
        let frobenius = roots.full_frobenius().restricted(&numbers);
        let colours = self.colours(&residues, &frobenius, |orbits, sides| {
            let sides = sides.map(|(roots, cycle_lengths)| RootsByCycle { roots, cycle_lengths });
            orbits.colours(&place, &extension, sides, control).map(Some)
        })?;
        let colours = colours.expect("the place tells the colours apart");
        let exponent = if self.factors.iter().all(|factor| factor.rational().is_some()) { u32::MAX } else { 1 };
        let lifting = RootsAtPlace { place: place.clone(), roots, exponent, numbers };
        Ok(Draw { place, lifting, residues: Values::new(extension, residues), frobenius, colours })
    }

    /// The roots of polynomials over Q in this field, if its prime is such a place.
    pub fn draw_over_q(&self, field: Fp, control: &Control) -> Result<Option<Draw<Self>>> {
        let place = DegreeOnePlace::rational(field);
        let product = self.factors.iter().fold(FpPoly::monomial(0), |product, f| field.mul(&product, &place.reduce(f)));
        let tells_colours = self.orbits.iter().all(|(_, orbits)| orbits.count() <= field.prime() as usize);
        (tells_colours && field.is_squarefree(&product)).then(|| self.draw_at(place, control)).transpose()
    }
}

impl Oracle for RootOracle<'_> {
    type Lifting = RootsAtPlace;
    type Residues = Modulus;
    type Precise = QuotientRing;

    fn base(&self) -> &Base {
        self.base
    }

    fn sizes(&self) -> Vec<f64> {
        self.factors.iter().flat_map(|factor| std::iter::repeat_n(factor.radius(), factor.degree())).collect()
    }

    fn draw(&mut self, control: &Control) -> Result<Draw<Self>> {
        let place = self.next_place(control)?;
        self.draw_at(place, control)
    }

    fn lift(&self, lifting: &mut RootsAtPlace, bits: f64, control: &Control) -> Result<Values<QuotientRing>> {
        let (place, digits) = (&lifting.place, |bits| Ring::exponent_for(lifting.place.field().prime(), bits));
        if lifting.exponent < digits(LiftableRoots::most_bits(bits)) {
            lifting.exponent = digits(2.0 * LiftableRoots::most_bits(bits));
            lifting.roots =
                LiftableRoots::new(&place.product(&self.factors, lifting.exponent, control)?, place.field(), control)?;
        }
        let approximation = lifting.roots.at(bits, control)?;
        let roots = lifting.numbers.iter().map(|&number| approximation.roots[number].clone());
        Ok(Values::new(approximation.extension.clone(), roots))
    }
}

impl Arithmetic for Modulus {
    type Value = FpPoly;

    fn product_ns(&self) -> f64 {
        Modulus::product_ns(self)
    }

    fn integer(&self, integer: &Integer) -> FpPoly {
        self.field().poly([integer.mod_u(self.field().prime())])
    }

    fn add(&self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        self.field().add(a, b)
    }

    fn sub(&self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        self.field().sub(a, b)
    }

    fn mul(&self, a: &FpPoly, b: &FpPoly, control: &Control) -> Result<FpPoly> {
        control.check_after((self.degree() * self.degree()) as f64).map(|()| Modulus::mul(self, a, b))
    }
}

impl Keyed for Modulus {
    fn key(&self, value: &FpPoly) -> u64 {
        (0..self.degree()).fold(0, |key, power| scramble(key ^ u64::from(self.field().coefficient(value, power))))
    }

    fn exponent(&self) -> u32 {
        1
    }
}

impl ResidueArithmetic for Modulus {
    type Test = ConfigurationTest;
    type Formula = CarriedFormula;

    fn test(
        &self,
        (place, polynomial): (&DegreeOnePlace, &IntegralPoly),
        roots: &[FpPoly],
        lengths: &[usize],
        control: &Control,
    ) -> Result<ConfigurationTest> {
        let cycles = Perm::of_cycle_lengths(lengths).cycles();
        let cycles: Vec<_> = cycles.iter().map(|cycle| (roots[cycle[0]].clone(), cycle.len())).collect();
        ConfigurationTest::new(place, polynomial, self, &cycles, control)
    }

    fn is_kept(
        test: &mut ConfigurationTest,
        configuration: &Configuration,
        control: &Control,
    ) -> Result<Option<(Kept, CarriedFormula)>> {
        test.is_kept(configuration, control)
    }

    fn carry(
        &self,
        formula: &CarriedFormula,
        place: &DegreeOnePlace,
        roots: &[FpPoly],
        cycle_lengths: &[usize],
        control: &Control,
    ) -> Result<Option<Configuration>> {
        formula.at(place, self, RootsByCycle { roots, cycle_lengths }, control)
    }
}

impl Arithmetic for QuotientRing {
    type Value = Element;

    fn product_ns(&self) -> f64 {
        QuotientRing::product_ns(self)
    }

    fn integer(&self, integer: &Integer) -> Element {
        self.constant(self.ring().integer(integer))
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        QuotientRing::add(self, a, b)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        QuotientRing::sub(self, a, b)
    }

    fn mul(&self, a: &Element, b: &Element, control: &Control) -> Result<Element> {
        control.check_after(self.product_ns())?;
        QuotientRing::mul(self, a, b, control)
    }
}

impl Keyed for QuotientRing {
    fn key(&self, value: &Element) -> u64 {
        value.iter().fold(0, |key, c| scramble(key ^ self.ring().centred(c).to_u64_wrapping()))
    }

    fn exponent(&self) -> u32 {
        self.ring().exponent()
    }
}

impl PadicArithmetic for QuotientRing {
    fn small_integer(
        &self,
        value: &Element,
        bits: f64,
        place: &DegreeOnePlace,
        control: &Control,
    ) -> Result<Option<ZPoly>> {
        if value[1..].iter().all(Residue::is_zero) {
            place.read(self.ring(), &value[0], bits, control)
        } else {
            Ok(None)
        }
    }

    fn least_factor(
        &self,
        value: impl Fn(usize) -> Element,
        frobenius: &Perm,
        radius: f64,
        (base, place): (&Base, &DegreeOnePlace),
        control: &Control,
    ) -> Result<IntegralPoly> {
        let (ring, sums) = (self.ring(), self.power_sums(self.degree(), control)?);
        let local = |cycle: &Vec<usize>| self.with_conjugates(&value(cycle[0]), cycle.len(), &sums, control);
        let mut factors = frobenius.cycles().iter().map(local).collect::<Result<std::collections::VecDeque<_>>>()?;
        while let (Some(first), Some(second)) = (factors.front(), factors.get(1)) {
            factors.push_back(ring.monic_mul(first, second, control)?);
            factors.drain(..2);
        }
        Ok(base.factors(&place.read_polynomial(ring, &factors[0], radius, control)?, control)?.swap_remove(0))
    }
}

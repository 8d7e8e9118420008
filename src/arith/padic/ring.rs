//! The ring Z/p^k.

use std::borrow::Cow;

use rug::Integer;
use rug::integer::Order;

use super::montgomery::{DIGIT_BITS, Digits, HEADROOM_BITS, MASK, MOST_DIGITS, Montgomery};
use crate::arith::bound;
use crate::control::Control;
use crate::error::Result;

/// Moduli up to this many bits use Montgomery's form, with no allocation.
const SMALL_BITS: u32 = DIGIT_BITS * MOST_DIGITS as u32 - HEADROOM_BITS;

/// So many products share one reduction.
const CHUNK: usize = 1 << HEADROOM_BITS;

const UNIT: Digits = [1, 0, 0, 0, 0, 0, 0, 0];

/// An element of one [`Ring`], meaningless in any other.
#[derive(Clone, Debug)]
pub(crate) struct Residue(Representation);

#[derive(Clone, Debug)]
enum Representation {
    Small(Digits),
    /// Of either sign, and less than P in absolute value, so that small integers stay short.
    Large(Integer),
}

impl Residue {
    #[inline(always)]
    pub(super) fn of_digits(digits: Digits) -> Self {
        Self(Representation::Small(digits))
    }

    #[inline(always)]
    pub(super) fn digits(&self) -> &Digits {
        let Representation::Small(digits) = &self.0 else { unreachable!("a residue was used outside its ring") };
        digits
    }

    fn integer(&self) -> &Integer {
        let Representation::Large(integer) = &self.0 else { unreachable!("a residue was used outside its ring") };
        integer
    }

    pub fn is_zero(&self) -> bool {
        match &self.0 {
            Representation::Small(digits) => *digits == [0; MOST_DIGITS],
            Representation::Large(integer) => integer.is_zero(),
        }
    }
}

/// Z/P, where P = p^k for an odd prime p.
#[derive(Clone, Debug)]
pub(crate) struct Ring {
    prime: u32,
    exponent: u32,
    modulus: Integer,
    bits: f64,
    /// 2^63/P, for a small modulus.
    half_turns: f64,
    product_ns: f64,
    /// For a small modulus: its Montgomery arithmetic, and R² modulo P.
    small: Option<(Montgomery, Digits)>,
    one: Residue,
}

/// Digits `first..first + 8` of a number given in words.
fn digits_of(words: &[u64], first: usize, length: usize) -> Digits {
    let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
    let mut digits = [0; MOST_DIGITS];
    for (i, digit) in digits[..length].iter_mut().enumerate() {
        let bit = (first + i) * DIGIT_BITS as usize;
        *digit = ((word(bit / 64) | word(bit / 64 + 1) << 64) >> (bit % 64)) as u64 & MASK;
    }
    digits
}

/// The residue of Σ_k chunk(k)·R^k, for at least one chunk below R.
fn horner(m: &Montgomery, square: &Digits, chunks: usize, chunk: impl Fn(usize) -> Digits) -> Digits {
    let top = m.mul(&chunk(chunks - 1), square);
    (0..chunks - 1).rev().fold(top, |sum, k| m.add(&m.mul(&sum, square), &m.mul(&chunk(k), square)))
}

fn words_of(digits: &Digits) -> [u64; MOST_DIGITS] {
    let mut words = [0; MOST_DIGITS];
    for (i, &digit) in digits.iter().enumerate() {
        let bit = i * DIGIT_BITS as usize;
        let shifted = u128::from(digit) << (bit % 64);
        words[bit / 64] |= shifted as u64;
        words[bit / 64 + 1] |= (shifted >> 64) as u64;
    }
    words
}

/// About the nanoseconds that GMP takes to add a product of integers with these bits to a sum.
fn long_term_ns(bits: [u32; 2]) -> f64 {
    let [short, long] = [bits[0].min(bits[1]), bits[0].max(bits[1])].map(|bits| f64::from(bits) / 64.0);
    25.0 + long * short.max(1.0).powf(0.7)
}

/// The exponents through which Newton's method reaches this one, from it down to 1.
pub(super) fn halves(exponent: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2)))
}

impl Ring {
    pub fn new(prime: u32, exponent: u32) -> Self {
        let modulus = Integer::from(Integer::u_pow_u(prime, exponent));
        let small = (modulus.significant_bits() <= SMALL_BITS).then(|| {
            let length = (modulus.significant_bits() + HEADROOM_BITS).div_ceil(DIGIT_BITS);
            let square = Integer::from(Integer::ONE << (2 * DIGIT_BITS * length)) % &modulus;
            let digits = |x: &Integer| digits_of(x.as_limbs(), 0, length as usize);
            (Montgomery::new(digits(&modulus), length as usize), digits(&square))
        });
        let one = Residue(small.as_ref().map_or_else(
            || Representation::Large(1.into()),
            |(m, square)| Representation::Small(m.mul(&UNIT, square)),
        ));
        let bits = bound::log2(&modulus);
        let product_ns =
            if small.is_some() { 2.0 + bits / 60.0 } else { long_term_ns([modulus.significant_bits(); 2]) };
        Self { prime, exponent, bits, half_turns: 2f64.powi(63) / modulus.to_f64(), product_ns, modulus, small, one }
    }

    /// The least exponent that gives more than `bits` bits.
    pub fn least_exponent(prime: u32, bits: f64) -> u32 {
        (bits.max(0.0) / f64::from(prime).log2() + 1e-6) as u32 + 1
    }

    /// An exponent that gives more than `bits` bits: the largest that costs no more than the least.
    pub fn exponent_for(prime: u32, bits: f64) -> u32 {
        let (step, least) = (f64::from(prime).log2(), Self::least_exponent(prime, bits));
        let size = (f64::from(least) * step) as u32 + 1;
        if size > SMALL_BITS {
            return least;
        }
        let room = (size + HEADROOM_BITS).next_multiple_of(DIGIT_BITS) - HEADROOM_BITS;
        least.max((f64::from(room) / step - 1e-6) as u32)
    }

    /// A ring whose modulus has more than `bits` bits.
    pub fn with_bits(prime: u32, bits: f64) -> Self {
        Self::new(prime, Self::exponent_for(prime, bits))
    }

    /// The rings through which Newton's method goes from this one to the given exponent. Each is made
    /// when it is reached, since all the long moduli at once would keep a cancellation waiting.
    pub fn ladder(&self, exponent: u32) -> impl Iterator<Item = Self> + use<> {
        let (prime, exponents) = (self.prime, Vec::from_iter(halves(exponent).take_while(|&e| e > self.exponent)));
        exponents.into_iter().rev().map(move |e| Self::new(prime, e))
    }

    pub fn prime(&self) -> u32 {
        self.prime
    }

    pub fn exponent(&self) -> u32 {
        self.exponent
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// log₂ P.
    pub fn bits(&self) -> f64 {
        self.bits
    }

    pub(super) fn is_small(&self) -> bool {
        self.small.is_some()
    }

    /// About the nanoseconds of one term of [`Ring::dot`], for planning.
    pub fn product_ns(&self) -> f64 {
        self.product_ns
    }

    /// The same for residues with these [`Ring::most_stored_bits`].
    pub(super) fn term_ns(&self, bits: [u32; 2]) -> f64 {
        if self.is_small() { self.product_ns } else { long_term_ns(bits) }
    }

    /// Bounds the bits of [`Ring::lift`] on all of these.
    pub(super) fn most_stored_bits(&self, all: &[Residue]) -> u32 {
        if self.is_small() {
            return self.modulus.significant_bits();
        }
        all.iter()
            .map(|x| 64 * x.integer().as_limbs().len() as u32)
            .max()
            .unwrap_or(0)
            .min(self.modulus.significant_bits())
    }

    /// Some lift that is less than P in absolute value.
    pub(super) fn lift<'a>(&self, x: &'a Residue) -> Cow<'a, Integer> {
        if self.is_small() { Cow::Owned(self.centred(x)) } else { Cow::Borrowed(x.integer()) }
    }

    /// About the bytes of one residue.
    pub fn residue_bytes(&self) -> f64 {
        size_of::<Residue>() as f64 + if self.is_small() { 0.0 } else { self.bits / 4.0 }
    }

    pub fn zero(&self) -> Residue {
        Residue(if self.is_small() {
            Representation::Small([0; MOST_DIGITS])
        } else {
            Representation::Large(Integer::new())
        })
    }

    pub fn one(&self) -> Residue {
        self.one.clone()
    }

    pub fn small_integer(&self, x: i64) -> Residue {
        let Some((m, square)) = self.small.as_ref().filter(|_| x.unsigned_abs() <= MASK) else {
            return self.integer(&x.into());
        };
        let magnitude = m.mul(&[x.unsigned_abs(), 0, 0, 0, 0, 0, 0, 0], square);
        Residue(Representation::Small(if x < 0 { m.sub(&[0; MOST_DIGITS], &magnitude) } else { magnitude }))
    }

    pub fn integer(&self, x: &Integer) -> Residue {
        match self.small {
            Some(_) if x.significant_bits() <= 4 * SMALL_BITS => self.of_words(x.as_limbs(), x.is_negative()),
            Some(_) => self.integer(&Integer::from(x % &self.modulus)),
            None => Residue(Representation::Large((x % &self.modulus).into())),
        }
    }

    fn of_words(&self, words: &[u64], negative: bool) -> Residue {
        let Some((m, square)) = &self.small else {
            let magnitude = Integer::from_digits(words, Order::Lsf);
            return self.reduced(if negative { -magnitude } else { magnitude });
        };
        let bits =
            words.iter().rposition(|&word| word != 0).map_or(1, |top| 64 * top + words[top].ilog2() as usize + 1);
        let chunks = (bits as u32).div_ceil(DIGIT_BITS * m.length as u32) as usize;
        let sum = horner(m, square, chunks, |k| digits_of(words, k * m.length, m.length));
        Residue(Representation::Small(if negative { m.sub(&[0; MOST_DIGITS], &sum) } else { sum }))
    }

    /// The residue of `x` in a ring that is not small.
    pub(super) fn reduced(&self, x: Integer) -> Residue {
        Residue(Representation::Large(x % &self.modulus))
    }

    /// The same for an `x` in 0..P. A small negative integer comes out short.
    pub(super) fn nearest(&self, x: Integer) -> Residue {
        let is_long = x.significant_bits() + 1 >= self.modulus.significant_bits();
        Residue(Representation::Large(if is_long { x - &self.modulus } else { x }))
    }

    /// Carries a residue over from a ring of the same prime and at least this precision.
    pub fn convert(&self, x: &Residue, from: &Self) -> Residue {
        // Missing digits would pass for a proof that some number is no small integer.
        assert!(from.exponent >= self.exponent, "a residue lacks the digits that are asked of it");
        self.widen(x, from)
    }

    /// The same from any precision, for Newton's method: digits that it lacks are arbitrary.
    pub(super) fn widen(&self, x: &Residue, from: &Self) -> Residue {
        match &from.small {
            _ if from.exponent == self.exponent => x.clone(),
            Some((m, _)) => {
                let plain = m.mul(&UNIT, x.digits());
                let Some((own, square)) = &self.small else { return self.of_words(&words_of(&plain), false) };
                if m.length <= own.length {
                    return Residue(Representation::Small(own.mul(&plain, square)));
                }
                let chunk = |k: usize| {
                    std::array::from_fn(
                        |i| if i < own.length { *plain.get(k * own.length + i).unwrap_or(&0) } else { 0 },
                    )
                };
                Residue(Representation::Small(horner(own, square, m.length.div_ceil(own.length), chunk)))
            }
            None => self.integer(x.integer()),
        }
    }

    pub fn widen_all(&self, xs: &[Residue], from: &Self) -> Vec<Residue> {
        xs.iter().map(|x| self.widen(x, from)).collect()
    }

    /// About the nanoseconds of [`Ring::convert`] or [`Ring::integer`].
    pub(super) fn conversion_ns(&self) -> f64 {
        30.0 + 2.0 * self.product_ns
    }

    pub fn convert_all(&self, xs: &[Residue], from: &Self, control: &Control) -> Result<Vec<Residue>> {
        control.map(xs.len(), self.conversion_ns(), |i| Ok(self.convert(&xs[i], from)))
    }

    /// The absolute value of the centred lift of a small residue, and whether it is negative.
    fn magnitude(m: &Montgomery, x: &Residue) -> (Digits, bool) {
        let plain = m.mul(&UNIT, x.digits());
        let negated = m.sub(&[0; MOST_DIGITS], &plain);
        if negated[..m.length].iter().rev().lt(plain[..m.length].iter().rev()) {
            (negated, true)
        } else {
            (plain, false)
        }
    }

    /// The lift in −P/2..P/2.
    pub fn centred(&self, x: &Residue) -> Integer {
        let Some((m, _)) = &self.small else {
            let x = x.integer();
            let far = x.significant_bits() + 2 > self.modulus.significant_bits()
                && Integer::from(x << 1).cmp_abs(&self.modulus).is_gt();
            return match (far, x.is_negative()) {
                (false, _) => x.clone(),
                (true, true) => (x + &self.modulus).into(),
                (true, false) => (x - &self.modulus).into(),
            };
        };
        let (digits, negative) = Self::magnitude(m, x);
        let magnitude = Integer::from_digits(&words_of(&digits), Order::Lsf);
        if negative { -magnitude } else { magnitude }
    }

    /// The centred lift of a small residue, as a float.
    fn approximate(m: &Montgomery, x: &Residue) -> f64 {
        let (digits, negative) = Self::magnitude(m, x);
        let magnitude = digits[..m.length].iter().rev().fold(0.0, |sum, &digit| sum * (MASK + 1) as f64 + digit as f64);
        if negative { -magnitude } else { magnitude }
    }

    /// log₂ of the absolute value of the centred lift, and −∞ for 0.
    pub fn size(&self, x: &Residue) -> f64 {
        match &self.small {
            Some((m, _)) => Self::approximate(m, x).abs().log2(),
            None => bound::log2(&self.centred(x)),
        }
    }

    /// x/P in R/Z, in units of 2^−64, to within 2^−50. A sum of these is near 0 when the sum of
    /// the residues is a small integer.
    pub fn fraction(&self, x: &Residue) -> u64 {
        if let Some((m, _)) = &self.small {
            return ((Self::approximate(m, x) * self.half_turns) as i64 as u64) << 1;
        }
        let (value, exponent) = x.integer().to_f64_exp();
        let (modulus, modulus_exponent) = self.modulus.to_f64_exp();
        (value / modulus * (f64::from(exponent) - f64::from(modulus_exponent) + 64.0).exp2()) as i128 as u64
    }

    /// The residue modulo p.
    pub fn modulo_prime(&self, x: &Residue) -> u32 {
        let Some((m, _)) = &self.small else { return x.integer().mod_u(self.prime) };
        let (p, plain) = (u64::from(self.prime), m.mul(&UNIT, x.digits()));
        let unit = (MASK + 1) % p;
        plain[..m.length].iter().rev().fold(0, |rest, digit| (rest * unit + digit) % p) as u32
    }

    #[inline]
    pub fn add(&self, a: &Residue, b: &Residue) -> Residue {
        match &self.small {
            Some((m, _)) => Residue(Representation::Small(m.add(a.digits(), b.digits()))),
            None => self.folded((a.integer() + b.integer()).into()),
        }
    }

    #[inline]
    pub fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        match &self.small {
            Some((m, _)) => Residue(Representation::Small(m.sub(a.digits(), b.digits()))),
            None => self.folded((a.integer() - b.integer()).into()),
        }
    }

    /// Reduces a number less than 2P in absolute value.
    fn folded(&self, x: Integer) -> Residue {
        Residue(Representation::Large(match (x.cmp_abs(&self.modulus).is_lt(), x.is_negative()) {
            (true, _) => x,
            (false, true) => x + &self.modulus,
            (false, false) => x - &self.modulus,
        }))
    }

    pub fn neg(&self, a: &Residue) -> Residue {
        self.sub(&self.zero(), a)
    }

    #[inline]
    pub fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        match &self.small {
            Some((m, _)) => Residue(Representation::Small(m.mul(a.digits(), b.digits()))),
            None => self.reduced((a.integer() * b.integer()).into()),
        }
    }

    pub fn sum<'a>(&self, terms: impl IntoIterator<Item = &'a Residue>) -> Residue {
        terms.into_iter().fold(self.zero(), |sum, term| self.add(&sum, term))
    }

    /// Σ a_i·b_i, as far as both slices go, with a single reduction.
    #[inline]
    pub fn dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        let length = a.len().min(b.len());
        self.products(&a[..length], &b[..length], false)
    }

    /// Σ a_i·b_(n−1−i), on slices of one length n.
    #[inline]
    pub fn dot_reversed(&self, a: &[Residue], b: &[Residue]) -> Residue {
        debug_assert_eq!(a.len(), b.len());
        self.products(a, b, true)
    }

    #[inline(always)]
    fn products(&self, a: &[Residue], b: &[Residue], reversed: bool) -> Residue {
        match &self.small {
            Some((m, _)) if a.len() <= CHUNK => Residue(Representation::Small(m.dot(a, b, reversed))),
            _ => self.long_products(a, b, reversed),
        }
    }

    fn long_products(&self, a: &[Residue], b: &[Residue], reversed: bool) -> Residue {
        match &self.small {
            Some(_) => {
                let (first, second) = b.split_at(if reversed { b.len() - CHUNK } else { CHUNK });
                let (first, second) = if reversed { (second, first) } else { (first, second) };
                self.add(&self.products(&a[..CHUNK], first, reversed), &self.products(&a[CHUNK..], second, reversed))
            }
            None => {
                let mut sum = Integer::with_capacity(2 * self.bits as usize + 192);
                for (k, a) in a.iter().enumerate() {
                    sum += a.integer() * b[if reversed { b.len() - 1 - k } else { k }].integer();
                }
                self.reduced(sum)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::RemRounding;

    use super::*;
    use crate::arith::{Random, ZPoly};

    #[test]
    #[should_panic(expected = "lacks the digits")]
    fn a_residue_cannot_gain_digits_by_conversion() {
        Ring::new(5, 9).convert(&Ring::new(5, 8).one(), &Ring::new(5, 8));
    }

    #[test]
    fn every_length_agrees_with_integer_arithmetic() {
        let mut random = Random::new(7);
        for exponent in (1..300).step_by(5) {
            let (ring, lower) = (Ring::new(3, exponent), Ring::new(3, exponent.div_ceil(3)));
            let centred = |x: Integer, ring: &Ring| x.div_rem_round(ring.modulus.clone()).1;
            let mut numbers = || ZPoly::random_monic(300, 700, &mut random).into_coefficients();
            let (mut xs, mut ys) = (numbers(), numbers());
            xs[..280].fill(Integer::from(-1));
            ys[10..].fill(Integer::from(-1));
            let [a, b] = [&xs, &ys].map(|all| all.iter().map(|x| ring.integer(x)).collect::<Vec<_>>());
            let dot =
                |ys: &mut dyn Iterator<Item = &Integer>| xs.iter().zip(ys).map(|(x, y)| Integer::from(x * y)).sum();
            assert_eq!(ring.centred(&ring.dot(&a, &b)), centred(dot(&mut ys.iter()), &ring));
            assert_eq!(ring.centred(&ring.dot_reversed(&a, &b)), centred(dot(&mut ys.iter().rev()), &ring));
            let (x, y, a, b) = (&xs[290], &ys[0], &a[290], &b[0]);
            assert_eq!(ring.centred(&ring.mul(a, b)), centred((x * y).into(), &ring));
            assert_eq!(ring.centred(&ring.add(a, b)), centred((x + y).into(), &ring));
            assert_eq!(ring.centred(&ring.sub(a, b)), centred((x - y).into(), &ring));
            assert_eq!(lower.centred(&lower.convert(a, &ring)), centred(x.clone(), &lower));
            assert_eq!(ring.modulo_prime(a), x.mod_u(3));
            let fraction = ((x.clone().rem_euc(&ring.modulus) << 64u32) / &ring.modulus).to_u64_wrapping();
            assert!((ring.fraction(a).wrapping_sub(fraction) as i64).abs() < 1 << 14);
            assert!(Ring::with_bits(101, f64::from(2 * exponent)).bits() > f64::from(2 * exponent));
        }
    }
}

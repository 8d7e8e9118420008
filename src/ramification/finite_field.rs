//! Towers of finite fields of any characteristic, and one irreducible factor of a polynomial over them.
//!
//! An element of a field of degree d over F_p is d integers, and a polynomial is its coefficients end
//! to end, the constant term first. So an element of an extension is a polynomial over the field below.

use std::rc::Rc;

use rug::Integer;
use rug::ops::Pow;

use crate::arith::Random;
use crate::control::Control;
use crate::error::Result;

/// An element or a polynomial.
pub(super) type Coordinates = Vec<Integer>;

#[derive(Clone)]
pub(super) struct FiniteField<'a> {
    prime: &'a Integer,
    degree: usize,
    /// The field below, and the monic irreducible polynomial over it that defines this one.
    over: Option<Rc<(Self, Coordinates)>>,
    control: &'a Control,
}

pub(super) fn is_zero(a: &[Integer]) -> bool {
    a.iter().all(Integer::is_zero)
}

impl<'a> FiniteField<'a> {
    pub fn prime_field(prime: &'a Integer, control: &'a Control) -> Self {
        Self { prime, degree: 1, over: None, control }
    }

    /// The field of a root of a monic irreducible polynomial, and that root.
    pub fn adjoin(&self, polynomial: &[Integer]) -> (Self, Coordinates) {
        let degree = polynomial.len() - self.degree;
        if degree == self.degree {
            return (self.clone(), self.sub(&[], &polynomial[..degree]));
        }
        let field = Self { degree, over: Some(Rc::new((self.clone(), polynomial.to_vec()))), ..*self };
        let root = field.embed(self.variable());
        (field, root)
    }

    /// The degree over F_p.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// An element of a lower field of the tower, as one of this field.
    pub fn embed(&self, mut a: Coordinates) -> Coordinates {
        a.resize(self.degree, Integer::new());
        a
    }

    pub fn one(&self) -> Coordinates {
        self.embed(vec![1.into()])
    }

    fn variable(&self) -> Coordinates {
        [self.embed(Vec::new()), self.one()].concat()
    }

    fn reduced(&self, mut f: Coordinates) -> Coordinates {
        f.iter_mut().for_each(|c| c.modulo_mut(self.prime));
        f
    }

    fn trimmed(&self, mut f: Coordinates) -> Coordinates {
        f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |last| (last + 1).next_multiple_of(self.degree)));
        f
    }

    fn sub(&self, a: &[Integer], b: &[Integer]) -> Coordinates {
        let mut difference = a.to_vec();
        difference.resize(a.len().max(b.len()), Integer::new());
        difference.iter_mut().zip(b).for_each(|(c, b)| *c -= b);
        self.reduced(difference)
    }

    /// Adds the element `c` times the polynomial `f` to `sum`, and leaves it unreduced modulo p.
    fn add_multiple(&self, sum: &mut [Integer], c: &[Integer], f: &[Integer]) -> Result<()> {
        if is_zero(c) {
            return Ok(());
        }
        self.control.check_after((f.len() * self.degree) as f64 * (20.0 + f64::from(self.prime.significant_bits())))?;
        let Some((base, modulus)) = self.over.as_deref() else {
            sum.iter_mut().zip(f).for_each(|(sum, b)| *sum += &c[0] * b);
            return Ok(());
        };
        for (sum, b) in sum.chunks_mut(self.degree).zip(f.chunks(self.degree)).filter(|pair| !is_zero(pair.1)) {
            sum.iter_mut().zip(base.mul_modulo(b, c, modulus)?).for_each(|(sum, term)| *sum += term);
        }
        Ok(())
    }

    fn unreduced_product(&self, a: &[Integer], b: &[Integer]) -> Result<Coordinates> {
        if a.is_empty() || b.is_empty() {
            return Ok(Vec::new());
        }
        let mut product = vec![Integer::new(); a.len() + b.len() - self.degree];
        for (i, c) in a.chunks(self.degree).enumerate() {
            self.add_multiple(&mut product[i * self.degree..], c, b)?;
        }
        Ok(product)
    }

    /// The product of two elements or polynomials.
    pub fn mul(&self, a: &[Integer], b: &[Integer]) -> Result<Coordinates> {
        Ok(self.reduced(self.unreduced_product(a, b)?))
    }

    fn mul_modulo(&self, a: &[Integer], b: &[Integer], modulus: &[Integer]) -> Result<Coordinates> {
        Ok(self.divide(self.unreduced_product(a, b)?, modulus)?.1)
    }

    /// Quotient and remainder by a monic polynomial. The remainder keeps its leading zeros.
    fn divide(&self, mut a: Coordinates, divisor: &[Integer]) -> Result<(Coordinates, Coordinates)> {
        let low = divisor.len() - self.degree;
        a.resize(a.len().max(low), Integer::new());
        let mut opposite = self.embed(Vec::new());
        for top in (low..a.len()).step_by(self.degree).rev() {
            let (lower, upper) = a.split_at_mut(top);
            for (opposite, c) in opposite.iter_mut().zip(upper) {
                c.modulo_mut(self.prime);
                rug::Assign::assign(opposite, -&*c);
            }
            self.add_multiple(&mut lower[top - low..], &opposite, &divisor[..low])?;
        }
        Ok((a.split_off(low), self.reduced(a)))
    }

    fn pow_modulo(&self, base: &[Integer], exponent: &Integer, modulus: &[Integer]) -> Result<Coordinates> {
        let mut power = self.one();
        for bit in (0..exponent.significant_bits()).rev() {
            self.control.check()?;
            power = self.mul_modulo(&power, &power, modulus)?;
            if exponent.get_bit(bit) {
                power = self.mul_modulo(base, &power, modulus)?;
            }
        }
        Ok(power)
    }

    /// An element to a power that is not negative.
    pub fn pow(&self, a: &[Integer], exponent: &Integer) -> Result<Coordinates> {
        self.pow_modulo(a, exponent, &self.variable())
    }

    /// The inverse of an element that is not 0.
    pub fn inverse(&self, a: &[Integer]) -> Result<Coordinates> {
        Ok(match self.over.as_deref() {
            None => vec![a[0].clone().invert(self.prime).expect("the modulus is prime")],
            Some((base, modulus)) => self.embed(base.euclid(modulus, a.to_vec(), base.one())?.1),
        })
    }

    /// The monic gcd g of the monic `a` and of `b`, and `factor`·g/b modulo a.
    fn euclid(&self, a: &[Integer], b: Coordinates, factor: Coordinates) -> Result<(Coordinates, Coordinates)> {
        let (mut last, mut next) = ((a.to_vec(), Vec::new()), (self.trimmed(b), factor));
        while !next.0.is_empty() {
            self.control.check()?;
            let scale = self.inverse(&next.0[next.0.len() - self.degree..])?;
            let monic = (self.mul(&scale, &next.0)?, self.mul(&scale, &next.1)?);
            let (quotient, rest) = self.divide(last.0, &monic.0)?;
            next = (self.trimmed(rest), self.sub(&last.1, &self.unreduced_product(&quotient, &monic.1)?));
            last = monic;
        }
        Ok(last)
    }

    fn gcd(&self, monic: &[Integer], other: Coordinates) -> Result<Coordinates> {
        Ok(self.euclid(monic, other, Vec::new())?.0)
    }

    /// A monic irreducible factor of least degree of the nonconstant `f`, and its multiplicity.
    pub fn least_factor(&self, f: &[Integer]) -> Result<(Coordinates, usize)> {
        let mut f = self.mul(&self.inverse(&f[f.len() - self.degree..])?, f)?;
        let mut frobenius = PowerMap::new(self, f.clone());
        let (mut factor, mut power) = (f.clone(), self.variable());
        for degree in 1..=(f.len() / self.degree - 1) / 2 {
            power = frobenius.apply(&power)?;
            let product = self.gcd(&f, self.sub(&power, &self.variable()))?;
            if product.len() > self.degree {
                factor = self.split(product, degree, &mut frobenius)?;
                break;
            }
        }
        let mut multiplicity = 0;
        loop {
            let (quotient, rest) = self.divide(f, &factor)?;
            if quotient.is_empty() || !is_zero(&rest) {
                return Ok((factor, multiplicity));
            }
            (f, multiplicity) = (quotient, multiplicity + 1);
        }
    }

    /// One factor of a product of distinct irreducible polynomials of this degree (Cantor and Zassenhaus).
    fn split(&self, mut product: Coordinates, degree: usize, frobenius: &mut PowerMap<'_, 'a>) -> Result<Coordinates> {
        let (mut random, half) = (Random::new(18), Integer::from(&frobenius.size >> 1u32));
        while product.len() > (degree + 1) * self.degree {
            let any = self.reduced((self.degree..product.len()).map(|_| random.word().into()).collect());
            let (mut trace, opposite) = (any.clone(), self.sub(&[], &any));
            for _ in 1..degree {
                trace = self.sub(&self.divide(frobenius.apply(&trace)?, &product)?.1, &opposite);
            }
            // The further trace to F_2, or the quadratic character less 1, is 0 at about half of the factors.
            let test = if *self.prime == 2 {
                (1..self.degree).try_fold(trace.clone(), |sum, _| {
                    self.control.check()?;
                    Result::Ok(self.sub(&self.mul_modulo(&sum, &sum, &product)?, &trace))
                })?
            } else {
                self.sub(&self.pow_modulo(&trace, &half, &product)?, &self.one())
            };
            let part = self.gcd(&product, test)?;
            if (self.degree + 1..product.len()).contains(&part.len()) {
                let other = self.divide(product, &part)?.0;
                product = if other.len() < part.len() { other } else { part };
            }
        }
        Ok(product)
    }
}

/// The q-th power modulo a polynomial over the field with q elements. It is a linear map, whose matrix
/// is made once powering has cost as much.
struct PowerMap<'f, 'a> {
    field: &'f FiniteField<'a>,
    size: Integer,
    modulus: Coordinates,
    squarings: usize,
    /// The images of 1, x, x², ….
    rows: Vec<Coordinates>,
}

impl<'f, 'a> PowerMap<'f, 'a> {
    fn new(field: &'f FiniteField<'a>, modulus: Coordinates) -> Self {
        Self { field, size: field.prime.pow(field.degree as u32).into(), modulus, squarings: 0, rows: Vec::new() }
    }

    /// The image of a polynomial of lower degree than the modulus.
    fn apply(&mut self, a: &[Integer]) -> Result<Coordinates> {
        let (field, modulus) = (self.field, &self.modulus);
        let degree = modulus.len() / field.degree - 1;
        if self.squarings < degree {
            self.squarings += self.size.significant_bits() as usize;
            return field.pow_modulo(a, &self.size, modulus);
        }
        if self.rows.is_empty() {
            let bytes = 48.0 + f64::from(field.prime.significant_bits()) / 4.0;
            field.control.reserve((degree * modulus.len()) as f64 * bytes, "the matrix of Frobenius")?;
            let image = field.pow_modulo(&field.variable(), &self.size, modulus)?;
            self.rows.push(field.one());
            for i in 1..degree {
                field.control.check()?;
                self.rows.push(field.mul_modulo(&self.rows[i - 1], &image, modulus)?);
            }
        }
        field.control.check()?;
        let mut sum = vec![Integer::new(); degree * field.degree];
        a.chunks(field.degree).zip(&self.rows).try_for_each(|(c, row)| field.add_multiple(&mut sum, c, row))?;
        Ok(field.reduced(sum))
    }
}

//! A polynomial over Q for an extension of a number field, from traces, in exact arithmetic.
//!
//! Let S be squarefree over K = Q(a), and b its root in the algebra L = K[x]/(S). The traces of the
//! powers of θ = b + k·a give its characteristic polynomial R, by Newton's identities. If R is
//! squarefree, as it is for all but finitely many k, then L = Q[θ], and the factors of R are the
//! fields in L. An element e is N(θ)/R′(θ), where N is the polynomial part of R·Σ Tr(e·θ^j)/x^(j+1).

use rug::Integer;
use rug::ops::Pow;

use super::BaseField;
use crate::arith::{Monic, QPoly, ZPoly, multiply_modulo};
use crate::control::Control;
use crate::error::Result;
use crate::factor;

/// The field K(b) as Q(θ). Its elements are polynomials in θ.
pub(crate) struct Absolute {
    /// The minimal polynomial of θ: primitive, with a positive leading coefficient.
    pub polynomial: ZPoly,
    pub field: BaseField,
    /// a.
    pub generator: QPoly,
    /// b.
    pub root: QPoly,
    /// The other elements of K that were asked for.
    pub images: Vec<QPoly>,
}

/// What is known of γ = scale·θ, an algebraic integer.
struct GeneratorTraces {
    scale: Integer,
    /// The traces to Q of the first 2n powers of α.
    of_base: Vec<Integer>,
    /// The traces to K of the powers of γ, in Z[α].
    relative: Vec<ZPoly>,
    characteristic: ZPoly,
}

impl BaseField {
    /// The field of each irreducible factor of the squarefree `s`, by increasing degree, with the
    /// images of `elements`. The caller has proved whether `s` `is_irreducible`.
    pub fn extensions(
        &self,
        s: &[QPoly],
        is_irreducible: bool,
        elements: &[QPoly],
        control: &Control,
    ) -> Result<Vec<Absolute>> {
        control.phase("finding the absolute polynomial")?;
        let monic = self.monic_in_root(s, control)?;
        // A rational S repeats its roots under each embedding of K.
        let is_rational = monic.iter().all(|c| c.numerator().degree() == 0);
        let mut shift = i64::from(is_rational && self.polynomial().degree() > 1);
        let traces = loop {
            let traces = GeneratorTraces::new(self, &monic, shift, control)?;
            if factor::is_squarefree(&traces.characteristic, control)? {
                break traces;
            }
            shift = if shift > 0 { -shift } else { 1 - shift };
        };
        let x = ZPoly::from_i64(&[0, 1]);
        let mut fractions = Vec::new();
        for element in elements.iter().chain([&x.clone().into()]) {
            fractions.push(traces.numerator(&self.in_root(element, control)?, control)?);
        }
        fractions.push(traces.characteristic.derivative().scale_variable(&traces.scale).into());
        let whole = traces.polynomial();
        let factors = if is_irreducible { vec![whole] } else { factor::factor_squarefree(&whole, control)? };
        let mut fields = Vec::new();
        for polynomial in factors {
            let field = BaseField(Monic::of(&polynomial.clone().into(), control)?);
            let quotients = field.monic_in_root(&fractions, control)?.into_iter().take(elements.len() + 1);
            let mut images: Vec<_> = quotients.map(|quotient| field.in_generator(quotient)).collect();
            let generator = images.pop().expect("the generator is the last element");
            let root = x.scale(generator.denominator()).sub(&generator.numerator().scale(&shift.into()));
            let root = field.reduce(QPoly::new(root, generator.denominator().clone()), control)?;
            fields.push(Absolute { polynomial, field, generator, root, images });
        }
        fields.sort_by_key(|field| field.polynomial.degree());
        Ok(fields)
    }

    /// The primitive characteristic polynomial over Q of b + `shift`·a, for the root b of `s`.
    pub fn characteristic_polynomial(&self, s: &[QPoly], shift: i64, control: &Control) -> Result<ZPoly> {
        Ok(GeneratorTraces::new(self, &self.monic_in_root(s, control)?, shift, control)?.polynomial())
    }

    /// The primitive minimal polynomial of a polynomial in the generator.
    pub fn minimal_polynomial(&self, element: &QPoly, control: &Control) -> Result<ZPoly> {
        let linear = [element.clone(), ZPoly::from_i64(&[-1]).into()];
        factor::squarefree_part(&self.characteristic_polynomial(&linear, 0, control)?, control)
    }
}

impl GeneratorTraces {
    /// For θ = b + `shift`·a, where b is the root of `monic`, whose coefficients are polynomials in α.
    fn new(field: &BaseField, monic: &[QPoly], shift: i64, control: &Control) -> Result<Self> {
        let (t, m) = (field.polynomial(), monic.len() - 1);
        let (n, degree) = (t.degree(), t.degree() * m);
        let scale = integral_scale(monic, control)?.lcm(&field.0.scale);
        let step = Integer::from(scale.div_exact_ref(&field.0.scale)) * shift;
        control.reserve((degree * m) as f64 * f64::from(scale.significant_bits()) / 8.0, "the monic form")?;
        // y = scale·b has y^m = Σ lower[i]·y^i, and γ = y + step·α.
        let scaled = |(i, c): (usize, &QPoly)| {
            control.check()?;
            Ok(c.numerator().scale(&-scale.clone().pow((m - i) as u32).div_exact(c.denominator())))
        };
        let lower = monic[..m].iter().enumerate().map(scaled).collect::<Result<Vec<_>>>()?;
        let combination = |factors: &[ZPoly], values: &[ZPoly]| {
            let add = |sum: ZPoly, (f, g)| multiply_modulo(f, g, t, control).map(|product| sum.add(&product));
            factors.iter().zip(values).try_fold(ZPoly::default(), add)
        };
        // The row holds the traces to K of y^i·γ^j for i < m, at first with j = 0.
        let mut row = vec![ZPoly::new(vec![m.into()])];
        for k in 1..m {
            row.push(combination(&lower[m - k + 1..], &row[1..])?.add(&lower[m - k].scale(&k.into())));
        }
        let mut relative = vec![row[0].clone()];
        for _ in 0..degree {
            control.check()?;
            row.push(combination(&lower, &row)?);
            control.reserve((degree * (n + 8)) as f64 * f64::from(row[m].bits()) / 8.0, "the absolute polynomial")?;
            row = row.windows(2).map(|pair| pair[0].scale(&step).shift_modulo(t).add(&pair[1])).collect();
            relative.push(row[0].clone());
        }
        let of_base = power_sums(t, 2 * n, control)?;
        let (mut sums, mut from_top) = (Vec::new(), vec![Integer::from(1)]);
        for (k, trace) in relative.iter().enumerate().skip(1) {
            sums.push(dot(trace.coefficients(), &of_base, control)?);
            from_top.push(-dot(from_top.iter().rev(), &sums, control)?.div_exact(&k.into()));
        }
        Ok(Self { scale, of_base, relative, characteristic: from_top.into_iter().rev().collect() })
    }

    /// The primitive characteristic polynomial of θ.
    fn polynomial(&self) -> ZPoly {
        self.characteristic.scale_variable(&self.scale).primitive_part()
    }

    /// `element`, a polynomial in α, times the derivative of the characteristic polynomial at γ, as a polynomial in θ.
    fn numerator(&self, element: &QPoly, control: &Control) -> Result<QPoly> {
        let (e, r) = (element.numerator().coefficients(), self.characteristic.coefficients());
        let form = (0..self.of_base.len() / 2).map(|power| dot(e, &self.of_base[power..], control));
        let form = form.collect::<Result<Vec<_>>>()?;
        let traces = self.relative.iter().map(|trace| dot(trace.coefficients(), &form, control));
        let traces = traces.collect::<Result<Vec<_>>>()?;
        let numerator = (1..r.len()).map(|j| dot(&r[j..], &traces, control)).collect::<Result<ZPoly>>()?;
        Ok(QPoly::new(numerator.scale_variable(&self.scale), element.denominator().clone()))
    }
}

/// An integer whose k-th power clears the denominator k places below the top of `monic`.
fn integral_scale(monic: &[QPoly], control: &Control) -> Result<Integer> {
    let widen = |common: Integer, c: &QPoly| control.check().map(|()| common.lcm(c.denominator()));
    let common = monic.iter().try_fold(Integer::from(1), widen)?;
    let stand_in: ZPoly = monic.iter().map(|c| Integer::from(common.div_exact_ref(c.denominator()))).collect();
    Ok(Monic::of(&stand_in.into(), control)?.scale)
}

/// The sums of the k-th powers of the roots of the monic `t`, for k < `count`.
fn power_sums(t: &ZPoly, count: usize, control: &Control) -> Result<Vec<Integer>> {
    let (n, mut sums) = (t.degree(), vec![Integer::from(t.degree())]);
    for k in 1..count {
        let own = n.checked_sub(k).map_or(Integer::new(), |power| Integer::from(t.coefficient(power) * k));
        sums.push(-(dot(t.coefficients()[..n].iter().rev(), sums[1..].iter().rev(), control)? + own));
    }
    Ok(sums)
}

/// The scalar product, as far as both lists go.
fn dot<'a>(
    left: impl IntoIterator<Item = &'a Integer>,
    right: impl IntoIterator<Item = &'a Integer>,
    control: &Control,
) -> Result<Integer> {
    control.check()?;
    let mut sum = Integer::new();
    for (a, b) in left.into_iter().zip(right) {
        control.check_after((a.as_limbs().len() * b.as_limbs().len()) as f64)?;
        sum += a * b;
    }
    Ok(sum)
}

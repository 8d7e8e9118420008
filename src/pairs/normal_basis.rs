//! Coordinates in an unramified extension of Q_p in which Frobenius is a shift.
//!
//! Let σ be Frobenius, of order D, let the conjugates of θ be a basis, and those of θ* its dual
//! basis under the trace. Call Tr(θ·z) the *coordinate* of z, and Tr(θ*·z) its *dual coordinate*.
//! Then Tr(z·w) is the sum over s of the dual coordinate of σ^s(z) times the coordinate of σ^s(w).
//! So a sum Σ z_i·w_i whose terms σ permutes keeps its value when each z_i is replaced by its dual
//! coordinate and each w_i by its coordinate: all the work on pairs of roots is done in Z_p.

use super::cells::fold;
use crate::arith::fp::{FpPoly, FrobeniusMap, Modulus};
use crate::arith::padic::{Element, QuotientRing, Residue, Ring};
use crate::arith::{Random, ZPoly};
use crate::control::Control;
use crate::error::Result;

/// θ modulo p, and the coefficients of θ* in the conjugates of θ.
#[derive(Clone)]
pub(super) struct NormalElement {
    element: ZPoly,
    dual: ZPoly,
}

impl NormalElement {
    /// The traces Tr(θ·σ^s θ) form a circulant matrix. It is invertible just when θ is normal, and
    /// its inverse gives θ*.
    pub fn find(residues: &Modulus, control: &Control) -> Result<Self> {
        let (field, degree) = (residues.field(), residues.degree());
        let (frobenius, sums) = (FrobeniusMap::new(residues, degree), residues.power_sums(degree));
        let circle = field.sub(&FpPoly::monomial(degree), &FpPoly::monomial(0));
        let mut random = Random::new(field.prime().into());
        loop {
            let element = field.random_poly(degree, &mut random);
            let (mut conjugate, mut traces) = (element.clone(), Vec::new());
            for _ in 0..degree {
                control.check()?;
                let product = residues.mul(&element, &conjugate);
                let trace: i128 = (0..degree).map(|k| i128::from(product.centred(k) * sums.centred(k))).sum();
                traces.push(trace.rem_euclid(field.prime().into()) as u32);
                conjugate = frobenius.apply(&conjugate);
            }
            if let Some(dual) = field.invert_modulo(&field.poly(traces), &circle) {
                return Ok(Self { element: element.lift(), dual: dual.lift() });
            }
        }
    }
}

/// The coordinates at one precision.
pub(super) struct NormalBasis {
    pub extension: QuotientRing,
    pub theta: Element,
    /// Row k holds the coefficient of y^k in the images under σ of 1, y, y², …
    frobenius: Vec<Vec<Residue>>,
    /// Row s is the linear form that gives the coordinate of σ^s(z).
    forms: Vec<Vec<Residue>>,
    /// θ* = Σ `dual[s]`·σ^s θ. It is the same with −s for s.
    dual: Vec<Residue>,
    /// The traces of 1, y, y², …
    sums: Vec<Residue>,
}

impl NormalBasis {
    /// `image` is that of the generator y of `extension` under Frobenius.
    pub fn new(extension: QuotientRing, image: &[Residue], normal: &NormalElement, control: &Control) -> Result<Self> {
        let (ring, degree) = (extension.ring(), extension.degree());
        let mut powers = vec![extension.constant(ring.one())];
        while powers.len() < degree {
            control.check()?;
            powers.push(extension.mul(&powers[powers.len() - 1], image, control)?);
        }
        let (theta, sums) = (extension.element(&normal.element, control)?, extension.power_sums(2 * degree, control)?);
        let row_ns = degree as f64 * ring.product_ns();
        let mut forms = vec![control.map(degree, row_ns, |k| Ok(ring.dot(&theta, &sums[k..])))?];
        while forms.len() < degree {
            forms.push(control.map(degree, row_ns, |k| Ok(ring.dot(&forms[forms.len() - 1], &powers[k])))?);
        }
        let traces = control.map(degree, row_ns, |s| Ok(ring.dot(&forms[s], &theta)))?;
        let circle = FpPoly::monomial(degree).lift().sub(&ZPoly::from_i64(&[1]));
        let mut known = QuotientRing::new(Ring::new(ring.prime(), 1), &circle, control)?;
        let mut dual = known.element(&normal.dual, control)?;
        for next in known.ring().ladder(ring.exponent()) {
            let (start, next) = (next.widen_all(&dual, known.ring()), QuotientRing::new(next, &circle, control)?);
            dual = next.refine_inverse(&next.ring().convert_all(&traces, ring, control)?, &start, control)?;
            known = next;
        }
        let dual = ring.convert_all(&dual, known.ring(), control)?;
        Ok(Self { frobenius: transpose(powers), theta, forms, dual, sums, extension })
    }

    /// The same at a lower precision.
    pub fn narrowed(&self, ring: Ring, control: &Control) -> Result<Self> {
        let (frobenius, forms) =
            (self.narrow(&self.frobenius, &ring, control)?, self.narrow(&self.forms, &ring, control)?);
        let rest = [self.dual.clone(), self.sums.clone(), self.extension.modulus().to_vec(), self.theta.clone()];
        let [dual, sums, modulus, theta] = self.narrow(&rest, &ring, control)?.try_into().expect("there are four rows");
        Ok(Self { extension: QuotientRing::from_residues(ring, modulus), theta, frobenius, forms, dual, sums })
    }

    /// Carries a table of residues over to a `ring` of lower precision.
    pub fn narrow(&self, table: &[Vec<Residue>], ring: &Ring, control: &Control) -> Result<Vec<Vec<Residue>>> {
        let row_ns = 3.0 * table[0].len() as f64 * self.ring().product_ns();
        control.map(table.len(), row_ns, |row| ring.convert_all(&table[row], self.ring(), control))
    }

    pub fn trace(&self, z: &[Residue]) -> Residue {
        self.ring().dot(z, &self.sums)
    }

    pub fn ring(&self) -> &Ring {
        self.extension.ring()
    }

    /// σ(z).
    pub fn conjugate(&self, z: &[Residue], control: &Control) -> Result<Element> {
        self.apply(&self.frobenius, z, control)
    }

    /// The first `count` conjugates of z, from z itself.
    pub fn conjugates(&self, z: Element, count: usize, control: &Control) -> Result<Vec<Element>> {
        let mut all = vec![z];
        while all.len() < count {
            control.check()?;
            all.push(self.conjugate(&all[all.len() - 1], control)?);
        }
        Ok(all)
    }

    /// For each of the first `count` conjugates z of a root of the monic f, the coordinates of the
    /// coefficients of f/(x − z), by Horner's rule.
    pub fn cofactors(
        &self,
        f: &[Residue],
        root: &[Residue],
        count: usize,
        control: &Control,
    ) -> Result<Vec<Vec<Residue>>> {
        let (mut value, mut by_power) = (self.extension.constant(self.ring().one()), Vec::with_capacity(f.len()));
        for coefficient in f.iter().rev().skip(1) {
            control.check()?;
            by_power.push(self.coordinates(&value, count, control)?);
            value = self.extension.mul(&value, root, control)?;
            value[0] = self.ring().add(&value[0], coefficient);
        }
        by_power.reverse();
        Ok(transpose(by_power))
    }

    /// The coordinates of the first `count` conjugates of z.
    pub fn coordinates(&self, z: &[Residue], count: usize, control: &Control) -> Result<Vec<Residue>> {
        self.apply(&self.forms[..count], z, control)
    }

    /// From the coordinates of all the conjugates of an element, their dual coordinates.
    pub fn to_dual(&self, coordinates: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        let (ring, count) = (self.ring(), coordinates.len());
        let (dual, twice) = (fold(ring, &self.dual, count), [coordinates, coordinates].concat());
        control.map(count, count as f64 * ring.product_ns(), |s| Ok(ring.dot(&dual, &twice[s..])))
    }

    fn apply(&self, rows: &[Vec<Residue>], z: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        let ring = self.ring();
        control.map(rows.len(), z.len() as f64 * ring.product_ns(), |i| Ok(ring.dot(&rows[i], z)))
    }
}

pub(super) fn transpose(rows: Vec<Vec<Residue>>) -> Vec<Vec<Residue>> {
    let mut columns: Vec<Vec<Residue>> = rows[0].iter().map(|_| Vec::with_capacity(rows.len())).collect();
    for row in rows {
        columns.iter_mut().zip(row).for_each(|(column, entry)| column.push(entry));
    }
    columns
}

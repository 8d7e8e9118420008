//! The factorization of T over a fixed field L = Q(γ).

use super::Correspondence;
use super::fixed_field::FixedFieldGenerator;
use crate::arith::padic::{PartialFractions, Residue};
use crate::arith::{self, QPoly, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::TableSubgroup;

impl Correspondence<'_> {
    /// The monic irreducible factors of T over the field that H fixes, each as its coefficients,
    /// constant first, which are polynomials in γ. The first has the root α.
    ///
    /// Each left coset aH gives the factor ∏_h (x − S_(a·h)(α)), whose value at the root r_i is
    /// ∏_h (x − r_(a·h·i)). A coefficient is an algebraic integer of L, at most (1 + R)^|H| and at
    /// most 2^|H|·‖T‖ (Mignotte). It is found as its numerator over P′(γ), as in K.
    pub fn relative_factors(
        self,
        h: &TableSubgroup,
        generator: &FixedFieldGenerator,
        control: &Control,
    ) -> Result<Vec<Vec<QPoly>>> {
        let (group, t, p) = (self.field.group(), self.field.polynomial(), generator.polynomial());
        let (m, degree) = (p.degree(), h.order());
        let constant = |c: &rug::Integer| QPoly::from(ZPoly::new(vec![c.clone()]));
        if m == 1 {
            return Ok(vec![t.coefficients().iter().map(constant).collect()]);
        }
        let by_radius = degree as f64 * bound::log_add(0.0, self.field.root_bound());
        let house = by_radius.min(degree as f64 + bound::value_bound(t, 0.0));
        let roots = self.roots(bound::numerator_bound(p, house) + bound::MARGIN, control)?;
        let multiples = generator.multiples(&roots, control)?;
        let (ring, roots) = (&roots.ring, &roots.values);
        control.reserve(2.0 * (m * group.order()) as f64 * ring.residue_bytes(), "the relative factors")?;

        // The conjugates of γ are known as their multiples by d.
        let inverse = generator.reduced.divisor.clone().invert(ring.modulus()).expect("p does not divide d");
        let inverse = ring.integer(&inverse);
        let conjugates: Vec<Residue> = multiples.iter().map(|value| ring.mul(value, &inverse)).collect();
        let fractions = PartialFractions::with_roots(ring, &conjugates, control)?;
        let (members, representatives) = (h.elements(), group.cosets(h).representatives);
        let numerators = |factor: usize| {
            // Column k gets the coefficient of x^k at each embedding of L, in the order of the conjugates of γ.
            let mut columns = vec![Vec::with_capacity(m); degree];
            for i in generator.trace.leaders.iter().map(|&leader| group.mul(group.inverse(generator.twist), leader)) {
                let root = |&h: &usize| roots[group.mul(group.mul(representatives[factor], h), i)].clone();
                let value = ring.with_roots(&members.iter().map(root).collect::<Vec<_>>(), control)?;
                columns.iter_mut().zip(value).for_each(|(column, c)| column.push(c));
            }
            let numerator = |k: usize| Ok(ring.centred_poly(&fractions.numerator(ring, &columns[k], control)?));
            control.map(degree, (2 * m * m) as f64 * ring.product_ns(), numerator)
        };
        let cost = (group.order() * (degree + 2 * m)) as f64 * ring.product_ns();
        let numerators: Vec<ZPoly> = control.map(m, cost, numerators)?.into_iter().flatten().collect();
        // If H is trivial then γ = α, and the field may know 1/T′ already.
        let coefficients = match degree {
            1 => self.field.divide(&numerators, control)?,
            _ => arith::multiply_all_modulo(
                &numerators,
                &arith::invert_modulo(&p.derivative(), p, control)?,
                p,
                control,
            )?,
        };
        let mut coefficients = coefficients.into_iter();
        Ok((0..m).map(|_| coefficients.by_ref().take(degree).chain([constant(&1.into())]).collect()).collect())
    }
}

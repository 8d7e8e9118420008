//! The roots of a solvable polynomial in radicals, right for every choice of their branches.
//!
//! [`lagrange`] goes down a chain of subfields, and writes one root in terms of resolvents. [`formula`]
//! turns that into expressions, and [`tower`] copies them for the other roots. docs/radicals.md has the argument.

mod approximate;
mod ball;
mod cover;
mod formula;
mod joint;
mod lagrange;
mod names;
mod sum;
mod text;
mod tower;

pub(crate) use approximate::{DecimalValues, Embedded, approximate};
pub(crate) use names::generator_name;
pub(crate) use text::{Named, Printer, Syntax};
pub(crate) use tower::RadicalTower;

use self::formula::RadicalFormula;
use self::joint::JointGroup;
use self::sum::RadicalSum;
use crate::arith::{Monic, QPoly, ZPoly};
use crate::control::Control;
use crate::error::Result;
use crate::group::{SimpleGroup, composition_factors};
use crate::polgalois::{galois_group, galois_group_over};
use crate::relative::{BaseField, Factored, ScaledFactors};
use crate::resolvent::RootGroup;

/// The simple groups that stand in the way. There are none if the polynomial was solved.
pub(crate) type Obstacles = Vec<SimpleGroup>;

impl RadicalTower {
    /// Adds the roots of an irreducible polynomial over Q, if it is solvable.
    pub fn solve(&mut self, f: &ZPoly, control: &Control) -> Result<Obstacles> {
        if let [constant, leading] = f.coefficients() {
            self.roots.push(RadicalSum::of_element(&QPoly::new(ZPoly::new(vec![constant.clone()]), (-leading).into())));
            return Ok(Vec::new());
        }
        let Monic { polynomial, scale } = Monic::of(&f.clone().into(), control)?;
        let group = galois_group(&polynomial, &scale, control)?;
        if group.solvable {
            let joint = JointGroup::over_q(polynomial, group, control)?;
            let formula = RadicalFormula::new(&lagrange::decompose(&joint, control)?, None, &scale, control)?;
            return self.add_roots(&formula, control).map(|()| Vec::new());
        }
        obstacles(&group, control)
    }

    /// The same for a monic irreducible polynomial over a number field, with coefficients in its generator.
    pub fn solve_over(&mut self, field: &BaseField, f: &[QPoly], control: &Control) -> Result<Obstacles> {
        if let [constant, _] = f {
            self.roots.push(RadicalSum::of_element(constant).times(&(-1).into(), &[]));
            return Ok(Vec::new());
        }
        let group = galois_group_over(field, f, control)?.group;
        if group.solvable {
            let factored = Factored::new(field, f, control)?;
            let ScaledFactors { mut factors, scale } = factored.scaled(control)?;
            let joint = JointGroup::over(&factored.base, factors.swap_remove(0), &group.order, control)?;
            let formula = RadicalFormula::new(
                &lagrange::decompose(&joint, control)?,
                Some(field),
                scale.coefficient(0),
                control,
            )?;
            return self.add_roots(&formula, control).map(|()| Vec::new());
        }
        obstacles(&group, control)
    }

    /// Adds the radicals of a primitive root of unity of an odd prime order, unless they are there.
    fn add_unity(&mut self, prime: u32, control: &Control) -> Result<()> {
        if !self.unity.contains_key(&prime) {
            let polynomial = joint::cyclotomic(prime);
            let joint =
                JointGroup::over_q(polynomial.clone(), galois_group(&polynomial, &1.into(), control)?, control)?;
            let formula = RadicalFormula::new(&lagrange::decompose(&joint, control)?, None, &1.into(), control)?;
            let root = self.conjugate(&formula, 0, control)?;
            self.unity.insert(prime, root);
        }
        Ok(())
    }
}

fn obstacles(group: &RootGroup, control: &Control) -> Result<Obstacles> {
    let mut factors = composition_factors(group.roots.degree(), &group.generators, &group.order, control)?;
    factors.retain(|factor| !factor.is_cyclic());
    factors.dedup_by_key(|factor| factor.sorting_key());
    Ok(factors)
}

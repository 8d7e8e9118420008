//! What the automorphisms do at one prime P: each question is the value of g(A(α)) − B(α).

use rug::Integer;

use super::Filtration;
use super::branch::Branch;
use crate::arith::padic::Residue;
use crate::arith::{QPoly, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::galois::{FieldInterpolation, GaloisField};
use crate::group::{Table, TableSubgroup};

/// The algebraic integers g(A(α)) − B(α), from the values of A and B at the field's own roots.
struct ConjugateDifferences {
    interpolation: FieldInterpolation,
    moved: Vec<Residue>,
    fixed: Vec<Residue>,
}

pub(super) struct PrimeIdeal<'a> {
    field: &'a GaloisField,
    branch: Branch<'a>,
    /// The value of T′(α), once it has been needed.
    derivative: Option<i64>,
    control: &'a Control,
}

impl<'a> PrimeIdeal<'a> {
    pub fn new(field: &'a GaloisField, prime: &'a Integer, control: &'a Control) -> Result<Self> {
        Ok(Self { field, branch: Branch::isolate(field.polynomial(), prime, control)?, derivative: None, control })
    }

    fn differences(&self, moved: &ZPoly, fixed: &ZPoly) -> Result<ConjugateDifferences> {
        let size = |f: &ZPoly| if f.is_zero() { 0.0 } else { bound::value_bound(f, self.field.root_bound()) };
        let house = size(moved).max(size(fixed)) + 1.0;
        let count = (moved.degree() + 16 * self.field.group().order()) as f64;
        self.control.reserve(count * house / 4.0, "the conjugates of an element")?;
        let interpolation = self.field.interpolation(house, self.control)?;
        let FieldInterpolation { ring, roots, .. } = &interpolation;
        let values = |f: &ZPoly| {
            let (f, cost) = (ring.poly(f, self.control)?, (f.degree() + 1) as f64 * ring.product_ns());
            self.control.map(roots.len(), cost, |i| ring.evaluate(&f, &roots[i], self.control))
        };
        let (moved, fixed) = (values(moved)?, values(fixed)?);
        Ok(ConjugateDifferences { interpolation, moved, fixed })
    }

    /// The value of g(A(α)) − B(α), or `cap` if that is less.
    fn value(&mut self, of: &ConjugateDifferences, g: usize, cap: i64) -> Result<i64> {
        let derivative = match self.derivative {
            Some(known) => known,
            None => *self.derivative.insert(self.branch.derivative_value()?),
        };
        let difference = |(&image, fixed): (&u32, _)| of.interpolation.ring.sub(&of.moved[image as usize], fixed);
        let values: Vec<Residue> = self.field.group().row(g).iter().zip(&of.fixed).map(difference).collect();
        let numerator = of.interpolation.numerator(&values, self.control)?;
        Ok(self.branch.value(numerator, derivative + cap)? - derivative)
    }

    /// Whether each of the differences has a value above `floor`.
    fn exceed(&mut self, all: &[ConjugateDifferences], g: usize, floor: i64) -> Result<bool> {
        for differences in all {
            if self.value(differences, g, floor + 1)? <= floor {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A short polynomial with this value, whose quotient by the monomial of that value has this residue.
    fn element(&self, residue: &[Integer], value: i64) -> Result<ZPoly> {
        let mu = &self.branch.valuation;
        mu.truncate(mu.lift(residue, &mu.monomial(value))?, value)
    }

    /// p^c·(g(z) − z^`power`) modulo p^c·P, for each generator z of the residue field. Here p^c has the
    /// integral value.
    fn residue_differences(&self, power: &Integer) -> Result<Vec<ConjugateDifferences>> {
        let mu = &self.branch.valuation;
        let lift = |z: &[Integer]| self.element(z, mu.integral_value());
        mu.residue_generators().map(|z| self.differences(&lift(&z)?, &lift(&mu.field().pow(&z, power)?)?)).collect()
    }

    /// The groups of P.
    pub fn filtration(&mut self) -> Result<Filtration> {
        let (group, control, mu) = (self.field.group(), self.control, &self.branch.valuation);
        let (e, f, prime, unit) = (mu.ramification_index(), mu.field().degree(), mu.prime, mu.integral_value());

        // g fixes P when g(α) is in the cluster, as α is.
        let mut decomposition = group.whole();
        if e * f < group.order() {
            let (key, floor) = ([self.differences(&self.branch.key, &ZPoly::default())?], self.branch.floor);
            decomposition = members(group, &decomposition, Some(e * f), |g| self.exceed(&key, g, floor), control)?;
        }

        let mut inertia = if f == 1 { decomposition.clone() } else { group.trivial() };
        if e > 1 && f > 1 {
            let moves = self.residue_differences(Integer::ONE)?;
            inertia = members(group, &decomposition, Some(e), |g| self.exceed(&moves, g, unit), control)?;
        }

        let (powers, mut frobenius) = (self.residue_differences(prime)?, None);
        for g in group.cosets(&inertia).representatives.into_iter().filter(|&g| decomposition.contains(g)) {
            if group.join(inertia.clone(), [g]).order() == e * f && self.exceed(&powers, g, unit)? {
                frobenius = Some(g);
                break;
            }
        }
        let frobenius = frobenius.expect("the decomposition group maps onto that of the residue field");
        Ok(Filtration { decomposition, groups: self.ramification_groups(inertia)?, frobenius })
    }

    /// G_0, G_1, …, as far as they are not trivial. An element of G_0 is in G_i when v_P(g(π) − π) > i.
    fn ramification_groups(&mut self, inertia: TableSubgroup) -> Result<Vec<TableSubgroup>> {
        let (group, control, mu) = (self.field.group(), self.control, &self.branch.valuation);
        let (e, step, unit) = (inertia.order(), mu.step(), mu.integral_value());
        let Some(p) = mu.prime.to_usize().filter(|&p| e.is_multiple_of(p)) else {
            return Ok(if e == 1 { Vec::new() } else { vec![inertia] });
        };
        let uniformizer = self.element(&mu.field().one(), unit + step)?;
        let moves = self.differences(&uniformizer, &uniformizer)?;
        // G_i is trivial for i > e/(p − 1), so only the identity reaches this cap.
        let cap = unit + step * (e / (p - 1) + 2) as i64;
        let mut known = vec![None; group.order()];
        let mut depth = |g: usize| -> Result<usize> {
            if known[g].is_none() {
                let value = self.value(&moves, g, cap)?;
                assert!((unit + step..cap).contains(&value), "an element of inertia moves the uniformizer");
                known[g] = Some(((value - unit) / step - 1) as usize);
            }
            Ok(known[g].unwrap_or_default())
        };
        let (mut groups, mut current) = (Vec::new(), inertia);
        while current.order() > 1 {
            let last = current.generators().iter().try_fold(usize::MAX, |least, &g| depth(g).map(|i| least.min(i)))?;
            groups.resize(last + 1, current.clone());
            current = members(group, &current, None, |g| Ok(depth(g)? > last), control)?;
        }
        Ok(groups)
    }

    /// One g for each prime g⁻¹(P) at which `element` has a positive value.
    pub fn zeros(&mut self, element: &QPoly, decomposition: &TableSubgroup) -> Result<Vec<usize>> {
        let mu = &self.branch.valuation;
        let floor = mu.scale * i64::from(element.denominator().clone().remove_factor(mu.prime).1);
        let (conjugates, mut zeros) = ([self.differences(element.numerator(), &ZPoly::default())?], Vec::new());
        for g in self.field.group().cosets(decomposition).representatives {
            if self.exceed(&conjugates, g, floor)? {
                zeros.push(g);
            }
        }
        Ok(zeros)
    }
}

/// The subgroup of `within` whose elements pass `test`, with few tests. Its `order` may be known.
fn members(
    group: &Table,
    within: &TableSubgroup,
    order: Option<usize>,
    mut test: impl FnMut(usize) -> Result<bool>,
    control: &Control,
) -> Result<TableSubgroup> {
    let (mut found, mut outside) = (group.trivial(), Vec::new());
    for g in within.set().iter() {
        control.check()?;
        if found.contains(g) {
            continue;
        }
        let larger = group.join(found.clone(), [g]);
        if order.is_some_and(|order| !order.is_multiple_of(larger.order()))
            || outside.iter().any(|&x| larger.contains(x))
        {
            continue;
        }
        if test(g)? { found = larger } else { outside.push(g) }
    }
    assert!(order.is_none_or(|order| order == found.order()), "the valuation gives the order of the group");
    Ok(found)
}

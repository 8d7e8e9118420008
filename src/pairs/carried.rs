//! A configuration that the Galois group is proved to keep, as a formula that holds at every prime.
//!
//! The proofs of [`super::sets`] and [`super::triples`] each end with an integer polynomial F whose
//! values at the roots give the configuration. That is an identity, so it can be reduced modulo any place.

use super::RootsByCycle;
use crate::arith::fp::{self, FpMatrix, FpPoly, Modulus};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::Pattern;
use crate::group::{Configuration, Perm, Triples};
use crate::relative::{DegreeOnePlace, IntegralPoly};

/// Coefficients are held as their numerators.
pub(crate) enum CarriedFormula {
    /// The root α lies in the set of the root β of S just when F(α, β) is not 0. For each power of x,
    /// `f` has the coefficients in y.
    Sets { s: IntegralPoly, f: Vec<Vec<ZPoly>> },
    /// F/Π is √d·χ. Entry (c, b, a) of `f` is the coefficient of x^a·y^b·z^c, for a ≤ b. Exchanging a and b
    /// multiplies it by `swap`. If `is_cyclic`, a rotation keeps it, and only b ≤ c is held.
    Triples { d: ZPoly, f: Vec<Vec<Vec<ZPoly>>>, swap: i8, is_cyclic: bool },
}

impl CarriedFormula {
    /// The powers whose coefficient is held for these, in a formula on triples, and whether it is to be negated.
    pub(super) fn held(mut powers: [usize; 3], swap: i8, is_cyclic: bool) -> ([usize; 3], bool) {
        if is_cyclic {
            let largest = (0..3).max_by_key(|&k| powers[k]).expect("there are three");
            powers.rotate_left((largest + 1) % 3);
        }
        let [a, b, c] = powers;
        ([a.min(b), a.max(b), c], a > b && swap < 0)
    }

    /// The configuration on roots that are distinct in `extension`, unless the formula degenerates there.
    /// A signed function may come negated, if d is not 1.
    pub fn at(
        &self,
        place: &DegreeOnePlace,
        extension: &Modulus,
        roots: RootsByCycle,
        control: &Control,
    ) -> Result<Option<Configuration>> {
        let (field, frobenius) = (place.field(), Perm::of_cycle_lengths(roots.cycle_lengths));
        match self {
            Self::Sets { s, f } => {
                let (s, f) = (place.reduce(s), f.iter().map(|row| place.reduce_numerators(row)).collect::<Vec<_>>());
                if !field.is_squarefree(&s) {
                    return Ok(None);
                }
                let factors = Pattern::new(Modulus::new(field, s), control)?.factors(control)?;
                sets(&f, &factors, extension, roots.roots, &frobenius, control).map(Some)
            }
            Self::Triples { d, f, swap, is_cyclic } => {
                let square = place.element(d, 1, control)?;
                if square.is_divisible_u(field.prime()) {
                    return Ok(None);
                }
                let equation = field.reduce_poly(&ZPoly::new(vec![-square, 0.into(), 1.into()]));
                let factor = fp::factor(field, &equation, control)?.swap_remove(0);
                let delta = match *d == ZPoly::from_i64(&[1]) {
                    true => FpPoly::monomial(0),
                    false => fp::root_in_extension(&factor, extension, control)?,
                };
                let reduce = |rows: &Vec<Vec<ZPoly>>| {
                    control.check().map(|()| rows.iter().map(|row| place.reduce_numerators(row)).collect::<Vec<_>>())
                };
                let f = f.iter().map(reduce).collect::<Result<Vec<_>>>()?;
                let coefficient = |powers| {
                    let ([a, b, c], is_negated) = Self::held(powers, *swap, *is_cyclic);
                    let held = field.coefficient(&f[c][b], a);
                    if is_negated { (field.prime() - held) % field.prime() } else { held }
                };
                let sign = if factor.degree() == 2 { -1 } else { 1 };
                triples(coefficient, (&delta, sign), extension, roots.roots, &frobenius, control).map(Some)
            }
        }
    }
}

/// One set for each root of the `factors` of S. Those roots follow the sets, so they lie in `extension`.
fn sets(
    f: &[FpPoly],
    factors: &[FpPoly],
    extension: &Modulus,
    roots: &[FpPoly],
    frobenius: &Perm,
    control: &Control,
) -> Result<Configuration> {
    let field = extension.field();
    let of_factor = |k: usize| {
        let (factor, mut sets) = (&factors[k], Vec::new());
        let at_root = extension.composer(&fp::root_in_extension(factor, extension, control)?, f.len());
        let in_x: Vec<_> = f.iter().map(|row| at_root.apply(row)).collect();
        let value = |root| in_x.iter().rev().fold(FpPoly::default(), |sum, c| field.add(&extension.mul(&sum, root), c));
        let mut set: Vec<_> = (0..roots.len()).filter(|&i| !value(&roots[i]).is_zero()).collect();
        for _ in 0..factor.degree() {
            set.iter_mut().for_each(|point| *point = frobenius.apply(*point));
            set.sort_unstable();
            sets.push(set.clone());
        }
        Ok(sets)
    };
    let factor_ns = (f.len() * roots.len()) as f64 * extension.product_ns();
    Ok(Configuration::Sets(control.map(factors.len(), factor_ns, of_factor)?.concat()))
}

/// χ, from the coefficients of F, and from δ with the sign that Frobenius gives it. One variable at a time
/// is replaced by a root, each by a matrix over F_p.
fn triples(
    coefficient: impl Fn([usize; 3]) -> u32,
    (delta, sign): (&FpPoly, i8),
    extension: &Modulus,
    roots: &[FpPoly],
    frobenius: &Perm,
    control: &Control,
) -> Result<Configuration> {
    let (field, n, degree) = (extension.field(), roots.len(), extension.degree());
    control.reserve(16.0 * ((n * degree) as f64).powi(2) + 9.0 * (n as f64).powi(3), "a table on triples of roots")?;
    // For each root α, the α^k/T′(α).
    let weighted_powers = |root: &FpPoly| -> Vec<FpPoly> {
        let differences = roots.iter().filter(|&other| other != root).map(|other| field.sub(root, other));
        let slope = differences.fold(FpPoly::monomial(0), |product, difference| extension.mul(&product, &difference));
        std::iter::successors(extension.invert(&slope), |power| Some(extension.mul(power, root))).take(n).collect()
    };
    let powers: Vec<_> = control.map(n, (2 * n) as f64 * extension.product_ns(), |i| Ok(weighted_powers(&roots[i])))?;
    let flat = |all: &[FpPoly]| field.poly(all.iter().flat_map(|z| (0..degree).map(|j| field.coefficient(z, j))));
    let shifts = |all: Vec<FpPoly>| {
        std::iter::successors(Some(all), |all| Some(all.iter().map(|z| extension.shift(z)).collect())).take(degree)
    };
    // A multiple of δ is told by its top coefficient.
    let top = |all: Vec<FpPoly>| field.poly(all.iter().map(|z| field.coefficient(z, delta.degree())));
    let of_power = |c: usize| shifts(powers.iter().map(|of_root| of_root[c].clone()).collect()).map(top);
    let third = FpMatrix::from_rows(field, n, (0..n).flat_map(of_power));
    let unit = word::inverse_mod(field.coefficient(delta, delta.degree()), field.prime()).expect("δ is not 0");
    let in_x: Vec<_> = (0..n * n).map(|bc| field.poly((0..n).map(|a| coefficient([a, bc / n, bc % n])))).collect();
    let seconds: Vec<_> = powers.iter().map(|of_root| flat(of_root)).collect();

    let mut values = vec![0; n * n * n];
    for cycle in frobenius.cycles() {
        let first = FpMatrix::from_rows(field, degree, powers[cycle[0]].iter().cloned());
        let rows_of = |b: usize| {
            let of_y = in_x[b * n..][..n].iter().map(|f| first.apply(f));
            Ok(shifts(of_y.collect()).map(|all| flat(&all)).collect::<Vec<_>>())
        };
        let rows = control.map(n, (50 * n * degree) as f64, rows_of)?;
        let second = FpMatrix::from_rows(field, n * degree, rows.into_iter().flatten());
        let line = |j: usize| Ok(field.scale(&third.apply(&second.apply(&seconds[j])), unit));
        for (j, line) in control.map(n, (n * degree).pow(2) as f64 / 8.0, line)?.into_iter().enumerate() {
            for l in 0..n {
                let (mut triple, mut value) = ([cycle[0], j, l], line.centred(l).signum() as i8);
                for _ in &cycle {
                    values[(triple[0] * n + triple[1]) * n + triple[2]] = value;
                    (triple, value) = (triple.map(|point| frobenius.apply(point)), sign * value);
                }
            }
        }
    }
    Ok(Configuration::Triples(Triples::new(n, |a, b, c| values[(a * n + b) * n + c])))
}

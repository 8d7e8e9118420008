//! A Galois field to start from, found without adjoining roots one by one.

use std::collections::HashSet;

use rug::Integer;
use rug::ops::RemRounding;

use super::DistinctRoots;
use super::orbit::{OrbitInterpolation, TracedExtension};
use crate::arith::padic::{Element, Ring};
use crate::arith::{Random, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};
use crate::resolvent::{ApproximateRoots, RootGroup};

/// Sums of roots are told apart modulo a power of p of this many bits.
pub(crate) const COMPARED_BITS: f64 = 100.0;

/// A proved Galois field Q(θ), and the numerators of some roots in it.
pub(super) struct Seed {
    pub polynomial: ZPoly,
    pub roots: Vec<ZPoly>,
    /// Generators of the Galois group, as they permute the roots.
    pub generators: Vec<Perm>,
}

impl Seed {
    /// The splitting field of the monic `t`, whose group is proved.
    pub fn of_group(t: &ZPoly, group: &RootGroup, control: &Control) -> Result<Self> {
        let lift = |exponent| Ok(group.roots.lift(exponent, control)?.1);
        let sum =
            GenericSum::new(&group.generators, lift, bound::root_bound(t), |bits| Ok(bits + bound::MARGIN), control)?;
        let OrbitInterpolation { ring, polynomial, numerators } = sum.interpolation;
        let roots = numerators.iter().map(|f| control.check().map(|()| ring.centred_poly(f))).collect::<Result<_>>()?;
        Ok(Self { polynomial: ring.centred_poly(&polynomial), roots, generators: group.generators.clone() })
    }
}

/// A sum of roots that only the identity fixes, and so generates the splitting field.
pub(crate) struct GenericSum {
    /// Its minimal polynomial, and the numerator of each root.
    pub interpolation: OrbitInterpolation,
    /// Bounds its conjugates.
    pub house: f64,
    /// Bounds the coefficients of all those polynomials.
    pub bits: f64,
}

impl GenericSum {
    /// The conjugates of the sum give its polynomial, one orbit of Frobenius at a time. The roots are integral
    /// and within `radius`, and `lift` gives them modulo a power of p. `precision` tells how many bits it takes
    /// to know an integer of the base field that has a given size.
    pub fn new(
        generators: &[Perm],
        lift: impl Fn(u32) -> Result<ApproximateRoots>,
        radius: f64,
        precision: impl Fn(f64) -> Result<f64>,
        control: &Control,
    ) -> Result<Self> {
        control.phase("computing the splitting field")?;
        let first = lift(1)?;
        let elements = Table::from_permutations(first.roots.len(), generators, control)?.1;
        let (prime, length) = (first.extension.ring().prime(), first.extension.degree());
        let lift = |bits: f64| lift(Ring::exponent_for(prime, bits));
        let terms = separating_sum(&lift(COMPARED_BITS)?, &elements, control)?;

        let order = elements.len() as f64;
        let house = radius + (terms.iter().map(|term| term.1.abs()).sum::<i64>().max(1) as f64).log2();
        let bits = order * bound::log_add(house, 0.0) + radius + order.log2();
        let ring = Ring::with_bits(prime, precision(bits)?);
        control.reserve(order * (2 * first.roots.len() + 24) as f64 * ring.residue_bytes(), "the splitting field")?;
        let ApproximateRoots { extension, roots } = lift(ring.bits() + TracedExtension::bits_lost(prime, length))?;
        let (traces, own) = (TracedExtension::new(&extension, control)?, extension.ring());
        let duals = roots.iter().map(|root| traces.dual(root, control)).collect::<Result<Vec<_>>>()?;
        let leaders = orbit_leaders(&frobenius(&first), &elements);
        let piece = |orbit: usize| {
            let element: &Perm = leaders[orbit];
            let add = |sum: Element, &(point, c): &(usize, i64)| {
                let multiple: Element =
                    roots[element.apply(point)].iter().map(|x| own.mul(x, &own.small_integer(c))).collect();
                extension.add(&sum, &multiple)
            };
            let duals: Vec<&Element> = element.images().iter().map(|&point| &duals[point as usize]).collect();
            traces.piece(&terms.iter().fold(extension.zero(), add), length, &duals, &ring, control)
        };
        let pieces = control.map(leaders.len(), 3.0 * length as f64 * extension.product_ns(), piece)?;
        Ok(Self { interpolation: OrbitInterpolation::new(&pieces, ring, control)?, house, bits })
    }
}

/// Points with small coefficients, whose sum takes a different value under each element.
///
/// A point is taken if it tells more elements apart. Each two values that it should separate
/// rule out at most one coefficient.
fn separating_sum(approximation: &ApproximateRoots, elements: &[Perm], control: &Control) -> Result<Vec<(usize, i64)>> {
    let (ring, mut random) = (approximation.extension.ring(), Random::new(17));
    let form: Vec<_> = (0..approximation.extension.degree()).map(|_| ring.integer(&random.word().into())).collect();
    let keys: Vec<Integer> = approximation.roots.iter().map(|root| ring.centred(&ring.dot(root, &form))).collect();
    let (mut terms, mut values) = (Vec::new(), vec![Integer::new(); elements.len()]);
    for point in 0..keys.len() {
        let wanted =
            values.iter().zip(elements).map(|(value, g)| (value, g.apply(point))).collect::<HashSet<_>>().len();
        if wanted == values.iter().collect::<HashSet<_>>().len() {
            continue;
        }
        for c in (1..).flat_map(|c: i64| [c, -c]) {
            control.check()?;
            let sum =
                |(value, g): (&Integer, &Perm)| (keys[g.apply(point)].clone() * c + value).rem_euc(ring.modulus());
            let sums: Vec<Integer> = values.iter().zip(elements).map(sum).collect();
            if sums.iter().collect::<HashSet<_>>().len() == wanted {
                terms.push((point, c));
                values = sums;
                break;
            }
        }
    }
    Ok(terms)
}

/// Frobenius on the roots. Only roots that it fixes may agree modulo p.
pub(crate) fn frobenius(approximation: &ApproximateRoots) -> Perm {
    let DistinctRoots { field, roots } = DistinctRoots::of_lifted(&approximation.extension, &approximation.roots);
    let image = |number: usize| {
        let power = field.pow(&roots[number], field.field().prime().into());
        let mut others = std::iter::once(number).chain(0..roots.len());
        others.find(|&other| roots[other] == power).expect("Frobenius permutes the roots") as u32
    };
    Perm::from_images((0..roots.len()).map(image).collect()).expect("the roots are distinct")
}

/// One element of each coset ⟨φ⟩·g.
fn orbit_leaders<'a>(frobenius: &Perm, elements: &'a [Perm]) -> Vec<&'a Perm> {
    let mut open: HashSet<&Perm> = elements.iter().collect();
    let is_leader = |element: &&Perm| {
        let coset = std::iter::successors(Some((*element).clone()), |g| Some(frobenius.compose(g)));
        coset.take_while(|g| open.remove(g)).count() > 0
    };
    elements.iter().filter(is_leader).collect()
}

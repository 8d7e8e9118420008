//! The automorphisms over k among those over Q, where the orbits on pairs of roots would cost more.
//!
//! Let γ = y + c·θ have a characteristic polynomial R over Q that is squarefree modulo p. Its roots y_i + c·θ
//! at a place over p are the embeddings that agree on k. So an automorphism fixes k just if it keeps those roots.

use super::roots::PlacedRoots;
use crate::arith::{Monic, word};
use crate::automorphisms;
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, good_reduction};
use crate::group::Perm;
use crate::relative::{Base, BaseField, IntegralPoly};
use crate::splitting::DistinctRoots;

/// If so many c fail, the polynomial probably has a repeated root at another place over p.
const SHIFTS: i64 = 8;

/// Whether that is the quicker way, given the pattern of `f` at the best place. The costs are rough nanoseconds,
/// fitted to Galois extensions of degree 12 to 120. The orbits need the cofactors of the roots, in an extension of
/// the degree of Frobenius, and a knapsack with an unknown for each of its orbits on edges.
pub(super) fn is_quicker(base: &Base, f: &IntegralPoly, pattern: &Pattern) -> bool {
    let between = |(d, many): (usize, usize)| pattern.counts().map(move |(e, more)| many * more * word::gcd(d, e));
    let unknowns = pattern.counts().flat_map(between).sum::<usize>() as f64 / 2.0;
    let (n, whole, size) = (f.degree() as f64, (base.degree() * f.degree()) as f64, f.radius() + 1.0);
    let cofactors = 25.0 * n * n * pattern.order().to_f64() * (whole * size / 10.0).powf(1.6);
    600.0 * whole.powi(3) * (size / 4.0).powf(1.6) < cofactors + unknowns.powi(5) / 330.0
}

/// The permutations of the `roots` of the irreducible `f` by its automorphisms, in the order of the images of root 0.
pub(super) fn permutations(
    base: &Base,
    f: &IntegralPoly,
    roots: &PlacedRoots,
    control: &Control,
) -> Result<Option<Vec<Perm>>> {
    let t = base.polynomial().expect("the base is a number field");
    let (field, place) = (BaseField(Monic { polynomial: t.clone(), scale: 1.into() }), roots.place());
    let (monic, prime_field) = (field.monic(&f.multiple(), control)?, place.field());
    for shift in 0..SHIFTS {
        let characteristic = field.characteristic_polynomial(&monic, shift, control)?;
        let Some(modulus) = good_reduction(&characteristic, prime_field) else { continue };
        let first = roots.lift(1, control)?;
        let DistinctRoots { field: residues, roots } = DistinctRoots::of_lifted(&first.extension, &first.roots);
        let step = prime_field.poly([(place.root(1, control)? * shift).mod_u(prime_field.prime())]);
        let roots: Vec<_> = roots.iter().map(|root| prime_field.add(root, &step)).collect();
        let maps = automorphisms::of_irreducible(&characteristic, control)?.reductions(&modulus, control)?;
        let mut images = vec![Vec::new(); maps.len()];
        for root in &roots {
            control.check()?;
            let composer = residues.composer(root, maps.len() * modulus.degree() / residues.degree());
            for (images, map) in images.iter_mut().zip(&maps) {
                let image = composer.apply(map);
                images.extend(roots.iter().position(|other| *other == image).map(|number| number as u32));
            }
        }
        images.retain(|images| !images.is_empty());
        images.sort_unstable();
        return Ok(Some(images.into_iter().map(|images| Perm::from_images(images).expect("it fixes k")).collect()));
    }
    Ok(None)
}

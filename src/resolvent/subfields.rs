//! The subfields of Q(α), one for each block system of the Galois group.

use super::descent::Descent;
use super::roots::{Approximation, RootOrder, Roots};
use super::scan::Scan;
use super::{TABLE_DEGREE, jordan};
use crate::arith::fp::Fp;
use crate::arith::padic::{Element, Residue};
use crate::arith::{QPoly, ZPoly, bound, invert_modulo};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::group::{PointSet, SmallPerm, block_systems, first_points, points};

/// The fields strictly between Q and Q(α).
pub(crate) enum Between {
    /// By increasing degree: the minimal polynomial of a generator β that is an algebraic integer,
    /// and β in α.
    Listed(Vec<(ZPoly, QPoly)>),
    /// What is proved of the group, in words.
    Unknown(String),
}

/// For a monic irreducible polynomial. Past the tables, it finds only that there are none.
pub(crate) fn proper_subfields(polynomial: &ZPoly, control: &Control) -> Result<Between> {
    let mut scan = Scan::new(polynomial);
    if polynomial.degree() > TABLE_DEGREE {
        return Ok(match jordan::is_primitive(&mut scan, control)? {
            true => Between::Listed(Vec::new()),
            false => Between::Unknown(jordan::facts(&mut scan, control)?),
        });
    }
    let (group, roots) = Descent::new(scan, control)?.run(control)?;
    from_blocks(&group.generators().collect::<Vec<_>>(), &roots, control).map(Between::Listed)
}

fn from_blocks(generators: &[SmallPerm], order: &RootOrder, control: &Control) -> Result<Vec<(ZPoly, QPoly)>> {
    let (polynomial, degree) = (&order.polynomial, order.degree());
    let mut systems = block_systems(generators, first_points(degree));
    systems.retain(|blocks| (2..degree).contains(&blocks.len()));
    // Only the symmetric and alternating groups come without a prime, and they are primitive.
    let Some((prime, places)) = order.places.as_ref().filter(|_| !systems.is_empty()) else {
        return Ok(Vec::new());
    };
    control.phase("finding the subfields")?;
    let mut roots = Roots::new(polynomial, Fp::new(*prime), control)?;
    let radius = bound::root_bound(polynomial).max(0.0);
    let inverse = invert_modulo(&polynomial.derivative(), polynomial, control)?;
    let mut subfields = Vec::new();
    for blocks in systems.iter().rev() {
        let (minimal, numerator) = fixed_field(polynomial, radius, blocks, &mut roots, places, control)?;
        subfields.push((minimal, QPoly::from(numerator).mul_modulo(&inverse, polynomial)));
    }
    Ok(subfields)
}

/// The minimal polynomial of β, and T′(α)·β in Z[α].
///
/// β is the sum of the roots in a block if the blocks have distinct sums, and else ∏ (α + c) over a
/// block. Those products are distinct monic polynomials in c, also modulo p, so they meet for fewer
/// than n² values of c.
fn fixed_field(
    polynomial: &ZPoly,
    radius: f64,
    blocks: &[PointSet],
    roots: &mut Roots,
    places: &[usize],
    control: &Control,
) -> Result<(ZPoly, ZPoly)> {
    let size = f64::from(blocks[0].count_ones());
    for shift in [None].into_iter().chain((0..places.len().pow(2) as i64).map(Some)) {
        let house = shift.map_or(size.log2() + radius, |c| size * bound::log_add(radius, (c as f64).log2()));
        let bits = (blocks.len() as f64 * bound::log_add(house, 0.0)).max(bound::numerator_bound(polynomial, house));
        let approximation = roots.at(bits + bound::MARGIN, control)?;
        let (extension, ring) = (&approximation.extension, approximation.extension.ring());
        let members = |block: PointSet| points(block).map(|point| &approximation.roots[places[point]]);
        let value = |&block: &PointSet| match shift.map(|c| extension.constant(ring.small_integer(c))) {
            None => Ok(members(block).fold(extension.reduce(&[]), |sum, root| extension.add(&sum, root))),
            Some(c) => members(block).try_fold(extension.constant(ring.one()), |product, root| {
                extension.mul_under(&product, &extension.add(root, &c), control)
            }),
        };
        let values = control.map(blocks.len(), size * extension.product_ns(), |i| value(&blocks[i]))?;
        let equal = |a: &Element, b: &Element| extension.sub(a, b).iter().all(Residue::is_zero);
        if values.iter().enumerate().any(|(i, a)| values[..i].iter().any(|b| equal(a, b))) {
            continue;
        }

        let mut minimal = vec![extension.constant(ring.one())];
        for value in &values {
            control.check()?;
            minimal.insert(0, extension.reduce(&[]));
            for power in 0..minimal.len() - 1 {
                let product = extension.mul_under(value, &minimal[power + 1], control)?;
                minimal[power] = extension.sub(&minimal[power], &product);
            }
        }
        // T′(α)·β = Σ β_i·T/(x − α_i), by Lagrange.
        let mut numerator = vec![extension.reduce(&[]); places.len()];
        for (&block, value) in blocks.iter().zip(&values) {
            for root in members(block) {
                let mut term = value.clone();
                for (power, sum) in numerator.iter_mut().enumerate().rev() {
                    control.check()?;
                    *sum = extension.add(sum, &term);
                    let coefficient = ring.integer(polynomial.coefficient(power));
                    let scaled: Element = value.iter().map(|c| ring.mul(c, &coefficient)).collect();
                    term = extension.add(&extension.mul_under(&term, root, control)?, &scaled);
                }
            }
        }
        return Ok((integral(approximation, &minimal, bits)?, integral(approximation, &numerator, bits)?));
    }
    Err(Error::new(ErrorKind::Internal, "no shift told the blocks apart"))
}

fn integral(approximation: &Approximation, coefficients: &[Element], bits: f64) -> Result<ZPoly> {
    let lifts: Option<_> = coefficients.iter().map(|c| approximation.small_integer(c, bits)).collect();
    lifts.map(ZPoly::new).ok_or_else(|| Error::new(ErrorKind::Internal, "a block system gave no subfield"))
}

//! The roots of a polynomial at a place, and the polynomials over k that are read from them.

use std::collections::HashSet;

use super::absolute;
use crate::arith::padic::{Element, Residue, Ring};
use crate::arith::{QPoly, ZPoly, bound, invert_modulo, multiply_modulo};
use crate::control::Control;
use crate::descent::Descended;
use crate::error::Result;
use crate::factor::ROUNDING;
use crate::group::{Perm, PermGroup};
use crate::pairs::choose_place;
use crate::polgalois::{RelativeRoots, descend};
use crate::relative::{Base, DegreeOnePlace, IntegralPoly, RelativePoly, ScaledFactors, coefficient_bits};
use crate::resolvent::{ApproximateRoots, RootOrder};
use crate::splitting::{COMPARED_BITS, OrbitInterpolation, TracedExtension, frobenius};

/// The distinct roots y of a polynomial, in a fixed order. They are those of the input times a scale, and integral.
pub(super) struct PlacedRoots {
    base: Base,
    source: RelativeRoots,
    order: RootOrder,
    pub radius: f64,
}

/// What is the same on all the roots of a block, and tells the blocks apart.
#[derive(Clone, Copy)]
enum BlockValue {
    Sum,
    /// The product of the y + c.
    Product(i64),
}

impl PlacedRoots {
    /// The roots of one polynomial, numbered cycle by cycle of Frobenius at a place where it is squarefree.
    pub fn at(
        base: &Base,
        place: DegreeOnePlace,
        ScaledFactors { factors, scale }: ScaledFactors,
        control: &Control,
    ) -> Result<Self> {
        let (f, prime) = (&factors[0], place.field().prime());
        let (order, radius) =
            (RootOrder::at(&*place.image(f, 1, control)?, prime, (0..f.degree()).collect()), f.radius());
        Ok(Self {
            base: base.clone(),
            source: RelativeRoots { place, factors, linear: Vec::new(), scale },
            order,
            radius,
        })
    }

    /// The roots with their Galois group. Those in k come last, and are no points of the group.
    pub fn with_group(
        base: &Base,
        ScaledFactors { factors, scale }: ScaledFactors,
        control: &Control,
    ) -> Result<(Self, PermGroup)> {
        if let [f] = &factors[..]
            && let Some(found) = Self::with_regular_group(base, f, &scale, control)?
        {
            return Ok(found);
        }
        let radius = factors.iter().map(IntegralPoly::radius).fold(0.0, f64::max);
        let (linear, factors): (Vec<_>, Vec<_>) = factors.into_iter().partition(|factor| factor.degree() == 1);
        let Descended { group, factors, place, roots: order } = descend(base, factors, control)?;
        Ok((Self { base: base.clone(), source: RelativeRoots { place, factors, linear, scale }, order, radius }, group))
    }

    /// The same for a Galois extension whose automorphisms are quicker to find than its orbits on pairs of roots.
    /// The group is the centralizer of those.
    fn with_regular_group(
        base: &Base,
        f: &IntegralPoly,
        scale: &ZPoly,
        control: &Control,
    ) -> Result<Option<(Self, PermGroup)>> {
        let (n, chosen) = (f.degree(), if f.degree() > 2 { choose_place(base, &[f], control)? } else { None });
        let Some((place, _)) = chosen.filter(|(_, at)| at[0].is_uniform() && absolute::is_quicker(base, f, &at[0]))
        else {
            return Ok(None);
        };
        let roots = Self::at(base, place, ScaledFactors { factors: vec![f.clone()], scale: scale.clone() }, control)?;
        let Some(all) = absolute::permutations(base, f, &roots, control)?.filter(|all| all.len() == n) else {
            return Ok(None);
        };
        let element = |point: usize| Perm::from_images(all.iter().map(|c| c.images()[point]).collect());
        let elements: Vec<_> = (1..n).filter_map(element).collect();
        Ok(Some((roots, PermGroup::of_order(n, &[], &elements, &n.into(), control)?)))
    }

    pub fn place(&self) -> &DegreeOnePlace {
        &self.source.place
    }

    /// An element of the group, on all the roots.
    pub fn on_all(&self, element: &Perm) -> Perm {
        element.joined(Perm::identity(self.source.linear.len()).images())
    }

    /// The roots modulo p^`exponent`.
    pub fn lift(&self, exponent: u32, control: &Control) -> Result<ApproximateRoots> {
        Ok(self.source.order(&self.order, exponent, control)?.lift(exponent, control)?.1)
    }

    /// A ring in which integers of k within `bits` can be read, and roots that give traces of that precision.
    fn for_reading(&self, bits: f64, control: &Control) -> Result<(Ring, ApproximateRoots)> {
        let prime = self.place().field().prime();
        let ring = Ring::with_bits(prime, self.place().reading_bits(bits, control)?);
        let lost = TracedExtension::bits_lost(prime, self.order.degree());
        let roots = self.lift(Ring::exponent_for(prime, ring.bits() + lost), control)?;
        Ok((ring, roots))
    }

    /// For each permutation that commutes with the Galois group, the polynomial of least degree that moves the
    /// roots of the input as it does. On the y, that is Σ image(y_i)·F/(y − y_i) over F′.
    pub fn polynomials(&self, permutations: &[Perm], control: &Control) -> Result<Vec<Vec<QPoly>>> {
        control.phase("computing the automorphisms")?;
        let Some(n) = permutations.first().map(Perm::degree) else { return Ok(Vec::new()) };
        let bits = coefficient_bits(n, self.radius) + (n as f64).log2();
        let (ring, lifted) = self.for_reading(bits, control)?;
        control.reserve((3 * n * (permutations.len() + 8)) as f64 * ring.residue_bytes(), "the automorphisms")?;
        let (traces, cycles) = (TracedExtension::new(&lifted.extension, control)?, frobenius(&lifted).cycles());
        let duals = lifted.roots.iter().map(|root| traces.dual(root, control)).collect::<Result<Vec<_>>>()?;
        let piece = |number: usize| {
            let cycle = &cycles[number];
            let images: Vec<_> = permutations.iter().map(|permutation| &duals[permutation.apply(cycle[0])]).collect();
            traces.piece(&lifted.roots[cycle[0]], cycle.len(), &images, &ring, control)
        };
        let pieces = control.map(cycles.len(), (n / cycles.len()) as f64 * lifted.extension.product_ns(), piece)?;
        let interpolation = OrbitInterpolation::new(&pieces, ring, control)?;
        self.quotients(&interpolation, [self.radius, bits], &self.source.scale, control)
    }

    /// The numerators of a polynomial that is known to have integers of k within `bits` for coefficients.
    pub fn read(&self, ring: &Ring, f: &[Residue], bits: f64, control: &Control) -> Result<RelativePoly> {
        self.place().read_all(ring, f, bits, control).map(RelativePoly::new)
    }

    /// The roots of the input that the numerators of `interpolation` stand for, as polynomials in z, where
    /// `step`·z is the variable of `interpolation`. The bounds are on that variable, and on all the coefficients.
    pub fn quotients(
        &self,
        OrbitInterpolation { ring, polynomial, numerators }: &OrbitInterpolation,
        [house, bits]: [f64; 2],
        step: &ZPoly,
        control: &Control,
    ) -> Result<Vec<Vec<QPoly>>> {
        let (t, scale) = (self.base.polynomial().expect("the base is a number field"), &self.source.scale);
        let numerators = numerators.iter().map(|f| self.read(ring, f, bits, control)).collect::<Result<Vec<_>>>()?;
        let f = self.read(ring, polynomial, bits, control)?;
        let mut quotients = self.base.over_derivative(&numerators, &f, [house, bits], control)?;
        let mut factor = match scale.coefficients() {
            [integer] if *integer == 1 && step == scale => return Ok(quotients),
            [integer] => QPoly::new(ZPoly::from_i64(&[1]), integer.clone()),
            _ => invert_modulo(scale, t, control)?,
        };
        let (step, times) = (QPoly::from(step.clone()), |a: &QPoly, b: &QPoly| -> Result<QPoly> {
            let above = multiply_modulo(a.numerator(), b.numerator(), t, control)?;
            Ok(QPoly::new(above, (a.denominator() * b.denominator()).into()))
        });
        for power in 0..f.degree() {
            for c in quotients.iter_mut().filter_map(|quotient| quotient.get_mut(power)) {
                *c = times(&factor, c)?;
            }
            factor = times(&step, &factor)?;
        }
        Ok(quotients)
    }

    /// For each system of blocks of a transitive group, a multiple of a polynomial for its field.
    pub fn block_polynomials(&self, systems: &[Vec<Vec<usize>>], control: &Control) -> Result<Vec<RelativePoly>> {
        control.phase("computing the fixed fields")?;
        let rough = self.lift(Ring::exponent_for(self.place().field().prime(), COMPARED_BITS), control)?;
        let values =
            systems.iter().map(|blocks| BlockValue::separating(&rough, blocks, control)).collect::<Result<Vec<_>>>()?;
        let size = |(value, blocks): (&BlockValue, &Vec<Vec<usize>>)| {
            coefficient_bits(blocks.len(), value.bound(self.radius, blocks[0].len()))
        };
        let bits = values.iter().zip(systems).map(size).fold(0.0, f64::max);
        let ((ring, lifted), frobenius) = (self.for_reading(bits, control)?, frobenius(&rough));
        let traces = TracedExtension::new(&lifted.extension, control)?;
        let polynomial = |(value, blocks): (&BlockValue, &Vec<Vec<usize>>)| {
            let piece = |cycle: &Vec<usize>| {
                traces.piece(&value.at(&lifted, &blocks[cycle[0]], control)?, cycle.len(), &[], &ring, control)
            };
            let pieces = on_blocks(&frobenius, blocks).cycles().iter().map(piece).collect::<Result<Vec<_>>>()?;
            self.read(&ring, &OrbitInterpolation::new(&pieces, ring.clone(), control)?.polynomial, bits, control)
        };
        values.iter().zip(systems).map(polynomial).collect()
    }
}

/// How a permutation moves `blocks`, which it must keep.
pub(super) fn on_blocks(element: &Perm, blocks: &[Vec<usize>]) -> Perm {
    let mut numbers = vec![0; element.degree()];
    (0u32..).zip(blocks).for_each(|(number, block)| block.iter().for_each(|&point| numbers[point] = number));
    Perm::from_images(blocks.iter().map(|block| numbers[element.apply(block[0])]).collect())
        .expect("the blocks are kept")
}

impl BlockValue {
    /// The products of two blocks are distinct polynomials in c, so they agree for only a few c.
    fn separating(roots: &ApproximateRoots, blocks: &[Vec<usize>], control: &Control) -> Result<Self> {
        for value in std::iter::once(Self::Sum).chain((0..).map(Self::Product)) {
            let key = |block: &Vec<usize>| {
                Ok(roots.extension.ring().centred_poly(&value.at(roots, block, control)?).into_coefficients())
            };
            if blocks.iter().map(key).collect::<Result<HashSet<_>>>()?.len() == blocks.len() {
                return Ok(value);
            }
        }
        unreachable!("some product separates the blocks")
    }

    fn at(
        self,
        ApproximateRoots { extension, roots }: &ApproximateRoots,
        block: &[usize],
        control: &Control,
    ) -> Result<Element> {
        control.check()?;
        let constant = |c| extension.constant(extension.ring().small_integer(c));
        let mut roots = block.iter().map(|&point| &roots[point]);
        match self {
            Self::Sum => Ok(roots.fold(constant(0), |sum, root| extension.add(&sum, root))),
            Self::Product(c) => roots.try_fold(constant(1), |product, root| {
                extension.mul(&product, &extension.add(root, &constant(c)), control)
            }),
        }
    }

    /// Bounds the value on a block of this size.
    fn bound(self, radius: f64, size: usize) -> f64 {
        ROUNDING
            + match self {
                Self::Sum => radius + (size as f64).log2(),
                Self::Product(0) => size as f64 * radius,
                Self::Product(c) => size as f64 * bound::log_add(radius, (c as f64).log2()),
            }
    }
}

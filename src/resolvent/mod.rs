//! The Galois group of a polynomial, with its action on p-adic roots.
//!
//! The method is Stauduhar's descent by relative resolvents, on p-adic roots as in Rybowicz and
//! Lenzinger, "On the Implementation of a p-adic Method for Computing Galois Groups". The group
//! that it ends at is proved to contain the Galois group, and each of its maximal subgroups is
//! proved not to.

mod catalogue;
mod complements;
mod cosets;
mod cycle_type;
mod evaluate;
mod inclusion;
mod invariant;
mod jordan;
mod low_degree;
mod measure;
mod moments;
mod product;
mod roots;
mod scan;
mod stauduhar;

use rug::Integer;

pub(crate) use catalogue::TABLE_DEGREE;
use catalogue::{Catalogue, Transitive};
use cycle_type::CycleType;
pub(crate) use jordan::shows_giant;
pub(crate) use roots::{ApproximateRoots, LiftableRoots, RootOrder};
use scan::Scan;
use stauduhar::Stauduhar;

use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;
use crate::factor::factor;
use crate::galois::{GaloisField, GaloisVerdict, galois_field};
use crate::group::{Perm, SmallPerm};

/// If this many primes leave it open whether the polynomial is irreducible, it is factored.
const IRREDUCIBILITY_PRIMES: usize = 8;

/// A polynomial past the tables is tested for a Galois field if this many primes each give factors
/// of equal degree. That test soon finds out if it is not.
const GALOIS_PRIMES: usize = 2;

/// A proved Galois group, as it acts on the distinct roots of a polynomial.
#[derive(Clone, Debug)]
pub(crate) struct RootGroup {
    pub generators: Vec<Perm>,
    pub order: Integer,
    pub solvable: bool,
    /// The k of nTk, for a transitive group of a degree that has a table.
    pub number: Option<usize>,
    pub name: Option<String>,
    pub roots: RootOrder,
}

pub(crate) enum ResolventVerdict {
    Proved(RootGroup),
    Unknown(PartialKnowledge),
}

/// What is known of a polynomial that is past these methods.
pub(crate) struct PartialKnowledge {
    /// Its distinct irreducible factors of degree above 1.
    pub factors: Vec<ZPoly>,
    /// Its rational roots.
    pub integers: Vec<Integer>,
}

/// The Galois group of a monic polynomial, which may be reducible and have repeated factors. Up to
/// degree [`TABLE_DEGREE`] it is found, unless the general descent is quicker. Any positive `scale` gives the same group: see [`measure`].
pub(crate) fn galois_group(polynomial: &ZPoly, scale: &Integer, control: &Control) -> Result<ResolventVerdict> {
    if let Some(group) = low_degree::irreducible_group(polynomial, control)? {
        return Ok(ResolventVerdict::Proved(group));
    }
    control.phase("factoring modulo primes")?;
    let mut scan = Scan::scaled(polynomial, scale);
    // Where the field may be Galois, the test for that decides irreducibility sooner than factoring.
    let mut irreducible = false;
    for _ in 0..IRREDUCIBILITY_PRIMES {
        scan.try_prime(control)?;
        irreducible = scan.proves_irreducible();
        if irreducible || (scan.count() == GALOIS_PRIMES && may_be_large_galois(&scan)) {
            break;
        }
    }
    if !(irreducible || (scan.count() > 0 && may_be_large_galois(&scan))) {
        let factors = scan.factors(control)?;
        if factors[0].0.degree() < polynomial.degree() {
            return reducible_group(factors, scale, control);
        }
    }
    squarefree_group(scan, control)
}

/// The group of a monic irreducible polynomial, if it is seen to contain the alternating group.
pub(crate) fn giant_group(polynomial: &ZPoly, control: &Control) -> Result<Option<RootGroup>> {
    let mut scan = Scan::new(polynomial);
    if polynomial.degree() > TABLE_DEGREE {
        return jordan::symmetric_or_alternating(&mut scan, control);
    }
    let descent = Stauduhar::new(scan, control)?;
    Ok(descent.most_cosets().is_none().then(|| RootGroup::tabulated(descent.top().group, RootOrder::any(polynomial))))
}

/// The number and the generators of each transitive group that has this order, and a degree within the tables.
pub(crate) fn of_order(degree: usize, order: &Integer) -> impl Iterator<Item = (usize, Vec<SmallPerm>)> {
    let catalogue = Catalogue::of_degree(degree);
    let groups = (1..=catalogue.largest(false).number).map(move |number| catalogue.group(number));
    groups.filter(move |group| group.order() == *order).map(|group| (group.number, group.generators().collect()))
}

/// The group nTk of the tables, on roots that are numbered for it.
pub(crate) fn tabulated(degree: usize, number: usize, roots: RootOrder) -> RootGroup {
    RootGroup::tabulated(Catalogue::of_degree(degree).group(number), roots)
}

fn may_be_large_galois(scan: &Scan) -> bool {
    scan.polynomial.degree() > TABLE_DEGREE && scan.types.iter().all(CycleType::is_uniform)
}

/// For a squarefree polynomial, which is irreducible unless [`may_be_large_galois`] holds.
fn squarefree_group(mut scan: Scan, control: &Control) -> Result<ResolventVerdict> {
    let polynomial = scan.polynomial;
    if polynomial.degree() <= TABLE_DEGREE {
        let mut descent = Stauduhar::new(scan, control)?;
        if descent.is_long_and_primitive() {
            return Ok(ResolventVerdict::Unknown(PartialKnowledge {
                factors: vec![polynomial.clone()],
                integers: Vec::new(),
            }));
        }
        let (group, roots) = descent.run(control)?;
        return Ok(ResolventVerdict::Proved(RootGroup::tabulated(group, roots)));
    }
    if may_be_large_galois(&scan) {
        match galois_field(polynomial, control)? {
            GaloisVerdict::Galois(field) => return Ok(ResolventVerdict::Proved(RootGroup::regular(&field))),
            GaloisVerdict::Reducible(_) => return reducible_group(factor(polynomial, control)?, scan.scale, control),
            GaloisVerdict::NotGalois { .. } => {}
        }
    }
    Ok(match jordan::symmetric_or_alternating(&mut scan, control)? {
        Some(group) => ResolventVerdict::Proved(group),
        None => ResolventVerdict::Unknown(PartialKnowledge { factors: vec![polynomial.clone()], integers: Vec::new() }),
    })
}

/// For the irreducible factors of a monic polynomial, and their multiplicities.
fn reducible_group(factors: Vec<(ZPoly, usize)>, scale: &Integer, control: &Control) -> Result<ResolventVerdict> {
    let (linear, factors): (Vec<_>, Vec<_>) =
        factors.into_iter().map(|factor| factor.0).partition(|factor| factor.degree() == 1);
    let integers: Vec<_> = linear.iter().map(|factor| Integer::from(-factor.coefficient(0))).collect();
    let within_tables = factors.iter().map(ZPoly::degree).sum::<usize>() <= TABLE_DEGREE;
    let outcome = match &factors[..] {
        [] => ResolventVerdict::Proved(RootGroup::trivial()),
        [factor] => squarefree_group(Scan::scaled(factor, scale), control)?,
        _ if within_tables => ResolventVerdict::Proved(product::product_group(&factors, scale, control)?),
        _ => ResolventVerdict::Unknown(PartialKnowledge { factors, integers: Vec::new() }),
    };
    Ok(match outcome {
        ResolventVerdict::Proved(group) => ResolventVerdict::Proved(group.with_integer_roots(integers)),
        ResolventVerdict::Unknown(evidence) => ResolventVerdict::Unknown(PartialKnowledge { integers, ..evidence }),
    })
}

impl RootGroup {
    fn tabulated(group: Transitive, roots: RootOrder) -> Self {
        Self {
            generators: group.generators().map(|generator| generator.to_perm(group.degree)).collect(),
            order: group.order().into(),
            solvable: group.is_solvable(),
            number: Some(group.number),
            name: Some(group.name().to_owned()),
            roots,
        }
    }

    /// The polynomial of element i takes root 0 to root i, and has rational coefficients. So the
    /// automorphism that takes root 0 to root b takes root i to root i·b: it acts on the right.
    fn regular(field: &GaloisField) -> Self {
        let table = field.group();
        let on_the_right = |&b: &usize| {
            let images = (0..table.order()).map(|i| table.mul(i, b) as u32);
            Perm::from_images(images.collect()).expect("each column of a group table is a permutation")
        };
        Self {
            generators: table.generators().iter().map(on_the_right).collect(),
            order: table.order().into(),
            solvable: table.is_solvable(),
            number: None,
            name: Some(table.name()),
            roots: RootOrder::split(field.polynomial(), field.prime(), field.residues()),
        }
    }

    /// The group of the polynomial 1, which has no roots.
    fn trivial() -> Self {
        let roots = RootOrder::any(&ZPoly::from_i64(&[1]));
        Self {
            generators: Vec::new(),
            order: 1.into(),
            solvable: true,
            number: Some(1),
            name: Some("S1".into()),
            roots,
        }
    }

    /// The same group, with more roots that it fixes.
    pub fn with_integer_roots(mut self, integers: Vec<Integer>) -> Self {
        self.roots.integers.extend(integers);
        let degree = self.roots.degree() as u32;
        for generator in &mut self.generators {
            let images = generator.images().iter().copied().chain(generator.degree() as u32..degree);
            *generator = Perm::from_images(images.collect()).expect("the new points are fixed");
        }
        if degree > 1 && !self.roots.integers.is_empty() {
            (self.number, self.name) = (None, None);
        }
        self
    }
}

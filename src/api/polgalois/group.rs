//! The Galois group of any polynomial.

use std::fmt;
use std::sync::{Arc, OnceLock};

use once_cell::sync::OnceCell;

use super::PadicRoots;
use crate::api::{Integer, Options, Polynomial, RelativePolynomial};
use crate::arith::{Moebius, ZPoly};
use crate::control::{Control, cached};
use crate::error::{Error, ErrorKind, Result};
use crate::frobenius::FrobeniusFinder;
use crate::group::{Perm, PermGroup, group_name};
use crate::label::{self, LABELLED_DEGREES};
use crate::polgalois::{RelativeGroup, RelativeRoots, galois_group_over, group_of_input};
use crate::resolvent::RootGroup;

/// The Galois group of a polynomial, as it permutes the distinct roots. It is proved.
///
/// For an irreducible polynomial of degree at most 31, the roots are numbered so that the group is
/// exactly GAP's `TransitiveGroup(n, k)`. For a reducible one, the rational roots come last.
#[derive(Clone)]
pub struct PolynomialGroup(Arc<PolynomialGroupData>);

struct PolynomialGroupData {
    group: RootGroup,
    origin: Origin,
    order: Integer,
    generators: Vec<Vec<u32>>,
    description: OnceLock<String>,
    finder: OnceCell<FrobeniusFinder>,
}

/// How the roots of the input come from those that the group was found on.
enum Origin {
    /// The map that takes the roots of the group to those of the input, and the primitive input.
    Rational(Moebius, ZPoly),
    /// With the multiple of the generator of the base field that is θ.
    Relative(RelativeRoots, rug::Integer),
}

/// The Galois group of a nonconstant polynomial over Q, which may be reducible and have repeated
/// factors.
///
/// ```
/// # fn main() -> nfgalois::Result<()> {
/// let options = nfgalois::Options::default();
/// let group = nfgalois::polgalois(&"x^12 - 2".parse()?, &options)?;
/// assert_eq!(group.label().as_deref(), Some("12T28"));
/// assert_eq!(group.order().to_u64(), Some(48));
/// assert!(group.is_solvable());
///
/// // The splitting field of x^3 - 2 already holds the square root of -3.
/// let group = nfgalois::polgalois(&"(x^2 + 3)*(x^3 - 2)".parse()?, &options)?;
/// assert_eq!(group.order().to_u64(), Some(6));
/// # Ok(()) }
/// ```
///
/// # Errors
/// [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported) only if a factor has a degree above 31 and
/// its group has a primitive piece outside the scope that the manual gives. The message names the piece.
pub fn polgalois(polynomial: &Polynomial, options: &Options) -> Result<PolynomialGroup> {
    let control = options.control();
    let input = polynomial.input(options)?;
    let (group, map) = group_of_input(input, &control)?;
    PolynomialGroup::new(group, Origin::Rational(map, input.numerator().primitive_part()), &control)
}

/// The same over the field of `polynomial`. Irreducible and rational then mean over that field.
///
/// ```
/// # use nfgalois::{Options, RelativePolynomial};
/// let polynomial = RelativePolynomial::parse("x^8 - 2", &"a^2 + 2".parse()?, &Options::new())?;
/// assert_eq!(nfgalois::polgalois_over(&polynomial, &Options::new())?.label().as_deref(), Some("8T5"));
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn polgalois_over(polynomial: &RelativePolynomial, options: &Options) -> Result<PolynomialGroup> {
    let (control, field) = (options.control(), polynomial.base());
    let RelativeGroup { group, roots } = galois_group_over(field, polynomial.input(options)?, &control)?;
    PolynomialGroup::new(group, Origin::Relative(roots, field.0.scale.clone()), &control)
}

/// Gives a transitive group of degree 16 to 31 its number, and its roots the order that goes with it.
fn labelled(mut group: RootGroup, control: &Control) -> Result<RootGroup> {
    let degree = group.roots.degree();
    if group.number.is_some() || !LABELLED_DEGREES.contains(&degree) {
        return Ok(group);
    }
    group.number = label::number_by_order(degree, &group.order);
    if group.number.is_none() && Perm::orbits(degree, &group.generators).len() == 1 {
        let chain = PermGroup::of_order(degree, &[], &group.generators, &group.order, control)?;
        let (number, numbering) = label::identify(&chain, control)?;
        group.number = Some(number);
        group.generators = group.generators.iter().map(|generator| generator.conjugate(&numbering)).collect();
        group.roots.renumber(&numbering);
    }
    Ok(group)
}

impl PolynomialGroup {
    fn new(group: RootGroup, origin: Origin, control: &Control) -> Result<Self> {
        let group = labelled(group, control)?;
        let generators = group.generators.iter().map(|generator| generator.images().to_vec()).collect();
        let order = Integer(group.order.clone());
        Ok(Self(Arc::new(PolynomialGroupData {
            group,
            origin,
            order,
            generators,
            description: OnceLock::new(),
            finder: OnceCell::new(),
        })))
    }

    pub(super) fn action(&self) -> &RootGroup {
        &self.0.group
    }

    pub(super) fn finder(&self, control: &Control) -> Result<&FrobeniusFinder> {
        let Origin::Rational(map, input) = &self.0.origin else {
            return Err(Error::new(ErrorKind::Unsupported, "Frobenius classes are found only for a group over Q"));
        };
        cached(&self.0.finder, || FrobeniusFinder::new(input, &self.0.group, map, control))
    }

    /// The number of distinct roots.
    pub fn degree(&self) -> usize {
        self.0.group.roots.degree()
    }

    /// The number of elements, which is the degree of the splitting field.
    pub fn order(&self) -> &Integer {
        &self.0.order
    }

    /// The k of the label nTk, for a transitive group of degree at most 31.
    pub fn transitive_number(&self) -> Option<usize> {
        self.0.group.number
    }

    /// The label nTk, such as `9T17`, for a transitive group of degree at most 31.
    pub fn label(&self) -> Option<String> {
        self.transitive_number().map(|number| format!("{}T{number}", self.degree()))
    }

    /// A name for people. To degree 15, a transitive group has that of Conway, Hulpke and McKay, as in PARI and GAP.
    /// Otherwise it describes the structure, as `S5 wr C2` or `C2^7 . A8` do, and need not determine the group.
    pub fn name(&self) -> &str {
        let PolynomialGroupData { group, description, .. } = &*self.0;
        let describe = || {
            group_name(self.degree(), &group.generators, &group.order, &Control::default())
                .unwrap_or_else(|_| format!("group of order {}", group.order))
        };
        group.name.as_deref().unwrap_or_else(|| description.get_or_init(describe))
    }

    /// Whether every element is an even permutation of the roots.
    pub fn is_even(&self) -> bool {
        self.0.group.generators.iter().all(|generator| generator.is_even())
    }

    /// Whether the polynomial is irreducible, or a power of one that is.
    pub fn is_transitive(&self) -> bool {
        self.orbits().len() == 1
    }

    /// Whether the polynomial is solvable by radicals.
    pub fn is_solvable(&self) -> bool {
        self.0.group.solvable
    }

    /// Generators: each lists the images of the roots 0, 1, … of [`PolynomialGroup::roots`].
    pub fn generators(&self) -> &[Vec<u32>] {
        &self.0.generators
    }

    /// The roots of each irreducible factor, in increasing order.
    pub fn orbits(&self) -> Vec<Vec<u32>> {
        let sorted = |mut orbit: Vec<usize>| {
            orbit.sort_unstable();
            orbit.into_iter().map(|point| point as u32).collect()
        };
        Perm::orbits(self.degree(), &self.0.group.generators).into_iter().map(sorted).collect()
    }

    /// The roots that the group acts on, to `precision` digits in base p. The prime, the extension
    /// and the order of the roots are the same at every precision.
    ///
    /// # Errors
    /// [`ErrorKind::BadInput`](crate::ErrorKind::BadInput) for a precision of 0, and
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the roots would not fit the memory limit.
    pub fn roots(&self, precision: u32, options: &Options) -> Result<PadicRoots> {
        let (order, control) = (&self.0.group.roots, options.control());
        match &self.0.origin {
            Origin::Rational(map, _) => PadicRoots::new(order, map, precision, &control),
            Origin::Relative(roots, scale) => PadicRoots::over(order, roots, scale, precision, &control),
        }
    }
}

impl fmt::Debug for PolynomialGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PolynomialGroup")
            .field("order", self.order())
            .field("label", &self.label())
            .field("generators", &self.generators())
            .finish_non_exhaustive()
    }
}

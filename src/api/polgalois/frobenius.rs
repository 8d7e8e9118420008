//! The Frobenius classes of primes.

use std::ops::RangeInclusive;

use super::PolynomialGroup;
use crate::api::correspondence::require_prime;
use crate::api::{Integer, Options};
use crate::error::{Error, Result};
use crate::frobenius::Tally;
use crate::group::Perm;

/// A conjugacy class of a Galois group.
#[derive(Clone, Debug)]
pub struct FrobeniusClass {
    element: Perm,
    size: Integer,
}

impl FrobeniusClass {
    /// One of its elements, as the images of the roots 0, 1, ….
    pub fn permutation(&self) -> &[u32] {
        self.element.images()
    }

    /// The order of its elements.
    pub fn element_order(&self) -> Integer {
        Integer(self.element.order())
    }

    /// The lengths of the cycles of its elements, in increasing order.
    pub fn cycle_type(&self) -> Vec<usize> {
        self.element.cycle_type()
    }

    /// The number of its elements.
    pub fn size(&self) -> &Integer {
        &self.size
    }
}

/// The primes of a range, sorted by their Frobenius classes.
#[derive(Clone, Debug)]
pub struct FrobeniusTally {
    classes: Vec<(FrobeniusClass, Vec<u64>)>,
    skipped: Vec<u64>,
    order: rug::Integer,
}

impl FrobeniusTally {
    pub(crate) fn new(Tally { classes, skipped }: Tally, order: rug::Integer) -> Self {
        let class = |(element, size, primes)| (FrobeniusClass { element, size: Integer(size) }, primes);
        Self { classes: classes.into_iter().map(class).collect(), skipped, order }
    }

    /// The classes that have a prime, each with its primes in increasing order. No two are the same class. They
    /// are sorted by the order of their elements, then by cycle type, and then by their first primes.
    pub fn classes(&self) -> &[(FrobeniusClass, Vec<u64>)] {
        &self.classes
    }

    /// The primes of the range that `frobenius` refuses.
    pub fn skipped(&self) -> &[u64] {
        &self.skipped
    }

    /// The share of all primes that a class of this group has, by Chebotarev's theorem.
    pub fn density(&self, class: &FrobeniusClass) -> f64 {
        rug::Rational::from((&class.size.0, &self.order)).to_f64()
    }
}

impl PolynomialGroup {
    /// The class of the Frobenius elements at `prime`, in this group as it permutes [`PolynomialGroup::roots`]. It is
    /// proved. The first call prepares what later ones share.
    ///
    /// A prime may have up to 4,096 bits. Above 2^64, one that passes the Baillie-PSW test is taken as prime.
    ///
    /// ```
    /// let options = nfgalois::Options::new();
    /// let group = nfgalois::polgalois(&"x^5 + 20*x + 16".parse()?, &options)?;
    /// let class = group.frobenius(&3.into(), &options)?;
    /// assert_eq!((class.cycle_type(), class.size().to_u64()), (vec![5], Some(12)));
    /// # Ok::<(), nfgalois::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::BadInput`](crate::ErrorKind::BadInput) if the prime divides the discriminant of an irreducible factor, taken with coprime
    /// integer coefficients. [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported) for a group over a number field.
    pub fn frobenius(&self, prime: &Integer, options: &Options) -> Result<FrobeniusClass> {
        let control = options.control();
        control.phase("finding a Frobenius element")?;
        require_prime(&prime.0)?;
        let refusal = || {
            let whose = if self.is_transitive() { "the polynomial" } else { "a factor of the polynomial" };
            Error::bad_input(format!("{prime} divides the discriminant of {whose}"))
        };
        let (element, size) = self.finder(&control)?.class(&prime.0, &control)?.ok_or_else(refusal)?;
        Ok(FrobeniusClass { element, size: Integer(size) })
    }

    /// The same for all the primes of a range.
    ///
    /// ```
    /// let options = nfgalois::Options::new();
    /// let tally = nfgalois::polgalois(&"x^5 + 20*x + 16".parse()?, &options)?.frobenius_tally(2..=1000, &options)?;
    /// assert_eq!(tally.skipped(), [2, 5]);
    /// assert_eq!(tally.classes().iter().filter(|(class, _)| class.cycle_type() == [5]).count(), 2);
    /// # Ok::<(), nfgalois::Error>(())
    /// ```
    pub fn frobenius_tally(&self, primes: RangeInclusive<u64>, options: &Options) -> Result<FrobeniusTally> {
        let control = options.control();
        Ok(FrobeniusTally::new(self.finder(&control)?.tally(primes, &control)?, self.order().0.clone()))
    }
}

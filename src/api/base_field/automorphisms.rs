//! The automorphisms of an extension of a number field.

use std::fmt;
use std::sync::Arc;

use super::input::RelativeInput;
use crate::api::fields::{relative_order, sorted_by};
use crate::base_field::AutomorphismsOverBase;
use crate::error::Result;
use crate::{Group, Options, RelativePolynomial};

/// The group Aut(L/k) of an extension L of a number field k, which need not be Galois. Clones share their data.
#[derive(Clone)]
pub struct RelativeAutomorphisms {
    polynomial: RelativePolynomial,
    automorphisms: Arc<AutomorphismsOverBase>,
    group: Group,
}

/// As [`automorphism_group`](crate::automorphism_group), for the automorphisms that fix the field of `polynomial`.
///
/// # Errors
/// [`ErrorKind::Reducible`](crate::ErrorKind::Reducible), with a factor in the message.
pub fn automorphism_group_over(polynomial: &RelativePolynomial, options: &Options) -> Result<RelativeAutomorphisms> {
    let control = options.control();
    let automorphisms =
        AutomorphismsOverBase::new(&RelativeInput::irreducible(polynomial, options, &control)?.factored, &control)?;
    let group = Group::from_table(automorphisms.table.clone());
    Ok(RelativeAutomorphisms { polynomial: polynomial.clone(), automorphisms: Arc::new(automorphisms), group })
}

/// As [`galoisconj`](crate::galoisconj), for the automorphisms that fix the field of `polynomial`. They are
/// sorted by degree, and then by their coefficients from the top.
///
/// ```
/// # use nfgalois::{Options, RelativePolynomial};
/// let polynomial = RelativePolynomial::parse("x^4 - 2", &"a^2 + 1".parse()?, &Options::new())?;
/// let conjugates = nfgalois::galoisconj_over(&polynomial, &Options::new())?;
/// assert_eq!(format!("{conjugates:?}"), "[-x, x, -a*x, a*x]");
/// # Ok::<(), nfgalois::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Reducible`](crate::ErrorKind::Reducible), with a factor in the message.
pub fn galoisconj_over(polynomial: &RelativePolynomial, options: &Options) -> Result<Vec<RelativePolynomial>> {
    let control = options.control();
    let automorphisms =
        AutomorphismsOverBase::new(&RelativeInput::irreducible(polynomial, options, &control)?.factored, &control)?;
    let conjugates = automorphisms.conjugates(polynomial.base(), &control)?;
    Ok(polynomial.siblings(sorted_by(conjugates, |a, b| relative_order(a, b), &control)?))
}

impl RelativeAutomorphisms {
    /// The group, acting on its own elements by multiplication on the left.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// The polynomial S of each element, in the order of those: that of a product a·b is S_a(S_b).
    pub fn conjugates(&self, options: &Options) -> Result<Vec<RelativePolynomial>> {
        Ok(self.polynomial.siblings(self.automorphisms.conjugates(self.polynomial.base(), &options.control())?))
    }
}

impl fmt::Debug for RelativeAutomorphisms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RelativeAutomorphisms")
            .field("polynomial", &self.polynomial)
            .field("group", &self.group)
            .finish()
    }
}

//! Whether a Galois group is abelian.

use super::Centre;
use crate::api::factored_input::FactoredInput;
use crate::centre::AbelianVerdict;
use crate::error::Result;
use crate::{Options, Polynomial};

/// The proved answer of [`abelian`].
#[derive(Clone, Debug)]
pub struct Abelian {
    reason: String,
    witness_prime: Option<u64>,
    group: Option<Centre>,
}

/// Decides whether the Galois group of a nonconstant polynomial, reducible or not, is abelian.
///
/// ```
/// use nfgalois::{Options, abelian};
///
/// let answer = abelian(&"(x^2 - 2)*(x^2 - 3)*(x^2 - 6)".parse()?, &Options::new())?;
/// assert_eq!(answer.group().unwrap().invariants(), [2.into(), 2.into()]);
/// assert!(!abelian(&"x^3 - 2".parse()?, &Options::new())?.is_abelian());
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn abelian(polynomial: &Polynomial, options: &Options) -> Result<Abelian> {
    let control = options.control();
    let input = FactoredInput::new(polynomial, options, &control)?;
    Ok(match crate::centre::abelian(&input.monic_factors, &input.avoid, options.effort, &control)? {
        AbelianVerdict::Yes(centre) => {
            let subject = if input.factors.len() == 1 { "the field" } else { "the field of each factor" };
            let reason = format!("{subject} is Galois, and its automorphisms commute");
            Abelian { reason, witness_prime: None, group: Some(Centre::new(input, centre)) }
        }
        AbelianVerdict::NotGalois { factor, prime } => {
            let name = input.name(factor);
            let reason = format!("modulo {prime}, {name} has factors of unequal degrees, so its field is not Galois");
            Abelian { reason, witness_prime: Some(prime.into()), group: None }
        }
        AbelianVerdict::NotCommutative { factor, name } => {
            let reason =
                format!("the field of {} is Galois with group {name}, which is not abelian", input.name(factor));
            Abelian { reason, witness_prime: None, group: None }
        }
    })
}

impl Abelian {
    /// The answer.
    pub fn is_abelian(&self) -> bool {
        self.group.is_some()
    }

    /// Why the answer is yes or no, in words meant for people.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// A prime modulo which an irreducible factor has factors of unequal degrees, if that is why
    /// the answer is no.
    pub fn witness_prime(&self) -> Option<u64> {
        self.witness_prime
    }

    /// The group, which is its own centre, if it is abelian. With several factors,
    /// [`Centre::is_proved`] says whether all of it is proved to be there.
    pub fn group(&self) -> Option<&Centre> {
        self.group.as_ref()
    }
}

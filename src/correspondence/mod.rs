//! The Galois correspondence: fixed fields, the factors of T over them, and Frobenius elements.
//!
//! An element β of K = Q(α) is handled as its values at the p-adic roots r_i. Element a of the
//! group sends β to the element with the value β(r_(a·i)) at r_i, so H fixes β exactly when the
//! values are constant on each right coset H·i. Integers are read from their residues only at a
//! precision that a proved bound makes sufficient.

mod embedding;
mod fixed_field;
mod frobenius;
mod primitive;
mod reduce;
mod relative;
mod residues;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use once_cell::sync::OnceCell;

pub(crate) use self::fixed_field::Generator;

use self::embedding::Embedder;
use self::frobenius::ClassResolvents;
use self::primitive::WordRoots;
use crate::arith::ZPoly;
use crate::arith::padic::{Residue, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::galois::GaloisField;

/// What the calls on one field compute on first use, and share.
#[derive(Debug, Default)]
pub(crate) struct Cache {
    /// By the bits that they were asked for.
    roots: Mutex<BTreeMap<u64, Arc<Roots>>>,
    word_roots: OnceCell<WordRoots>,
    embedder: OnceCell<Option<Embedder>>,
    class_resolvents: OnceCell<ClassResolvents>,
    /// T′(α) times the polynomial of each element.
    numerators: OnceCell<Vec<OnceCell<ZPoly>>>,
}

/// The roots at one precision.
#[derive(Debug)]
struct Roots {
    ring: Ring,
    values: Vec<Residue>,
}

/// A Galois field with its cache.
#[derive(Clone, Copy)]
pub(crate) struct Correspondence<'a> {
    pub field: &'a GaloisField,
    pub cache: &'a Cache,
}

/// The value of `cell`, built if need be. No lock is held meanwhile: a thread that waited for
/// another's work could not be cancelled.
fn cached<T>(cell: &OnceCell<T>, build: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => build().map(|value| cell.get_or_init(|| value)),
    }
}

impl Correspondence<'_> {
    /// The roots to more than `bits` bits. Precisions are rounded up to four in each octave, so
    /// that few are kept.
    fn roots(self, bits: f64, control: &Control) -> Result<Arc<Roots>> {
        let bits = (bits.ceil() as u64).max(32);
        let bits = bits.next_multiple_of(1 << (bits.ilog2() - 2));
        let stored = || self.cache.roots.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(roots) = stored().get(&bits) {
            return Ok(Arc::clone(roots));
        }
        let (ring, values) = self.field.roots(bits as f64, control)?;
        Ok(Arc::clone(stored().entry(bits).or_insert(Arc::new(Roots { ring, values }))))
    }
}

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
mod roots;

use std::collections::BTreeMap;
use std::sync::atomic::AtomicUsize;
use std::sync::{Arc, Mutex};

use once_cell::sync::OnceCell;

pub(crate) use self::fixed_field::FixedFieldGenerator;

use self::embedding::Embedder;
use self::frobenius::ClassResolvents;
use self::primitive::WordRoots;
use self::roots::RootsAtPrecision;
use crate::arith::ZPoly;
use crate::galois::GaloisField;

/// What the calls on one field compute on first use, and share.
#[derive(Debug, Default)]
pub(crate) struct Cache {
    /// By the bits that they were asked for.
    roots: Mutex<BTreeMap<u64, Arc<RootsAtPrecision>>>,
    word_roots: OnceCell<WordRoots>,
    /// How many embeddings were computed without the embedder.
    embeddings: AtomicUsize,
    embedder: OnceCell<Option<Embedder>>,
    class_resolvents: OnceCell<ClassResolvents>,
    /// T′(α) times the polynomial of each element.
    numerators: OnceCell<Vec<OnceCell<ZPoly>>>,
}

/// A Galois field with its cache.
#[derive(Clone, Copy)]
pub(crate) struct Correspondence<'a> {
    pub field: &'a GaloisField,
    pub cache: &'a Cache,
}

//! The arguments of a long call, which a job must own and recognize.

use std::ffi::CStr;
use std::hash::{Hash, Hasher};

use super::boundary::{Handle, given, utf8};
use crate::Options;
use crate::error::Result;

/// Calls on fields and groups below this degree or order mostly take less than a millisecond,
/// against a tenth of that for starting a thread and waking from it.
pub(super) const SMALL_DEGREE: usize = 32;

/// A text this short is read in less time than a thread takes to start.
const SMALL_TEXT: usize = 1 << 14;

/// A value that the work of a call grows with.
pub(super) trait Workload {
    /// Whether a call on it will probably be short. A wrong guess costs only time.
    fn is_small(&self) -> bool;
}

pub(super) trait CallArguments: Copy {
    type Owned: Send + 'static;

    /// Checks the arguments, and copies them for use after the C call has returned.
    fn own(self, options: &Options) -> Result<Self::Owned>;

    fn are_small(owned: &Self::Owned) -> bool;

    /// Feeds `state` with what tells these arguments from those of another call.
    fn identify(self, state: &mut impl Hasher);
}

impl<H: Handle<Inner: Clone + Send + Workload + 'static>> CallArguments for Option<&H> {
    type Owned = H::Inner;

    fn own(self, _: &Options) -> Result<H::Inner> {
        given(self).cloned()
    }

    fn are_small(owned: &H::Inner) -> bool {
        owned.is_small()
    }

    fn identify(self, state: &mut impl Hasher) {
        self.map(H::serial).hash(state);
    }
}

impl CallArguments for i64 {
    type Owned = i64;

    fn own(self, _: &Options) -> Result<i64> {
        Ok(self)
    }

    fn are_small(_: &i64) -> bool {
        true
    }

    fn identify(self, state: &mut impl Hasher) {
        self.hash(state);
    }
}

/// A handle that may be NULL.
pub(super) struct Nullable<'a, H>(pub Option<&'a H>);

impl<H> Clone for Nullable<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H> Copy for Nullable<'_, H> {}

impl<H: Handle<Inner: Clone + Send + Workload + 'static>> CallArguments for Nullable<'_, H> {
    type Owned = Option<H::Inner>;

    fn own(self, _: &Options) -> Result<Self::Owned> {
        Ok(self.0.map(H::inner).cloned())
    }

    fn are_small(owned: &Self::Owned) -> bool {
        owned.as_ref().is_none_or(Workload::is_small)
    }

    fn identify(self, state: &mut impl Hasher) {
        self.0.identify(state);
    }
}

/// A string argument. Hosts copy their strings for each call, so its address tells nothing.
#[derive(Clone, Copy)]
pub(super) struct Text<'a>(pub Option<&'a CStr>);

impl CallArguments for Text<'_> {
    type Owned = String;

    fn own(self, options: &Options) -> Result<String> {
        options.limits.check_text(self.0.map_or(0, CStr::count_bytes))?;
        utf8(self.0).map(String::from)
    }

    fn are_small(owned: &String) -> bool {
        owned.len() < SMALL_TEXT
    }

    fn identify(self, state: &mut impl Hasher) {
        self.0.map(CStr::to_bytes).map(|bytes| (bytes.len(), &bytes[..bytes.len().min(SMALL_TEXT)])).hash(state);
    }
}

impl<A: CallArguments, B: CallArguments> CallArguments for (A, B) {
    type Owned = (A::Owned, B::Owned);

    fn own(self, options: &Options) -> Result<Self::Owned> {
        Ok((self.0.own(options)?, self.1.own(options)?))
    }

    fn are_small(owned: &Self::Owned) -> bool {
        A::are_small(&owned.0) && B::are_small(&owned.1)
    }

    fn identify(self, state: &mut impl Hasher) {
        self.0.identify(state);
        self.1.identify(state);
    }
}

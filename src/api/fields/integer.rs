//! Integers of any size, as they enter and leave the library.

use std::fmt;
use std::str::FromStr;

use rug::integer::Order;

use crate::error::{Error, Result};

/// An integer of any size. It carries values, and has no arithmetic: convert it to the
/// big-integer type of your choice through its words or its decimal text.
///
/// ```
/// let n: nfgalois::Integer = "-18446744073709551616".parse()?;
/// assert_eq!((n.sign(), n.to_words(), n.to_i64()), (-1, vec![0, 1], None));
/// # Ok::<(), nfgalois::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Integer(pub(crate) rug::Integer);

impl Integer {
    /// The integer whose absolute value has these digits in base 2^64, least significant first.
    pub fn from_words(negative: bool, words: &[u64]) -> Self {
        let magnitude = rug::Integer::from_digits(words, Order::Lsf);
        Self(if negative { -magnitude } else { magnitude })
    }

    /// The digits of the absolute value in base 2^64, least significant first. Zero has none.
    pub fn to_words(&self) -> Vec<u64> {
        self.0.to_digits(Order::Lsf)
    }

    /// −1, 0 or 1.
    pub fn sign(&self) -> i32 {
        self.0.cmp0() as i32
    }

    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.0.to_i64()
    }

    /// The value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.to_u64()
    }
}

macro_rules! from_primitives {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Integer {
            fn from(value: $primitive) -> Self {
                Self(value.into())
            }
        }
    )*};
}
from_primitives!(i32, i64, i128, u32, u64, u128, usize);

/// Reads decimal digits, with an optional sign.
impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        let value = digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok()).flatten();
        value.map(Self).ok_or_else(|| Error::bad_input("an integer is decimal digits, with an optional sign"))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

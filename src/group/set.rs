//! Sets of group elements, as bits.

/// A subset of `0..n`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ElementSet(Box<[u64]>);

impl ElementSet {
    pub fn empty(universe: usize) -> Self {
        Self(vec![0; universe.div_ceil(64)].into())
    }

    pub fn of(universe: usize, elements: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self::empty(universe);
        set.extend(elements);
        set
    }

    pub(super) fn from_words(words: &[u64]) -> Self {
        Self(words.into())
    }

    pub(super) fn words(&self) -> &[u64] {
        &self.0
    }

    pub fn contains(&self, a: usize) -> bool {
        self.0[a / 64] >> (a % 64) & 1 == 1
    }

    pub fn extend(&mut self, elements: impl IntoIterator<Item = usize>) {
        elements.into_iter().for_each(|a| self.0[a / 64] |= 1 << (a % 64));
    }

    pub fn include(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(word, other)| word & !other == 0)
    }

    /// The size of the intersection.
    pub fn common(&self, other: &Self) -> usize {
        self.0.iter().zip(&other.0).map(|(word, other)| (word & other).count_ones() as usize).sum()
    }

    /// The elements, in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().enumerate().flat_map(|(i, &word)| {
            let remaining = |word: u64| (word != 0).then_some(word);
            std::iter::successors(remaining(word), move |word| remaining(word & (word - 1)))
                .map(move |word| 64 * i + word.trailing_zeros() as usize)
        })
    }
}

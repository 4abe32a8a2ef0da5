//! The ways to share nine digits among the three lines of a box.

use std::sync::LazyLock;

/// A set of digits, with bit 0 for the digit 1.
pub(super) type DigitBits = u16;

pub(super) const EVERY_DIGIT: DigitBits = 0x1ff;

/// The three digits of each column of a box, or of each row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Split(pub(super) [DigitBits; 3]);

impl Split {
    pub(super) const COUNT: usize = 1680;
    /// How many splits have the same three sets.
    pub(super) const ORDERS: usize = 6;

    /// Every split. Those that have the same three sets stand together.
    pub(super) fn all() -> &'static [Self] {
        &CATALOGUE.splits
    }

    /// Its place in [`all`](Self::all).
    #[inline]
    pub(super) fn index(self) -> usize {
        CATALOGUE.index[CATALOGUE.key(self)].into()
    }

    /// The same with each digit's bit moved to `names[bit]`.
    pub(super) fn renamed(self, names: &[usize; 9]) -> Self {
        Self(self.0.map(|line| (0..9).map(|digit| (line >> digit & 1) << names[digit]).sum()))
    }
}

/// The 84 sets of three digits.
pub(super) fn triads() -> impl Iterator<Item = DigitBits> {
    (0..=EVERY_DIGIT).filter(|bits| bits.count_ones() == 3)
}

/// Every subset of `bits`.
#[inline]
pub(super) fn subsets(bits: DigitBits) -> impl Iterator<Item = DigitBits> {
    std::iter::successors(Some(bits), move |subset| Some(subset.checked_sub(1)? & bits))
}

struct Catalogue {
    splits: Vec<Split>,
    /// The place of each triad among the 84.
    ranks: [u8; 512],
    index: Vec<u16>,
}

impl Catalogue {
    #[inline]
    fn key(&self, Split([first, second, _]): Split) -> usize {
        let rank = |triad: DigitBits| usize::from(self.ranks[usize::from(triad)]);
        rank(first) * 84 + rank(second)
    }
}

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    let mut catalogue = Catalogue { splits: Vec::new(), ranks: [0; 512], index: vec![0; 84 * 84] };
    for (rank, a) in triads().enumerate() {
        catalogue.ranks[usize::from(a)] = rank as u8;
        for b in subsets(EVERY_DIGIT ^ a).filter(|b| b.count_ones() == 3) {
            let c = EVERY_DIGIT ^ a ^ b;
            if a < b && b < c {
                let orders = [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]];
                catalogue.splits.extend(orders.map(Split));
            }
        }
    }
    for index in 0..Split::COUNT {
        let key = catalogue.key(catalogue.splits[index]);
        catalogue.index[key] = index as u16;
    }
    catalogue
});

/// A set of digits for each cell of a box, in fields of ten bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct BoxDigits(u128);

impl BoxDigits {
    pub(super) fn new(digits: impl Fn(usize, usize) -> DigitBits) -> Self {
        Self((0..9).map(|cell| u128::from(digits(cell / 3, cell % 3)) << (10 * cell)).sum())
    }

    /// Whether the two have a digit in common in every cell. A split of rows and one of columns
    /// that do so fill the box in just one way.
    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        const ONES: u128 = ((1 << 90) - 1) / 0x3ff;
        ((self.0 & other.0) + ONES * 0x1ff) & ONES << 9 == ONES << 9
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_split_has_its_own_place() {
        assert!(Split::all().iter().map(|split| split.index()).eq(0..Split::COUNT));
    }

    #[test]
    fn the_digits_of_three_rows_can_be_ordered_in_216_ways() {
        let rows = BoxDigits::new(|row, _| 0o007 << (3 * row));
        let fits = |split: &&Split| rows.meets(BoxDigits::new(|_, column| split.0[column]));
        assert_eq!(Split::all().iter().filter(fits).count(), 216);
    }
}

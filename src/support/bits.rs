//! Sets of small numbers, as the bits of an integer or of several words.

/// An integer as the set of the places of its ones.
pub(crate) trait Bits: Copy {
    /// The places, lowest first.
    fn ones(self) -> impl Iterator<Item = usize> + Clone;

    /// Each of the ones as a set of its own, lowest first.
    fn each_bit(self) -> impl Iterator<Item = Self> + Clone;

    fn has(self, place: usize) -> bool;

    fn has_several(self) -> bool;

    /// The place of the lowest one.
    fn lowest(self) -> usize;
}

macro_rules! implement_bits {
    ($($integer:ty),*) => {$(
        impl Bits for $integer {
            #[inline(always)]
            fn ones(mut self) -> impl Iterator<Item = usize> + Clone {
                std::iter::from_fn(move || {
                    let lowest = (self != 0).then_some(self.lowest())?;
                    self &= self - 1;
                    Some(lowest)
                })
            }

            #[inline(always)]
            fn each_bit(self) -> impl Iterator<Item = Self> + Clone {
                self.ones().map(|place| 1 << place)
            }

            #[inline(always)]
            fn has(self, place: usize) -> bool {
                self >> place & 1 == 1
            }

            #[inline(always)]
            fn has_several(self) -> bool {
                self & self.wrapping_sub(1) != 0
            }

            #[inline(always)]
            fn lowest(self) -> usize {
                self.trailing_zeros() as usize
            }
        }
    )*};
}

implement_bits!(u16, u32, u64, u128);

/// Some words as one long set, with 64 places in each.
pub(crate) trait BitSet {
    fn has(&self, place: usize) -> bool;

    fn include(&mut self, place: usize);

    /// The places, lowest first.
    fn ones(&self) -> impl Iterator<Item = usize> + Clone;
}

impl BitSet for [u64] {
    #[inline(always)]
    fn has(&self, place: usize) -> bool {
        self[place / 64].has(place % 64)
    }

    #[inline(always)]
    fn include(&mut self, place: usize) {
        self[place / 64] |= 1 << (place % 64);
    }

    #[inline(always)]
    fn ones(&self) -> impl Iterator<Item = usize> + Clone {
        self.iter().enumerate().flat_map(|(word, bits)| bits.ones().map(move |bit| 64 * word + bit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ones_come_lowest_first() {
        let bits: u128 = 1 << 100 | 0b1010;
        assert_eq!(Vec::from_iter(bits.ones()), [1, 3, 100]);
        assert_eq!(Vec::from_iter(bits.each_bit()), [2, 8, 1 << 100]);
        assert!(bits.has_several() && !8_u16.has_several() && !0_u16.has_several());
    }

    #[test]
    fn a_set_goes_on_in_the_next_word() {
        let mut words = [0; 2];
        words.include(65);
        assert!(words == [0, 2] && words.has(65) && !words.has(1) && words.ones().eq([65]));
    }
}

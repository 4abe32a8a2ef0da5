//! Random numbers that never change.
//!
//! A seed is a promise of certain puzzles, so this is not left to a crate, whose stream may change
//! with its version or with the width of `usize`. The generator is Wang Yi's wyrand.

#[derive(Clone, Debug)]
pub(crate) struct Rng(u64);

impl Rng {
    pub(crate) fn with_seed(seed: u64) -> Self {
        Self(seed)
    }

    /// The generator for one attempt at one of the things that a seed stands for.
    pub(crate) fn in_series(seed: u64, number: u64, attempt: u32) -> Self {
        let mix = |state: u64, input: u64| Self(state).next() ^ input;
        Self(mix(mix(mix(seed, number), attempt.into()), 0))
    }

    #[inline]
    pub(crate) fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x2d35_8dcc_aa6c_78a5);
        let (low, high) = wide_product(self.0, self.0 ^ 0x8bb8_4b93_962e_acc9);
        low ^ high
    }

    /// A number under `bound`, each as likely as the others, by Lemire's method.
    #[inline]
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u64;
        loop {
            let (fraction, number) = wide_product(self.next(), bound);
            if fraction >= bound || fraction >= bound.wrapping_neg() % bound {
                return number as usize;
            }
        }
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// The low and the high half.
#[inline]
fn wide_product(a: u64, b: u64) -> (u64, u64) {
    let product = u128::from(a) * u128::from(b);
    (product as u64, (product >> 64) as u64)
}

//! Algorithm X for a problem whose options fit in a few words, a bit each. Taking an option is then
//! one `AND`, and counting an item's options a few population counts.

use std::ops::ControlFlow;

use super::{OnSolution, Problem};
use crate::{
    End, Meter,
    engine::vector::{Vectors, vectorized},
    support::{BitSet, Bits},
};

const MOST_OPTIONS: usize = 64 * 32;
const MOST_PRIMARY: usize = 128;
const MOST_ITEMS: usize = 4096;

pub(super) fn fits(problem: &Problem) -> bool {
    problem.option_count() <= MOST_OPTIONS
        && problem.primary <= MOST_PRIMARY
        && problem.items <= MOST_ITEMS
}

/// Calls `found` with the options of each solution of a problem that [`fits`].
pub(super) fn explore(
    problem: &Problem,
    meter: &mut Meter<'_>,
    found: OnSolution<'_>,
) -> ControlFlow<End> {
    // Only for its instruction that counts bits.
    vectorized!(Vectors::default(), _simd => match problem.option_count().div_ceil(64) {
        ..=2 => BitMatrix::<2>::new(problem).explore(meter, found),
        3..=4 => BitMatrix::<4>::new(problem).explore(meter, found),
        5..=8 => BitMatrix::<8>::new(problem).explore(meter, found),
        9..=16 => BitMatrix::<16>::new(problem).explore(meter, found),
        _ => BitMatrix::<32>::new(problem).explore(meter, found),
    })
}

/// A set of options.
type OptionSet<const WORDS: usize> = [u64; WORDS];

struct BitMatrix<const WORDS: usize> {
    /// Those of each primary item.
    columns: Vec<OptionSet<WORDS>>,
    /// For each option, its primary items and the options that can be taken beside it.
    rows: Vec<(u128, OptionSet<WORDS>)>,
    primary: u128,
}

/// What remains after some options have been taken.
#[derive(Clone, Copy)]
struct Remainder<const WORDS: usize> {
    uncovered: u128,
    live: OptionSet<WORDS>,
    /// Those of the chosen item.
    untried: OptionSet<WORDS>,
}

impl<const WORDS: usize> BitMatrix<WORDS> {
    fn new(problem: &Problem) -> Self {
        let options = || 0..problem.option_count() as u32;
        let mut columns = vec![[0; WORDS]; problem.items.max(MOST_PRIMARY)];
        let mut tinted = std::collections::HashMap::new();
        for (option, node) in
            options().flat_map(|option| problem.nodes_of(option).map(move |node| (option, node)))
        {
            let item = problem.nodes[node];
            columns[item as usize].include(option as usize);
            if let Some(colour) = problem.colour(node) {
                tinted.entry((item, colour)).or_insert([0; WORDS]).include(option as usize);
            }
        }
        let row = |option| {
            let mut items = 0;
            let mut friends = [!0; WORDS];
            for node in problem.nodes_of(option) {
                let item = problem.nodes[node];
                let alike =
                    problem.colour(node).map_or([0; WORDS], |colour| tinted[&(item, colour)]);
                for word in 0..WORDS {
                    friends[word] &= !columns[item as usize][word] | alike[word];
                }
                items |= if (item as usize) < problem.primary { 1 << item } else { 0 };
            }
            (items, friends)
        };
        let rows = options().map(row).collect();
        Self { columns, rows, primary: (0..problem.primary).map(|item| 1 << item).sum() }
    }

    #[inline(always)]
    fn explore(&self, meter: &mut Meter<'_>, found: OnSolution<'_>) -> ControlFlow<End> {
        let mut levels =
            [Remainder { uncovered: self.primary, live: [!0; WORDS], untried: [0; WORDS] }]
                .repeat(MOST_PRIMARY + 1);
        let mut taken = [0; MOST_PRIMARY];
        let mut depth = 0;
        loop {
            let level = &mut levels[depth];
            if level.uncovered == 0 {
                level.untried = [0; WORDS];
                found(&taken[..depth])?;
            } else {
                let (item, options) = self.rarest(level);
                level.untried = both(&level.live, &self.columns[item]);
                if options > 1 {
                    meter.guess()?;
                }
            }
            let word = loop {
                match levels[depth].untried.iter().position(|&word| word != 0) {
                    Some(word) => break word,
                    None if depth == 0 => return ControlFlow::Continue(()),
                    None => depth -= 1,
                }
            };
            let level = &mut levels[depth];
            let option = 64 * word + level.untried[word].lowest();
            level.untried[word] &= level.untried[word] - 1;
            let (items, friends) = &self.rows[option];
            let uncovered = level.uncovered & !items;
            let live = both(&level.live, friends);
            taken[depth] = option as u32;
            depth += 1;
            (levels[depth].uncovered, levels[depth].live) = (uncovered, live);
        }
    }

    /// The first uncovered item with the fewest options, and how many that is.
    #[inline(always)]
    fn rarest(&self, level: &Remainder<WORDS>) -> (usize, u32) {
        let columns = &self.columns[..MOST_PRIMARY];
        let mut least = u32::MAX;
        for (first, items) in [(0, level.uncovered as u64), (64, (level.uncovered >> 64) as u64)] {
            for item in items.ones().map(|item| first + item) {
                let mut options = 0;
                for word in both(&level.live, &columns[item % MOST_PRIMARY]) {
                    options += word.count_ones();
                }
                least = least.min(options << 8 | item as u32);
                if options == 0 {
                    return (item, 0);
                }
            }
        }
        (least as usize & 0xff, least >> 8)
    }
}

#[inline(always)]
fn both<const WORDS: usize>(a: &OptionSet<WORDS>, b: &OptionSet<WORDS>) -> OptionSet<WORDS> {
    let mut both = *a;
    for word in 0..WORDS {
        both[word] &= b[word];
    }
    both
}

//! The sum over the triples of three stacks: the first in the lanes of a vector, the second in an
//! outer loop, and the third in an inner one.

use std::ops::ControlFlow;

use fearless_simd::{i16x16, prelude::*, u32x8, u64x4};

use super::{
    chute::Triple,
    subtotal::Subtotal,
    table::{Band, BandTable, LANES, TableRow, offset, room_to_fill},
};
use crate::{
    Meter,
    engine::{
        handler::continue_if,
        vector::{Vectors, vectorized},
    },
    support::threads::share_out,
};

/// The triples of the second stack between two looks at the budget.
const STEP: usize = 64;

#[derive(Debug)]
pub(super) struct ChuteSum {
    pub first: Vec<Triple>,
    pub second: Vec<Triple>,
    pub third: Runs,
    pub bands: Vec<Band>,
}

/// The third stack's triples, grouped so that the top band's count is a common factor of each run.
#[derive(Debug, Default)]
pub(super) struct Runs {
    runs: Vec<Run>,
    /// Run after run, the offsets of the entries in the middle band and in the bottom one.
    pairs: Vec<[u16; 2]>,
}

#[derive(Clone, Copy, Debug)]
struct Run {
    top: u16,
    /// At most 12, so a count times this fits in 16 bits.
    weight: i16,
    /// At most 336, so the sum of a run fits in 32 bits.
    length: u16,
}

impl Runs {
    pub(super) fn new(mut triples: Vec<Triple>) -> Self {
        let key = |triple: &Triple| (triple.classes[0], triple.weight);
        triples.sort_unstable_by_key(key);
        let mut groups: Vec<_> = triples.chunk_by(|a, b| key(a) == key(b)).collect();
        // The processor can then foresee where each run ends.
        groups.sort_by_cached_key(|group| group.len());
        let mut all = Self::default();
        for group in groups {
            let (top, weight) = key(&group[0]);
            all.runs.push(Run {
                top: offset(top),
                weight: weight as i16,
                length: group.len() as u16,
            });
            all.pairs
                .extend(group.iter().map(|triple| [1, 2].map(|at| offset(triple.classes[at]))));
        }
        all
    }

    /// In each lane, the sum over all the triples of the product of their entries in the rows.
    #[inline(always)]
    fn sum<S: Simd>(&self, simd: S, [top, middle, bottom]: [&TableRow; 3]) -> [u64; LANES] {
        let even_lanes = i16x16::from_fn(simd, |lane| if lane % 2 == 0 { -1 } else { 0 });
        // Lane `4 * i + j` of the entries is summed in lane `i` of `totals[j]`.
        let mut totals = [u64x4::splat(simd, 0); 4];
        let mut rest = &self.pairs[..];
        for run in &self.runs {
            let pairs;
            (pairs, rest) = rest.split_at(run.length.into());
            // The fastest multiplication adds each even lane's product to its neighbour's.
            let [mut both, mut even] = [u32x8::splat(simd, 0); 2];
            for &[a, b] in pairs {
                let a = entry(simd, middle, a);
                let b = entry(simd, bottom, b);
                both += a.pairwise_dot_product(b).cast_unsigned();
                even += (a & even_lanes).pairwise_dot_product(b).cast_unsigned();
            }
            let factors: u64x4<S> = (entry(simd, top, run.top) * run.weight).bitcast();
            let (even, odd): (u64x4<S>, u64x4<S>) = (even.bitcast(), (both - even).bitcast());
            totals[0] += (even & 0xffff_ffff) * (factors & 0xffff);
            totals[1] += (odd & 0xffff_ffff) * (factors >> 16 & 0xffff);
            totals[2] += (even >> 32) * (factors >> 32 & 0xffff);
            totals[3] += (odd >> 32) * (factors >> 48);
        }
        std::array::from_fn(|lane| totals[lane % 4][lane / 4])
    }
}

#[inline(always)]
fn entry<S: Simd>(simd: S, row: &TableRow, offset: u16) -> i16x16<S> {
    i16x16::from_slice(simd, &row[usize::from(offset)..][..LANES])
}

impl ChuteSum {
    /// Adds the whole sum to `subtotal`, unless that reaches its limit or the budget is spent.
    pub(super) fn run(
        &self,
        vectors: Vectors,
        threads: usize,
        subtotal: &Subtotal,
        meter: &Meter<'_>,
    ) -> ControlFlow<()> {
        let blocks = self.first.len().div_ceil(LANES);
        subtotal.expect_steps(blocks * self.second.len());
        // Each thread makes its own tables, so a block is shared only if there are few.
        let pieces =
            if blocks >= 8 * threads { 1 } else { threads.min(self.second.len().div_ceil(STEP)) };
        let piece_length = self.second.len().div_ceil(pieces);
        let tasks: Vec<_> = (self.first.chunks(LANES))
            .flat_map(|block| self.second.chunks(piece_length).map(move |piece| (block, piece)))
            .collect();
        let ends = share_out(
            &tasks,
            threads,
            |tasks| vectorized!(vectors, simd => self.work(simd, tasks, subtotal, meter)),
        );
        ends.into_iter().try_for_each(|end| end)
    }

    #[inline(always)]
    fn work<S: Simd>(
        &self,
        simd: S,
        tasks: &mut dyn Iterator<Item = &(&[Triple], &[Triple])>,
        subtotal: &Subtotal,
        meter: &Meter<'_>,
    ) -> ControlFlow<()> {
        let mut tables = [0, 1, 2].map(|at| BandTable::new(&self.bands[at]));
        let mut partial = room_to_fill(simd, &self.bands);
        for &(block, piece) in tasks {
            for (at, (table, band)) in tables.iter_mut().zip(&self.bands).enumerate() {
                let classes = block.iter().map(|triple| triple.classes[at]);
                table.fill(simd, band, classes, &mut partial, meter)?;
            }
            for step in piece.chunks(STEP) {
                // A triple adds less than 12 * 94,080 * 1,728^3, which is under 2^53.
                let mut sums = [0; LANES];
                for &Triple { classes: [a, b, c], weight } in step {
                    let rows = [tables[0].row(a), tables[1].row(b), tables[2].row(c)];
                    for (sum, ways) in sums.iter_mut().zip(self.third.sum(simd, rows)) {
                        *sum += ways * u64::from(weight);
                    }
                }
                let weighted =
                    |(triple, sum): (&Triple, u64)| u128::from(triple.weight) * u128::from(sum);
                subtotal.add(block.iter().zip(sums).map(weighted).sum(), step.len())?;
                continue_if(!meter.is_spent())?;
            }
        }
        ControlFlow::Continue(())
    }
}

//! The number of ways to fill a band, for every choice of its boxes' column splits.

use std::ops::ControlFlow;

use fearless_simd::{i16x16, prelude::*};

use super::chute::Triple;
use crate::{Meter, engine::handler::continue_if};

/// Each lane of a vector has a triple of the first stack.
pub(super) const LANES: usize = 16;

/// The entries that are summed at once, each in a register.
const STRIP: usize = 4;

/// An entry for each class of the third box, and so much after them that no [`offset`] needs a
/// bounds check.
pub(super) type TableRow = [i16; (1 << 16) + LANES];

/// Where a class's entry starts in a [`TableRow`].
pub(super) fn offset(class: u16) -> u16 {
    class * LANES as u16
}

/// For each class of one kind of split, the classes of the other kind that fill the box with it.
pub(super) type Partners = Vec<Vec<u16>>;

/// What a band's table is made from.
#[derive(Debug)]
pub(super) struct Band {
    /// The triples of row splits, in the order of the second box's classes. Each is in one at least.
    pub triples: Vec<Triple>,
    /// The classes of row splits of the first box and of the second.
    pub row_classes: [usize; 2],
    /// From the columns of the first box to its rows.
    pub first: Partners,
    /// From the columns of the second box to its rows.
    pub second: Partners,
    /// From the rows of the third box to its columns.
    pub third: Partners,
    /// The classes of column splits of the third box.
    pub width: usize,
}

/// Room for the partial sums of any of the bands. Growing it from band to band would copy it.
#[inline(always)]
pub(super) fn room_to_fill<S: Simd>(simd: S, bands: &[Band]) -> Vec<[i16x16<S>; STRIP]> {
    let strips = bands.iter().map(|band| band.width.div_ceil(STRIP) * band.row_classes[1]);
    vec![[i16x16::splat(simd, 0); STRIP]; strips.max().unwrap_or(0)]
}

/// A band's counts, which are at most 1,728: a row for each class of the second box, in it an
/// entry for each class of the third, and in that a lane for each of some classes of the first.
#[derive(Debug)]
pub(super) struct BandTable {
    counts: Vec<i16>,
    /// The first count that is aligned like a vector.
    start: usize,
    stride: usize,
}

impl BandTable {
    pub(super) fn bytes(height: usize, width: usize) -> usize {
        height * width.next_multiple_of(STRIP) * size_of::<[i16; LANES]>()
    }

    pub(super) fn new(band: &Band) -> Self {
        let stride = band.width.next_multiple_of(STRIP) * LANES;
        let counts = vec![0; band.second.len() * stride + size_of::<TableRow>() / 2 + LANES];
        let start = counts.as_ptr().align_offset(size_of::<[i16; LANES]>()).min(LANES);
        Self { counts, start, stride }
    }

    #[inline(always)]
    pub(super) fn row(&self, class: u16) -> &TableRow {
        let rest = &self.counts[self.start + usize::from(class) * self.stride..];
        rest.first_chunk().expect("the table ends in padding")
    }

    /// Sums out the row splits one box at a time, for the given classes of the first box.
    /// `partial` is room to work in, as from [`room_to_fill`].
    #[inline(always)]
    pub(super) fn fill<S: Simd>(
        &mut self,
        simd: S,
        band: &Band,
        classes: impl Iterator<Item = u16>,
        partial: &mut [[i16x16<S>; STRIP]],
        meter: &Meter<'_>,
    ) -> ControlFlow<()> {
        let [first_rows, second_rows] = band.row_classes;
        let mut fits = vec![[0; LANES]; first_rows];
        for (lane, class) in classes.enumerate() {
            for &rows in &band.first[usize::from(class)] {
                fits[usize::from(rows)][lane] = 1;
            }
        }

        // By strip of the third box's columns, and then by the second box's rows.
        let zero = [i16x16::splat(simd, 0); STRIP];
        let mut by_columns = vec![zero; band.width.div_ceil(STRIP)];
        for (rows, triples) in
            band.triples.chunk_by(|a, b| a.classes[1] == b.classes[1]).enumerate()
        {
            continue_if(rows % 64 < 63 || !meter.is_spent())?;
            let entries = by_columns.as_flattened_mut();
            for triple in triples {
                let [first, _, third] = triple.classes.map(usize::from);
                if fits[first] != [0; LANES] {
                    let ways = i16x16::load_array(simd, fits[first]) * triple.weight as i16;
                    for &columns in &band.third[third] {
                        entries[usize::from(columns)] += ways;
                    }
                }
            }
            for (strip, ways) in by_columns.iter_mut().enumerate() {
                partial[strip * second_rows + rows] = std::mem::replace(ways, zero);
            }
        }

        for (strip, by_rows) in partial.chunks(second_rows).take(by_columns.len()).enumerate() {
            continue_if(strip % 16 < 15 || !meter.is_spent())?;
            for (class, partners) in band.second.iter().enumerate() {
                let mut sums = zero;
                for &rows in partners {
                    for (sum, &ways) in sums.iter_mut().zip(&by_rows[usize::from(rows)]) {
                        *sum += ways;
                    }
                }
                let place = self.start + class * self.stride + strip * STRIP * LANES;
                let entries = self.counts[place..][..STRIP * LANES].as_chunks_mut().0;
                for (sum, entry) in sums.into_iter().zip(entries) {
                    sum.store_array(entry);
                }
            }
        }
        ControlFlow::Continue(())
    }
}

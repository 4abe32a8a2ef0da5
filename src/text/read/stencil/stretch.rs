//! Text of a fixed length, in which each cell is one character. It takes a few vector instructions
//! to check, and a few more to pick the cells from it.

use std::{
    array,
    ops::{Range, RangeInclusive},
};

use fearless_simd::{prelude::*, u8x32};
use itertools::Itertools;

use super::{
    model::{Corner, WIDTH},
    sample::{Allowed, Places},
};
use crate::Board;

/// The [codes](crate::read::cells::token::Symbol::code) of a record's cells, with room for any grid.
#[repr(align(32))]
pub(super) struct Codes(pub [u8; 1664 + WIDTH]);

impl Default for Codes {
    fn default() -> Self {
        Self([0; 1664 + WIDTH])
    }
}

pub(super) struct Stretch {
    length: usize,
    lanes: Vec<Lanes>,
    picks: Vec<Pick>,
    /// Where the cells start, if they need no picking: nothing is between them, and they fill three vectors.
    run: Option<usize>,
    /// That of a solution, if it has one.
    corner: Option<Corner>,
}

/// What is [`Allowed`] in each lane, as the start and the extent of each range.
struct Lanes {
    starts: [[u8; WIDTH]; 2],
    extents: [[u8; WIDTH]; 2],
}

/// The cells within a vector's width of some place in the text.
struct Pick {
    start: usize,
    /// The place of the first among all the cells, and how far each is from the start.
    cell: usize,
    offsets: [u8; WIDTH],
}

impl Stretch {
    /// Part of the text of a board. Each of the grids is wholly inside that part, or outside it.
    pub(super) fn new(text: &str, part: Range<usize>, grids: &[Places], board: &Board) -> Self {
        let bytes = &text.as_bytes()[part.clone()];
        let mut allowed = bytes.iter().map(|&byte| [byte..=byte, byte..=byte]).collect_vec();
        let mut stretch =
            Self { length: part.len(), lanes: vec![], picks: vec![], run: None, corner: None };
        for grid in grids.iter().filter(|grid| part.contains(&grid.offsets[0])) {
            let offsets = grid.offsets.iter().map(|at| at - part.start).collect_vec();
            for &at in &offsets {
                allowed[at] = grid.allowed.clone();
            }
            if grid.is_a_solution {
                stretch.corner = Some(Corner::new(offsets.len(), board, |cell| offsets[cell]));
            } else if offsets.len() >= 81 && grid.extent().len() == offsets.len() {
                stretch.run = Some(offsets[0]);
            } else {
                stretch.picks = picks(&offsets);
            }
        }
        Self { lanes: allowed.chunks(WIDTH).map(Lanes::of).collect(), ..stretch }
    }

    /// What follows it in `text`, if that starts with a stretch like it. Any cells are copied to
    /// `codes`, or else become the `run`.
    #[inline(always)]
    pub(super) fn take<'a, S: Simd>(
        &self,
        simd: S,
        text: &'a [u8],
        codes: &mut Codes,
        run: &mut Option<&'a [u8]>,
    ) -> Option<&'a [u8]> {
        // A vector is loaded from its last byte too.
        let own = text.get(..self.length + WIDTH)?;
        if !self.fits(simd, own) || self.corner.is_some_and(|corner| corner.may_be_labels(own)) {
            return None;
        } else if let Some(start) = self.run {
            *run = Some(&own[start..]);
        }
        for pick in &self.picks {
            let bytes = u8x32::from_slice(simd, &own[pick.start..][..WIDTH]);
            bytes.swizzle_dyn(pick.offsets).store_slice(&mut codes.0[pick.cell..][..WIDTH]);
        }
        Some(&text[self.length..])
    }

    #[inline(always)]
    fn fits<S: Simd>(&self, simd: S, text: &[u8]) -> bool {
        let mut all = u8x32::splat(simd, 0).simd_eq(0);
        for (lanes, &bytes) in self.lanes.iter().zip(text.as_chunks().0) {
            let bytes = u8x32::load_array(simd, bytes);
            let first = (bytes - u8x32::load_array(simd, lanes.starts[0]))
                .simd_le(u8x32::load_array(simd, lanes.extents[0]));
            let second = (bytes - u8x32::load_array(simd, lanes.starts[1]))
                .simd_le(u8x32::load_array(simd, lanes.extents[1]));
            all &= first | second;
        }
        all.all_true()
    }
}

impl Lanes {
    /// Any byte is allowed in the lanes after the last.
    fn of(allowed: &[Allowed]) -> Self {
        let each = |bound: fn(&RangeInclusive<u8>) -> u8| {
            [0, 1].map(|range| {
                array::from_fn(|lane| {
                    bound(allowed.get(lane).map_or(&(0..=u8::MAX), |both| &both[range]))
                })
            })
        };
        Self {
            starts: each(|range| *range.start()),
            extents: each(|range| range.end() - range.start()),
        }
    }
}

/// How to pick the bytes at some offsets, which are in order. Each pick overwrites whatever came after
/// the one before.
fn picks(offsets: &[usize]) -> Vec<Pick> {
    let mut picks: Vec<Pick> = Vec::new();
    for (cell, &at) in offsets.iter().enumerate() {
        match picks.last_mut().filter(|last| at - last.start < WIDTH) {
            Some(last) => last.offsets[cell - last.cell] = (at - last.start) as u8,
            None => picks.push(Pick { start: at, cell, offsets: [0; WIDTH] }),
        }
    }
    picks
}

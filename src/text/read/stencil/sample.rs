//! A record that has been parsed, and where its grids are in its text.

use std::ops::{Range, RangeInclusive};

use itertools::Itertools;

use crate::read::{
    cells::{PLACES, read_codes},
    options::Options,
    record::Reading,
};

pub(crate) struct Sample<'a> {
    pub text: &'a str,
    /// Where its own text is, without what stands above and below that.
    pub core: Range<usize>,
    pub reading: &'a Reading,
    /// The offsets at which its cells and those of its solution start.
    pub cells: usize,
    pub solution: Option<usize>,
}

/// The two ranges that a byte may be in.
pub(super) type Allowed = [RangeInclusive<u8>; 2];

/// The cells of a grid that has one character for each.
pub(super) struct Places {
    pub offsets: Vec<usize>,
    pub allowed: Allowed,
    pub is_a_solution: bool,
}

impl Places {
    pub(super) fn extent(&self) -> Range<usize> {
        self.offsets[0]..self.offsets[self.offsets.len() - 1] + 1
    }
}

impl Sample<'_> {
    /// The blank and the offsets of the cells, if each is one character. The parser says only where
    /// they start, so they are the right ones if they give its board.
    pub(super) fn puzzle_places(&self) -> Option<(u8, Vec<usize>)> {
        let board = &self.reading.board;
        let count = if board.has_marks() { PLACES } else { board.values().len() };
        let blanks = if self.is_on_one_line() { "0._*?-" } else { "0." };
        let mut tries = blanks.bytes().map(|blank| (blank, self.offsets(self.cells, blank, count)));
        tries.find(|(_, offsets)| self.is_spelled_by(&self.bytes_at(offsets)))
    }

    /// Those of its solution, if it has one. `None` if that is not a character for each cell.
    pub(super) fn solution_places(&self) -> Option<Option<Places>> {
        let Some((values, _)) = &self.reading.stored_solution else { return Some(None) };
        let offsets = self.offsets(self.solution?, b'0', values.len());
        self.read(&self.bytes_at(&offsets)).filter(|found| found.board.values() == &**values)?;
        let side = self.reading.board.shape().digit_count() as u8;
        let digits = b'1'..=b'0' + side.min(9);
        let letters = if side > 9 { b'A'..=b'A' + side - 10 } else { digits.clone() };
        Some(Some(Places { offsets, allowed: [digits, letters], is_a_solution: true }))
    }

    pub(super) fn is_on_one_line(&self) -> bool {
        !self.text[self.core.clone()].trim_end().contains('\n')
    }

    /// Whether these codes give its board, in its symbols.
    pub(super) fn is_spelled_by(&self, codes: &[u8]) -> bool {
        let Reading { board, symbols, .. } = self.reading;
        self.read(codes).is_some_and(|found| {
            found.symbols == *symbols && found.board.under_rules_of(board).as_ref() == Some(board)
        })
    }

    pub(super) fn bytes_at(&self, offsets: &[usize]) -> Vec<u8> {
        offsets.iter().map(|&at| self.text.as_bytes()[at]).collect()
    }

    fn read(&self, codes: &[u8]) -> Option<Reading> {
        read_codes(codes, &Options::new().with_shape(self.reading.board.shape()))
    }

    /// The offsets of so many cells from `start` on; none, if there are fewer.
    fn offsets(&self, start: usize, blank: u8, count: usize) -> Vec<usize> {
        let bytes = self.text.as_bytes();
        let is_a_cell = |&at: &usize| bytes[at].is_ascii_alphanumeric() || bytes[at] == blank;
        let offsets = (start..self.core.end).filter(is_a_cell).take(count).collect_vec();
        if offsets.len() == count { offsets } else { Vec::new() }
    }
}

//! From the codes in a stencil's holes to a board, if the parser would have read them alike.

use std::array;

use fearless_simd::{prelude::*, u8x32};

use super::sample::Places;
use crate::{
    Board, Digit, Symbols,
    read::{
        cells::{PLACES, read_codes},
        options::Options,
        record::Reading,
        rules::labels::largest_area,
    },
};

/// The bytes that are taken at once.
pub(super) const WIDTH: usize = 32;

/// What all the records of a stencil have in common with the one that it was made from.
pub(super) struct Model {
    board: Board,
    pub symbols: Symbols,
    options: Options,
    code_count: usize,
    corner: Corner,
    has_blanks: bool,
    /// The character before its first digit, if its grid is at most a 9x9 and has no rules. Vectors
    /// can then convert its cells.
    zero: Option<u8>,
    /// All ones in the lanes of those vectors that have a cell.
    is_a_cell: [[u8; WIDTH]; 3],
}

/// Where the last cell of a grid is, and the two beside it.
#[derive(Clone, Copy)]
pub(super) struct Corner([usize; 3]);

impl Corner {
    pub(super) fn new(count: usize, board: &Board, offset: impl Fn(usize) -> usize) -> Self {
        Self([1, 2, 1 + board.shape().columns()].map(|back| offset(count.saturating_sub(back))))
    }

    /// A corner of a jigsaw is in the region of one of its two neighbours, but that of a solution
    /// never has the digit of either.
    #[inline(always)]
    pub(super) fn may_be_labels(self, bytes: &[u8]) -> bool {
        let [own, before, above] = self.0;
        (bytes[own] == bytes[before]) | (bytes[own] == bytes[above])
    }
}

impl Model {
    /// `None` if the record is too empty to show what the others are.
    pub(super) fn new(reading: &Reading, codes: &[u8], blank: u8) -> Option<Self> {
        let Reading { ref board, symbols, .. } = *reading;
        let one = symbols.spell(Digit::from_index(0)).as_bytes()[0];
        let digits = one..one + board.shape().digit_count() as u8;
        let is_small = board.plain_small().is_some()
            && b"1Aa".contains(&one)
            && codes.iter().all(|code| digits.contains(code) || *code == blank);
        let mask = |cell| if cell < codes.len() { u8::MAX } else { 0 };
        (board.clue_count() > 1 || board.has_rules()).then(|| Self {
            board: board.clone(),
            symbols,
            options: Options::new().with_shape(board.shape()),
            code_count: codes.len(),
            corner: Corner::new(codes.len(), board, |cell| cell),
            has_blanks: board.blanks() > 0,
            zero: is_small.then_some(one - 1),
            is_a_cell: array::from_fn(|group| array::from_fn(|lane| mask(group * WIDTH + lane))),
        })
    }

    /// The places of its cells. Vectors convert only its own digits, so no others are let through to them.
    pub(super) fn places(&self, offsets: Vec<usize>, blank: u8) -> Places {
        let count = self.board.shape().digit_count() as u8;
        let digits = self.zero.map_or(b'0'..=b'z', |zero| zero + 1..=zero + count);
        Places { offsets, allowed: [digits, blank..=blank], is_a_solution: false }
    }

    /// Appends the board of the codes that `codes` starts with. `None` if the parser has to see them.
    #[inline(always)]
    pub(super) fn push<S: Simd>(
        &self,
        simd: S,
        codes: &[u8],
        boards: &mut Vec<Board>,
    ) -> Option<()> {
        let Some(zero) = self.zero else {
            return self.any_board(&codes[..self.code_count]).map(|board| boards.push(board));
        };
        let mut values = [[0; WIDTH]; 3];
        let mut largest = u8x32::splat(simd, 0);
        let mut clues = 0;
        for group in 0..3 {
            let digits = u8x32::from_slice(simd, &codes[group * WIDTH..][..WIDTH]) - zero;
            let some = digits.simd_le(9).select(digits, u8x32::splat(simd, 0))
                & u8x32::load_array(simd, self.is_a_cell[group]);
            largest = largest.max(some);
            clues += some.simd_gt(0).to_bitmask().count_ones() as usize;
            some.store_array(&mut values[group]);
        }
        // Nothing but blanks may be a border, and nothing but ones a mask.
        (largest.simd_gt(1).any_true() && self.is_like(codes, self.code_count - clues))
            .then_some(())?;
        let values = values.as_flattened().first_chunk()?;
        // Unlike `push`, this builds the board in its place.
        boards.extend(std::iter::once_with(|| Board::small(self.board.box_size(), *values)));
        Some(())
    }

    fn any_board(&self, codes: &[u8]) -> Option<Board> {
        let Reading { board, symbols, .. } = read_codes(codes, &self.options)?;
        let is_telling = self.board.has_rules()
            || board.has_marks()
            || board.values().iter().any(|&value| value > 1);
        // Pencil marks are neither labels nor a solution.
        let is_alike =
            codes.len() == PLACES && self.has_blanks || self.is_like(codes, board.blanks());
        (symbols == self.symbols && is_telling && is_alike).then_some(())?;
        if self.board.rules().is_empty() { Some(board) } else { board.under_rules_of(&self.board) }
    }

    /// A full grid may be a solution that has lost its puzzle, and any grid with few blanks may be the
    /// labels of a jigsaw.
    #[inline(always)]
    fn is_like(&self, codes: &[u8], blanks: usize) -> bool {
        let has_few_blanks = blanks <= largest_area(self.board.box_size().side());
        (blanks > 0) == self.has_blanks && !(has_few_blanks && self.corner.may_be_labels(codes))
    }
}

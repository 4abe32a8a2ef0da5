//! Holes for cells of one character each. A record that fits has the same length, with its cells in
//! the same places, so it takes a few vector instructions to check and to convert.

use std::ops::RangeInclusive;

use fearless_simd::{prelude::*, u8x32};
use itertools::Itertools;

use super::Sample;
use crate::{
    Board, Digit, Symbols,
    engine::grid::BoxSize,
    read::{
        cells::{PLACES, read_codes, token::BLANKS},
        leftover::signs::is_hash,
        options::Options,
        record::{Leeway, Reading},
        rules::labels::largest_area,
        text::{Text, one_of},
    },
};

/// The bytes that are tested at once.
const WIDTH: usize = 32;
/// With more numbers than this beside its cells, a record may have another grid in them.
const MOST_NUMBERS: usize = 14;

/// The two ranges that a byte may be in.
type Allowed = [RangeInclusive<u8>; 2];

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

/// The cells of a record, once they have been picked from its text.
#[repr(align(32))]
pub(crate) struct Cells([u8; 1664 + WIDTH]);

impl Default for Cells {
    fn default() -> Self {
        Self([0; 1664 + WIDTH])
    }
}

pub(super) struct ByteHoles {
    length: usize,
    symbols: Symbols,
    lanes: Vec<Lanes>,
    picks: Vec<Pick>,
    /// Where the cells start, if they need no picking: nothing is between them, and they fill three vectors.
    run: Option<usize>,
    cell_count: usize,
    /// The last cell, the one before it and the one above it: of the puzzle, and of any solution.
    corners: [[usize; 3]; 2],
    has_a_solution: bool,
    /// The board of the record that it was made from, whose grid and rules the others share.
    model: Board,
    has_blanks: bool,
    /// The character before its first digit, if its grid is at most a 9x9 and has no rules. Vectors
    /// can then convert its cells.
    zero: Option<u8>,
    options: Options,
}

impl ByteHoles {
    /// `None` unless each cell of the record is one character.
    pub(super) fn new(sample: &Sample<'_>) -> Option<Self> {
        let Sample { text, core, reading, .. } = sample;
        let board = &reading.board;
        let side = board.shape().digit_count();
        let options = Options::new().with_shape(board.shape());
        let cell_count = if board.has_marks() { PLACES } else { board.values().len() };
        // The parser says only where the cells start. They are the right ones if they give its board.
        let find = |start: usize, blank: u8, count: usize| {
            let is_a_cell = |&at: &usize| {
                text.as_bytes()[at].is_ascii_alphanumeric() || text.as_bytes()[at] == blank
            };
            let places = (start..core.end).filter(is_a_cell).take(count).collect_vec();
            let codes = places.iter().map(|&at| text.as_bytes()[at]).collect_vec();
            Some((places, read_codes(&codes, &options).filter(|_| codes.len() == count)?))
        };
        let is_the_board = |found: &Reading| {
            found.symbols == reading.symbols
                && found.board.under_rules_of(board).as_ref() == Some(board)
        };
        let blanks = if text[core.clone()].trim_end().contains('\n') { "0." } else { "0._*?-" };
        let (blank, places) = blanks.bytes().find_map(|blank| {
            find(sample.cells, blank, cell_count)
                .filter(|(_, found)| is_the_board(found))
                .map(|(places, _)| (blank, places))
        })?;
        let solution = match &reading.stored_solution {
            Some((values, _)) => {
                find(sample.solution?, b'0', values.len())
                    .filter(|(_, found)| found.board.values() == &**values)?
                    .0
            }
            None => Vec::new(),
        };
        let one = reading.symbols.spell(Digit::from_index(0)).as_bytes()[0];
        let own_digits = one..=one + side as u8 - 1;
        let is_own =
            |&at: &usize| own_digits.contains(&text.as_bytes()[at]) || text.as_bytes()[at] == blank;
        let is_small =
            board.plain_small().is_some() && b"1Aa".contains(&one) && places.iter().all(is_own);
        let mut allowed = text.bytes().map(|byte| [byte..=byte, byte..=byte]).collect_vec();
        if reading.leeway == Leeway::CellsAndNumbers {
            free_numbers(text, [&places, &solution], &mut allowed);
        }
        let digits = b'1'..=b'0' + side.min(9) as u8;
        for &at in &places {
            allowed[at] = [if is_small { own_digits.clone() } else { b'0'..=b'z' }, blank..=blank];
        }
        for &at in &solution {
            allowed[at] = [
                digits.clone(),
                if side > 9 { b'A'..=b'A' + side as u8 - 10 } else { digits.clone() },
            ];
        }
        let corner = |places: &[usize]| {
            [1, 2, 1 + board.shape().columns()]
                .map(|back| places.get(places.len().wrapping_sub(back)).copied().unwrap_or(0))
        };

        (board.clue_count() > 1 || board.has_rules()).then(|| Self {
            length: text.len(),

            symbols: reading.symbols,
            lanes: allowed.chunks(WIDTH).map(Lanes::of).collect(),
            picks: picks(&places),
            run: Some(places[0])
                .filter(|start| cell_count >= 81 && places[cell_count - 1] < start + cell_count),
            cell_count,
            corners: [corner(&places), corner(&solution)],
            has_a_solution: !solution.is_empty(),
            model: board.clone(),
            has_blanks: board.blanks() > 0,
            zero: is_small.then_some(one - 1),
            options,
        })
    }

    /// Appends the boards of the records that `text` starts with, until there are `most`.
    #[inline(always)]
    pub(super) fn read<S: Simd>(
        &self,
        simd: S,
        mut text: &[u8],
        cells: &mut Cells,
        boards: &mut Vec<Board>,
        most: usize,
    ) {
        let box_size = self.model.box_size();
        let is_a_cell: [[u8; WIDTH]; 3] = std::array::from_fn(|group| {
            std::array::from_fn(
                |lane| if group * WIDTH + lane < self.cell_count { 0xff } else { 0 },
            )
        });
        // A vector is loaded from the last byte of a record too.
        while boards.len() < most
            && let Some(record) = text.get(..self.length + WIDTH)
            && self.fits(simd, record)
        {
            let codes = if let Some(start) = self.run {
                &record[start..]
            } else {
                for pick in &self.picks {
                    let bytes = u8x32::from_slice(simd, &record[pick.start..][..WIDTH]);
                    bytes.swizzle_dyn(pick.offsets).store_slice(&mut cells.0[pick.cell..][..WIDTH]);
                }
                &cells.0
            };
            let is_taken = match self.zero.is_some() {
                true => self.push_small(simd, record, codes, &is_a_cell, box_size, boards),
                false => self
                    .any_board(record, &codes[..self.cell_count])
                    .map(|board| boards.push(board))
                    .is_some(),
            };
            if !is_taken {
                return;
            }
            text = &text[self.length..];
        }
    }

    #[inline(always)]
    fn fits<S: Simd>(&self, simd: S, record: &[u8]) -> bool {
        let mut all = u8x32::splat(simd, 0).simd_eq(0);
        for (lanes, &bytes) in self.lanes.iter().zip(record.as_chunks().0) {
            let bytes = u8x32::load_array(simd, bytes);
            let first = (bytes - u8x32::load_array(simd, lanes.starts[0]))
                .simd_le(u8x32::load_array(simd, lanes.extents[0]));
            let second = (bytes - u8x32::load_array(simd, lanes.starts[1]))
                .simd_le(u8x32::load_array(simd, lanes.extents[1]));
            all &= first | second;
        }
        all.all_true()
    }

    #[inline(always)]
    fn push_small<S: Simd>(
        &self,
        simd: S,
        record: &[u8],
        codes: &[u8],
        is_a_cell: &[[u8; WIDTH]; 3],
        box_size: BoxSize,
        boards: &mut Vec<Board>,
    ) -> bool {
        let mut values = [[0; WIDTH]; 3];
        let mut largest = u8x32::splat(simd, 0);
        let mut clues = 0;
        for group in 0..3 {
            let digits = u8x32::from_slice(simd, &codes[group * WIDTH..][..WIDTH])
                - self.zero.unwrap_or(b'0');
            let some = digits.simd_le(9).select(digits, u8x32::splat(simd, 0))
                & u8x32::load_array(simd, is_a_cell[group]);
            largest = largest.max(some);
            clues += some.simd_gt(0).to_bitmask().count_ones() as usize;
            some.store_array(&mut values[group]);
        }
        // Nothing but blanks may be a border, and nothing but ones a mask.
        let is_taken = largest.simd_gt(1).any_true()
            && self.is_like_the_model(record, self.cell_count - clues);
        if is_taken {
            let values = values.as_flattened().first_chunk().expect("96 bytes");
            // Unlike `push`, this builds the board in its place.
            boards.extend(std::iter::once_with(|| Board::small(box_size, *values)));
        }
        is_taken
    }

    fn any_board(&self, record: &[u8], codes: &[u8]) -> Option<Board> {
        let Reading { board, symbols, .. } = read_codes(codes, &self.options)?;
        let is_alike = symbols == self.symbols
            && (self.model.has_rules()
                || board.values().iter().any(|&value| value > 1)
                || board.has_marks());
        let blanks = if codes.len() == PLACES {
            board.blanks().max(self.has_blanks.into()) + 100 * usize::from(self.has_blanks)
        } else {
            board.blanks()
        };
        (is_alike && self.is_like_the_model(record, blanks)).then_some(())?;
        if self.model.rules().is_empty() { Some(board) } else { board.under_rules_of(&self.model) }
    }

    /// Whether a record that fits would be parsed like the model. A full grid may be a solution that
    /// has lost its puzzle, and any grid with few blanks may be the labels of a jigsaw. A corner is in
    /// the region of one of its two neighbours, but never has the digit of either.
    #[inline(always)]
    fn is_like_the_model(&self, record: &[u8], blanks: usize) -> bool {
        let may_be_labels = |[own, before, above]: [usize; 3]| {
            (record[own] == record[before]) | (record[own] == record[above])
        };
        let has_few_blanks = blanks <= largest_area(self.model.box_size().side());
        (blanks > 0) == self.has_blanks
            && !(has_few_blanks && may_be_labels(self.corners[0]))
            && !(self.has_a_solution && may_be_labels(self.corners[1]))
    }
}

impl Lanes {
    /// Any byte is allowed in the lanes after the last.
    fn of(allowed: &[Allowed]) -> Self {
        let each = |bound: fn(&RangeInclusive<u8>) -> u8| {
            [0, 1].map(|range| {
                std::array::from_fn(|lane| {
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

/// How to pick the bytes at some places, which are in order. Each pick overwrites whatever came after
/// the one before.
fn picks(places: &[usize]) -> Vec<Pick> {
    let mut picks: Vec<Pick> = Vec::new();
    for (cell, &at) in places.iter().enumerate() {
        match picks.last_mut().filter(|last| at - last.start < WIDTH) {
            Some(last) => last.offsets[cell - last.cell] = (at - last.start) as u8,
            None => picks.push(Pick { start: at, cell, offsets: [0; WIDTH] }),
        }
    }
    picks
}

/// Makes holes of the digits of ids, ratings and hashes, which are all outside the `grids`. A line of
/// nothing but numbers may be labels or a row, unless it is the record's only line.
fn free_numbers(text: &str, grids: [&Vec<usize>; 2], allowed: &mut [Allowed]) {
    let mut holes = Vec::new();
    for line in text.lines() {
        let start = text.around(line).0.len();
        let has_all_cells = [grids[0][0], grids[0][grids[0].len() - 1]]
            .iter()
            .all(|at| (start..start + line.len()).contains(at));
        if !has_all_cells && line.count(u8::is_ascii_alphabetic) < 3 && !line.starts_with("# ") {
            continue;
        }
        for word in line.words(" \t,;:|\"'()[]{}=").filter(|word| word.contains(char::is_numeric)) {
            let start = text.around(word).0.len();
            let is_in_a_grid = (start..start + word.len())
                .any(|at| grids.iter().any(|grid| grid.binary_search(&at).is_ok()));
            if !is_in_a_grid && (word.len() <= 14 || is_hash(word)) {
                holes.push((start, word));
            }
        }
    }
    for &(start, word) in holes.iter().filter(|_| holes.len() <= MOST_NUMBERS) {
        let is_hexadecimal = word.len() >= 8
            && word.is_made_of("0123456789abcdef-")
            && word.contains(char::is_alphabetic);
        for (offset, byte) in word.bytes().enumerate() {
            if byte.is_ascii_digit() || is_hexadecimal && !one_of(BLANKS)(byte.into()) {
                allowed[start + offset] =
                    [b'0'..=b'9', if is_hexadecimal { b'a'..=b'f' } else { b'0'..=b'9' }];
            }
        }
    }
}

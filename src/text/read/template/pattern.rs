//! A template says what each byte of a record may be, and which bytes are cells. Reading with it
//! tests and converts 32 bytes at a time.

use fearless_simd::{prelude::*, u8x32};

use crate::engine::board::Board;
use crate::engine::grid::BoxSize;
use crate::engine::vector::{Vectors, vectorized};
use crate::text::read::batch::Batch;
use crate::text::read::input::Lines;
use crate::text::read::leftover::is_plain;
use crate::text::read::record::Origin;
use crate::text::symbols::Symbols;

/// The bytes that are tested at once.
pub(super) const WIDTH: usize = 32;
/// Where among the [`CellBuffer`] those of a record's other grid start.
pub(super) const TWIN: u8 = 128;

#[derive(Debug)]
pub(super) struct Template {
    pub(super) steps: Vec<PatternStep>,
    /// At most 9x9.
    pub(super) box_size: BoxSize,
    /// Whether a full grid might be a solution that has lost its puzzle.
    pub(super) needs_a_blank: bool,
    /// Whether the cells are a solution, which must keep the clues of the record's other grid.
    pub(super) has_clues_beside: bool,
    /// Whether a further full grid is harmless.
    pub(super) may_have_solutions: bool,
    /// The lines of a record, and those among them before its cells.
    pub(super) lines: usize,
    pub(super) lines_before_cells: u64,
}

/// Text of a fixed length, and then some of any length.
#[derive(Debug, Default)]
pub(super) struct PatternStep {
    pub(super) length: usize,
    /// What each byte of the fixed text may be.
    pub(super) groups: Vec<ByteRanges>,
    /// Where the cells of a whole 9x9 start, if they stand in one run. That needs no stretches.
    pub(super) run: Option<usize>,
    pub(super) stretches: Vec<Stretch>,
    pub(super) free: Option<Free>,
}

/// Each byte may be from its `low` to `low + range`, or be its `other`.
#[derive(Debug)]
pub(super) struct ByteRanges {
    pub(super) low: [u8; WIDTH],
    pub(super) range: [u8; WIDTH],
    pub(super) other: [u8; WIDTH],
}

/// The cells within a group's width of some place in the fixed text.
#[derive(Debug)]
pub(super) struct Stretch {
    pub(super) start: usize,
    /// The first one's place in the board.
    pub(super) cell: u8,
    /// How far each is from the start.
    pub(super) offsets: [u8; WIDTH],
}

/// An id, a rating, a comment: something that the general reader would pass over.
#[derive(Clone, Debug)]
pub(super) struct Free {
    pub(super) allowed: [bool; 256],
    pub(super) shortest: usize,
    pub(super) longest: usize,
    /// Whether it could hold a rule or a grid, as a comment or a hash cannot.
    pub(super) is_judged: bool,
}

/// The cells of a record. If a vector of them straddled two, reading it back would stall.
#[repr(align(32))]
struct CellBuffer([u8; 256 + WIDTH]);

impl Template {
    /// Moves records into `batch` while they fit, until it has `most`; and says whether any did.
    pub(super) fn read(&self, lines: &mut Lines<'_>, batch: &mut Batch, most: usize) -> bool {
        let (first_line, known) = (lines.number() + 1 + self.lines_before_cells, batch.len());
        let text = lines.buffered();
        let boards = &mut batch.boards;
        let bytes =
            vectorized!(Vectors::default(), simd => self.read_sized(simd, text, boards, most));
        let count = batch.len() - known;
        let origin = |index| Origin {
            line: first_line + (index * self.lines) as u64,
            symbols: Symbols::default(),
        };
        batch.origins.extend((0..count).map(origin));
        lines.skip(count * self.lines, bytes);
        count > 0
    }

    /// With its sizes as constants, the reading of a bare 9x9 stays in registers.
    #[inline(always)]
    fn read_sized<S: Simd>(
        &self,
        simd: S,
        text: &[u8],
        boards: &mut Vec<Board>,
        most: usize,
    ) -> usize {
        match self.steps[..] {
            [PatternStep { run: Some(0), free: None, length: 81..=96, .. }]
                if !self.has_clues_beside =>
            {
                self.read_boards::<S, true>(simd, text, boards, most)
            }
            _ => self.read_boards::<S, false>(simd, text, boards, most),
        }
    }

    /// Returns the bytes that it took.
    #[inline(always)]
    fn read_boards<S: Simd, const IS_BARE: bool>(
        &self,
        simd: S,
        text: &[u8],
        boards: &mut Vec<Board>,
        most: usize,
    ) -> usize {
        let box_size = if IS_BARE { BoxSize::CLASSIC } else { self.box_size };
        let (mut rest, area) = (text, box_size.area());
        let places: [[u8; WIDTH]; 3] = std::array::from_fn(|group| {
            std::array::from_fn(|at| if group * WIDTH + at < area { 0xff } else { 0 })
        });
        let mut values = CellBuffer([0; 256 + WIDTH]);
        let corner = corner_of(box_size);
        // Of a solution beside a puzzle, only the corner is kept.
        let twin_corner = if self.has_clues_beside { corner } else { [TWIN + 2, TWIN + 1, TWIN] };
        while boards.len() < most {
            let Some(after) = self.fit::<S, IS_BARE>(simd, rest, &mut values.0) else { break };
            let (mut largest, mut least) = (u8x32::splat(simd, 0), u8x32::splat(simd, 9));
            let mut cells = [[0; WIDTH]; 3];
            for (group, cells) in cells.iter_mut().enumerate() {
                let is_cell = u8x32::load_array(simd, places[group]);
                let some = u8x32::from_slice(simd, &values.0[group * WIDTH..][..WIDTH]) & is_cell;
                (largest, least) = (largest.max(some), least.min(some | !is_cell));
                some.store_array(cells);
            }
            // Nothing but blanks may be a rule, and nothing but ones a mask.
            if !largest.simd_gt(1).any_true() || self.needs_a_blank && !least.simd_eq(0).any_true()
            {
                break;
            }
            if may_be_labels(&values, corner) | (!IS_BARE && may_be_labels(&values, twin_corner))
                || !IS_BARE && self.has_clues_beside && !keeps_its_clues(&values, area)
            {
                break;
            }
            let cells = cells.as_flattened().first_chunk().expect("96 bytes");
            // Unlike `push`, this builds the board in its place.
            boards.extend(std::iter::once_with(|| Board::small(box_size, *cells)));
            rest = after;
        }
        text.len() - rest.len()
    }

    /// The text after a record that fits. It must be followed by a group's worth of any bytes.
    #[inline(always)]
    fn fit<'a, S: Simd, const IS_BARE: bool>(
        &self,
        simd: S,
        mut text: &'a [u8],
        values: &mut [u8; 256 + WIDTH],
    ) -> Option<&'a [u8]> {
        for step in if IS_BARE { &self.steps[..1] } else { &self.steps } {
            let (groups, run, stretches, free) = match IS_BARE {
                true => (&step.groups[..3], Some(0), &[][..], &None),
                false => (&step.groups[..], step.run, &step.stretches[..], &step.free),
            };
            let window = text.get(..if IS_BARE { 3 * WIDTH } else { step.length + WIDTH })?;
            let mut fits = u8x32::splat(simd, 0).simd_eq(0);
            for (group, &bytes) in groups.iter().zip(window.as_chunks().0) {
                let [bytes, low, range, other] = [
                    u8x32::load_array(simd, bytes),
                    u8x32::load_array(simd, group.low),
                    u8x32::load_array(simd, group.range),
                    u8x32::load_array(simd, group.other),
                ];
                fits &= (bytes - low).simd_le(range) | bytes.simd_eq(other);
            }
            if !fits.all_true() {
                return None;
            }
            if let Some(start) = run {
                let run = window[start..][..3 * WIDTH].as_chunks().0;
                for (&bytes, values) in run.iter().zip(values.as_chunks_mut().0) {
                    values_of(u8x32::load_array(simd, bytes)).store_array(values);
                }
            }
            // Each stretch overwrites whatever came after the one before.
            for &Stretch { start, cell, offsets } in stretches {
                let bytes = u8x32::from_slice(simd, &window[start..][..WIDTH]).swizzle_dyn(offsets);
                values_of(bytes).store_slice(&mut values[usize::from(cell)..][..WIDTH]);
            }
            text = &text[step.length..];
            if let Some(free) = free {
                let length = text.iter().position(|&byte| !free.allowed[usize::from(byte)])?;
                let is_harmless = !free.is_judged
                    || is_plain(&text[..length], self.box_size.area(), self.may_have_solutions);
                text = (is_harmless && (free.shortest..=free.longest).contains(&length))
                    .then(|| &text[length..])?;
            }
        }
        Some(text)
    }
}

/// The digit of each byte, or 0 if it is no digit.
#[inline(always)]
fn values_of<S: Simd>(bytes: u8x32<S>) -> u8x32<S> {
    let digits = bytes - b'0';
    digits.simd_le(9).select(digits, u8x32::splat(bytes.token(), 0))
}

/// The last cell, the one before it and the one above it.
#[inline]
pub(super) fn corner_of(box_size: BoxSize) -> [u8; 3] {
    [1, 2, 1 + box_size.side()].map(|back| (box_size.area() - back) as u8)
}

/// A corner is in the region of one of its two neighbours, but never has the digit of either.
#[inline(always)]
fn may_be_labels(values: &CellBuffer, corner: [u8; 3]) -> bool {
    let [own, before, above] = corner.map(|cell| values.0[usize::from(cell)]);
    // A branch on whether it is blank could not be predicted.
    (own ^ before).min(own ^ above) < own.min(1)
}

#[inline(always)]
fn keeps_its_clues(values: &CellBuffer, area: usize) -> bool {
    let pairs = values.0[..area].iter().zip(&values.0[TWIN.into()..]);
    pairs.fold(true, |all, (&value, &clue)| all & (value != 0) & ((clue == 0) | (clue == value)))
}

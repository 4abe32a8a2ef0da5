//! Holes for cells that differ in length: numbers up to 25, floats, and blanks that are `None` or
//! nothing at all. All the cells are on one line.

use super::Sample;
use crate::{
    Board, Symbols,
    read::{
        cells::{read_codes, token::NUMBERS},
        options::Options,
        rules::labels::largest_area,
        text::Text,
    },
};

/// What may stand between two cells.
const JOINTS: &[u8] = b",; \t[]\"'";

pub(super) struct WordHoles {
    /// The text before the first cell, and that after each.
    lead: Vec<u8>,
    joints: Vec<Vec<u8>>,
    blank: Vec<u8>,
    /// What follows the number of each clue, such as `.0`.
    ending: Vec<u8>,
    side: u8,
    symbols: Symbols,
    options: Options,
}

impl WordHoles {
    /// A blank may have no text, so the width of a joint is found by trying.
    pub(super) fn new(sample: &Sample<'_>) -> Option<Self> {
        let board = &sample.reading.board;
        let is_plain = !board.has_rules()
            && board.shape().side() >= 6
            && sample.reading.stored_solution.is_none()
            && sample.text[sample.core.clone()].count_of(b'\n') == 1;
        let gives_the_board = |holes: &Self| {
            holes.read(sample.text.as_bytes()).is_some_and(|found| found.0 == *board)
        };
        let widths = [usize::MAX, 1, 2, 3, 4].into_iter().filter(|_| is_plain);
        widths.filter_map(|width| Self::with_joints(sample, width)).find(gives_the_board)
    }

    fn with_joints(Sample { text, reading, cells, .. }: &Sample<'_>, width: usize) -> Option<Self> {
        let (lead, mut rest) = text.split_at(*cells);
        let mut holes = Self {
            lead: lead.into(),
            joints: Vec::new(),
            blank: Vec::new(),
            ending: Vec::new(),
            side: reading.board.shape().side() as u8,
            symbols: reading.symbols,
            options: Options::new().with_shape(reading.board.shape()),
        };
        for &value in reading.board.values() {
            let (word, after) =
                rest.split_while(|byte| !JOINTS.contains(byte) && !b"\r\n".contains(byte));
            match value {
                0 => holes.blank = word.into(),
                _ => holes.ending = word.strip_prefix(&value.to_string())?.into(),
            }
            let joint;
            (joint, rest) =
                after.split_at(after.split_while(|byte| JOINTS.contains(byte)).0.len().min(width));
            holes.joints.push(joint.into());
        }
        holes.joints.last_mut()?.extend(rest.bytes());
        holes.joints.iter().all(|joint| !joint.is_empty()).then_some(holes)
    }

    /// The board of the record that `text` starts with, and the length of that.
    pub(super) fn read(&self, text: &[u8]) -> Option<(Board, usize)> {
        let zero = if self.side <= 9 { b'0' } else { NUMBERS };
        let mut codes = Vec::with_capacity(self.joints.len());
        let mut rest = after(text, &self.lead)?;
        for joint in &self.joints {
            let (value, end) = match *rest {
                [tens @ b'1'..=b'2', ones @ b'0'..=b'9', ..] => {
                    (10 * (tens - b'0') + ones - b'0', after(&rest[2..], &self.ending))
                }
                [digit @ b'1'..=b'9', ..] => (digit - b'0', after(&rest[1..], &self.ending)),
                _ => (0, after(rest, &self.blank)),
            };
            rest = after(end.filter(|_| value <= self.side)?, joint)?;
            codes.push(zero + value);
        }
        let reading = read_codes(&codes, &self.options)?;
        // Few blanks may be a solution or the labels of a jigsaw, and nothing but ones a mask.
        let is_a_puzzle = reading.board.blanks() > largest_area(self.side.into())
            && reading.board.values().iter().any(|&value| value > 1);
        (is_a_puzzle && reading.symbols == self.symbols)
            .then(|| (reading.board, text.len() - rest.len()))
    }
}

/// The text after a prefix, which is too short to be worth a call of `memcmp`.
#[inline(always)]
fn after<'a>(text: &'a [u8], prefix: &[u8]) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.iter().zip(prefix).all(|(own, wanted)| own == wanted).then_some(rest)
}

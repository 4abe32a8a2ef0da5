//! Cells that differ in length: numbers up to 25, floats, and blanks that are `None` or nothing at
//! all. They are all on one line.

use std::ops::Range;

use super::sample::Sample;
use crate::read::{cells::token::NUMBERS, text::Text};

/// What may stand between two cells.
const JOINTS: &[u8] = b",; \t[]\"'";

#[derive(Default)]
pub(super) struct WordCells {
    /// The text after each cell.
    joints: Vec<Vec<u8>>,
    blank: Vec<u8>,
    /// What follows the number of each clue, such as `.0`.
    ending: Vec<u8>,
    side: u8,
}

impl WordCells {
    /// It comes with the codes of the sample, and with where those are in its text.
    pub(super) fn new(sample: &Sample<'_>) -> Option<(Self, Vec<u8>, Range<usize>)> {
        let board = &sample.reading.board;
        (!board.has_rules() && board.shape().side() >= 6 && sample.is_on_one_line())
            .then_some(())?;
        let text = &sample.text[sample.cells..];
        // A blank may have no text, so the width of a joint is found by trying.
        [usize::MAX, 1, 2, 3, 4].into_iter().find_map(|width| {
            let words = Self::with_joints(text, board.values(), width)?;
            let mut codes = vec![0; words.joints.len()];
            let end = sample.text.len() - words.take(text.as_bytes(), &mut codes)?.len();
            sample.is_spelled_by(&codes).then_some((words, codes, sample.cells..end))
        })
    }

    fn with_joints(mut text: &str, values: &[u8], width: usize) -> Option<Self> {
        let mut words = Self { side: values.len().isqrt() as u8, ..Self::default() };
        for &value in values {
            // Only the last cell may have nothing after it.
            words.joints.last().is_none_or(|joint| !joint.is_empty()).then_some(())?;
            let (word, after) =
                text.split_while(|byte| !JOINTS.contains(byte) && !b"\r\n".contains(byte));
            match value {
                0 => words.blank = word.into(),
                _ => words.ending = word.strip_prefix(&value.to_string())?.into(),
            }
            let length = after.split_while(|byte| JOINTS.contains(byte)).0.len().min(width);
            words.joints.push(after[..length].into());
            text = &after[length..];
        }
        Some(words)
    }

    /// What follows them in `text`, if that starts with such cells. Their codes go to `codes`.
    pub(super) fn take<'a>(&self, mut text: &'a [u8], codes: &mut [u8]) -> Option<&'a [u8]> {
        let zero = if self.side <= 9 { b'0' } else { NUMBERS };
        for (joint, code) in self.joints.iter().zip(codes) {
            let (value, end) = match *text {
                [tens @ b'1'..=b'2', ones @ b'0'..=b'9', ..] => {
                    (10 * (tens - b'0') + ones - b'0', after(&text[2..], &self.ending))
                }
                [digit @ b'1'..=b'9', ..] => (digit - b'0', after(&text[1..], &self.ending)),
                _ => (0, after(text, &self.blank)),
            };
            text = after(end.filter(|_| value <= self.side)?, joint)?;
            *code = zero + value;
        }
        Some(text)
    }
}

/// The text after a prefix, which is too short to be worth a call of `memcmp`.
#[inline(always)]
fn after<'a>(text: &'a [u8], prefix: &[u8]) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.iter().zip(prefix).all(|(own, wanted)| own == wanted).then_some(rest)
}

//! Holes for what stands beside a puzzle and says nothing about it: an id, a rating, a level or a name.

use std::ops::{Range, RangeInclusive};

use fearless_simd::{prelude::*, u8x64};
use rustc_hash::FxHashSet;

use super::sample::Sample;
use crate::read::{
    cells::token::is_null,
    layouts::{fields, line},
    leftover::signs,
    rules::names,
    text::{Text, one_of},
};

type Class = &'static [RangeInclusive<u8>];

const DIGITS: Class = &[b'0'..=b'9'];
const DECIMAL: Class = &[b'-'..=b'.', b'0'..=b'9'];
const HEXADECIMAL: Class = &[b'-'..=b'-', b'0'..=b'9', b'a'..=b'f'];
const PHRASE: Class =
    &[b' '..=b' ', b'-'..=b'.', b'0'..=b'9', b'A'..=b'Z', b'_'..=b'_', b'a'..=b'z'];
const WORD: Class = PHRASE.split_at(1).1;

/// Shorter text is no grid, not even a 4x4 that has lost a cell.
const SHORT: usize = fields::SHORTEST;
/// The bytes that are looked at. No remark is longer.
const LONGEST: usize = 64;
/// With more numbers than this beside its cells, a record may have another grid in them.
const MOST_REMARKS: usize = 14;
/// Enough for the authors and the sources of a large collection.
const MOST_IDLE_TEXTS: usize = 4096;

pub(super) struct Remark {
    class: Class,
    /// Where its length tells what a line is, only its characters may change.
    length: Option<usize>,
}

/// Remarks that have been found to be [idle](is_idle), as the same few mostly come again.
pub(super) type IdleTexts = FxHashSet<Vec<u8>>;

impl Remark {
    /// What follows it in `text`, if that starts with such a remark.
    #[inline(always)]
    pub(super) fn take<'a, S: Simd>(
        &self,
        simd: S,
        text: &'a [u8],
        idle: &mut IdleTexts,
    ) -> Option<&'a [u8]> {
        let bytes = u8x64::from_slice(simd, text.get(..LONGEST)?);
        let mut inside = 0;
        for range in self.class {
            inside |= (bytes - *range.start()).simd_le(range.end() - range.start()).to_bitmask();
        }
        let (own, rest) = text.split_at(inside.trailing_ones() as usize);
        // To JSON, a whole number is something else than other text.
        let digits = (bytes - b'0').simd_le(9).to_bitmask().trailing_ones() as usize;
        let fits = match (self.length, self.class.len()) {
            (Some(length), _) => own.len() == length,
            (_, 1) => (1..SHORT).contains(&digits),
            _ if digits == own.len() => false,
            (_, 2) if own.len() < SHORT => true,
            _ => is_known_idle(own, idle),
        };
        fits.then_some(rest)
    }
}

fn is_known_idle(text: &[u8], known: &mut IdleTexts) -> bool {
    if known.contains(text) {
        return true;
    }
    let is_idle = str::from_utf8(text).is_ok_and(is_idle);
    if is_idle && known.len() < MOST_IDLE_TEXTS {
        known.insert(text.into());
    }
    is_idle
}

/// Whether no parser would make anything of this text beside a 9x9 or a larger puzzle.
fn is_idle(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && !is_null(text)
        // With the text beside it, either of the last two may make `Sudoku X`.
        && !text.words(" -._").any(|word| word.is_among(&["true", "false", "sudoku", "x"]))
        && !names::starts_with_one(text)
        && signs::find(text).is_none()
        && !line::may_be_a_record(text)
}

/// The remarks of a record, which has its `cells` and perhaps its `solution` in these places.
pub(super) fn all_in(
    sample: &Sample<'_>,
    cells: Range<usize>,
    solution: Range<usize>,
) -> Vec<(Range<usize>, Remark)> {
    let Sample { text, reading, .. } = *sample;
    let place = |part: &str| text.around(part).0.len()..text.len() - text.around(part).1.len();
    let is_large = reading.board.values().len() >= 81 && reading.board.blanks() > 0;
    let is_a_run = !text[cells.clone()].contains(one_of(" \t,;|"));
    let mut outside = text.as_bytes().to_vec();
    for grid in [&cells, &solution] {
        outside[grid.clone()].fill(0);
    }
    let is_beside_a_grid = |at: &Range<usize>| {
        [cells.end, solution.end].contains(&at.start) && at.start > 0
            || outside.get(at.end) == Some(&0)
    };

    let mut remarks = Vec::new();
    for line in text.lines() {
        let has_the_cells = place(line).contains(&cells.start) && cells.end <= place(line).end;
        // A line of nothing but numbers may be labels or a row.
        if !has_the_cells && line.count(u8::is_ascii_alphabetic) < 3 && !line.starts_with("# ") {
            continue;
        }
        for bytes in outside[place(line)].split(|&byte| !has(PHRASE, byte)) {
            let start = bytes.as_ptr().addr() - outside.as_ptr().addr();
            let Some(phrase) = text.get(start..start + bytes.len()).map(str::trim) else {
                continue;
            };
            let class = class_of(phrase, text, is_a_run).filter(|_| has_the_cells && is_large);
            match class {
                Some(class) => remarks.push((place(phrase), Remark { class, length: None })),
                None => remarks.extend(phrase.words(" ").flat_map(fixed).map(|(part, class)| {
                    (place(part), Remark { class, length: Some(part.len()) })
                })),
            }
        }
    }
    remarks.retain(|(at, _)| !is_beside_a_grid(at));
    if remarks.len() > MOST_REMARKS { Vec::new() } else { remarks }
}

fn has(class: Class, byte: u8) -> bool {
    class.iter().any(|range| range.contains(&byte))
}

/// The class of a part of the text, if any idle text of that class can take its place. Beside cells
/// that are not run together, only quotes keep a word from being one more of them.
fn class_of(phrase: &str, text: &str, is_a_run: bool) -> Option<Class> {
    let (before, after) = text.around(phrase);
    let starts_a_field = before.ends_with('"')
        || is_a_run && before.bytes().last().is_none_or(|byte| b"\n\t ,;|#'".contains(&byte));
    let is_a_name = after.trim_start_matches(one_of("\"' ")).starts_with([':', '=', '(', '[']);
    let mut classes = vec![DIGITS, DECIMAL];
    if starts_a_field && !is_a_name && !is_a_code(phrase) {
        classes.push(if after.starts_with(' ') { WORD } else { PHRASE });
    }
    let class = classes.into_iter().find(|class| phrase.bytes().all(|byte| has(class, byte)))?;
    let longest = if class == DIGITS { SHORT } else { LONGEST };
    (phrase.len() < longest && is_idle(phrase)).then_some(class)
}

/// Whether a word is a hash, or an id in hexadecimal.
fn is_a_code(word: &str) -> bool {
    (signs::is_hash(word) || (8..SHORT).contains(&word.len()) && word.contains(char::is_alphabetic))
        && word.len() <= LONGEST
        && word.bytes().all(|byte| has(HEXADECIMAL, byte))
}

/// The parts of a word that may change while they keep their lengths.
fn fixed(word: &str) -> Vec<(&str, Class)> {
    if is_a_code(word) {
        return vec![(word, HEXADECIMAL)];
    }
    let numbers = word.split(|c: char| !c.is_ascii_digit());
    numbers
        .filter(|number| !number.is_empty() && word.len() < SHORT)
        .map(|number| (number, DIGITS))
        .collect()
}

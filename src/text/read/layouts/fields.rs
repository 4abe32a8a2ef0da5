//! The fields of a line that look like the cells of a grid, and which of them is the puzzle.

use super::hodoku;
use crate::read::{
    cells::{
        PLACES, nearest_length,
        token::{BLANKS, Symbol, look_like_cells, whole_float},
    },
    error::{ErrorKind, Fallible, Fault, ambiguous, quote, wrong},
    leftover::signs::is_hash,
    rules::labels::are_regions,
    text::{Text, one_of, regex},
};

const SEPARATORS: &str = " \t\n,;:|\"'()[]{}=";
/// This is a 4x4 that has lost a cell.
pub(crate) const SHORTEST: usize = 15;
/// Longer than any row, so a field of this many cells was meant for a puzzle.
pub(super) const LONG: usize = 27;

#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub text: &'a str,
    cells: usize,
    pub has_blanks: bool,
}

impl<'a> Field<'a> {
    fn new(text: &'a str) -> Option<Self> {
        if text.len() < SHORTEST {
            return None;
        }
        let slashes = text.count_of(b'/');
        let cells = text.len() - slashes - hodoku::placed_digits(text);
        let symbols = text.chars().filter(|&c| c != '/').map(Symbol::Char);
        let digits = text.count(|byte| matches!(byte, b'1'..=b'9'));
        let zeros = text.count(|byte| matches!(byte, b'0' | b'x' | b'X'));
        let dots = text.count_of(b'.');
        let is_like_cells = if digits + zeros == 0 && text.is_made_of(BLANKS) {
            is_an_empty_puzzle(text)
        } else if cells >= LONG || slashes >= 3 {
            cells >= 12
                && (4 * (digits + zeros + dots) >= 3 * cells
                    || look_like_cells(symbols, (cells + 2).isqrt()))
        } else {
            // Ids and dates are this long too, so all its cells but one must be a 4x4's.
            let is_small = |symbol: &Symbol| {
                symbol.is_usually_blank()
                    || symbol.number().or(symbol.letter()).is_some_and(|value| value <= 4)
            };
            cells <= 17 && symbols.filter(is_small).count() + 1 >= cells
        };
        // In the large alphabets a `0` or an `X` in each row is a value.
        let values = if cells >= 250 { (cells + 6).isqrt() } else { 0 };
        is_like_cells.then(|| Self {
            text,
            cells,
            has_blanks: dots > 0 || zeros > values || text.contains(one_of(BLANKS)),
        })
    }

    /// The cells that it should have: the same for a puzzle and its solution, even if one is damaged.
    fn area(&self) -> usize {
        Some(nearest_length(self.cells)).filter(|&length| length != PLACES).unwrap_or(81)
    }

    /// The highest is read. A damaged puzzle must not lose to its own solution, so having blanks counts
    /// for more than size, and a damaged field without blanks may have lost them.
    fn rank(&self) -> (bool, usize, bool) {
        (self.has_blanks, self.area(), self.cells != self.area() && !self.has_blanks)
    }
}

/// Nothing but blanks are a drawn line, unless they have the very length of a puzzle.
fn is_an_empty_puzzle(text: &str) -> bool {
    let length = text.len();
    let is_near =
        length == nearest_length(length) || length.abs_diff(81) <= 2 || length.abs_diff(16) <= 1;
    text.count_of(text.as_bytes()[0]) == length
        && (length == 81 || is_near && text.starts_with(['.', '?']))
}

/// The fields of a line that look like a grid. There are none if its pieces are the rows or the bands
/// of one. A link has separators of its own, and only a 9x9 in it counts.
pub(super) fn find(line: &str) -> Vec<Field<'_>> {
    let words = Vec::from_iter(line.words(SEPARATORS).take(10_000));
    let length = words.get(words.len() / 2).map_or(0, |middle| middle.len());
    let are_parts =
        words.len() >= 12 && length < LONG || words.len() == 3 && length.abs_diff(27) <= 1;
    let are_floats = words.len() >= 4 && words.iter().all(|word| whole_float(word).is_some());
    if are_floats || are_parts && words.iter().all(|word| word.len().abs_diff(length) <= 1) {
        return Vec::new();
    }
    let is_in_a_link =
        |word: &str| word.starts_with("//") || word.contains(['?', '&']) && line.contains("://");
    let mut found = Vec::new();
    for word in words {
        if is_in_a_link(word) {
            let runs = word.split(|c| !one_of("0123456789._")(c));
            found.extend(runs.filter(|run| run.len().abs_diff(81) <= 2).filter_map(Field::new));
        } else {
            found.extend(Field::new(word));
        }
    }
    // These only look like a puzzle, and count only if the line has nothing better.
    let is_likely = |field: &Field<'_>| {
        !is_hash(field.text)
            && (field.has_blanks && !field.text.contains('0')
                || !are_regions(field.text.as_bytes()))
    };
    if found.len() > 1 && found.iter().any(is_likely) {
        found.retain(is_likely);
    }
    found
}

/// The field that is the puzzle, or why none can be trusted. `None` if there are no fields.
pub(super) fn choose<'a>(
    line: &'a str,
    fields: &[Field<'a>],
    wants_solutions: bool,
) -> Fallible<Option<&'a str>> {
    let best = fields.iter().map(Field::rank).max();
    let mut equals = fields.iter().filter(|field| Some(field.rank()) == best);
    let first = equals.next();
    if first.is_none_or(|first| !first.has_blanks)
        && let Some(number) = rounded_puzzle(line)
    {
        let found = format!("{}, a puzzle that a spreadsheet has rounded", quote(number));
        return Err(wrong(found, "its cells; export the column as text").at(number));
    }
    let Some(first) = first else { return Ok(None) };
    // A space in place of one cell cuts a 9x9 in two, and 64 cells of it would pass for an 8x8.
    if first.area() < 81
        && line.len() == 81
        && let Some((_, right)) = line.split_once(' ')
        && !right.contains(' ')
    {
        return Err(ErrorKind::Length { found: 80, expected: 81 }.at(right));
    } else if !first.has_blanks
        && !wants_solutions
        && let Some(fault) = lost_puzzle(line, first.text)
    {
        return Err(fault);
    } else if let Some(rival) = equals.find(|other| first.has_blanks && other.text != first.text) {
        let both = "found two fields with blanks, expected one; \
                    a header line that names one column `puzzle` settles it";
        return Err(ambiguous(both, rival.text));
    }
    Ok(Some(first.text))
}

/// A number such as `7.004E+75`.
pub(super) fn rounded_puzzle(line: &str) -> Option<&str> {
    line.contains('+').then(|| {
        line.words(SEPARATORS).find(|word| regex!(r"^[\d.]+[Ee]\+[1-9]\d").is_match(word))
    })?
}

/// Beside a full grid: a field that was its puzzle, but is cut short or cannot be read.
fn lost_puzzle(line: &str, solution: &str) -> Option<Fault> {
    let agrees = |(cell, value): (u8, u8)| cell == value || matches!(cell, b'.' | b'0');
    let is_a_stub = |word: &&str| {
        let blanks = word.count(|cell| matches!(cell, b'.' | b'0'));
        (3..word.len().saturating_sub(2)).contains(&blanks)
            && word.len() < solution.len()
            && (word.bytes().zip(solution.bytes()).all(agrees)
                || word.len() > 9 && word.bytes().rev().zip(solution.bytes().rev()).all(agrees))
    };
    if let Some(stub) = line.words(SEPARATORS).find(is_a_stub) {
        let kind = ErrorKind::Length { found: stub.len(), expected: solution.len() };
        return Some(kind.at(&stub[stub.len()..]));
    }
    // The blanks of that puzzle may be spaces.
    let mut columns = line.words(&SEPARATORS[1..]).filter(|column| !column.contains(solution));
    columns.find(|column| may_be_a_puzzle(column, solution.len())).map(only_a_solution)
}

/// Whether text that cannot be read may yet be the puzzle beside a solution of so many cells: it is
/// about as long, and is neither words nor a hash.
pub(super) fn may_be_a_puzzle(text: &str, area: usize) -> bool {
    let first_letter = text.bytes().find(u8::is_ascii_alphabetic);
    let other_letters =
        text.count(|&byte| byte.is_ascii_alphabetic() && Some(byte) != first_letter);
    area >= 36
        && text.len().abs_diff(area) <= area / 4
        && text.contains(char::is_numeric)
        && 4 * other_letters < text.len()
        && !is_hash(text)
        && !text.is_made_of("123456789")
}

pub(crate) fn only_a_solution(at: &str) -> Fault {
    wrong("only a solution", "a puzzle that can be read beside it").at(at)
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn a_link_may_hold_the_cells() {
        let zeros = LARGE.replace('.', "0");
        for link in [format!("/play/?s={zeros}&d=3"), format!("/en/{LARGE}"), format!("/#{zeros}")]
        {
            reads(&format!("https://example.org{link}\nSee https://example.org/1.2."), &[LARGE]);
        }
    }

    #[test]
    fn semicolons_may_end_rows_or_join_them() {
        let text = rows(LARGE, |row| joined(row, ",") + ";");
        reads(&format!("{text}\n{}", text.replace('\n', "")), &[LARGE; 2]);
    }

    #[test]
    fn a_solution_never_stands_in_for_an_unreadable_puzzle() {
        let solution = crate::solve_const::<81>(LARGE).map(|digit| digit.to_string()).concat();
        refuses(&format!("{},{solution}", LARGE.replace('.', "~")), "only a solution");
        refuses(&format!("30040201404020,{SOLVED}"), "found 14 cells");
        refuses(&format!("puzzle,solution\n8.007E+80,{solution}"), "spreadsheet");
        refuses("8.007E+80,8.45736E+80", "spreadsheet");
    }

    #[test]
    fn hodoku_deletes_candidates() {
        let board: crate::Board = format!(":0000:x:{LARGE}:412 512:312::").parse().unwrap();
        assert_eq!(
            format!("{:?}", board.candidates(crate::Cell::new(0, 1))),
            "{1, 2, 3, 6, 7, 8, 9}"
        );
        refuses(&format!(":0000:x:{LARGE}:41:::"), "a deleted candidate");
    }
}

//! A line may have several fields that look like a grid. This module ranks them, and chooses the
//! puzzle or says why none can be trusted.

use super::candidate::GridField;
use super::split::{fields_of, is_separator};
use crate::text::read::cells::text::Span;
use crate::text::read::error::{Error, ErrorKind, Position, quote};
use crate::text::read::leftover::is_hash;
use crate::text::read::options::Options;
use crate::text::read::record::Source;
use crate::text::read::variant::labels::are_regions;

/// The field to read, or why none can be trusted. `None` if the line has nothing like a puzzle.
pub(super) fn choose<'a>(
    line: Span<'a>,
    options: &Options,
) -> Option<Result<(GridField<'a>, Source), Error>> {
    let fields = fields_of(line);
    let mut found: Vec<_> = fields.iter().copied().filter_map(GridField::new).collect();
    drop_unless_all(&mut found, |field| is_hash(&field.span));
    drop_unless_all(&mut found, |field| are_regions(&field.span) && !options.solutions);
    let with_blanks = found.iter().filter(|field| field.has_blanks()).count();
    if let Some(error) = rounded_puzzle(&fields).filter(|_| with_blanks == 0) {
        return Some(Err(error));
    }
    let is_pair = 0 < with_blanks && with_blanks < found.len();
    let best = found.iter().map(|field| rank(field, options)).max()?;
    let mut equals = found.into_iter().filter(|field| rank(field, options) == best);
    let (first, second) = (equals.next()?, equals.next());
    let is_a_solution = !options.solutions && !first.has_blanks();
    let fault = split_9x9(&fields, &first)
        .or_else(|| is_a_solution.then(|| lost_puzzle(line, &fields, &first))?)
        .or_else(|| rival(&first, &second?));
    Some(
        fault
            .map_or(Ok((first, if is_pair { Source::BesideSolution } else { Source::Cells })), Err),
    )
}

/// Some fields only look like a puzzle, and count only if the line has nothing better.
fn drop_unless_all(found: &mut Vec<GridField<'_>>, is_unlikely: impl Fn(&GridField<'_>) -> bool) {
    if found.len() > 1 && !found.iter().all(&is_unlikely) {
        found.retain(|field| !is_unlikely(field));
    }
}

/// The highest is read. A damaged puzzle must not lose to its own solution, so having blanks counts
/// for more than size, and a damaged field without blanks may have lost them.
fn rank(field: &GridField<'_>, options: &Options) -> (bool, usize, bool) {
    let is_the_kind_wanted = field.has_blanks() != options.solutions;
    (is_the_kind_wanted, field.area(), field.is_damaged() && !field.has_blanks())
}

/// A number such as `7.004E+75`.
fn rounded_puzzle(fields: &[Span<'_>]) -> Option<Error> {
    let is_rounded = |field: &&Span<'_>| match ***field {
        [ref digits @ .., 'E' | 'e', '+', '1'..='9', '0'..='9'] => {
            !digits.is_empty() && digits.iter().all(|&c| c.is_ascii_digit() || c == '.')
        }
        _ => false,
    };
    let number = fields.iter().find(is_rounded)?;
    let found =
        format!("{}, a puzzle that a spreadsheet has rounded", quote(number.iter().copied()));
    Some(ErrorKind::unexpected(found, "its cells; export the column as text").at(number.at))
}

/// A space in place of one cell cuts a 9x9 in two, and 64 cells of it would pass for an 8x8.
fn split_9x9(fields: &[Span<'_>], chosen: &GridField<'_>) -> Option<Error> {
    let [left, right] = fields else { return None };
    (chosen.area() < 81 && left.len() + right.len() == 80)
        .then(|| ErrorKind::Length { found: 80, expected: 81 }.at(right.at))
}

/// Beside a full grid: a field that was its puzzle, but is cut short or cannot be read.
fn lost_puzzle(line: Span<'_>, fields: &[Span<'_>], solution: &GridField<'_>) -> Option<Error> {
    let cells = solution.span;
    if let Some(stub) = fields.iter().find(|field| is_end_of_puzzle(**field, cells)) {
        let kind = ErrorKind::Length { found: stub.len(), expected: solution.area() };
        return Some(kind.at(stub.at.right(stub.len())));
    }
    // The blanks of that puzzle may be spaces.
    let columns = line.pieces(|c| is_separator(c) && c != ' ');
    let mut others =
        columns.filter(|column| !column.windows(cells.len()).any(|part| *part == *cells));
    others
        .find(|column| may_be_a_puzzle(*column, cells.len()))
        .map(|unread| only_a_solution(unread.at))
}

/// A second puzzle that is as likely as the first.
fn rival(first: &GridField<'_>, second: &GridField<'_>) -> Option<Error> {
    let both = "found two fields with blanks, expected one; \
                a header line that names one column `puzzle` settles it";
    (first.has_blanks() && *first.span != *second.span)
        .then(|| ErrorKind::Ambiguous(both).at(second.span.at))
}

/// Whether a short field is the start or the end of the puzzle that has this solution.
fn is_end_of_puzzle(field: Span<'_>, solution: Span<'_>) -> bool {
    let blanks = field.count('.') + field.count('0');
    let agrees = |(c, value): (&char, &char)| c == value || matches!(c, '.' | '0');
    (3..field.len().saturating_sub(2)).contains(&blanks)
        && field.len() < solution.len()
        && (field.iter().zip(solution.iter()).all(agrees)
            || field.len() > 9 && field.iter().rev().zip(solution.iter().rev()).all(agrees))
}

/// Whether text that cannot be read may yet be the puzzle beside a solution of so many cells: it is
/// about as long, and is neither words nor a hash.
pub(in crate::text::read::layout) fn may_be_a_puzzle(text: Span<'_>, area: usize) -> bool {
    let letters = text.iter().filter(|c| c.is_alphabetic()).count();
    let first_letter =
        text.iter().find(|c| c.is_alphabetic()).map_or(0, |&letter| text.count(letter));
    area >= 36
        && text.len().abs_diff(area) <= area / 4
        && text.iter().any(char::is_ascii_digit)
        && 4 * (letters - first_letter) < text.len()
        && !is_hash(&text)
        && !text.iter().all(|c| matches!(c, '1'..='9'))
}

pub(in crate::text::read::layout) fn only_a_solution(at: Position) -> Error {
    ErrorKind::unexpected("only a solution", "a puzzle that can be read beside it").at(at)
}

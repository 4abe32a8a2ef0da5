//! What kind of line this is, judged on its own.

use super::fields;
use crate::read::cells::row::Row;
use crate::read::cells::text::{Span, is_bar, is_blank_mark};
use crate::read::cells::token::Symbol;
use crate::read::cells::{nearest_length, read_flat};
use crate::read::options::Options;
use crate::read::record::Record;

/// A line of this many cells is a whole puzzle. A shorter one may be a row, if only of a grid that
/// is too large.
pub(super) const WHOLE: usize = 70;

pub(super) enum Line {
    Puzzle(Record),
    Row(Row),
    /// A blank line or a rule.
    Separator,
    /// A title, a sentence or rubbish.
    Text,
}

pub(super) fn classify(line: Span<'_>, options: &Options) -> Line {
    let text = line.before_comment();
    let row = Row::parse(text);
    let is_one_word = row.as_ref().is_some_and(|row| row.len() == text.bare().len());
    let may_be_a_row = is_one_word && text.bare().len() < WHOLE && !text.contains(&'/');
    let is_drawn = |c: &char| is_blank_mark(*c) || is_bar(*c) || " \t='`~/\\^,;\"".contains(*c);
    if !may_be_a_row
        && let Some(record) =
            fields::find(text, options).or_else(|| fields::read_joined(text, options))
    {
        return Line::Puzzle(record);
    }
    match row {
        Some(row) if row.len() >= WHOLE || row.len() > 26 && row.is_all_blank() => {
            whole_line(row, options)
        }
        Some(row) if row.is_all_blank() || !text.iter().all(is_drawn) => Line::Row(row),
        _ if text.iter().all(is_drawn) && text.len() == line.len() => Line::Separator,
        // The `#` may be a stray one, or part of a label.
        _ => fields::find(line, options).map_or(Line::Text, Line::Puzzle),
    }
}

/// Whether a long line of blanks is a puzzle, and not a dotted rule.
fn is_empty_puzzle(row: &Row) -> bool {
    let is_area = row.len() == nearest_length(row.len());
    let is_blank = |symbol| matches!(symbol, Symbol::Char('.' | '?'));
    (is_area || row.len().abs_diff(81) <= 2) && row.symbols().all(is_blank)
}

/// A puzzle with something between its cells.
fn whole_line(mut row: Row, options: &Options) -> Line {
    if row.is_labels() {
        return Line::Text;
    }
    if row.is_all_blank() && !is_empty_puzzle(&row) {
        return Line::Separator;
    }
    let empties = row.symbols().filter(|&symbol| symbol == Symbol::Empty).count();
    if empties == 1 && (row.len() - 1).isqrt().pow(2) == row.len() - 1 {
        // A delimiter after the last cell.
        row.tokens.pop_if(|last| last.symbol == Symbol::Empty);
    }
    Line::Puzzle(read_flat(&row.tokens, row.at, options))
}

/// The name of a SadMan section: `[Puzzle]`.
pub(super) fn section(line: Span<'_>) -> Option<Span<'_>> {
    let name = line.bare();
    let is_bracketed = line.count('[') == 1 && line.count(']') == 1;
    let is_word = name.len() > 4 && name.iter().all(|&c| c.is_ascii_alphabetic() || c == ' ');
    (is_bracketed && is_word && Row::parse(name).is_none()).then_some(name)
}

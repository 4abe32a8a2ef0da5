//! This layout reads a puzzle that fills one line. It also sorts the other lines into rows, borders
//! and titles, from which grids are put together later.

use super::chain::{Follows, Layout, Line, Rest};
use super::fields;
use super::grid::GridLine;
use crate::text::read::cells::row::{Row, WHOLE};
use crate::text::read::cells::text::{Span, is_bar, is_blank_mark};
use crate::text::read::cells::token::Symbol;
use crate::text::read::cells::{nearest_length, read_flat};
use crate::text::read::error::{ErrorKind, quote};
use crate::text::read::leftover::{Heading, Leftovers};
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Record, Source};

pub(super) struct PuzzleLines;

impl Layout for PuzzleLines {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let (text, options, follows) = (line.span(), rest.options(), rest.shared.context.follows);
        // A bad record does not end a list.
        let in_list = if follows == Follows::Anything { Follows::Listed } else { follows };
        if let Some(word) = fields::outcome(text.bare()) {
            return rest.emit(Err(ErrorKind::Outcome(word).at(line.at)), in_list);
        }
        match (classify(text, options), follows) {
            (LineKind::Puzzle(Ok(reading)), _) if reading.source == Source::BesideSolution => {
                rest.emit(Ok(reading), Follows::Pair);
            }
            (LineKind::Puzzle(Ok(reading)), Follows::Pair)
                if lacks_its_puzzle(&reading, text, options) =>
            {
                rest.emit(Err(fields::only_a_solution(line.at)), follows);
            }
            (LineKind::Puzzle(record), _) => {
                let follows = if record.is_ok() { Follows::Listed } else { in_list };
                rest.emit(record, follows);
            }
            (LineKind::Row(row), Follows::Small(area)) if row.len().abs_diff(area) <= 2 => {
                rest.emit(read_flat(&row.tokens, row.at, options), follows);
            }
            (LineKind::Row(row), _) => {
                rest.add_remark(after(&row, text));
                rest.add(GridLine::Row(row));
            }
            (LineKind::Separator, _) => rest.add(GridLine::Separator),
            (LineKind::Text, _) if is_a_bad_record(text, follows) => {
                let kind = ErrorKind::unexpected(quote(text.bare().iter().copied()), "a puzzle");
                rest.emit(Err(kind.at(text.bare().at)), in_list);
            }
            (LineKind::Text, _) => rest.add_title(text),
        }
    }
}

/// What stands on a line after the start of its last cell.
fn after<'a>(row: &Row, line: Span<'a>) -> Span<'a> {
    let end = row.tokens.last().map_or(0, |last| last.at.column + 1 - line.at.column);
    line.slice(end.min(line.len())..line.len())
}

/// Among puzzles and their solutions, a full grid beside something else is only the solution.
fn lacks_its_puzzle(reading: &Reading, line: Span<'_>, options: &Options) -> bool {
    let board = &reading.puzzle.board;
    !options.solutions
        && board.blanks() == 0
        && line.before_comment().bare().len() > board.values().len()
}

/// Straight after a puzzle on a line, text is a bad record unless it reads like a caption.
fn is_a_bad_record(line: Span<'_>, follows: Follows) -> bool {
    let text = line.before_comment().bare();
    let has_word = text.windows(2).any(|pair| pair[0].is_uppercase() && pair[1].is_lowercase());
    let is_caption = has_word && text.iter().any(|&c| c.is_ascii_digit() || c == ':' || c == '.');
    let is_sentence = text.count(' ') > 3 && text.ends_with(&['.']);
    let is_number = text.len() < 8 && text.iter().all(char::is_ascii_digit);
    let is_garbled =
        text.len() >= WHOLE && text.iter().all(|&c| c.is_alphanumeric() || is_blank_mark(c));
    let is_in_a_list = matches!(follows, Follows::Listed | Follows::Pair);
    is_garbled || is_in_a_list && !is_caption && !is_sentence && !is_number
}

/// What a line is, judged on its own.
enum LineKind {
    Puzzle(Record),
    Row(Row),
    /// A blank line or a rule.
    Separator,
    /// A title, a sentence or rubbish.
    Text,
}

fn classify(line: Span<'_>, options: &Options) -> LineKind {
    let text = line.before_comment();
    let row = Row::parse(text);
    let is_one_word = row.as_ref().is_some_and(|row| row.len() == text.bare().len());
    let may_be_a_row = is_one_word && text.bare().len() < WHOLE && !text.contains(&'/');
    let is_drawn = |c: &char| is_blank_mark(*c) || is_bar(*c) || " \t='`~/\\^,;\"".contains(*c);
    if !may_be_a_row
        && let Some(record) =
            fields::find(text, options).or_else(|| fields::read_joined(text, options))
    {
        return LineKind::Puzzle(record);
    }
    match row {
        Some(row) if row.len() >= WHOLE || row.len() > 26 && row.is_all_blank() => {
            let mut leftovers = Leftovers::default();
            leftovers.add_text(Heading::None, after(&row, text));
            match whole_line(row, options) {
                LineKind::Puzzle(record) => LineKind::Puzzle(leftovers.apply(record, options)),
                kind => kind,
            }
        }
        Some(row) if row.is_all_blank() || !text.iter().all(is_drawn) => LineKind::Row(row),
        _ if text.iter().all(is_drawn) && text.len() == line.len() => LineKind::Separator,
        // The `#` may be a stray one, or part of a label.
        _ => fields::find(line, options).map_or(LineKind::Text, LineKind::Puzzle),
    }
}

/// Whether a long line of blanks is a puzzle, and not a dotted rule.
fn is_empty_puzzle(row: &Row) -> bool {
    let is_area = row.len() == nearest_length(row.len());
    let is_blank = |symbol| matches!(symbol, Symbol::Char('.' | '?'));
    (is_area || row.len().abs_diff(81) <= 2) && row.symbols().all(is_blank)
}

/// A puzzle with something between its cells.
fn whole_line(mut row: Row, options: &Options) -> LineKind {
    if row.is_labels() {
        return LineKind::Text;
    }
    if row.is_all_blank() && !is_empty_puzzle(&row) {
        return LineKind::Separator;
    }
    let empties = row.symbols().filter(|&symbol| symbol == Symbol::Empty).count();
    if empties == 1 && (row.len() - 1).isqrt().pow(2) == row.len() - 1 {
        // A delimiter after the last cell.
        row.tokens.pop_if(|last| last.symbol == Symbol::Empty);
    }
    LineKind::Puzzle(read_flat(&row.tokens, row.at, options))
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn a_row_of_pairs_that_has_lost_its_puzzle_is_an_error() {
        for lost in ["", "n/a", "1.3"] {
            let text = format!("{SMALL},{SOLVED}\n{lost},{SOLVED}\n{SMALL},{SOLVED}\n{SOLVED}");
            reads(&text, &[SMALL, "2:1: found only a solution", SMALL, SOLVED]);
        }
    }

    #[test]
    fn a_long_list_of_small_puzzles_keeps_its_count() {
        let mut lines = vec![SMALL; 100];
        lines[70] = &SMALL[1..];
        let text = lines.join("\n");
        lines[70] = "71:16: found 15 cells";
        reads(&text, &lines);
    }
}

//! A puzzle on one line, perhaps with rules after it, and perhaps among other fields.

use super::{fields, hodoku};
use crate::read::record::Reading;
use crate::{
    Shape,
    read::{
        apps,
        cells::{self, row::Row},
        error::{ErrorKind, Fallible, wrong},
        leftover::{Leftovers, heading::Heading},
        limits,
        options::Options,
        record::{Record, anchored},
        rules::{labels::are_regions, sheet::Sheet, tail},
        text::{Text, one_of},
    },
};

/// What parts the fields of a line that has no header.
const DELIMITERS: &str = ",;|\t\"";
/// The words that the command writes in place of a solution.
const OUTCOMES: [&str; 6] =
    ["no solution", "no_solution", "multiple solutions", "multiple", "invalid", "timeout"];

/// Which grids a line has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Puzzle,
    PuzzleAndSolution,
    /// A full grid beside other fields, of which one may have been its puzzle.
    Solution,
}

impl Content {
    pub(crate) fn of(reading: &Reading) -> Self {
        match reading.stored_solution {
            _ if reading.board.blanks() == 0 => Self::Solution,
            Some(_) => Self::PuzzleAndSolution,
            None => Self::Puzzle,
        }
    }
}

/// What a line has, if it is a whole record. This only looks, and is quicker than reading.
pub(crate) fn survey(line: &str) -> Option<Content> {
    let line = line.trim();
    if is_bare(line) || line.len() > limits::TEXT_LINE || outcome(line.bare()).is_some() {
        return Some(Content::Puzzle);
    }
    let text = without_comment(line);
    if tail::start(text).is_some() || app_field(line).is_some() {
        return Some(Content::Puzzle);
    }
    let found = fields::find(text);
    let with_blanks = found.iter().filter(|field| field.has_blanks).count();
    match found[..] {
        [] => {
            let is_one = cells::joined_rows(text).is_some()
                || fields::rounded_puzzle(text).is_some()
                || spaces_as_blanks(text).is_some()
                || jigsaw(text).is_some();
            is_one.then_some(Content::Puzzle)
        }
        // It may be a row of a larger grid.
        [only] if only.text == text.bare() => {
            (only.text.len() >= fields::LONG || text.contains('/')).then_some(Content::Puzzle)
        }
        _ if with_blanks == 0 => Some(Content::Solution),
        _ if with_blanks < found.len() => Some(Content::PuzzleAndSolution),
        _ => Some(Content::Puzzle),
    }
}

/// Whether a string has a puzzle, if perhaps a damaged one.
pub(super) fn has_a_puzzle(text: &str) -> bool {
    let is_a_grid = |row: Row| {
        row.len() >= 36 || row.len().abs_diff(16) <= 1 && row.values().all(|value| value <= 4)
    };
    survey(text).is_some() || Row::parse(text).is_some_and(is_a_grid)
}

/// Whether a parser may take a field of letters, digits and blanks for a record, though a 9x9 stands
/// beside it. This is quick for an id or a measurement.
pub(crate) fn may_be_a_record(text: &str) -> bool {
    let is_no_4x4 = !text.contains(' ') && text.contains(one_of("56789"));
    let is_short = text.len() < if is_no_4x4 { fields::LONG } else { fields::SHORTEST };
    outcome(text).is_some() || apps::parser_for(text).is_some() || !is_short && has_a_puzzle(text)
}

/// Whether the text is just a 9x9, as most strings of a document are. It has no fields to look for.
fn is_bare(text: &str) -> bool {
    text.len() == 81
        && text.bytes().fold(true, |all, cell| all & matches!(cell, b'.' | b'0'..=b'9'))
}

/// Reads text that is meant for one puzzle: a line, a field of a table or a string.
pub(crate) fn read(line: &str, options: &Options) -> Record {
    anchored(read_trimmed(line.trim(), options), line)
}

fn read_trimmed(line: &str, options: &Options) -> Record {
    if is_bare(line) {
        return cells::read_text(line, options);
    } else if line.len() > limits::TEXT_LINE {
        return Err(wrong(format!("a line of {} bytes", line.len()), "a puzzle"));
    } else if let Some(word) = outcome(line.bare()) {
        return Err(ErrorKind::Outcome(word).into());
    }
    let text = without_comment(line);
    let (before, rest) = text.split_at(tail::start(text).unwrap_or(text.len()));
    let rules = tail::rules(rest);
    let after = &rest[rules.len()..];
    let mut sheet = Sheet::default();
    if let Some(second) = tail::start(after) {
        return Err(wrong("more rules", "one puzzle").at(&after[second..]));
    } else if !rules.is_empty() {
        sheet.add_typed(rules, rules.into());
    }
    let stated = sheet.options(options);
    let (field, record) = match read_cells(before, &stated) {
        Ok(found) => found,
        Err(fault) => return sheet.apply(Err(fault)),
    };
    let mut leftovers = Leftovers::default();
    let (left, right) = before.around(field);
    for other in [left, right, after].into_iter().flat_map(|text| text.words(DELIMITERS)) {
        leftovers.add_text(Heading::None, other);
    }
    leftovers.apply(sheet.apply(anchored(record, field)), options)
}

/// Finds the field that holds the cells, and reads it.
fn read_cells<'a>(text: &'a str, options: &Options) -> Fallible<(&'a str, Record)> {
    if let Some((field, read)) = app_field(text) {
        return Ok((field, read(field)));
    } else if let Some(shape) =
        options.other_grid().filter(|_| !options.is_samurai() || text.contains(' '))
    {
        // Such cells come last, right before the rules that state their grid.
        let field = text.words(DELIMITERS).last().unwrap_or(text);
        let word = field.words(" ").last().filter(|word| cells::is_whole(shape, word.len()));
        let field = word.unwrap_or(field);
        return Ok((field, cells::read_text(field, options)));
    } else if let Some((cells, shape)) = jigsaw(text) {
        let shape = options.shape.clone().unwrap_or(shape);
        return Ok((cells, cells::read_text(cells, &options.clone().with_shape(shape))));
    } else if let Some(field) = spaces_as_blanks(text) {
        return Ok((field, cells::read_text(&field.replace(' ', "."), options)));
    }
    Ok(match fields::choose(text, &fields::find(text), options.solutions)? {
        Some(field) => (field, hodoku::read(text, field, options)),
        None => (text, cells::read_text(text, options)),
    })
}

/// A `#` that no cells come before may be a stray one, or part of a label.
fn without_comment(line: &str) -> &str {
    let before = line.before_comment();
    let has_cells = || {
        !fields::find(before).is_empty()
            || Row::parse(before).is_some()
            || tail::start(before).is_some()
    };
    if before.len() == line.len() || has_cells() && !before.ends_with('=') { before } else { line }
}

/// The word that the command writes in place of a solution, if this is one.
pub(super) fn outcome(text: &str) -> Option<&'static str> {
    OUTCOMES.into_iter().find(|&word| word == text)
}

/// The whole text or a field of it, if that is in the format of another program.
fn app_field(text: &str) -> Option<(&str, apps::Parser)> {
    // Each of those formats has a letter or an arrow.
    if text.count(|&byte| byte > b';') == 0 {
        return None;
    }
    let whole = text.trim();
    let before_a_remark = whole.split(" #").next().unwrap_or(whole);
    let parts = [before_a_remark, whole.bare()]
        .into_iter()
        .chain(whole.words(DELIMITERS).take(100).map(Text::bare));
    parts.into_iter().find_map(|part| Some((part, apps::parser_for(part)?)))
}

/// The cells and the grid of a jigsaw whose labels follow with nothing between, or whose side is prime.
fn jigsaw(text: &str) -> Option<(&str, Shape)> {
    let text = text.bare();
    let area = text.len() / 2;
    let side = area.isqrt();
    if side * side != area
        || text.len() % 2 == 1 && Shape::with_side(side).is_ok()
        || !text.is_ascii()
    {
        return None;
    }
    let shape = are_regions(&text.as_bytes()[text.len() - area..])
        .then(|| Shape::rectangle(side, side).ok())??;
    Some((&text[..area], shape))
}

/// A field of just 81 digits and spaces. A padded row of candidates has only nine words.
fn spaces_as_blanks(text: &str) -> Option<&str> {
    let is_one = |field: &&str| {
        field.len() == 81
            && field.is_made_of("123456789 ")
            && field.contains("  ")
            && field.words(" ").count() > 9
    };
    text.contains("  ").then(|| text.words(",;\t|\"'").find(is_one))?
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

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

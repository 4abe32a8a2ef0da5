//! A 0/1 matrix, as plain rows or as JSON.

use itertools::Itertools;

use crate::{
    cover::Problem,
    read::{
        brackets,
        error::{ErrorKind, Fallible, unexpected, wrong},
        limits,
        text::Text,
    },
};

fn is_gap(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

/// The cells of a line that has nothing but zeros and ones.
pub(super) fn width(line: &str) -> Option<usize> {
    line.chars()
        .filter(|&c| !is_gap(c))
        .try_fold(0, |cells, c| matches!(c, '0' | '1').then_some(cells + 1))
}

/// Whether a first line is a row, if perhaps with one wrong character.
pub(super) fn is_like_a_row(line: &str) -> bool {
    let line = line.trim();
    let is_wrong = |c: &char| !"01".contains(*c);
    width(line).is_some()
        || !line.contains(is_gap) && line.len() > 2 && line.chars().filter(is_wrong).count() == 1
}

/// The two numbers of a line that has nothing else.
pub(super) fn sizes(line: &str) -> Option<[usize; 2]> {
    let [rows, columns] = line.split(is_gap).filter(|word| !word.is_empty()).collect_array()?;
    Some([rows.parse().ok()?, columns.parse().ok()?])
}

/// Refuses a problem with too many items and colours, or with too many entries in its options.
pub(super) fn check_room(items: usize, entries: usize, at: &str) -> Fallible {
    if items > limits::COVER_ITEMS || entries > limits::COVER_ENTRIES {
        Err(ErrorKind::LargeProblem.at(at))
    } else {
        Ok(())
    }
}

pub(super) fn read_rows<'a>(lines: impl Iterator<Item = &'a str>) -> Fallible<Problem> {
    read(lines, |line| line.matches(|c| !is_gap(c)))
}

pub(super) fn read_json(text: &str) -> Fallible<Problem> {
    brackets::check(text)?;
    // An array in source code may have names in it, which a matrix has no use for.
    let word = brackets::lexemes(text).find(|lexeme| !lexeme.is_made_of("[],;01"));
    if let Some(other) = word.or(brackets::values_in(text).nth(1)) {
        return Err(unexpected(other, "one array of arrays of 0 and 1"));
    }
    read(brackets::values(text.trim_start()), brackets::values)
}

/// The first row decides how many items there are.
fn read<'a, Cells: Iterator<Item = &'a str>>(
    rows: impl Iterator<Item = &'a str>,
    cells_of: fn(&'a str) -> Cells,
) -> Fallible<Problem> {
    let mut problem = None;
    let mut ones = Vec::new();
    for row in rows {
        let mut found = 0;
        for cell in cells_of(row) {
            match cell {
                "0" => {}
                "1" => ones.push(found),
                _ => return Err(unexpected(cell, "0 or 1")),
            }
            found += 1;
            check_room(found, 0, cell)?;
        }
        let problem = problem.get_or_insert_with(|| Problem::with_primary(found));
        if found == 0 && !brackets::opens(row) {
            return Err(unexpected(row, "a row"));
        } else if found != problem.item_count() {
            return Err(ErrorKind::RowLength { found, expected: problem.item_count() }.at(row));
        }
        check_room(found, problem.entry_count() + ones.len(), row)?;
        problem.push_option(&ones);
        ones.clear();
    }
    problem.ok_or_else(|| wrong("an empty array", "a matrix"))
}

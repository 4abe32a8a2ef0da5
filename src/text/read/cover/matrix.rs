//! A 0/1 matrix, as plain rows or as JSON.

use itertools::Itertools;

use crate::{
    cover::Problem,
    read::{
        error::{ErrorKind, Fallible, unexpected, wrong},
        limits,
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

/// A matrix as far as it has been read.
#[derive(Default)]
struct Matrix {
    /// The first row decides how many items there are.
    problem: Option<Problem>,
    /// The cells of the row in hand, and which of them are ones.
    width: usize,
    ones: Vec<usize>,
}

impl Matrix {
    fn push(&mut self, cell: &str) -> Fallible {
        match cell {
            "0" => {}
            "1" => self.ones.push(self.width),
            _ => return Err(unexpected(cell, "0 or 1")),
        }
        self.width += 1;
        check_room(self.width, 0, cell)
    }

    fn end_row(&mut self, start: &str) -> Fallible {
        let found = std::mem::take(&mut self.width);
        let problem = self.problem.get_or_insert_with(|| Problem::with_primary(found));
        if found != problem.item_count() {
            return Err(ErrorKind::RowLength { found, expected: problem.item_count() }.at(start));
        }
        check_room(found, problem.entry_count() + self.ones.len(), start)?;
        problem.push_option(&self.ones);
        self.ones.clear();
        Ok(())
    }

    fn finish(self, end: &str) -> Fallible<Problem> {
        self.problem.ok_or_else(|| wrong("an empty array", "a matrix").at(end))
    }
}

pub(super) fn read_rows<'a>(lines: impl Iterator<Item = &'a str>) -> Fallible<Problem> {
    let mut matrix = Matrix::default();
    for line in lines {
        line.matches(|c| !is_gap(c)).try_for_each(|cell| matrix.push(cell))?;
        matrix.end_row(line)?;
    }
    matrix.finish("")
}

pub(super) fn read_json<'a>(lines: impl Iterator<Item = &'a str>) -> Fallible<Problem> {
    let mut matrix = Matrix::default();
    let mut depth = 0;
    let mut previous = "";
    let mut row_start = "";
    for character in lines.flat_map(|line| line.matches(|_| true)) {
        match (character, depth) {
            _ if character.starts_with(is_gap) => {}
            ("[", 0) if matrix.problem.is_none() => depth = 1,
            ("[", 1) => (depth, row_start) = (2, character),
            ("]", 2) => {
                matrix.end_row(row_start)?;
                depth = 1;
            }
            ("]", 1) => depth = 0,
            (_, 2) if matches!(previous, "0" | "1") => {
                return Err(wrong("a longer number", "0 or 1").at(character));
            }
            (_, 2) => matrix.push(character)?,
            _ => return Err(unexpected(character, "one array of arrays")),
        }
        previous = character;
    }
    if depth == 0 {
        matrix.finish(previous)
    } else {
        Err(wrong("the end of the input", "']'").at(&previous[previous.len()..]))
    }
}

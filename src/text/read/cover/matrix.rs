//! A 0/1 matrix, as plain rows or as JSON.

use super::text::{NumberedLine, check_room};
use crate::engine::cover::Problem;
use crate::read::error::{Error, ErrorKind, quote};
use crate::read::limits;
use crate::read::spot::Position;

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
    let mut numbers =
        line.split(is_gap).filter(|word| !word.is_empty()).map(|word| word.parse().ok());
    let sizes = [numbers.next()??, numbers.next()??];
    numbers.next().is_none().then_some(sizes)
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
    fn push(&mut self, c: char, at: Position) -> Result<(), Error> {
        match c {
            _ if self.width == limits::COVER_ITEMS => {
                return Err(ErrorKind::LargeProblem.located(at));
            }
            '0' => {}
            '1' => self.ones.push(self.width),
            _ => return Err(ErrorKind::unexpected(quote(&c.to_string()), "0 or 1").located(at)),
        }
        self.width += 1;
        Ok(())
    }

    fn end_row(&mut self, start: Position) -> Result<(), Error> {
        let found = std::mem::take(&mut self.width);
        let problem = self.problem.get_or_insert_with(|| Problem::with_primary(found));
        if found != problem.item_count() {
            return Err(
                ErrorKind::RowLength { found, expected: problem.item_count() }.located(start)
            );
        }
        check_room(problem, self.ones.len(), start)?;
        problem.push_option(&self.ones);
        self.ones.clear();
        Ok(())
    }

    fn finish(self, end: Position) -> Result<Problem, Error> {
        let empty = || ErrorKind::unexpected("an empty array", "a matrix").located(end);
        self.problem.ok_or_else(empty)
    }
}

fn located((line, text): NumberedLine<'_>) -> impl Iterator<Item = (char, Position)> {
    text.chars().zip(1..).map(move |(c, column)| (c, Position { line, column }))
}

pub(super) fn read_rows<'a>(
    lines: impl Iterator<Item = NumberedLine<'a>>,
) -> Result<Problem, Error> {
    let mut matrix = Matrix::default();
    for line in lines {
        located(line).filter(|&(c, _)| !is_gap(c)).try_for_each(|(c, at)| matrix.push(c, at))?;
        matrix.end_row(Position::start_of(line.0))?;
    }
    matrix.finish(Position::start_of(1))
}

pub(super) fn read_json<'a>(
    first: NumberedLine<'_>,
    lines: impl Iterator<Item = NumberedLine<'a>>,
) -> Result<Problem, Error> {
    let mut matrix = Matrix::default();
    let mut depth = 0;
    let mut previous = ' ';
    let mut row_start = Position::start_of(first.0);
    let mut end = Position::start_of(first.0);
    for (c, at) in lines.flat_map(located) {
        match (c, depth) {
            _ if is_gap(c) => {}
            ('[', 0) if matrix.problem.is_none() => depth = 1,
            ('[', 1) => (depth, row_start) = (2, at),
            (']', 2) => {
                matrix.end_row(row_start)?;
                depth = 1;
            }
            (']', 1) => depth = 0,
            (_, 2) if previous.is_ascii_digit() => {
                return Err(ErrorKind::unexpected("a longer number", "0 or 1").located(at));
            }
            (_, 2) => matrix.push(c, at)?,
            _ => {
                return Err(
                    ErrorKind::unexpected(quote(&c.to_string()), "one array of arrays").located(at)
                );
            }
        }
        (previous, end) = (c, at);
    }
    match depth {
        0 => matrix.finish(end),
        _ => Err(ErrorKind::unexpected("the end of the input", "']'").located(end.after(b" "))),
    }
}

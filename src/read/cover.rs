//! Exact-cover problems: a 0/1 matrix, or Knuth's DLX text.

use std::collections::HashMap;
use std::io::Read;

use super::error::quote;
use super::lines::Lines;
use super::{Error, ErrorKind, Position, limits};
use crate::cover::{Problem, ProblemError};

/// An exact-cover problem, and the names that its text gave the items.
#[derive(Clone, Debug)]
pub struct CoverProblem {
    problem: Problem,
    /// Empty for a matrix, whose items are its columns.
    names: Vec<String>,
}

type Line = (u64, String);

impl CoverProblem {
    /// Reads a matrix (plain rows, or a JSON array of arrays), or else DLX text: a line of item
    /// names, the secondary ones after a lone `|`, then an option a line.
    pub fn read(input: impl Read + Send) -> Result<Self, Error> {
        let (mut source, mut lines, mut bytes) = (Lines::new(input), Vec::new(), 0);
        while let Some((number, line)) = source.next_line()? {
            // Short lines cost more memory than they have bytes.
            bytes += line.len().max(8);
            if bytes > limits::DOCUMENT {
                return Err(ErrorKind::LargeDocument.at(Position::start_of(number)));
            }
            let text = line.trim();
            if !text.is_empty() && !text.starts_with('|') && !text.starts_with("# ") {
                lines.push((number, line));
            }
        }
        let Some((_, first)) = lines.first() else {
            return Err(ErrorKind::unexpected("nothing", "a matrix or a line of items").into());
        };
        if first.trim_start().starts_with('[') {
            read_matrix(json_rows(&lines)?)
        } else if is_matrix(&lines) {
            read_matrix(lines.iter().map(plain_row).collect::<Result<_, _>>()?)
        } else {
            read_dlx(&lines)
        }
    }

    /// The problem. Its options are numbered in the order written, from 0.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// An option as it could be written: its items' names, or its row of the matrix.
    pub fn describe(&self, option: usize) -> Option<String> {
        let items = self.problem.items_of(option)?;
        if !self.names.is_empty() {
            return Some(items.map(|item| &*self.names[item]).collect::<Vec<_>>().join(" "));
        }
        let mut row = vec!['0'; self.problem.item_count()];
        items.for_each(|item| row[item] = '1');
        Some(row.into_iter().collect())
    }
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

/// `0 1` could also name two items, but then no option could name one twice, and some would
/// name just one.
fn is_matrix(lines: &[Line]) -> bool {
    let words = |line: &Line| line.1.split(is_gap).filter(|word| !word.is_empty()).count();
    let first = &lines[0].1;
    let is_binary = first.chars().all(|c| is_gap(c) || c == '0' || c == '1');
    let is_one_word = words(&lines[0]) == 1 && first.trim().len() > 2;
    let is_damaged =
        is_one_word && first.trim().chars().filter(|c| !"01".contains(*c)).count() == 1;
    let names_two = words(&lines[0]) == 2
        && first.contains('0')
        && first.contains('1')
        && first.trim().len() == 3;
    is_damaged || is_binary && !(names_two && lines.iter().any(|line| line.1.trim().len() == 1))
}

/// A row of a matrix: where it starts, how wide it is, and where its ones are.
struct MatrixRow {
    at: Position,
    width: usize,
    ones: Vec<usize>,
}

impl MatrixRow {
    fn new(at: Position) -> Self {
        Self { at, width: 0, ones: Vec::new() }
    }

    fn push(&mut self, c: char, at: Position) -> Result<(), Error> {
        match c {
            '0' => {}
            '1' => self.ones.push(self.width),
            _ => return Err(ErrorKind::unexpected(quote([c]), "0 or 1").at(at)),
        }
        self.width += 1;
        Ok(())
    }
}

fn located((number, text): &Line) -> impl Iterator<Item = (char, Position)> {
    text.chars().zip(1..).map(|(c, column)| (c, Position { line: *number, column }))
}

fn plain_row(line: &Line) -> Result<MatrixRow, Error> {
    let mut row = MatrixRow::new(Position::start_of(line.0));
    located(line).filter(|&(c, _)| !is_gap(c)).try_for_each(|(c, at)| row.push(c, at))?;
    Ok(row)
}

fn json_rows(lines: &[Line]) -> Result<Vec<MatrixRow>, Error> {
    let (mut rows, mut depth) = (Vec::new(), 0);
    let (mut previous, mut end) = (' ', Position::start_of(lines[0].0));
    for (c, at) in lines.iter().flat_map(located) {
        match (c, depth, rows.last_mut()) {
            _ if is_gap(c) => {}
            ('[', 0, None) => depth = 1,
            ('[', 1, _) => {
                rows.push(MatrixRow::new(at));
                depth = 2;
            }
            (']', 1.., _) => depth -= 1,
            (_, 2, Some(_)) if previous.is_ascii_digit() => {
                return Err(ErrorKind::unexpected("a longer number", "0 or 1").at(at));
            }
            (_, 2, Some(row)) => row.push(c, at)?,
            _ => return Err(ErrorKind::unexpected(quote([c]), "one array of arrays").at(at)),
        }
        (previous, end) = (c, at);
    }
    match (depth, rows.is_empty()) {
        (0, false) => Ok(rows),
        (0, true) => Err(ErrorKind::unexpected("an empty array", "a matrix").at(end)),
        _ => Err(ErrorKind::unexpected("the end of the input", "']'").at(end.right(1))),
    }
}

fn read_matrix(rows: Vec<MatrixRow>) -> Result<CoverProblem, Error> {
    let expected = rows[0].width;
    let mut problem = Problem::new(expected, 0).map_err(ErrorKind::from)?;
    for MatrixRow { at, width, ones } in rows {
        if width != expected {
            return Err(ErrorKind::RowLength { found: width, expected }.at(at));
        }
        problem.add_option(&ones).map_err(|error| ErrorKind::from(error).at(at))?;
    }
    Ok(CoverProblem { problem, names: Vec::new() })
}

/// The words of a line, none of which may have a colour.
fn names_in((number, text): &Line) -> Result<Vec<(&str, Position)>, Error> {
    let mut at = Position::start_of(*number);
    let mut names = Vec::new();
    for name in text.split(char::is_whitespace) {
        if name.contains(':') {
            let found = format!("the colour in {}", quote(name.chars()));
            return Err(ErrorKind::unexpected(found, "an item without one").at(at));
        }
        names.extend((!name.is_empty()).then_some((name, at)));
        at = at.right(name.chars().count() + 1);
    }
    Ok(names)
}

fn read_dlx(lines: &[Line]) -> Result<CoverProblem, Error> {
    let repeated = |name: &str, at| {
        ErrorKind::unexpected(format!("{} again", quote(name.chars())), "each item once").at(at)
    };
    let (mut names, mut items, mut primary) = (Vec::new(), HashMap::new(), None);
    for (name, at) in names_in(&lines[0])? {
        if name == "|" && primary.is_none() {
            primary = Some(names.len());
        } else if name.contains('|') {
            return Err(ErrorKind::unexpected(quote(name.chars()), "an item's name").at(at));
        } else if items.insert(name, names.len()).is_some() {
            return Err(repeated(name, at));
        } else {
            names.push(name.to_owned());
        }
    }
    let primary = primary.unwrap_or(names.len());
    let mut problem = Problem::new(primary, names.len() - primary).map_err(ErrorKind::from)?;
    for line in &lines[1..] {
        let words = names_in(line)?;
        let item = |&(name, at): &(&str, Position)| {
            let unknown =
                || ErrorKind::unexpected(quote(name.chars()), "an item of the first line");
            items.get(name).copied().ok_or_else(|| unknown().at(at))
        };
        let option = words.iter().map(item).collect::<Result<Vec<_>, _>>()?;
        problem.add_option(&option).map_err(|error| match error {
            ProblemError::RepeatedItem(item) => {
                let last = option.iter().rposition(|&other| other == item).unwrap_or(0);
                repeated(&names[item], words[last].1)
            }
            other => ErrorKind::from(other).at(Position::start_of(line.0)),
        })?;
    }
    Ok(CoverProblem { problem, names })
}

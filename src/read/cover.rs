//! Exact-cover problems: a 0/1 matrix, or Knuth's DLX text.

use std::collections::HashMap;
use std::io::Read;

use super::error::{Error, ErrorKind, Position, quote};
use super::input::Lines;
use super::limits;
use crate::cover::Problem;

/// An exact-cover problem, and the names that its text gave the items.
#[derive(Clone, Debug)]
pub struct CoverProblem {
    problem: Problem,
    /// Empty for a matrix, whose items are its columns.
    names: Vec<String>,
}

/// A line that is neither empty nor a comment, and its number.
type Line<'a> = (u64, &'a str);

impl CoverProblem {
    /// Reads a matrix (plain rows, or a JSON array of arrays), or else DLX text: a line of item
    /// names, the secondary ones after a lone `|`, then an option a line.
    pub fn read(input: impl Read + Send) -> Result<Self, Error> {
        let text = whole_text(input)?;
        let is_content = |(_, line): &Line<'_>| {
            let line = line.trim();
            !line.is_empty() && !line.starts_with('|') && !line.starts_with("# ")
        };
        let lines = (1..).zip(text.split('\n')).filter(is_content);
        let Some(first) = lines.clone().next() else {
            return Err(ErrorKind::unexpected("nothing", "a matrix or a line of items").into());
        };
        let mut read = if first.1.trim_start().starts_with('[') {
            read_json(first, lines)?
        } else if is_matrix(first.1, lines.clone()) {
            read_matrix(lines)?
        } else {
            read_dlx(first, lines.skip(1))?
        };
        read.problem.shrink_to_fit();
        Ok(read)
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

/// All the lines in one string, which costs no more for many short ones than for a few long.
fn whole_text(input: impl Read + Send) -> Result<String, Error> {
    let (mut lines, mut text) = (Lines::new(input), String::new());
    while let Some((number, line)) = lines.next_line()? {
        if text.len() + line.len() > limits::DOCUMENT {
            return Err(ErrorKind::LargeProblem.at(Position::start_of(number)));
        }
        text.extend([&line, "\n"]);
    }
    Ok(text)
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

/// `0 1` could also name two items, but then no option could name one twice, and some would
/// name just one.
fn is_matrix<'a>(first: &str, mut lines: impl Iterator<Item = Line<'a>>) -> bool {
    let (first, words) =
        (first.trim(), first.split(is_gap).filter(|word| !word.is_empty()).count());
    let is_binary = first.chars().all(|c| is_gap(c) || c == '0' || c == '1');
    let is_damaged =
        words == 1 && first.len() > 2 && first.chars().filter(|c| !"01".contains(*c)).count() == 1;
    let names_two = words == 2 && first.contains('0') && first.contains('1') && first.len() == 3;
    is_damaged || is_binary && !(names_two && lines.any(|line| line.1.trim().len() == 1))
}

/// Adds an option whose items are distinct and known.
fn add_option(problem: &mut Problem, items: &[usize], at: Position) -> Result<(), Error> {
    if problem.entry_count() + items.len() > limits::COVER_ENTRIES {
        return Err(ErrorKind::LargeProblem.at(at));
    }
    problem.push_option(items);
    Ok(())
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
            _ if self.width == limits::COVER_ITEMS => return Err(ErrorKind::LargeProblem.at(at)),
            '0' => {}
            '1' => self.ones.push(self.width),
            _ => return Err(ErrorKind::unexpected(quote([c]), "0 or 1").at(at)),
        }
        self.width += 1;
        Ok(())
    }

    fn end_row(&mut self, start: Position) -> Result<(), Error> {
        let found = std::mem::take(&mut self.width);
        let problem = self.problem.get_or_insert_with(|| Problem::with_primary(found));
        if found != problem.item_count() {
            return Err(ErrorKind::RowLength { found, expected: problem.item_count() }.at(start));
        }
        add_option(problem, &self.ones, start)?;
        self.ones.clear();
        Ok(())
    }

    fn finish(self, end: Position) -> Result<CoverProblem, Error> {
        let empty = || ErrorKind::unexpected("an empty array", "a matrix").at(end);
        Ok(CoverProblem { problem: self.problem.ok_or_else(empty)?, names: Vec::new() })
    }
}

fn located((line, text): Line<'_>) -> impl Iterator<Item = (char, Position)> {
    text.chars().zip(1..).map(move |(c, column)| (c, Position { line, column }))
}

fn read_matrix<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<CoverProblem, Error> {
    let mut matrix = Matrix::default();
    for line in lines {
        located(line).filter(|&(c, _)| !is_gap(c)).try_for_each(|(c, at)| matrix.push(c, at))?;
        matrix.end_row(Position::start_of(line.0))?;
    }
    matrix.finish(Position::start_of(1))
}

fn read_json<'a>(
    first: Line<'_>,
    lines: impl Iterator<Item = Line<'a>>,
) -> Result<CoverProblem, Error> {
    let (mut matrix, mut depth, mut previous) = (Matrix::default(), 0, ' ');
    let (mut row_start, mut end) = (Position::start_of(first.0), Position::start_of(first.0));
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
                return Err(ErrorKind::unexpected("a longer number", "0 or 1").at(at));
            }
            (_, 2) => matrix.push(c, at)?,
            _ => return Err(ErrorKind::unexpected(quote([c]), "one array of arrays").at(at)),
        }
        (previous, end) = (c, at);
    }
    match depth {
        0 => matrix.finish(end),
        _ => Err(ErrorKind::unexpected("the end of the input", "']'").at(end.right(1))),
    }
}

/// The words of a line, none of which may have a colour.
fn names_in((number, text): Line<'_>) -> impl Iterator<Item = Result<(&str, Position), Error>> {
    let mut next = Position::start_of(number);
    text.split(char::is_whitespace).filter_map(move |name| {
        let at = next;
        next = at.right(name.chars().count() + 1);
        if name.contains(':') {
            let found = format!("the colour in {}", quote(name.chars()));
            return Some(Err(ErrorKind::unexpected(found, "an item without one").at(at)));
        }
        (!name.is_empty()).then_some(Ok((name, at)))
    })
}

fn read_dlx<'a>(
    first: Line<'a>,
    options: impl Iterator<Item = Line<'a>>,
) -> Result<CoverProblem, Error> {
    let repeated = |name: &str, at| {
        ErrorKind::unexpected(format!("{} again", quote(name.chars())), "each item once").at(at)
    };
    let (mut names, mut items, mut primary) = (Vec::new(), HashMap::new(), None);
    for word in names_in(first) {
        let (name, at) = word?;
        if name == "|" && primary.is_none() {
            primary = Some(names.len());
        } else if name.contains('|') {
            return Err(ErrorKind::unexpected(quote(name.chars()), "an item's name").at(at));
        } else if names.len() == limits::COVER_ITEMS {
            return Err(ErrorKind::LargeProblem.at(at));
        } else if items.insert(name, names.len()).is_some() {
            return Err(repeated(name, at));
        } else {
            names.push(name.to_owned());
        }
    }
    let primary = primary.unwrap_or(names.len());
    let mut problem = Problem::new(primary, names.len() - primary).map_err(ErrorKind::from)?;
    let (mut option, mut last_seen_on) = (Vec::new(), vec![0; names.len()]);
    for line in options {
        option.clear();
        for word in names_in(line) {
            let (name, at) = word?;
            let unknown =
                || ErrorKind::unexpected(quote(name.chars()), "an item of the first line");
            let &item = items.get(name).ok_or_else(|| unknown().at(at))?;
            if std::mem::replace(&mut last_seen_on[item], line.0) == line.0 {
                return Err(repeated(name, at));
            }
            option.push(item);
        }
        add_option(&mut problem, &option, Position::start_of(line.0))?;
    }
    Ok(CoverProblem { problem, names })
}

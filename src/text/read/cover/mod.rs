//! Exact-cover problems: a 0/1 matrix, or Knuth's DLX text.

mod dlx;
mod matrix;
mod text;

use std::io::Read;

use self::dlx::Names;
use self::text::NumberedLine;
use super::error::{Error, ErrorKind};
use super::input::{Input, Need, text_of};
use super::limits;
use super::spot::Position;
use crate::engine::cover::Problem;

/// An exact-cover problem, and the names that its text gave the items.
#[derive(Clone, Debug)]
pub struct CoverProblem {
    problem: Problem,
    /// Empty for a matrix, whose items are its columns.
    names: Names,
}

impl CoverProblem {
    /// Reads a matrix (plain rows, or a JSON array of arrays), or else DLX text: a line of item
    /// names, the secondary ones after a lone `|`, then an option a line. In an option, a secondary
    /// item may have a colour, as `name:colour`.
    pub fn read(input: impl Read + Send) -> Result<Self, Error> {
        let text = whole_text(input)?;
        let lines = (1..).zip(text.split('\n'));
        let lines = lines
            .filter(|(_, line): &NumberedLine<'_>| line.trim_start().starts_with(|c| c != '|'));
        let has_comments = !has_an_item_named_hash(lines.clone());
        let mut lines = lines.filter(|(_, line)| !(has_comments && line.trim().starts_with("# ")));
        let Some(first) = lines.next() else {
            return Err(ErrorKind::unexpected("nothing", "a matrix or a line of items").into());
        };
        let (mut problem, names) = read_text(first, lines)?;
        problem.shrink_to_fit();
        Ok(Self { problem, names })
    }

    /// The problem. Its options are numbered in the order written, from 0.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// An option as it could be written: its items' names, or its row of the matrix.
    pub fn describe(&self, option: usize) -> Option<String> {
        let entries = self.problem.entries_of(option)?;
        let Names { items, colours } = &self.names;
        if !items.is_empty() {
            let words = entries.map(|(item, colour)| match colour {
                Some(colour) => format!("{}:{}", items[item], colours[colour.get() as usize - 1]),
                None => items[item].clone(),
            });
            return Some(words.collect::<Vec<_>>().join(" "));
        }
        let mut row = vec!['0'; self.problem.item_count()];
        for (item, _) in entries {
            row[item] = '1';
        }
        Some(row.into_iter().collect())
    }
}

/// All the lines in one string, which costs no more for many short ones than for a few long.
fn whole_text(input: impl Read + Send) -> Result<String, Error> {
    let mut input = Input::new(input);
    let mut text = String::new();
    for number in 1.. {
        let Some(line) = input.line_at(input.kept_from, Need::Always) else { break };
        let length = line.len();
        if text.len() + length > limits::DOCUMENT {
            return Err(ErrorKind::LargeProblem.located(Position::start_of(number)));
        }
        text.extend([&text_of(line), "\n"]);
        input.kept_from += length;
    }
    input.fault.map_or(Ok(text), |fault| Err(fault.into()))
}

/// Lines that start with `# ` are comments, unless the first of them names the items: then all the
/// later words are among its own, and `#` is one of them.
fn has_an_item_named_hash<'a>(mut lines: impl Iterator<Item = NumberedLine<'a>> + Clone) -> bool {
    let names_it = |(_, line): NumberedLine<'_>| line.split_whitespace().any(|word| word == "#");
    lines.next().is_some_and(|first| {
        names_it(first) && lines.clone().any(names_it) && dlx::names_all(first.1, lines)
    })
}

/// A text that can be read as a matrix is one, though items may be named `0`, `1` or `00`.
fn read_text<'a>(
    first: NumberedLine<'a>,
    rest: impl Iterator<Item = NumberedLine<'a>> + Clone,
) -> Result<(Problem, Names), Error> {
    let all = || std::iter::once(first).chain(rest.clone());
    let unnamed = |problem| (problem, Names::default());
    if first.1.trim_start().starts_with('[') {
        return matrix::read_json(first, all()).map(unnamed);
    }
    let width = rest.clone().next().and_then(|second| matrix::width(second.1));
    let width = width.filter(|_| rest.clone().all(|line| matrix::width(line.1) == width));
    let is_matrix = width.is_some() && matrix::width(first.1) == width;
    let is_dlx = || rest.clone().next().is_some() && dlx::names_all(first.1, rest.clone());
    match (matrix::sizes(first.1), width.map(|width| [rest.clone().count(), width])) {
        _ if is_matrix => matrix::read_rows(all()).map(unnamed),
        _ if is_dlx() && first.1.split_whitespace().nth(1).is_some() => dlx::read(first, rest),
        (Some([items, other]), Some(found)) if other < items && found == [other, items] => {
            let both = "found a header whose second number may count the rows or the secondary \
                        columns; leave it out, or write the rows first";
            Err(ErrorKind::Ambiguous(both).located(Position::start_of(first.0)))
        }
        (Some([a, b]), Some(found)) if [[a, b], [b, a]].contains(&found) => {
            matrix::read_rows(rest).map(unnamed)
        }
        _ if matrix::is_like_a_row(first.1) => matrix::read_rows(all()).map(unnamed),
        (Some([a, b]), Some([rows, width])) => {
            let found = format!("the sizes {a} and {b}");
            let expected = format!("{rows} and {width}, as the matrix has");
            Err(ErrorKind::unexpected(found, expected).located(Position::start_of(first.0)))
        }
        _ => dlx::read(first, rest),
    }
}

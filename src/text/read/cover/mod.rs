//! Exact-cover problems: a 0/1 matrix, or Knuth's DLX text.

mod dlx;
mod matrix;

use std::io::Read;

use itertools::Itertools;

use self::dlx::Names;
use super::{
    Error,
    error::{ErrorKind, Fallible, Fault, ambiguous, wrong},
    input::{Input, Need, text_of},
    limits,
    spot::Position,
    text::Text,
};
use crate::cover::Problem;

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
        let located = |fault: Fault| {
            let before = &text.as_bytes()[..fault.at.offset_in(&text).unwrap_or(0)];
            fault.into_error(Position::start_of(1).after(before))
        };
        let lines = text.split('\n').filter(|line| line.trim_start().starts_with(|c| c != '|'));
        let has_comments = !has_an_item_named_hash(lines.clone());
        let mut lines = lines.filter(|line| !(has_comments && line.trim().starts_with("# ")));
        let first =
            lines.next().ok_or_else(|| *wrong("nothing", "a matrix or a line of items").kind)?;
        let found = match first.trim_start().starts_with('[') {
            true => matrix::read_json(&text[text.around(first).0.len()..])
                .map(|problem| (problem, Names::default())),
            false => read_text(first, lines),
        };
        let (mut problem, names) = found.map_err(located)?;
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
            let mut words = entries.map(|(item, colour)| match colour {
                Some(colour) => format!("{}:{}", items[item], colours[colour.get() as usize - 1]),
                None => items[item].clone(),
            });
            return Some(words.join(" "));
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
fn has_an_item_named_hash<'a>(mut lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    let names_it = |line: &str| line.split_whitespace().any(|word| word == "#");
    lines.next().is_some_and(|first| {
        names_it(first) && lines.clone().any(names_it) && dlx::names_all(first, lines)
    })
}

/// A text that can be read as a matrix is one, though items may be named `0`, `1` or `00`.
fn read_text<'a>(
    first: &'a str,
    rest: impl Iterator<Item = &'a str> + Clone,
) -> Fallible<(Problem, Names)> {
    let all = std::iter::once(first).chain(rest.clone());
    let rows = rest.clone().count();
    let width = rest.clone().map(matrix::width).all_equal_value().ok().flatten();
    let problem = match (matrix::sizes(first), width) {
        (_, Some(_)) if matrix::width(first) == width => matrix::read_rows(all),
        _ if rows > 0
            && first.split_whitespace().nth(1).is_some()
            && dlx::names_all(first, rest.clone()) =>
        {
            return dlx::read(first, rest);
        }
        (Some(sizes), Some(width)) if rows < width && sizes == [width, rows] => Err(ambiguous(
            "found a header whose second number may count the rows or the secondary \
                        columns; leave it out, or write the rows first",
            first,
        )),
        (Some(sizes), Some(width)) if sizes == [rows, width] || sizes == [width, rows] => {
            matrix::read_rows(rest)
        }
        _ if matrix::is_like_a_row(first) => matrix::read_rows(all),
        (Some([a, b]), Some(width)) => Err(wrong(
            format!("the sizes {a} and {b}"),
            format!("{rows} and {width}, as the matrix has"),
        )
        .at(first)),
        _ => return dlx::read(first, rest),
    };
    Ok((problem?, Names::default()))
}

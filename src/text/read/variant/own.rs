//! Our own form: a rule a line above a grid, or each after an `&` on the puzzle's line.

use std::collections::BTreeMap;
use std::ops::Range;

use super::draft::{Draft, Step, number, unexpected};
use crate::engine::board::rule::Kind;
use crate::engine::board::{Board, Cell, Shape};
use crate::text::read::cells::text::Span;
use crate::text::read::error::{Error, ErrorKind, Position};
use crate::text::read::limits;
use crate::text::read::record::Record;

/// Whether the text is meant for a rule, if perhaps for one that we do not know.
pub(in crate::text::read) fn is_rule(text: &str) -> bool {
    let mut words = text.split_whitespace();
    let Some(name) = words.next() else { return false };
    let is_name = name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-');
    let numbers = || words.clone().map(|word| word.parse().ok()).collect::<Option<Vec<_>>>();
    let kind = || Kind::named(name, &numbers()?);
    is_name
        && match (name, words.clone().next()) {
            ("diagonal", None) => true,
            ("jigsaw", Some(labels)) => labels.len() >= 16,
            _ if words
                .clone()
                .any(|word| place(word.split('-').next().unwrap_or(word)).is_some()) =>
            {
                let is_argument = |word: &str| word.contains(|c: char| c.is_ascii_digit());
                words.clone().take(1).all(is_argument) && name != "-"
            }
            _ => kind().is_some_and(|kind| kind.is_global()),
        }
}

/// Where a line has rules after its cells.
pub(in crate::text::read) fn tail(line: Span<'_>) -> Option<Range<usize>> {
    let start = line.windows(3).position(|mark| mark == [' ', '&', ' '])?;
    let end = (start..line.len()).find(|&at| ",;|\t\"'#".contains(line[at])).unwrap_or(line.len());
    let is_cell = |c: &&char| c.is_ascii_digit() || **c == '.';
    let follows_cells = line[..start].iter().rev().take(16).filter(is_cell).count() == 16
        && line.get(start + 3).is_some_and(char::is_ascii_lowercase);
    (follows_cells || String::from_iter(&line[start..end]).split('&').any(is_rule))
        .then_some(start..end)
}

/// Adds the rules of a [`tail`].
pub(in crate::text::read) fn add_tail(record: Record, tail: Span<'_>) -> Record {
    if tail.len() > limits::RULES {
        return Err(ErrorKind::unexpected("over 512 KiB of rules", "fewer").at(tail.at));
    }
    let rules = tail.pieces(|c| c == '&').skip(1).map(Span::bare);
    let mut sheet = Sheet::default();
    sheet.rules.extend(rules.map(|rule| (String::from_iter(&*rule), rule.at)));
    sheet.apply(record)
}

/// The lines above a grid.
#[derive(Default)]
pub(in crate::text::read) struct Sheet {
    rules: Vec<(String, Position)>,
    side: Option<usize>,
    /// The rows of letters after the line `killer`.
    map: Option<Vec<Vec<char>>>,
    sums: Vec<(String, Position)>,
    bytes: usize,
}

impl Sheet {
    /// Takes a line if it belongs here.
    pub(in crate::text::read) fn take(&mut self, line: &str, at: Position) -> bool {
        let text = line.split('#').next().unwrap_or_default().trim();
        let letters = || text.chars().filter(|c| !c.is_whitespace() && *c != '|');
        match &mut self.map {
            _ if text.is_empty() || text.len() > limits::RULES => return false,
            _ if is_rule(text) => {
                self.rules.extend((self.bytes <= limits::RULES).then(|| (text.into(), at)))
            }
            None if text == "killer" => self.map = Some(Vec::new()),
            Some(rows)
                if rows
                    .first()
                    .is_none_or(|first| rows.len() < first.len().min(Shape::MAX_SIDE))
                    && letters().all(|c| c.is_ascii_alphabetic() || c == '.')
                    && (!rows.is_empty() || letters().count() >= 4) =>
            {
                rows.push(letters().collect());
            }
            Some(_) if text.starts_with(char::is_alphabetic) && text.contains('=') => {
                self.sums.extend((self.bytes <= limits::RULES).then(|| (text.into(), at)));
            }
            _ => match text.strip_prefix("size ").and_then(|side| side.parse().ok()) {
                Some(side) => self.side = Some(side),
                None => return false,
            },
        }
        self.bytes += text.len();
        true
    }

    /// If not, its lines were only titles.
    pub(in crate::text::read) fn has_rules(&self) -> bool {
        !self.rules.is_empty() || self.map.as_ref().is_some_and(|rows| !rows.is_empty())
    }

    pub(in crate::text::read) fn has_jigsaw(&self) -> bool {
        self.rules.iter().any(|(rule, _)| rule.starts_with("jigsaw"))
    }

    /// The puzzle without clues that it states, where no grid follows.
    pub(in crate::text::read) fn alone(&self, shape: Option<Shape>, at: Position) -> Record {
        let side = self.side.or(self.map.iter().flatten().next().map(Vec::len));
        let expected =
            "them right above their grid, or with a line such as 'size 9' if there are no clues";
        let side =
            side.ok_or_else(|| ErrorKind::unexpected("rules without a grid", expected).at(at))?;
        let shape =
            shape.filter(|shape| shape.side() == side).map_or_else(|| Shape::with_side(side), Ok);
        self.apply(Ok(Draft::new(shape.map_err(|error| ErrorKind::from(error).at(at))?).finish(at)))
    }

    pub(in crate::text::read) fn apply(&self, record: Record) -> Record {
        let mut reading = record?;
        let at = Position::start_of(reading.puzzle.origin.line);
        if self.bytes > limits::RULES {
            return Err(ErrorKind::unexpected("over 512 KiB of rules", "fewer").at(at));
        }
        let mut draft = Draft(Board::clone(&reading.puzzle.board));
        self.add_cages(&mut draft, at)?;
        for (rule, at) in &self.rules {
            add_rule(&mut draft, rule).map_err(|kind| kind.at(*at))?;
        }
        reading.puzzle.board = draft.0;
        reading.places = Box::default();
        Ok(reading)
    }

    fn add_cages(&self, draft: &mut Draft, at: Position) -> Result<(), Error> {
        let Some(rows) = self.map.as_ref().filter(|rows| !rows.is_empty()) else { return Ok(()) };
        let side = draft.side();
        if rows.len() != side || rows.iter().any(|row| row.len() != side) {
            let expected = format!("{side} rows of {side} letters");
            return Err(ErrorKind::unexpected("another map of cages", expected).at(at));
        }
        let mut cages: BTreeMap<_, _> = draft.groups(rows.concat().into_iter().map(String::from));
        cages.remove(".");
        for (line, at) in &self.sums {
            let mut add = |sum: &str| {
                let (label, total) = sum.split_once('=').unwrap_or((sum, ""));
                let cells = cages
                    .remove(label)
                    .ok_or_else(|| unexpected(sum, "one sum for each letter of the map"))?;
                draft.add(Kind::Cage((total != "?").then(|| number(total)).transpose()?), cells)
            };
            let mut sums = line.split([' ', '\t', ',']).filter(|sum| !sum.is_empty());
            sums.try_for_each(&mut add).map_err(|kind| kind.at(*at))?;
        }
        cages.keys().next().map_or(Ok(()), |label| {
            Err(ErrorKind::unexpected(
                format!("no sum for the cage '{label}'"),
                format!("{label}=SUM or {label}=?"),
            )
            .at(at))
        })
    }
}

fn add_rule(draft: &mut Draft, text: &str) -> Step {
    let mut words = text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).peekable();
    let name = words.next().unwrap_or_default();
    if name == "jigsaw" {
        return draft
            .add_jigsaw(words.flat_map(str::chars).map(|label| (label != '.').then_some(label)));
    }
    let numbers: Vec<i32> =
        std::iter::from_fn(|| words.next_if(|word| !word.starts_with(['r', 'R'])))
            .map(number)
            .collect::<Step<_>>()?;
    let cells = words.map(|word| run(draft, word)).collect::<Step<Vec<_>>>()?.concat();
    match name {
        "diagonal" if numbers.is_empty() && cells.is_empty() => draft.add_diagonals(),
        "among" => {
            let values: Vec<_> = numbers.iter().map(|&value| value.max(0) as u64).collect();
            cells.into_iter().try_for_each(|cell| draft.allow(cell, &values))
        }
        _ => {
            let kind = Kind::named(name, &numbers);
            draft.add(
                kind.ok_or_else(|| {
                    unexpected(text, "a known rule, with the numbers that it takes")
                })?,
                cells,
            )
        }
    }
}

/// The row and column of `r1c2`.
pub(super) fn place(word: &str) -> Option<(i32, i32)> {
    let (row, column) = word.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
    Some((row.parse::<u16>().ok()?.into(), column.parse::<u16>().ok()?.into()))
}

/// A cell, or a straight run such as `r1c1-r1c9`.
fn run(draft: &Draft, word: &str) -> Step<Vec<Cell>> {
    let (first, last) = word.split_once('-').unwrap_or((word, word));
    let cells = place(first).zip(place(last)).and_then(|(first, last)| {
        let step = ((last.0 - first.0).signum(), (last.1 - first.1).signum());
        let (ray, last) = (draft.ray(first, step), draft.cell(last.0, last.1)?);
        Some(ray[..=ray.iter().position(|&cell| cell == last)?].to_vec())
    });
    cells.ok_or_else(|| unexpected(word, "a cell of the grid, or a straight run of them"))
}

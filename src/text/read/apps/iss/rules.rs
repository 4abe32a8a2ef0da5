//! What each item of ISS means.

use std::collections::BTreeSet;

use super::cells::coordinate;
use super::grid::IssGrid;
use crate::engine::grid::{Cell, Digits, Shape};
use crate::engine::rule::Kind;
use crate::read::apps::packing::unescape;
use crate::read::error::{ErrorKind, unexpected};
use crate::read::rules::draft::{Draft, Fallible, number};
use crate::support::base64::{decode, sextet};
use crate::text::apps::iss::{BORDERS, PLAIN};

impl IssGrid<'_> {
    pub(super) fn add(&self, name: &str, words: &[&str], draft: &mut Draft) -> Fallible {
        if let Some((_, kind)) = PLAIN
            .iter()
            .find(|plain| plain.0 == name)
            .filter(|entry| words.is_empty() || !entry.1.is_global())
        {
            return draft.add(kind.clone(), self.cells.all(words)?);
        }
        if let Some((_, kind)) = BORDERS.iter().find(|border| border.0 == name) {
            return self.add_dots(kind, words, draft);
        }
        let (kind, cells) = match (name, words) {
            // It only steers the search of ISS.
            ("SearchPriority", [priority, cells @ ..]) => {
                return number::<i64>(priority).and(self.cells.all(cells)).map(drop);
            }
            ("Given", [given]) => {
                let words = Vec::from_iter(given.split('_'));
                return draft
                    .allow(self.cells.all(&words[..1])?[0], &numbers(words[1..].to_vec())?);
            }
            ("Diagonal", ["1"]) => (Kind::RisingDiagonal, &[][..]),
            ("Diagonal", ["-1"]) => (Kind::FallingDiagonal, &[][..]),
            ("AllDifferent", _) => return draft.add(Kind::Region, self.distinct_cells(words)?),
            ("Whisper", [first, ..]) if first.starts_with(char::is_alphabetic) => {
                (Kind::Whisper(5), words)
            }
            ("Whisper", [least, cells @ ..]) => (Kind::Whisper(number(least)?), cells),
            ("Modular", [modulus, cells @ ..]) => (Kind::Modular(number(modulus)?), cells),
            // ISS finds solutions for such a line, though its own rule allows none.
            ("Lockout", [_, first, .., last]) if first == last => {
                return Err(unexpected(first, "two different ends"));
            }
            ("Lockout", [least, cells @ ..]) => {
                (Kind::Lockout(number::<u32>(least)?.max(1)), cells)
            }
            // ISS counts a cell as often as it is listed, and does not let it clash with itself.
            ("Cage", [sum, cells @ ..]) if self.distinct_cells(cells)?.len() < cells.len() => {
                draft.add(Kind::Region, self.distinct_cells(cells)?)?;
                return if ["", "0"].contains(sum) {
                    Ok(())
                } else {
                    self.add("Sum", words, draft)
                };
            }
            ("Cage", ["", cells @ ..]) => (Kind::Cage(None), cells),
            ("Cage", [sum, cells @ ..]) => {
                (Kind::Cage(Some(number(sum)?).filter(|&sum| sum > 0)), cells)
            }
            ("RellikCage", [sum, cells @ ..]) => (Kind::RellikCage(number(sum)?), cells),
            ("Lunchbox", [sum, cells @ ..]) => (Kind::Lunchbox(number(sum)?), cells),
            ("SumLine", [sum, cells @ .., "LOOP"]) => (Kind::SumLoop(number(sum)?), cells),
            ("SumLine", [sum, cells @ ..]) => (Kind::SumLine(number(sum)?), cells),
            ("Indexing", ["C", cells @ ..]) => (Kind::ColumnIndex, cells),
            ("Indexing", ["R", cells @ ..]) => (Kind::RowIndex, cells),
            ("Sum", [sum, cells @ ..]) => {
                let (total, factors) = sum.split_once("_=_").unwrap_or((sum, ""));
                (
                    Kind::Sum {
                        total: number(total)?,
                        coefficients: numbers(factors.split_terminator('_'))?,
                    },
                    cells,
                )
            }
            ("ContainAtLeast", [digits, cells @ ..]) => {
                (quadruple(digits.split('_'), draft)?, cells)
            }
            ("ContainExact", [digits, cells @ ..]) => {
                (Kind::ContainExactly(numbers(digits.split('_'))?), cells)
            }
            ("LookAndSay", [clue, cells @ ..]) => {
                let digits: Option<Vec<_>> =
                    clue.chars().map(|c| Some(c.to_digit(10)? as i32)).collect();
                let kind = digits.and_then(|digits| Kind::named("look-and-say", &digits));
                (kind.ok_or_else(|| unexpected(clue, "pairs of a count and a digit"))?, cells)
            }
            ("SameValues", [parts, cells @ ..]) if parts.parse() == Ok(cells.len()) => {
                return self
                    .cells
                    .all(cells)?
                    .windows(2)
                    .try_for_each(|pair| draft.add(Kind::Clone, pair.to_vec()));
            }
            ("SameValues", [parts, cells @ ..]) => (Kind::SameValues(number(parts)?), cells),
            ("Pair" | "Binary", [key, cells @ ..]) => (Kind::Pairs(self.table(name, key)?), cells),
            ("PairX" | "BinaryX", [key, cells @ ..]) => {
                (Kind::AllPairs(self.table(name, key)?), cells)
            }
            ("Regex", [pattern, cells @ ..]) => {
                let decoded = match pattern.contains('%') {
                    true => Some(unescape(pattern)),
                    false => decode(&pattern.replace(['+', ' '], "-").replace('/', "_"))
                        .and_then(|bytes| String::from_utf8(bytes).ok()),
                };
                let decoded = decoded.ok_or_else(|| unexpected(pattern, "a pattern in Base64"))?;
                (worded("regex", &decoded, &[], draft)?, cells)
            }
            _ => return self.add_placed(name, words, draft),
        };
        draft.add(kind, self.cells.all(cells)?)
    }

    /// The items whose cells have to be worked out.
    fn add_placed(&self, name: &str, words: &[&str], draft: &mut Draft) -> Fallible {
        match (name, words) {
            ("Jigsaw", [.., labels]) if self.cells.shifts.is_empty() => {
                self.add_jigsaw(labels, draft)
            }
            ("DisjointSets", []) => self.add_disjoint_sets(draft),
            ("ChaosCount", [first, rest @ ..]) => {
                self.add_chaos_clue(Kind::ChaosCount, first, rest, draft)
            }
            ("ChaosArrow", [first, rest @ ..]) => {
                self.add_chaos_clue(Kind::ChaosArrow, first, rest, draft)
            }
            ("ConnectedValues", [group, values, size @ ..]) if size.len() <= 1 => {
                self.add_connected(group, values, size.first().copied(), draft)
            }
            ("Windoku", []) => self.add_windows(draft),
            ("PillArrow", [size, cells @ ..]) => {
                let size = number::<u8>(size)?;
                let mut cells = self.cells.all(cells)?;
                cells.get_mut(..usize::from(size)).unwrap_or_default().sort();
                // Each cell after the first is one decimal place of ISS's number.
                let numbers = self.shape.numbers();
                for &cell in cells.iter().take(size.into()).skip(1).filter(|_| *numbers.end() > 9) {
                    draft.allow(cell, &Vec::from_iter((*numbers.start()).into()..=9))?;
                }
                draft.add(Kind::Arrow(size), cells)
            }
            ("Quad", [corner, digits @ ..]) => {
                let first = self.cells.place(corner)?;
                let cells =
                    (0..4).map(|n| Some(self.cells.at(self.cells.step(first, [n / 2, n % 2])?)));
                let cells = cells
                    .collect::<Option<Vec<_>>>()
                    .ok_or_else(|| unexpected(corner, "the corner of four cells"))?;
                draft.add(quadruple(digits.iter().copied(), draft)?, cells)
            }
            ("EqualSum", _) => {
                let groups: Vec<_> = words.split(|&word| word == "-").collect();
                groups.windows(2).try_for_each(|pair| {
                    let coefficients = [vec![1; pair[0].len()], vec![-1; pair[1].len()]].concat();
                    draft.add(Kind::Sum { total: 0, coefficients }, self.cells.all(&pair.concat())?)
                })
            }
            // An automaton without states accepts nothing.
            ("NFA", ["", cells @ ..]) => {
                draft.add(Kind::Among(Vec::new()), self.cells.all(&cells[..1])?)
            }
            ("NFA", [packed, words @ ..]) => {
                let mut cells = Vec::new();
                let mut breaks = Vec::new();
                for &word in words {
                    if word == "-" { breaks.push(cells.len() as i32) } else { cells.push(word) }
                }
                let kind = worded("automaton", packed, &breaks, draft)?;
                draft.add(kind, self.cells.all(&cells)?)
            }
            _ if self.cells.shifts.is_empty() => self.add_outside(name, words, draft),
            _ => Err(unexpected(name, "a rule that Replicate can copy, with its arguments")),
        }
    }

    /// The clues that stand outside the grid.
    fn add_outside(&self, name: &str, words: &[&str], draft: &mut Draft) -> Fallible {
        let rows = self.shape.rows() as i32;
        let columns = self.shape.columns() as i32;
        let kind = match (name, words) {
            ("LittleKiller", [sum, first]) => {
                let cell = self.cells.all(&[first])?[0];
                let place = (cell.row() as i32 + 1, cell.column() as i32 + 1);
                let step = match place {
                    (row, 1) if row < rows => (1, 1),
                    (1, _) => (1, -1),
                    (row, column) if column == columns && row <= rows => (-1, -1),
                    (row, _) if row == rows => (-1, 1),
                    _ => return Err(unexpected(first, "a cell at the edge")),
                };
                return draft.add(Kind::LittleKiller(number(sum)?), draft.ray(place, step));
            }
            ("Sandwich", [sum, name]) => {
                return draft.add(Kind::Sandwich(number(sum)?), line(name, draft)?);
            }
            ("XSum", [_, "first" | "last", _]) => Kind::XSum,
            ("Skyscraper", [_, "first" | "last", _]) => Kind::Skyscraper,
            ("HiddenSkyscraper", [_, "first" | "last", _]) => Kind::HiddenSkyscraper,
            ("NumberedRoom", [_, "first" | "last", _]) => Kind::NumberedRoom,
            ("FullRank", [_, "first" | "last", _]) if self.ties == Some("any") => {
                Kind::FullRankTied
            }
            ("FullRank", [_, "first" | "last", _]) => Kind::FullRank,
            _ => return Err(unexpected(name, "a rule that is supported, with its arguments")),
        };
        let mut cells = line(words[0], draft)?;
        if words[1] == "last" {
            cells.reverse();
        }
        draft.add(kind(number(words[2])?), cells)
    }

    /// They follow the usual boxes, even in a grid that has none.
    fn add_disjoint_sets(&self, draft: &mut Draft) -> Fallible {
        if self.has_boxes && !self.has_chaos {
            return draft.add(Kind::Disjoint, []);
        }
        let (tall, wide) = self.boxes_of(self.usual_size(), "DisjointSets")?;
        let sets = draft
            .groups(draft.cells().iter().map(|cell| (cell.row() % tall, cell.column() % wide)));
        sets.into_values().try_for_each(|cells| draft.add(Kind::Region, cells))
    }

    /// A window has a cell for each digit, even where a box has not.
    fn add_windows(&self, draft: &mut Draft) -> Fallible {
        let (tall, wide) =
            self.boxes_of(self.region_size.unwrap_or(self.shape.digit_count()), "Windoku")?;
        if self.shape.boxes() == Some((tall, wide)) {
            return draft.add(Kind::Windoku, []);
        }
        let starts = |size: usize, side: usize| (1..side.saturating_sub(size)).step_by(size + 1);
        for top in starts(tall, self.shape.rows()) {
            for left in starts(wide, self.shape.columns()) {
                draft.add(
                    Kind::Region,
                    (0..tall * wide).map(|at| Cell::at(top + at / wide, left + at % wide)),
                )?;
            }
        }
        Ok(())
    }

    fn boxes_of(&self, size: usize, name: &str) -> Fallible<(usize, usize)> {
        Shape::boxes_of(self.shape.grid_size(), size)
            .ok_or_else(|| unexpected(name, "a grid that boxes can tile for it"))
    }

    fn add_jigsaw(&self, labels: &str, draft: &mut Draft) -> Fallible {
        let found = labels.chars().count();
        let expected = self.shape.grid_cells().len();
        if found != expected {
            return Err(ErrorKind::Length { found, expected });
        }
        let mut regions = draft.groups(labels.chars());
        let count = regions.len();
        regions.retain(|_, cells| cells.len() == self.usual_size());
        if count > regions.len() + 1 {
            return Err(ErrorKind::unexpected("regions of other sizes", "a cell for each digit"));
        }
        match self.has_boxes || self.has_chaos {
            true => regions.into_values().try_for_each(|cells| draft.add(Kind::Region, cells)),
            false => draft.add_jigsaw(
                labels.chars().map(|label| regions.contains_key(&label).then_some(label)),
            ),
        }
    }

    /// A dot joins each cell to each later one that is beside it.
    fn add_dots(&self, kind: &Kind, words: &[&str], draft: &mut Draft) -> Fallible {
        let places =
            words.iter().map(|word| self.cells.place(word)).collect::<Fallible<Vec<_>>>()?;
        if places.len() > self.shape.area() {
            return Err(ErrorKind::Length { found: places.len(), expected: self.shape.area() });
        }
        let mut outcome = Err(unexpected(&words.join("~"), "cells with a side in common"));
        for (at, &first) in places.iter().enumerate() {
            let beside = [[-1, 0], [0, -1], [0, 1], [1, 0]].map(|by| self.cells.step(first, by));
            for second in
                beside.into_iter().flatten().filter(|second| places[at..].contains(second))
            {
                draft.add(kind.clone(), [first, second].map(|place| self.cells.at(place)))?;
                outcome = Ok(());
            }
        }
        outcome
    }

    /// The partners of each digit, from a bit for each pair.
    fn table(&self, name: &str, key: &str) -> Fallible<Vec<Digits>> {
        let is_swapped = |byte| name.starts_with("Binary") && b"-_".contains(&byte);
        // A longer key has bits to spare, and so many copies of it would take long to read.
        let sextets = key
            .bytes()
            .take(200)
            .map(|byte| sextet(byte).map(|six| six ^ u8::from(is_swapped(byte))));
        let sextets: Vec<_> =
            sextets.collect::<Option<_>>().ok_or_else(|| unexpected(key, "a table in Base64"))?;
        let bit = |at: usize| sextets.get(at / 6).map_or(0, |six| u32::from(six >> (at % 6) & 1));
        let count = self.shape.digit_count();
        Ok((0..count)
            .map(|a| Digits::from_bits((0..count).map(|b| bit(a * count + b) << b).sum()))
            .collect())
    }

    fn distinct_cells(&self, words: &[&str]) -> Fallible<Vec<Cell>> {
        let cells = self.cells.all(words)?;
        let distinct = BTreeSet::from_iter(cells.iter().copied());
        Ok(if distinct.len() < cells.len() { distinct.into_iter().collect() } else { cells })
    }
}

pub(super) fn numbers<'a, T: std::str::FromStr>(
    words: impl IntoIterator<Item = &'a str>,
) -> Fallible<Vec<T>> {
    words.into_iter().map(number).collect()
}

fn worded(name: &'static str, word: &str, numbers: &[i32], draft: &mut Draft) -> Fallible<Kind> {
    let kind = (!word.starts_with('@')).then(|| draft.worded(name, word, numbers)).flatten();
    kind.unwrap_or_else(|| Err(unexpected(word, "a pattern or an automaton")))
}

fn quadruple<'a>(words: impl Iterator<Item = &'a str>, draft: &Draft) -> Fallible<Kind> {
    let numbers: Vec<u64> = numbers(words)?;
    numbers.iter().try_for_each(|&number| draft.digit(number).map(drop))?;
    let numbers = Vec::from_iter(numbers.iter().map(|&number| number as i32));
    Kind::named("quadruple", &numbers)
        .ok_or_else(|| ErrorKind::unexpected("other numbers", "digits"))
}

/// A row or a column. Unlike a cell, it may have its number in decimal.
fn line(word: &str, draft: &Draft) -> Fallible<Vec<Cell>> {
    let place = |number: &str| match *number.as_bytes() {
        [symbol] => coordinate(symbol),
        _ => number.parse::<u8>().map_or(0, i32::from),
    };
    let cells = match word.split_at_checked(1) {
        Some(("R" | "r", row)) => draft.ray((place(row), 1), (0, 1)),
        Some(("C" | "c", column)) => draft.ray((1, place(column)), (1, 0)),
        _ => Vec::new(),
    };
    Some(cells)
        .filter(|cells| !cells.is_empty())
        .ok_or_else(|| unexpected(word, "a row or column of the grid"))
}

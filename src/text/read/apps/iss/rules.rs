//! What each item of ISS means.

use itertools::Itertools;

use super::{cells::coordinate, grid::IssGrid, items::TWO_ENDED};
use crate::{
    Cell, Digits, Shape,
    read::{
        apps::packing::unescape,
        error::{Fallible, check_length, number, unexpected, wrong},
        rules::draft::{Draft, look_and_say, named},
    },
    rule::{Kind, windows},
    support::base64::{decode, sextet},
    text::apps::iss::{BORDERS, PLAIN, diagonal},
};

impl IssGrid<'_> {
    pub(super) fn add(&self, name: &str, words: &[&str], draft: &mut Draft) -> Fallible {
        let (kind, cells) = match (name, words) {
            _ if let Some(kind) =
                named(name, PLAIN).filter(|kind| words.is_empty() || !kind.is_global()) =>
            {
                (kind, words)
            }
            _ if let Some(kind) = named(name, BORDERS) => return self.add_dots(kind, words, draft),
            // It only steers the search of ISS.
            ("SearchPriority", [priority, cells @ ..]) => {
                return number::<i64>(priority).and(self.cells.all(cells)).map(drop);
            }
            ("Given", [given]) => {
                let mut words = given.split('_');
                return draft
                    .allow(self.cells.one(words.next().unwrap_or(given))?, &numbers(words)?);
            }
            ("Diagonal", ["1"]) => return draft.add(Kind::RisingDiagonal, []),
            ("Diagonal", ["-1"]) => return draft.add(Kind::FallingDiagonal, []),
            ("AllDifferent", _) => return draft.add(Kind::Region, self.distinct_cells(words)?),
            ("Whisper", [first, ..]) if first.starts_with(char::is_alphabetic) => {
                (Kind::Whisper(5), words)
            }
            // ISS finds solutions for such a line, though its own rule allows none.
            ("Lockout", [_, first, .., last]) if first == last => {
                return Err(unexpected(first, "two different ends"));
            }
            // ISS counts a cell as often as it is listed, and does not let it clash with itself.
            ("Cage", [sum, cells @ ..]) if self.distinct_cells(cells)?.len() < cells.len() => {
                self.add("AllDifferent", cells, draft)?;
                return if ["", "0"].contains(sum) {
                    Ok(())
                } else {
                    self.add("Sum", words, draft)
                };
            }
            ("SumLine", [sum, cells @ .., "LOOP"]) => (Kind::SumLoop(number(sum)?), cells),
            ("SameValues", [parts, cells @ ..]) if parts.parse() == Ok(cells.len()) => {
                return draft.add_each(Kind::Clone, self.cells.all(cells)?.windows(2));
            }
            (_, [first, cells @ ..]) if let Some(kind) = self.kind(name, first, draft)? => {
                (kind, cells)
            }
            _ => return self.add_placed(name, words, draft),
        };
        draft.add(kind, self.cells.all(cells)?)
    }

    /// The rule of an item that has one argument before its cells.
    fn kind(&self, name: &str, word: &str, draft: &mut Draft) -> Fallible<Option<Kind>> {
        Ok(Some(match name {
            "Whisper" => Kind::Whisper(number(word)?),
            "Modular" => Kind::Modular(number(word)?),
            "Lockout" => Kind::Lockout(number::<u32>(word)?.max(1)),
            "Cage" if word.is_empty() => Kind::Cage(None),
            "Cage" => Kind::Cage(Some(number(word)?).filter(|&sum| sum > 0)),
            "RellikCage" => Kind::RellikCage(number(word)?),
            "Lunchbox" => Kind::Lunchbox(number(word)?),
            "SumLine" => Kind::SumLine(number(word)?),
            "SameValues" => Kind::SameValues(number(word)?),
            "Indexing" if word == "C" => Kind::ColumnIndex,
            "Indexing" if word == "R" => Kind::RowIndex,
            "Sum" => {
                let (total, factors) = word.split_once("_=_").unwrap_or((word, ""));
                Kind::Sum {
                    total: number(total)?,
                    coefficients: numbers(factors.split_terminator('_'))?,
                }
            }
            "ContainAtLeast" => quadruple(word.split('_'), draft)?,
            "ContainExact" => Kind::ContainExactly(numbers(word.split('_'))?),
            "LookAndSay" => look_and_say(word)?,
            "Pair" | "Binary" => Kind::Pairs(self.table(name, word)?),
            "PairX" | "BinaryX" => Kind::AllPairs(self.table(name, word)?),
            "Regex" if word.contains('%') => worded("regex", &unescape(word), &[], draft)?,
            "Regex" => {
                let pattern = decode(&word.replace(['+', ' '], "-").replace('/', "_"))
                    .and_then(|bytes| String::from_utf8(bytes).ok());
                worded(
                    "regex",
                    &pattern.ok_or_else(|| unexpected(word, "a pattern in Base64"))?,
                    &[],
                    draft,
                )?
            }
            _ => return Ok(None),
        }))
    }

    /// The items whose cells have to be worked out.
    fn add_placed(&self, name: &str, words: &[&str], draft: &mut Draft) -> Fallible {
        match (name, words) {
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
                cells.get_mut(..usize::from(size)).unwrap_or_default().sort_unstable();
                // Each cell after the first is one decimal place of ISS's number.
                let (lowest, highest) = self.shape.numbers().into_inner();
                for &cell in cells.iter().take(size.into()).skip(1).filter(|_| highest > 9) {
                    draft.allow(cell, &Vec::from_iter(lowest.into()..=9))?;
                }
                draft.add(Kind::Arrow(size), cells)
            }
            ("Quad", [corner, digits @ ..]) => {
                let first = self.cells.place(corner)?;
                let cell = |n: isize| {
                    self.cells
                        .step(first, [n / 2, n % 2])
                        .ok_or_else(|| unexpected(corner, "the corner of four cells"))
                };
                let cells: Vec<_> =
                    (0..4).map(cell).map_ok(|place| self.cells.at(place)).try_collect()?;
                draft.add(quadruple(digits.iter().copied(), draft)?, cells)
            }
            ("EqualSum", _) => {
                words.split(|&word| word == "-").tuple_windows().try_for_each(|(some, others)| {
                    let coefficients = [vec![1; some.len()], vec![-1; others.len()]].concat();
                    draft.add(
                        Kind::Sum { total: 0, coefficients },
                        self.cells.all(&[some, others].concat())?,
                    )
                })
            }
            // An automaton without states accepts nothing.
            ("NFA", ["", first, ..]) => {
                draft.add(Kind::Among(Vec::new()), [self.cells.one(first)?])
            }
            ("NFA", [packed, words @ ..]) => {
                let breaks = words
                    .iter()
                    .positions(|&word| word == "-")
                    .zip(0..)
                    .map(|(at, earlier)| at as i32 - earlier)
                    .collect_vec();
                let cells = words.iter().copied().filter(|&word| word != "-").collect_vec();
                let kind = worded("automaton", packed, &breaks, draft)?;
                draft.add(kind, self.cells.all(&cells)?)
            }
            _ if !self.cells.shifts.is_empty() => {
                Err(unexpected(name, "a rule that Replicate can copy, with its arguments"))
            }
            ("Jigsaw", [.., labels]) => self.add_jigsaw(labels, draft),
            ("LittleKiller", [sum, first]) => {
                let cells = diagonal(&self.shape, self.cells.one(first)?);
                let cells = cells.ok_or_else(|| unexpected(first, "a cell at the edge"))?;
                draft.add(Kind::LittleKiller(number(sum)?), cells)
            }
            ("Sandwich", [sum, name]) => {
                draft.add(Kind::Sandwich(number(sum)?), line(name, draft)?)
            }
            (_, [place, end @ ("first" | "last"), clue])
                if let Some(kind) = named(name, &TWO_ENDED) =>
            {
                let kind = if name == "FullRank" && self.ties == Some("any") {
                    Kind::FullRankTied
                } else {
                    kind
                };
                let mut cells = line(place, draft)?;
                if *end == "last" {
                    cells.reverse();
                }
                draft.add(kind(number(clue)?), cells)
            }
            _ => Err(unexpected(name, "a rule that is supported, with its arguments")),
        }
    }

    /// They follow the usual boxes, even in a grid that has none.
    fn add_disjoint_sets(&self, draft: &mut Draft) -> Fallible {
        if self.has_boxes && !self.has_chaos {
            return draft.add(Kind::Disjoint, []);
        }
        let (tall, wide) = self.boxes_of(self.usual_size(), "DisjointSets")?;
        let place = |cell: Cell| (cell.row() % tall * wide + cell.column() % wide) as u32;
        let sets = draft.groups(draft.cells().into_iter().map(place));
        draft.add_each(Kind::Region, sets.into_values())
    }

    /// A window has a cell for each digit, even where a box has not.
    fn add_windows(&self, draft: &mut Draft) -> Fallible {
        let (tall, wide) =
            self.boxes_of(self.region_size.unwrap_or(self.shape.digit_count()), "Windoku")?;
        if self.shape.boxes() == Some((tall, wide)) {
            return draft.add(Kind::Windoku, []);
        }
        draft.add_each(Kind::Region, windows(&self.shape, (tall, wide)))
    }

    fn boxes_of(&self, size: usize, name: &str) -> Fallible<(usize, usize)> {
        Shape::boxes_of(self.shape.grid_size(), size)
            .ok_or_else(|| unexpected(name, "a grid that boxes can tile for it"))
    }

    fn add_jigsaw(&self, labels: &str, draft: &mut Draft) -> Fallible {
        let labels = labels.chars().map(u32::from);
        check_length(labels.clone().count(), draft.cells().len())?;
        let mut regions = draft.groups(labels.clone());
        let count = regions.len();
        regions.retain(|_, cells| cells.len() == self.usual_size());
        if count > regions.len() + 1 {
            return Err(wrong("regions of other sizes", "a cell for each digit"));
        }
        match self.has_boxes || self.has_chaos {
            true => draft.add_each(Kind::Region, regions.into_values()),
            false => {
                draft.add_jigsaw(labels.map(|label| regions.contains_key(&label).then_some(label)))
            }
        }
    }

    /// A dot joins each cell to each later one that is beside it.
    fn add_dots(&self, kind: Kind, words: &[&str], draft: &mut Draft) -> Fallible {
        let places: Vec<_> = words.iter().map(|word| self.cells.place(word)).try_collect()?;
        check_length(places.len().max(self.shape.area()), self.shape.area())?;
        let mut dots = Vec::new();
        for (at, &first) in places.iter().enumerate() {
            let beside = [[-1, 0], [0, -1], [0, 1], [1, 0]]
                .into_iter()
                .filter_map(|by| self.cells.step(first, by));
            dots.extend(
                beside
                    .filter(|second| places[at..].contains(second))
                    .map(|second| [first, second].map(|place| self.cells.at(place))),
            );
        }
        if dots.is_empty() {
            Err(unexpected(&words.join("~"), "cells with a side in common"))
        } else {
            draft.add_each(kind, dots)
        }
    }

    /// The partners of each digit, from a bit for each pair.
    fn table(&self, name: &str, key: &str) -> Fallible<Vec<Digits>> {
        let is_swapped = |byte| name.starts_with("Binary") && b"-_".contains(&byte);
        // A longer key has bits to spare, and so many copies of it would take long to read.
        let six = |byte| {
            sextet(byte)
                .map(|six| six ^ u8::from(is_swapped(byte)))
                .ok_or_else(|| unexpected(key, "a table in Base64"))
        };
        let sextets: Vec<_> = key.bytes().take(200).map(six).try_collect()?;
        let bit = |at: usize| sextets.get(at / 6).map_or(0, |six| u32::from(six >> (at % 6) & 1));
        let count = self.shape.digit_count();
        Ok((0..count)
            .map(|a| Digits::from_bits((0..count).map(|b| bit(a * count + b) << b).sum()))
            .collect())
    }

    fn distinct_cells(&self, words: &[&str]) -> Fallible<Vec<Cell>> {
        let cells = self.cells.all(words)?;
        let distinct = cells.iter().copied().sorted_unstable().dedup().collect_vec();
        Ok(if distinct.len() < cells.len() { distinct } else { cells })
    }
}

pub(super) fn numbers<'a, T: std::str::FromStr>(
    words: impl IntoIterator<Item = &'a str>,
) -> Fallible<Vec<T>> {
    words.into_iter().map(number).collect()
}

fn worded(name: &'static str, word: &str, numbers: &[i32], draft: &mut Draft) -> Fallible<Kind> {
    let kind = if word.starts_with('@') { None } else { draft.worded(name, word, numbers)? };
    kind.ok_or_else(|| unexpected(word, "a pattern or an automaton"))
}

fn quadruple<'a>(words: impl Iterator<Item = &'a str>, draft: &Draft) -> Fallible<Kind> {
    let numbers: Vec<i32> =
        words.map(|word| draft.digit(number(word)?).and(number(word))).try_collect()?;
    Kind::named("quadruple", &numbers).ok_or_else(|| wrong("other numbers", "digits"))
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

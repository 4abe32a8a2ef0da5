//! What each item of ISS means.

use crate::engine::grid::{Cell, Digits, Shape};
use crate::engine::rule::{Kind, Relation};
use crate::support::base64::sextet;
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::record::Record;
use crate::text::read::variant::draft::{Draft, Step, number, unexpected};
use std::collections::{BTreeMap, BTreeSet};

const WHITE: Relation = Relation::Difference(1);
const BLACK: Relation = Relation::Ratio(2);
const X: Relation = Relation::Sum(10);
const V: Relation = Relation::Sum(5);

/// The puzzle that the items state.
pub(super) fn read(items: &[(String, Position)], shape: Shape, at: Position) -> Record {
    let has_boxes = items.iter().all(|(item, _)| item != "NoBoxes");
    let mut reader = Items {
        draft: Draft::new(shape),
        has_boxes,
        strict: Vec::new(),
        clues_to_come: BTreeMap::new(),
    };
    // A later clue replaces an earlier one in the same place, so those are known first.
    for (item, _) in items {
        let words: Vec<_> = item.split('~').collect();
        for place in places_of(&words) {
            *reader.clues_to_come.entry(place).or_default() += 1;
        }
    }
    for (item, at) in items {
        let words: Vec<_> = item.split('~').collect();
        for place in places_of(&words) {
            *reader.clues_to_come.entry(place).or_default() -= 1;
        }
        reader.add(words[0], &words[1..]).map_err(|kind| kind.at(*at))?;
    }
    reader.finish().map_err(|kind| kind.at(at))?;
    Ok(reader.draft.finish(at))
}

/// A place that can have only one clue of a kind: a corner, or one end of a line.
fn clue_place(name: &str, place: &str, end: usize) -> String {
    format!("{name} {} {end}", place.to_uppercase())
}

fn places_of(item: &[&str]) -> Vec<String> {
    match *item {
        [name @ "Quad", place, ..] | [name @ ("LittleKiller" | "Sandwich"), _, place] => {
            vec![clue_place(name, place, 0)]
        }
        [name @ ("XSum" | "Skyscraper"), line, ref clues @ ..] => {
            let ends = (0..clues.len()).filter(|&end| !clues[end].is_empty());
            ends.map(|end| clue_place(name, line, end)).collect()
        }
        _ => Vec::new(),
    }
}

struct Items {
    draft: Draft,
    has_boxes: bool,
    /// The relations that hold only where there is a dot of either.
    strict: Vec<[Relation; 2]>,
    /// How many later items have a clue in each place.
    clues_to_come: BTreeMap<String, usize>,
}

impl Items {
    fn add(&mut self, name: &str, words: &[&str]) -> Step {
        let (kind, cells) = match (name, words) {
            ("Shape" | "NoBoxes", _) => return Ok(()),
            ("" | "Given", _) => return words.iter().try_for_each(|given| self.add_given(given)),
            ("Jigsaw", [.., labels]) => return self.add_jigsaw(labels),
            ("StrictKropki" | "StrictXV", []) => {
                self.strict.push(if name == "StrictXV" { [X, V] } else { [WHITE, BLACK] });
                return Ok(());
            }
            ("Diagonal", ["1"]) => (Kind::RisingDiagonal, &[][..]),
            ("Diagonal", ["-1"]) => (Kind::FallingDiagonal, &[][..]),
            ("AntiKnight", []) => (Kind::AntiKnight, words),
            ("AntiKing", []) => (Kind::AntiKing, words),
            ("DisjointSets", []) if !self.has_boxes => return self.add_disjoint_sets(),
            ("DisjointSets", []) => (Kind::Disjoint, words),
            ("Windoku", []) => (Kind::Windoku, words),
            ("AntiConsecutive", []) => (Kind::NON_CONSECUTIVE, words),
            ("AllDifferent", _) => {
                return self.draft.add(Kind::Region, self.distinct_cells(words)?);
            }
            ("Arrow", _) => (Kind::Arrow(1), words),
            ("Thermo", _) => (Kind::Thermo, words),
            ("Renban", _) => (Kind::Renban, words),
            ("Palindrome", _) => (Kind::Palindrome, words),
            ("Between", _) => (Kind::Between, words),
            ("Zipper", _) => (Kind::Zipper, words),
            ("DoubleArrow", _) => (Kind::DoubleArrow, words),
            ("Entropic", _) => (Kind::Entropic, words),
            ("RegionSumLine", _) => (Kind::RegionSum, words),
            ("Whisper", [first, ..]) if first.starts_with(['R', 'r']) => (Kind::Whisper(5), words),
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
                self.draft.add(Kind::Region, self.distinct_cells(cells)?)?;
                return if *sum == "0" { Ok(()) } else { self.add("Sum", words) };
            }
            ("Cage", [sum, cells @ ..]) => {
                (Kind::Cage(Some(number(sum)?).filter(|&sum| sum > 0)), cells)
            }
            ("Indexing", ["C", cells @ ..]) => (Kind::ColumnIndex, cells),
            ("Indexing", ["R", cells @ ..]) => (Kind::RowIndex, cells),
            ("Sum", [sum, cells @ ..]) => {
                let (total, factors) = sum.split_once("_=_").unwrap_or((sum, ""));
                let coefficients =
                    factors.split_terminator('_').map(number).collect::<Step<_>>()?;
                (Kind::Sum { total: number(total)?, coefficients }, cells)
            }
            ("ContainAtLeast", [digits, cells @ ..]) => (self.quadruple(digits.split('_'))?, cells),
            ("WhiteDot", _) => return self.add_dots(&Kind::Dot(WHITE), words),
            ("BlackDot", _) => return self.add_dots(&Kind::Dot(BLACK), words),
            ("X", _) => return self.add_dots(&Kind::Dot(X), words),
            ("V", _) => return self.add_dots(&Kind::Dot(V), words),
            ("GreaterThan", _) => return self.add_dots(&Kind::Greater, words),
            ("Pair" | "PairX" | "Binary" | "BinaryX", [key, groups @ ..]) => {
                return self.add_pairs(name, key, groups);
            }
            _ => return self.add_placed(name, words),
        };
        self.draft.add(kind, self.cells(cells)?)
    }

    /// The items whose cells have to be worked out.
    fn add_placed(&mut self, name: &str, words: &[&str]) -> Step {
        let side = self.draft.side() as i32;
        match (name, words) {
            ("Quad", [place, ..]) | ("LittleKiller" | "Sandwich", [_, place])
                if self.is_replaced(name, place, 0) =>
            {
                Ok(())
            }
            ("PillArrow", [size, cells @ ..]) => {
                let (size, mut cells) = (number::<u8>(size)?, self.cells(cells)?);
                cells.get_mut(..usize::from(size)).unwrap_or_default().sort();
                // Each cell after the first is one decimal place of ISS's number.
                for &cell in cells.iter().take(size.into()).skip(1).filter(|_| side > 9) {
                    self.draft.allow(cell, &Vec::from_iter(1..=9))?;
                }
                self.draft.add(Kind::Arrow(size), cells)
            }
            ("Quad", [corner, digits @ ..]) => {
                let (row, column) = self.place(corner)?;
                let cells = [0, 1, 2, 3].map(|n| self.draft.cell(row + n / 2, column + n % 2));
                let cells: Option<Vec<_>> = cells.into_iter().collect();
                let cells = cells.ok_or_else(|| unexpected(corner, "the corner of four cells"))?;
                self.draft.add(self.quadruple(digits.iter().copied())?, cells)
            }
            ("LittleKiller", [sum, first]) => {
                let step = match self.place(first)? {
                    (row, 1) if row < side => (1, 1),
                    (1, _) => (1, -1),
                    (_, column) if column == side => (-1, -1),
                    (row, _) if row == side => (-1, 1),
                    _ => return Err(unexpected(first, "a cell at the edge")),
                };
                self.draft
                    .add(Kind::LittleKiller(number(sum)?), self.draft.ray(self.place(first)?, step))
            }
            ("Sandwich", [sum, line]) => {
                self.draft.add(Kind::Sandwich(number(sum)?), self.line(line)?)
            }
            ("XSum" | "Skyscraper", [line, clues @ ..]) if clues.len() <= 2 => {
                let (kind, mut cells) =
                    (if name == "XSum" { Kind::XSum } else { Kind::Skyscraper }, self.line(line)?);
                for (end, clue) in clues.iter().enumerate() {
                    if !clue.is_empty() && !self.is_replaced(name, line, end) {
                        self.draft.add(kind(number(clue)?), cells.clone())?;
                    }
                    cells.reverse();
                }
                Ok(())
            }
            ("EqualSum", _) => {
                let groups: Vec<_> = words.split(|&word| word == "-").collect();
                groups.windows(2).try_for_each(|pair| {
                    let coefficients = [vec![1; pair[0].len()], vec![-1; pair[1].len()]].concat();
                    self.draft
                        .add(Kind::Sum { total: 0, coefficients }, self.cells(&pair.concat())?)
                })
            }
            ("SameValues", [slices, cells @ ..]) if slices.parse() == Ok(cells.len()) => {
                let cells = self.cells(cells)?;
                cells.windows(2).try_for_each(|pair| self.draft.add(Kind::Clone, pair.to_vec()))
            }
            _ => Err(unexpected(name, "a rule that is supported, with its arguments")),
        }
    }

    fn is_replaced(&self, name: &str, place: &str, end: usize) -> bool {
        self.clues_to_come.get(&clue_place(name, place, end)) > Some(&0)
    }

    /// They follow the usual boxes, even in a grid that has none.
    fn add_disjoint_sets(&mut self) -> Step {
        let shape = self.draft.shape();
        let place =
            |cell: Cell| (cell.row() % shape.box_rows(), cell.column() % shape.box_columns());
        let sets = self.draft.groups(shape.cells().map(place));
        sets.into_values().try_for_each(|cells| self.draft.add(Kind::Region, cells))
    }

    fn add_given(&mut self, given: &str) -> Step {
        let mut words = given.split('_');
        let cell = self.cell(words.next().unwrap_or_default())?;
        self.draft.allow(cell, &words.map(number).collect::<Step<Vec<_>>>()?)
    }

    fn add_jigsaw(&mut self, labels: &str) -> Step {
        let (found, expected) = (labels.chars().count(), self.draft.shape().area());
        if found != expected {
            return Err(ErrorKind::Length { found, expected });
        }
        let mut regions = self.draft.groups(labels.chars());
        let count = regions.len();
        regions.retain(|_, cells| cells.len() == self.draft.side());
        if count > regions.len() + 1 {
            return Err(ErrorKind::unexpected("regions of other sizes", "a cell for each digit"));
        }
        match self.has_boxes {
            true => regions.into_values().try_for_each(|cells| self.draft.add(Kind::Region, cells)),
            false => self.draft.add_jigsaw(
                labels.chars().map(|label| regions.contains_key(&label).then_some(label)),
            ),
        }
    }

    fn add_dots(&mut self, kind: &Kind, words: &[&str]) -> Step {
        let (shape, cells) = (self.draft.shape(), self.cells(words)?);
        let geometry = self.draft.0.geometry().clone();
        if cells.len() > shape.area() {
            return Err(ErrorKind::Length { found: cells.len(), expected: shape.area() });
        }
        let known = self.draft.0.rules().len();
        for (at, &first) in cells.iter().enumerate() {
            let mut beside =
                geometry.neighbours(first).filter(|second| cells[at..].contains(second));
            beside.try_for_each(|second| self.draft.add(kind.clone(), [first, second]))?;
        }
        match self.draft.0.rules().len() == known {
            true => Err(unexpected(&words.join("~"), "cells with a side in common")),
            false => Ok(()),
        }
    }

    fn add_pairs(&mut self, name: &str, key: &str, groups: &[&str]) -> Step {
        let is_swapped = |byte| name.starts_with("Binary") && b"-_".contains(&byte);
        let sextets =
            key.bytes().map(|byte| sextet(byte).map(|six| six ^ u8::from(is_swapped(byte))));
        let sextets: Vec<_> =
            sextets.collect::<Option<_>>().ok_or_else(|| unexpected(key, "a table in Base64"))?;
        let (side, bit) = (self.draft.side(), |at: usize| {
            sextets.get(at / 6).map_or(0, |six| u32::from(six >> (at % 6) & 1))
        });
        let partners =
            |a: usize| Digits::from_bits((0..side).map(|b| bit(a * side + b) << b).sum());
        let table = (0..side).map(partners).collect();
        let kind = if name.ends_with('X') { Kind::AllPairs(table) } else { Kind::Pairs(table) };
        let groups = groups.split(|word| word.is_empty() || word.starts_with('_'));
        groups
            .filter(|cells| !cells.is_empty())
            .try_for_each(|cells| self.draft.add(kind.clone(), self.cells(cells)?))
    }

    fn finish(&mut self) -> Step {
        if !self.has_boxes && self.draft.0.jigsaw().is_none() {
            self.draft.add_jigsaw(vec![None::<u8>; self.draft.shape().area()])?;
        }
        for relations in std::mem::take(&mut self.strict) {
            let rules = self.draft.0.rules().iter();
            let dots = rules
                .filter(|rule| matches!(rule.kind(), Kind::Dot(dot) if relations.contains(dot)));
            let dotted: Vec<_> = dots.flat_map(|dot| dot.cells()).copied().collect();
            relations
                .into_iter()
                .try_for_each(|relation| self.draft.add(Kind::Never(relation), dotted.clone()))?;
        }
        Ok(())
    }

    fn quadruple<'a>(&self, digits: impl Iterator<Item = &'a str>) -> Step<Kind> {
        digits
            .map(|digit| self.draft.digit(number(digit)?))
            .collect::<Step<_>>()
            .map(Kind::Quadruple)
    }

    fn cells(&self, words: &[&str]) -> Step<Vec<Cell>> {
        words.iter().map(|word| self.cell(word)).collect()
    }

    fn distinct_cells(&self, words: &[&str]) -> Step<Vec<Cell>> {
        let cells = self.cells(words)?;
        let distinct = BTreeSet::from_iter(cells.iter().copied());
        Ok(if distinct.len() < cells.len() { distinct.into_iter().collect() } else { cells })
    }

    fn cell(&self, word: &str) -> Step<Cell> {
        let cell = match *word.as_bytes() {
            [b'R' | b'r', row, b'C' | b'c', column] => {
                self.draft.cell(coordinate(row), coordinate(column))
            }
            _ => None,
        };
        cell.ok_or_else(|| unexpected(word, "a cell of the grid"))
    }

    fn place(&self, word: &str) -> Step<(i32, i32)> {
        self.cell(word).map(|cell| (cell.row() as i32 + 1, cell.column() as i32 + 1))
    }

    fn line(&self, word: &str) -> Step<Vec<Cell>> {
        // Unlike a cell, a line may have its number in decimal.
        let place = |number: &str| match *number.as_bytes() {
            [symbol] => coordinate(symbol),
            _ => number.parse::<u8>().map_or(0, i32::from),
        };
        let cells = match word.split_at_checked(1) {
            Some(("R" | "r", row)) => self.draft.ray((place(row), 1), (0, 1)),
            Some(("C" | "c", column)) => self.draft.ray((1, place(column)), (1, 0)),
            _ => Vec::new(),
        };
        if cells.is_empty() {
            Err(unexpected(word, "a row or column of the grid"))
        } else {
            Ok(cells)
        }
    }
}

fn coordinate(symbol: u8) -> i32 {
    char::from(symbol).to_digit(36).unwrap_or(0) as i32
}

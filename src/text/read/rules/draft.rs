//! A board that is being put together, for the formats that state one piece by piece.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::words::Place;
use crate::{
    Board, BoardError, Cell, Digit, Digits, Shape, Symbols,
    read::{
        error::{Fallible, Fault, unexpected, wrong},
        record::Reading,
    },
    rule::{Kind, Rule, Spelling},
};

/// A kind of rule that takes one number.
pub(crate) type Numbered = fn(u32) -> Kind;

/// What a table has under a key.
pub(crate) fn named<K: PartialEq, T: Clone>(key: K, table: &[(K, T)]) -> Option<T> {
    table.iter().find(|entry| entry.0 == key).map(|entry| entry.1.clone())
}

/// The moves of all the different automata and patterns of a puzzle.
const MOST_MOVES: usize = 2_000_000;

pub(crate) struct Draft {
    pub board: Board,
    /// The any-of and all-of that have not been closed, the innermost last.
    open: Vec<Kind>,
    /// The size of the rules in those.
    open_size: usize,
    /// Parsing an automaton takes a while, and a puzzle may have the same one many times.
    worded: FxHashMap<(&'static str, String, Vec<i32>), Kind>,
    /// The different automata so far, for `@1` and so on.
    automata: Vec<String>,
    moves: usize,
    /// Whether any cell has been given a clue or pencil marks.
    pub has_set_cells: bool,
    /// What the source calls the rules that are now added.
    pub rule_title: Option<std::sync::Arc<str>>,
}

impl Draft {
    pub(crate) fn new(shape: impl Into<Shape>) -> Self {
        Self::on(Board::empty(shape))
    }

    pub(crate) fn on(board: Board) -> Self {
        let (open, open_size, worded, automata, moves, has_set_cells, rule_title) =
            Default::default();
        Self { board, open, open_size, worded, automata, moves, has_set_cells, rule_title }
    }

    pub(crate) fn finish(self) -> Reading {
        let symbols = Symbols::default().fit_for(&self.board);
        Reading::new(self.board, symbols)
    }

    pub(crate) fn shape(&self) -> &Shape {
        self.board.shape()
    }

    /// The cells of the grid itself.
    pub(crate) fn cells(&self) -> Vec<Cell> {
        self.shape().grid_cells().to_vec()
    }

    /// For the formats that have only square grids.
    pub(crate) fn side(&self) -> usize {
        self.shape().rows()
    }

    /// The cell in this row and column, both from 1, if the board has one.
    pub(crate) fn cell(&self, row: i32, column: i32) -> Option<Cell> {
        let from_zero = |place: i32| u8::try_from(place.checked_sub(1)?).ok();
        Some(Cell::new(from_zero(row)?, from_zero(column)?))
            .filter(|&cell| self.board.index(cell).is_some())
    }

    /// The cells from a place to the edge of the grid, in steps of so many rows and columns.
    pub(crate) fn ray(&self, (row, column): Place, (down, right): Place) -> Vec<Cell> {
        let first = self.cell(row, column).filter(|cell| cell.row() < self.shape().rows());
        first.map_or(Vec::new(), |first| self.shape().ray(first, (down as isize, right as isize)))
    }

    /// The cells from a place outside the grid to its other edge.
    pub(crate) fn ray_from(&self, (row, column): Place, step: Place) -> Vec<Cell> {
        self.ray((row + step.0, column + step.1), step)
    }

    /// The step that leads into the grid from a place just outside it.
    pub(crate) fn inward(&self, (row, column): Place) -> Place {
        let toward =
            |place, size: usize| i32::from(place == 0) - i32::from(place == size as i32 + 1);
        (toward(row, self.shape().rows()), toward(column, self.shape().columns()))
    }

    pub(crate) fn digit(&self, number: u32) -> Fallible<Digit> {
        let numbers = self.shape().numbers();
        self.shape().digit(number).ok_or_else(|| {
            wrong(format!("'{number}'"), format!("{} to {}", numbers.start(), numbers.end()))
        })
    }

    /// Leaves only these values in a cell. A single one is a clue.
    pub(crate) fn allow(&mut self, cell: Cell, values: &[u32]) -> Fallible {
        let digits: Vec<_> = values.iter().map(|&value| self.digit(value)).try_collect()?;
        self.has_set_cells = true;
        match digits[..] {
            _ if self.is_nested() => self.add(Kind::Among(values.into()), [cell])?,
            [clue] if self.board.get(cell).is_none_or(|old| old == clue) => {
                self.board.set(cell, Some(clue))?
            }
            _ => self.board.restrict(cell, Digits::from_iter(digits))?,
        }
        Ok(())
    }

    /// Takes a value for each cell in reading order, with 0 for a blank.
    pub(crate) fn add_clues(&mut self, values: impl IntoIterator<Item = u32>) -> Fallible {
        let mut clues = self.cells().into_iter().zip(values).filter(|&(_, value)| value > 0);
        clues.try_for_each(|(cell, value)| self.allow(cell, &[value]))
    }

    pub(crate) fn add(&mut self, kind: Kind, cells: impl IntoIterator<Item = Cell>) -> Fallible {
        self.add_rule(Rule::new(kind, cells).titled(self.rule_title.clone()), false)
    }

    /// Adds a rule of one kind for each list of cells.
    pub(crate) fn add_each(
        &mut self,
        kind: Kind,
        lists: impl IntoIterator<Item: Into<Vec<Cell>>>,
    ) -> Fallible {
        lists.into_iter().try_for_each(|cells| self.add(kind.clone(), cells.into()))
    }

    /// Adds an arrow for each line, which starts in the bulb.
    pub(crate) fn add_arrows(&mut self, bulb: &[Cell], lines: &[Vec<Cell>]) -> Fallible {
        let arrows =
            lines.iter().filter(|line| line.len() > 1).map(|line| [bulb, &line[1..]].concat());
        self.add_each(Kind::Arrow(bulb.len().min(255) as u8), arrows)
    }

    /// A rule that was just closed has had its size counted.
    pub(super) fn add_rule(&mut self, rule: Rule, is_counted: bool) -> Fallible {
        let depth = self.open.len();
        let Some(Kind::AnyOf(rules) | Kind::AllOf(rules)) = self.open.last_mut() else {
            self.open_size = 0;
            return Ok(self.board.add_rule_in_any_order(rule)?);
        };
        // The board would find the same faults, but only at the end, and so in the wrong place.
        if !is_counted {
            self.open_size += rule.fit(self.board.shape(), depth).map_err(lacks)?;
        }
        rules.push(rule);
        Ok(Board::check_size(self.open_size)?)
    }

    /// The rules that follow go into this any-of or all-of, until it is closed.
    pub(crate) fn open(&mut self, kind: Kind) -> Fallible {
        Rule::new(kind.clone(), []).fit(self.shape(), self.open.len()).map_err(lacks)?;
        self.open.push(kind);
        self.open_size += 1;
        Ok(())
    }

    pub(crate) fn close(&mut self) -> Fallible {
        let kind =
            self.open.pop().ok_or_else(|| wrong("an end", "an any-of or an all-of before it"))?;
        self.add_rule(Rule::new(kind, []), true)
    }

    pub(crate) fn is_nested(&self) -> bool {
        !self.open.is_empty()
    }

    /// Adds what `build` adds. In an any-of, all of that is one branch.
    pub(crate) fn together(&mut self, build: impl FnOnce(&mut Self) -> Fallible) -> Fallible {
        if !matches!(self.open.last(), Some(Kind::AnyOf(_))) {
            return build(self);
        }
        self.open.push(Kind::AllOf(Vec::new()));
        build(self)?;
        match self.open.pop_if(|all| all.nested().len() == 1) {
            Some(Kind::AllOf(mut rules)) => self.add_rule(rules.remove(0), true),
            _ => self.close(),
        }
    }

    /// The kind that takes a word after its name; `None` if the name is of no such kind.
    pub(crate) fn worded(
        &mut self,
        name: &'static str,
        word: &str,
        numbers: &[i32],
    ) -> Fallible<Option<Kind>> {
        let [Spelling::Worded(_, make), ..] = Spelling::of(name) else { return Ok(None) };
        let earlier = |place: &str| self.automata.get(place.parse::<usize>().ok()?.checked_sub(1)?);
        let word = word.strip_prefix('@').and_then(earlier).map_or(word, String::as_str).to_owned();
        let key = (name, word.clone(), numbers.to_vec());
        if let Some(kind) = self.worded.get(&key) {
            return Ok(Some(kind.clone()));
        }
        let kind = make(&word, numbers).map_err(lacks)?;
        if let Kind::Regex(pattern) = &kind {
            self.moves += pattern.size();
        } else if let Kind::Automaton(automaton) = &kind {
            self.moves += automaton.size();
            self.automata.extend((!self.automata.contains(&word)).then_some(word));
        }
        self.worded.insert(key, kind.clone());
        if self.moves > MOST_MOVES {
            Err(lacks("to keep all automata within 2,000,000 moves"))
        } else {
            Ok(Some(kind))
        }
    }

    pub(crate) fn add_diagonals(&mut self) -> Fallible {
        self.add_together(&[Kind::FallingDiagonal, Kind::RisingDiagonal])
    }

    /// Adds rules of the whole grid, which in an any-of are one choice.
    pub(crate) fn add_together(&mut self, kinds: &[Kind]) -> Fallible {
        self.together(|draft| kinds.iter().try_for_each(|kind| draft.add(kind.clone(), [])))
    }

    /// A label for each cell in reading order, and `None` for a cell in no region.
    pub(crate) fn add_jigsaw(&mut self, labels: impl IntoIterator<Item = Option<u32>>) -> Fallible {
        self.add(Kind::Jigsaw(numbered(&mut labels.into_iter())), [])
    }

    /// Adds the jigsaw of some labels, unless its regions are just the boxes.
    pub(crate) fn add_regions(
        &mut self,
        labels: impl IntoIterator<Item = Option<u32>>,
    ) -> Fallible {
        let labels = numbered(&mut labels.into_iter());
        let are_the_boxes =
            !labels.contains(&0) && labels == self.board.regions()[..self.cells().len()];
        if are_the_boxes { Ok(()) } else { self.add(Kind::Jigsaw(labels), []) }
    }

    /// The cells that have each label, given one for each cell in reading order.
    pub(crate) fn groups(&self, labels: impl IntoIterator<Item = u32>) -> BTreeMap<u32, Vec<Cell>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (cell, label) in self.cells().into_iter().zip(labels) {
            groups.entry(label).or_default().push(cell);
        }
        groups
    }

    /// Makes a cage of each area. One of its cells may have its sum, and the others have 0.
    pub(crate) fn add_cages(&mut self, areas: &[usize], sums: &[u32]) -> Fallible {
        for cells in self.groups(areas.iter().map(|&area| area as u32)).into_values() {
            let own = cells
                .iter()
                .filter_map(|&cell| sums.get(self.board.index(cell)?).copied())
                .filter(|&sum| sum > 0);
            let sum = own
                .at_most_one()
                .map_err(|_| wrong(format!("two sums in the cage at {}", cells[0]), "one"))?;
            self.add(Kind::Cage(sum), cells)?;
        }
        Ok(())
    }

    /// For each cell, the first of the area that it is in, if neighbours are joined as the test says.
    pub(crate) fn areas(&self, are_joined: impl Fn(usize, usize) -> bool) -> Vec<usize> {
        let shape = self.shape();
        let mut areas = vec![usize::MAX; shape.grid_cells().len()];
        for first in 0..areas.len() {
            let mut waiting = vec![first];
            while let Some(cell) = waiting.pop() {
                if areas[cell] > first {
                    areas[cell] = first;
                    let beside = shape.beside(cell);
                    waiting
                        .extend(beside.filter(|&next| are_joined(cell.min(next), cell.max(next))));
                }
            }
        }
        areas
    }
}

/// Regions count from 1 in the order of their first cells, as boxes do. A cell in none has 0.
fn numbered(labels: &mut dyn Iterator<Item = Option<u32>>) -> Vec<u8> {
    let mut numbers = FxHashMap::default();
    let number = |label: Option<u32>| {
        let next = u8::try_from(numbers.len() + 1).unwrap_or(u8::MAX);
        label.map_or(0, |label| *numbers.entry(label).or_insert(next))
    };
    labels.map(number).collect()
}

fn lacks(need: &'static str) -> Fault {
    BoardError::Rule(need).into()
}

/// The rule of a clue such as `2314`: two threes and one four.
pub(crate) fn look_and_say(clue: &str) -> Fallible<Kind> {
    let digits: Option<Vec<_>> = clue.chars().map(|c| Some(c.to_digit(10)? as i32)).collect();
    digits
        .and_then(|digits| Kind::named("look-and-say", &digits))
        .ok_or_else(|| unexpected(clue, "pairs of a count and a digit"))
}

//! A board that is being put together, for the formats that state one piece by piece.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::engine::board::{Board, BoardError};
use crate::engine::grid::{Cell, Digit, Digits, Shape};
use crate::engine::rule::{Kind, Rule, Spelling};
use crate::read::error::{ErrorKind, unexpected};
use crate::read::record::{Reading, Record};
use crate::read::spot::Spot;
use crate::text::symbols::Symbols;

pub(crate) type Fallible<T = ()> = Result<T, ErrorKind>;

pub(crate) fn number<T: std::str::FromStr>(text: &str) -> Fallible<T> {
    text.parse().map_err(|_| unexpected(text, "a number"))
}

/// The moves of all the different automata and patterns of a puzzle.
const MOST_MOVES: usize = 2_000_000;

pub(crate) struct Draft {
    pub(crate) board: Board,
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
    pub(crate) has_set_cells: bool,
    /// What the source calls the rules that are now added.
    pub(crate) rule_title: Option<std::sync::Arc<str>>,
}

impl Draft {
    pub(crate) fn new(shape: impl Into<Shape>) -> Self {
        Self::on(Board::empty(shape))
    }

    pub(crate) fn on(board: Board) -> Self {
        let (open, worded, automata) = Default::default();
        Self {
            board,
            open,
            open_size: 0,
            worded,
            automata,
            moves: 0,
            has_set_cells: false,
            rule_title: None,
        }
    }

    /// Makes a record of what `build` does to an empty board.
    pub(crate) fn record(
        shape: impl Into<Shape>,
        build: impl FnOnce(&mut Self) -> Fallible,
    ) -> Record {
        let mut draft = Self::new(shape);
        build(&mut draft)?;
        Ok(draft.finish())
    }

    pub(crate) fn finish(self) -> Reading {
        let symbols = Symbols::default().fit_for(&self.board);
        Reading::new(self.board, symbols, Spot::default())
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
    pub(crate) fn ray(&self, (row, column): (i32, i32), (down, right): (i32, i32)) -> Vec<Cell> {
        let step = |&cell: &Cell| self.shape().step(cell, (down as isize, right as isize));
        let first = self.cell(row, column).filter(|cell| cell.row() < self.shape().rows());
        std::iter::successors(first, step).take(self.shape().grid_cells().len()).collect()
    }

    pub(crate) fn digit(&self, number: u64) -> Fallible<Digit> {
        let digit = number.try_into().ok().and_then(|value| self.shape().digit(value));
        let numbers = self.shape().numbers();
        digit.ok_or_else(|| {
            unexpected(&number.to_string(), &format!("{} to {}", numbers.start(), numbers.end()))
        })
    }

    /// Leaves only these values in a cell. A single one is a clue.
    pub(crate) fn allow(&mut self, cell: Cell, values: &[u64]) -> Fallible {
        let digits: Vec<_> =
            values.iter().map(|&value| self.digit(value)).collect::<Fallible<_>>()?;
        self.has_set_cells = true;
        match digits[..] {
            _ if self.is_nested() => {
                return self
                    .add(Kind::Among(values.iter().map(|&value| value as u32).collect()), [cell]);
            }
            [clue] if self.board.get(cell).is_none_or(|old| old == clue) => {
                self.board.set(cell, Some(clue))
            }
            _ => self
                .board
                .restrict(cell, digits.into_iter().fold(Digits::NONE, |all, d| all | d.into())),
        }
        .map_err(unfit)
    }

    pub(crate) fn add(&mut self, kind: Kind, cells: impl IntoIterator<Item = Cell>) -> Fallible {
        self.add_rule(Rule::new(kind, cells).titled(self.rule_title.clone()), false)
    }

    /// A rule that was just closed has had its size counted.
    pub(super) fn add_rule(&mut self, rule: Rule, is_counted: bool) -> Fallible {
        let depth = self.open.len();
        let Some(Kind::AnyOf(rules) | Kind::AllOf(rules)) = self.open.last_mut() else {
            self.open_size = 0;
            return self.board.add_rule_in_any_order(rule).map_err(unfit);
        };
        // The board would find the same faults, but only at the end, and so in the wrong place.
        if !is_counted {
            self.open_size += rule.fit(self.board.shape(), depth).map_err(lacks)?;
        }
        rules.push(rule);
        Board::check_size(self.open_size).map_err(unfit)
    }

    /// The rules that follow go into this any-of or all-of, until it is closed.
    pub(crate) fn open(&mut self, kind: Kind) -> Fallible {
        Rule::new(kind.clone(), []).fit(self.shape(), self.open.len()).map_err(lacks)?;
        self.open.push(kind);
        self.open_size += 1;
        Ok(())
    }

    pub(crate) fn close(&mut self) -> Fallible {
        let kind = self
            .open
            .pop()
            .ok_or_else(|| ErrorKind::unexpected("an end", "an any-of or an all-of before it"))?;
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
        match self.open.pop() {
            Some(Kind::AllOf(mut rules)) if rules.len() == 1 => {
                self.add_rule(rules.remove(0), true)
            }
            kind => kind.into_iter().try_for_each(|kind| self.add_rule(Rule::new(kind, []), true)),
        }
    }

    /// The kind that takes a word after its name; `None` if the name is of no such kind.
    pub(crate) fn worded(
        &mut self,
        name: &'static str,
        word: &str,
        numbers: &[i32],
    ) -> Option<Fallible<Kind>> {
        let [Spelling::Worded(_, make), ..] = Spelling::of(name) else { return None };
        let earlier = |place: &str| self.automata.get(place.parse::<usize>().ok()?.checked_sub(1)?);
        let word = word.strip_prefix('@').and_then(earlier).map_or(word, |word| word).to_owned();
        let key = (name, word, numbers.to_vec());
        if let Some(kind) = self.worded.get(&key) {
            return Some(Ok(kind.clone()));
        }
        Some(make(&key.1, numbers).map_err(lacks).and_then(|kind| {
            self.moves += match &kind {
                Kind::Regex(pattern) => pattern.size(),
                Kind::Automaton(automaton) => {
                    self.automata.extend((!self.automata.contains(&key.1)).then(|| key.1.clone()));
                    automaton.size()
                }
                _ => 0,
            };
            self.worded.insert(key, kind.clone());
            (self.moves <= MOST_MOVES)
                .then_some(kind)
                .ok_or(lacks("to keep all automata within 2,000,000 moves"))
        }))
    }

    pub(crate) fn add_diagonals(&mut self) -> Fallible {
        self.add_together(&[Kind::FallingDiagonal, Kind::RisingDiagonal])
    }

    /// Adds rules of the whole grid, which in an any-of are one choice.
    pub(crate) fn add_together(&mut self, kinds: &[Kind]) -> Fallible {
        self.together(|draft| kinds.iter().try_for_each(|kind| draft.add(kind.clone(), [])))
    }

    /// A label for each cell in reading order, and `None` for a cell in no region.
    pub(crate) fn add_jigsaw<L: Ord>(
        &mut self,
        labels: impl IntoIterator<Item = Option<L>>,
    ) -> Fallible {
        let mut names = BTreeMap::new();
        let name = |label: Option<L>| {
            let next = u8::try_from(names.len() + 1).unwrap_or(u8::MAX);
            label.map_or(0, |label| *names.entry(label).or_insert(next))
        };
        let labels = labels.into_iter().map(name).collect();
        self.add(Kind::Jigsaw(labels), [])
    }

    /// Adds the jigsaw of some labels, unless its regions are just the boxes.
    pub(crate) fn add_regions<L: Ord + Copy>(
        &mut self,
        labels: impl Iterator<Item = Option<L>> + Clone,
    ) -> Fallible {
        let boxes = self.board.regions();
        let both = self.groups(labels.clone().zip(&boxes));
        let are_the_boxes = both.keys().all(|&(label, own)| label.is_some() && *own > 0)
            && both.len() == self.groups(&boxes).len()
            && both.len() == self.groups(labels.clone()).len();
        if are_the_boxes { Ok(()) } else { self.add_jigsaw(labels) }
    }

    /// The cells that have each label, given one for each cell in reading order.
    pub(crate) fn groups<L: Ord>(
        &self,
        labels: impl IntoIterator<Item = L>,
    ) -> BTreeMap<L, Vec<Cell>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (cell, label) in self.cells().into_iter().zip(labels) {
            groups.entry(label).or_default().push(cell);
        }
        groups
    }

    /// Makes a cage of each area. One of its cells may have its sum, and the others have 0.
    pub(crate) fn add_cages(&mut self, areas: &[usize], sums: &[u32]) -> Fallible {
        for cells in self.groups(areas).into_values() {
            let mut sums =
                cells.iter().filter_map(|&cell| sums.get(self.board.index(cell)?).copied());
            let sum = sums.find(|&sum| sum > 0);
            if sums.any(|sum| sum > 0) {
                return Err(ErrorKind::unexpected(
                    format!("two sums in the cage at {}", cells[0]),
                    "one",
                ));
            }
            self.add(Kind::Cage(sum), cells)?;
        }
        Ok(())
    }

    /// For each cell, the first of the area that it is in, if neighbours are joined as the test says.
    pub(crate) fn areas(&self, are_joined: impl Fn(usize, usize) -> bool) -> Vec<usize> {
        let shape = self.shape();
        let unseen = usize::MAX;
        let mut areas = vec![unseen; shape.grid_cells().len()];
        for first in 0..shape.grid_cells().len() {
            let mut waiting = vec![first];
            while let Some(cell) = waiting.pop() {
                if areas[cell] == unseen {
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

fn unfit(error: BoardError) -> ErrorKind {
    ErrorKind::Rule(error)
}

fn lacks(need: &'static str) -> ErrorKind {
    unfit(BoardError::Rule(need))
}

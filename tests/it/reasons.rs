//! Every reason that a step states is true of the candidates that the steps shown have left.
//!
//! The sentences are read as a player would read them, and checked with no help from the library.

use std::collections::{BTreeMap, BTreeSet};

use sudoku_search::explain::{Explanation, Step, Technique};
use sudoku_search::generate::Recipe;
use sudoku_search::{Board, Budget, Shape, Solver, Symbols, ask};

use crate::explain::NEEDS;
use crate::support::board;

/// A row and a column, from 1.
type Cell = (u8, u8);
type Set<T> = BTreeSet<T>;

/// The candidates of the blank cells of a 9x9.
#[derive(Clone)]
struct Marks(BTreeMap<Cell, Set<u8>>);

/// What some words name.
#[derive(Debug, Default)]
struct Named {
    cells: Vec<Cell>,
    digits: Set<u8>,
    units: Vec<Set<Cell>>,
}

fn units_of((row, column): Cell) -> [u8; 3] {
    [row, column, (row - 1) / 3 * 3 + (column - 1) / 3 + 1]
}

fn sees(a: Cell, b: Cell) -> bool {
    a != b && units_of(a).iter().zip(units_of(b)).any(|(&own, other)| own == other)
}

fn named(text: &str) -> Named {
    let (mut found, mut kind) = (Named::default(), None::<usize>);
    for word in text.split(|c: char| !c.is_alphanumeric()) {
        match (word.as_bytes(), kind.take()) {
            (&[b'r', row, b'c', column], _) => found.cells.push((row - b'0', column - b'0')),
            (&[number @ b'1'..=b'9'], Some(kind)) => {
                let all = (1..=9).flat_map(|row| (1..=9).map(move |column| (row, column)));
                found
                    .units
                    .push(all.filter(|&cell| units_of(cell)[kind] == number - b'0').collect());
            }
            (&[digit @ b'1'..=b'9'], None) => _ = found.digits.insert(digit - b'0'),
            _ => kind = ["row", "column", "box"].iter().position(|&name| name == word),
        }
    }
    found
}

impl Marks {
    fn new(puzzle: &Board) -> Self {
        let locate = |cell: sudoku_search::Cell| (cell.row() as u8 + 1, cell.column() as u8 + 1);
        let mut marks =
            Self(puzzle.shape().cells().map(|cell| (locate(cell), (1..=9).collect())).collect());
        puzzle.clues().for_each(|(cell, digit)| marks.place(locate(cell), digit.get()));
        marks
    }

    fn place(&mut self, cell: Cell, digit: u8) {
        self.0.remove(&cell);
        self.0
            .iter_mut()
            .filter(|entry| sees(*entry.0, cell))
            .for_each(|entry| _ = entry.1.remove(&digit));
    }

    fn digits(&self, cells: &[Cell]) -> Set<u8> {
        cells.iter().flat_map(|cell| &self.0[cell]).copied().collect()
    }

    /// Whether in these units those digits have no places but `cells`.
    fn confines(&self, units: &[Set<Cell>], digits: &Set<u8>, cells: &[Cell]) -> bool {
        let is_missing = |unit: &Set<Cell>| {
            digits.is_subset(
                &unit.iter().filter_map(|cell| self.0.get(cell)).flatten().copied().collect(),
            )
        };
        let mut others = units.iter().flatten().filter(|cell| !cells.contains(cell));
        units.iter().all(is_missing)
            && others.all(|cell| self.0.get(cell).is_none_or(|own| own.is_disjoint(digits)))
    }

    fn link_holds(&self, before: &Named, claim: &Named, reason: &str) -> bool {
        let (said, both) = (named(reason), [&before.cells[..], &claim.cells].concat());
        let is_one_cell =
            before.cells == claim.cells && both.len() == 2 && before.digits != claim.digits;
        let is_one_digit = before.digits == claim.digits;
        let all_see = claim.cells.iter().all(|&a| before.cells.iter().all(|&b| sees(a, b)));
        if reason.starts_with("it can only be") {
            is_one_cell
                && self.digits(&both) == said.digits
                && said.digits == &before.digits | &claim.digits
        } else if reason.contains("has no other place") {
            is_one_digit
                && said.digits == claim.digits
                && self.confines(&said.units, &said.digits, &both)
        } else if reason.contains("would otherwise have only") {
            let left = |cell| {
                let gone = [before, claim].into_iter().filter(|end| end.cells.contains(cell));
                gone.fold(self.0[cell].clone(), |left, end| &left - &end.digits)
            };
            let is_one_unit =
                said.cells.iter().all(|&a| said.cells.iter().all(|&b| a == b || sees(a, b)));
            is_one_unit
                && said.digits.len() < said.cells.len()
                && said.cells.iter().all(|cell| left(cell).is_subset(&said.digits))
        } else if reason.starts_with("it is") {
            is_one_cell && said.digits == before.digits
        } else {
            is_one_digit
                && all_see
                && said.units.iter().all(|unit| both.iter().all(|cell| unit.contains(cell)))
        }
    }

    fn reason_holds(&self, step: &Step, clauses: &[String], reason: &str) -> bool {
        let said = named(reason);
        if let [assumption, links @ .., _] = clauses {
            let mut before = named(assumption);
            links.iter().all(|link| {
                let (claim, reason) = link.split_once(", as ").unwrap();
                let before = std::mem::replace(&mut before, named(claim));
                self.link_holds(&before, &named(claim), reason)
            })
        } else if reason.starts_with("only") || reason.contains("can only hold") {
            let is_in_unit =
                said.units.iter().all(|unit| said.cells.iter().all(|cell| unit.contains(cell)));
            is_in_unit
                && self.digits(&said.cells) == said.digits
                && said.digits.len() == said.cells.len()
        } else if let Some((within, to)) = reason.split_once("can only go in") {
            let is_covered = |cell| named(to).units.iter().any(|unit| unit.contains(cell));
            let is_tight = match named(to).units.len() {
                0 => said.cells.len() == said.digits.len(),
                covers => covers == named(within).units.len() && said.cells.iter().all(is_covered),
            };
            is_tight && self.confines(&named(within).units, &said.digits, &said.cells)
        } else if let Some((pivot, holders)) =
            reason.strip_prefix("whether").and_then(|rest| rest.split_once(", r"))
        {
            let (pivot, holders) = (named(pivot), named(&format!("r{holders}")));
            let forces = |digit| {
                holders.cells.iter().any(|&cell| {
                    sees(cell, pivot.cells[0]) && self.0[&cell] == &holders.digits | &[digit].into()
                })
            };
            self.digits(&pivot.cells) == pivot.digits
                && (&pivot.digits - &holders.digits).into_iter().all(forces)
        } else {
            step.technique == Technique::Guess
        }
    }

    /// Takes the steps, and says whether every reason held.
    fn follow<'a>(mut self, steps: impl IntoIterator<Item = &'a Step>) -> bool {
        steps.into_iter().all(|step| {
            let clauses = step.clauses(Symbols::default());
            let last = clauses.last().unwrap();
            let (reason, effect) =
                last.split_once(", so ").or(last.split_once("solution, ")).unwrap();
            let holds = self.reason_holds(step, &clauses, reason);
            for Named { cells, digits, .. } in effect.split(';').map(named) {
                for (cell, digit) in cells.into_iter().zip(digits.iter().copied().cycle()) {
                    assert!(self.0.get_mut(&cell).unwrap().remove(&digit), "{last}");
                    step.placed.inspect(|_| self.place(cell, digit));
                }
            }
            holds
        })
    }
}

fn puzzles() -> impl Iterator<Item = Board> {
    let made = Recipe::new(Shape::CLASSIC, 17).generate(0..100, &Budget::unlimited());
    made.into_iter().map(|made| made.unwrap().puzzle).chain(NEEDS.map(|(_, puzzle)| board(puzzle)))
}

fn steps(question: ask::Explain, puzzle: &Board) -> Vec<Step> {
    let Ok(Explanation::Unique(steps)) = Solver::new().answer(&question, puzzle) else {
        panic!("{puzzle}")
    };
    steps.collect()
}

/// The other steps are checked in `steps`.
fn are_rated(steps: &[Step]) -> bool {
    steps.iter().all(|step| crate::support::is_rated(step.technique))
}

#[test]
fn every_stated_reason_holds_and_the_level_survives_pruning() {
    for puzzle in puzzles() {
        let steps = steps(ask::Explain::IN_FULL, &puzzle);
        if !are_rated(&steps) {
            continue;
        }
        assert!(Marks::new(&puzzle).follow(&steps), "{puzzle}");
        assert_eq!(
            steps.iter().map(|step| step.technique).max(),
            Solver::new().rate(&puzzle).unwrap().technique
        );
    }
}

#[test]
fn a_hint_holds_and_has_no_idle_step() {
    let mut longer = 0;
    for mut puzzle in puzzles() {
        let singles =
            steps(ask::Explain::IN_FULL, &puzzle).into_iter().map_while(|step| step.placed);
        singles.for_each(|(cell, digit)| puzzle.set(cell, Some(digit)).unwrap());
        let (hint, marks) = (steps(ask::Explain::HINT, &puzzle), Marks::new(&puzzle));
        if !are_rated(&hint) {
            continue;
        }
        assert!(marks.clone().follow(&hint), "{puzzle}");
        for idle in 0..hint.len().saturating_sub(1) {
            assert!(
                !marks.clone().follow(hint[..idle].iter().chain(&hint[idle + 1..])),
                "{puzzle}"
            );
        }
        longer += usize::from(hint.len() > 1);
    }
    assert!(longer > 20, "{longer}");
}

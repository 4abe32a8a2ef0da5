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
/// A candidate.
type Mark = (Cell, u8);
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

fn is_a_rectangle(corners: &[Cell]) -> bool {
    (0..3).all(|kind| Set::from_iter(corners.iter().map(|&cell| units_of(cell)[kind])).len() == 2)
}

/// Whether the victim is false whichever of the cases is true.
fn all_exclude(cases: &[Mark], (victim, lost): Mark) -> bool {
    cases
        .iter()
        .all(|&(cell, digit)| if digit == lost { sees(cell, victim) } else { cell == victim })
}

fn located((cell, digit): (sudoku_search::Cell, sudoku_search::Digit)) -> Mark {
    ((cell.row() as u8 + 1, cell.column() as u8 + 1), digit.get())
}

fn named(text: &str) -> Named {
    let mut found = Named::default();
    let mut kind = None::<usize>;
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
        for (cell, digit) in puzzle.clues() {
            marks.place(locate(cell), digit.get());
        }
        marks
    }

    fn place(&mut self, cell: Cell, digit: u8) {
        self.0.remove(&cell);
        for entry in self.0.iter_mut().filter(|entry| sees(*entry.0, cell)) {
            _ = entry.1.remove(&digit);
        }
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
        let said = named(reason);
        let both = [&before.cells[..], &claim.cells].concat();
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

    /// The places that are left to some digits in some cells.
    fn places(&self, cells: &[Cell], digits: &Set<u8>) -> Vec<Mark> {
        let all = cells.iter().flat_map(|&cell| digits.iter().map(move |&digit| (cell, digit)));
        all.filter(|(cell, digit)| self.0[cell].contains(digit)).collect()
    }

    /// Whether every link holds, and both ends exclude each victim.
    fn chain_holds(&self, clauses: &[String], victims: &[Mark]) -> bool {
        let [assumption, links @ .., _] = clauses else { return false };
        let mut before = named(assumption);
        let mut ends = self.places(&before.cells, &before.digits);
        let are_links_sound = links.iter().all(|link| {
            let (claim, reason) = link.split_once(", as ").unwrap();
            let before = std::mem::replace(&mut before, named(claim));
            self.link_holds(&before, &named(claim), reason)
        });
        ends.extend(self.places(&before.cells, &before.digits));
        are_links_sound && victims.iter().all(|&victim| all_exclude(&ends, victim))
    }

    /// Singles, hidden subsets, pointing, claiming and fish: in some units, some digits have few places.
    fn confinement_holds(&self, within: &str, to: &str, victims: &[Mark]) -> bool {
        let (to, fins) = to.split_once("or else").unwrap_or((to, ""));
        let Named { units: bases, digits, .. } = named(within);
        let Named { units: covers, cells, .. } = named(to);
        let fins = named(fins).cells;
        let is_in = |units: &[Set<Cell>], cell: &Cell| units.iter().any(|unit| unit.contains(cell));
        let is_tight = match covers.len() {
            0 => cells.len() == digits.len(),
            count => count == bases.len() && cells.iter().all(|cell| is_in(&covers, cell)),
        };
        let is_lost = |&(cell, digit): &Mark| {
            if !digits.contains(&digit) {
                covers.is_empty() && cells.contains(&cell)
            } else if bases.len() == 1 {
                all_exclude(&self.places(&cells, &[digit].into()), (cell, digit))
            } else {
                is_in(&covers, &cell)
                    && !is_in(&bases, &cell)
                    && fins.iter().all(|&fin| sees(fin, cell))
            }
        };
        is_tight
            && self.confines(&bases, &digits, &[&cells[..], &fins].concat())
            && victims.iter().all(is_lost)
    }

    /// Whether each victim would leave the four corners with nothing but the two digits.
    fn rectangle_holds(&self, corners: &Named, way_out: &Named, victims: &[Mark]) -> bool {
        let is_deadly = |&(victim, lost): &Mark| {
            let mut supposed = self.clone();
            supposed.place(victim, lost);
            let has_only_the_pair = |cell: &Cell| {
                let is_the_other_place = |unit: &Set<Cell>| {
                    unit.contains(cell) && unit.contains(&victim) && !way_out.digits.contains(&lost)
                };
                match supposed.0.get(cell) {
                    None => corners.digits.contains(&lost),
                    Some(left) => {
                        left.is_subset(&corners.digits)
                            || way_out.units.iter().any(is_the_other_place)
                    }
                }
            };
            corners.cells.iter().all(has_only_the_pair)
        };
        is_a_rectangle(&corners.cells)
            && self.confines(&way_out.units, &way_out.digits, &corners.cells)
            && victims.iter().all(is_deadly)
    }

    /// Whether one of the `roofs` must leave the pair, and then makes a naked subset with some other cells.
    fn rectangle_subset_holds(
        &self,
        corners: &Named,
        roofs: &[Cell],
        subset: &Named,
        victims: &[Mark],
    ) -> bool {
        let floor =
            Vec::from_iter(corners.cells.iter().copied().filter(|cell| !roofs.contains(cell)));
        let extras = &self.digits(roofs) - &corners.digits;
        let is_lost = |&victim: &Mark| {
            let digit = Set::from([victim.1]);
            subset.digits.contains(&victim.1)
                && all_exclude(&self.places(&subset.cells, &digit), victim)
                && all_exclude(&self.places(roofs, &(&extras & &digit)), victim)
        };
        is_a_rectangle(&corners.cells)
            && self.digits(&floor) == corners.digits
            && roofs.iter().chain(&subset.cells).all(|cell| subset.units[0].contains(cell))
            && &extras | &self.digits(&subset.cells) == subset.digits
            && subset.digits.len() == subset.cells.len() + 1
            && victims.iter().all(is_lost)
    }

    /// Whether, without that one candidate, each cell has two and each digit two places in a unit.
    fn is_a_grave_without(&self, cell: Cell, digits: &Set<u8>) -> bool {
        let mut rest = self.0.clone();
        rest.insert(cell, &self.0[&cell] - digits);
        let places = |cell: Cell, kind: usize, digit: &u8| {
            let unit = rest.iter().filter(|other| units_of(*other.0)[kind] == units_of(cell)[kind]);
            unit.filter(|other| other.1.contains(digit)).count()
        };
        rest.iter().all(|(&cell, left)| {
            left.len() == 2
                && left.iter().all(|digit| (0..3).all(|kind| places(cell, kind, digit) == 2))
        })
    }

    fn reason_holds(&self, reason: &str, victims: &[Mark]) -> bool {
        let said = named(reason);
        let is_lost_to = |cells: &[Cell], victim: Mark| {
            all_exclude(&self.places(cells, &[victim.1].into()), victim)
        };
        if let Some((rectangle, subset)) = reason.split_once("has another digit") {
            let (corners, roofs) = rectangle.split_once("those could swap").unwrap();
            self.rectangle_subset_holds(
                &named(corners),
                &named(roofs).cells,
                &named(subset),
                victims,
            )
        } else if let Some((corners, way_out)) = reason.split_once("those could swap") {
            self.rectangle_holds(&named(corners), &named(way_out), victims)
        } else if reason.starts_with("unless") {
            self.is_a_grave_without(said.cells[0], &said.digits)
                && victims
                    .iter()
                    .all(|&victim| all_exclude(&self.places(&said.cells, &said.digits), victim))
        } else if reason.starts_with("only") || reason.contains("can only hold") {
            let is_in_unit =
                said.units.iter().all(|unit| said.cells.iter().all(|cell| unit.contains(cell)));
            is_in_unit
                && self.digits(&said.cells) == said.digits
                && said.digits.len() == said.cells.len()
                && victims.iter().all(|&victim| is_lost_to(&said.cells, victim))
        } else if let Some((within, to)) = reason.split_once("can only go in") {
            self.confinement_holds(within, to, victims)
        } else if let Some((pivot, holders)) =
            reason.strip_prefix("whether").and_then(|rest| rest.split_once(", r"))
        {
            let pivot = named(pivot);
            let holders = named(&format!("r{holders}"));
            let forces = |digit| {
                holders.cells.iter().any(|&cell| {
                    sees(cell, pivot.cells[0]) && self.0[&cell] == &holders.digits | &[digit].into()
                })
            };
            self.digits(&pivot.cells) == pivot.digits
                && (&pivot.digits - &holders.digits).into_iter().all(forces)
                && victims.iter().all(|&victim| is_lost_to(&holders.cells, victim))
        } else {
            false
        }
    }

    /// Takes a step that is told in these clauses, and says whether it held.
    fn take(&mut self, clauses: &[String]) -> bool {
        let last = clauses.last().unwrap().trim_start_matches("then ");
        let (reason, effect) = last.split_once(", so ").unwrap();
        let (removals, placed) = match effect.strip_prefix("remove") {
            Some(rest) => rest.split_once("that leaves one candidate").unwrap_or((rest, "")),
            None => ("", effect),
        };
        let parts = removals.split(';').map(named);
        let victims = Vec::from_iter(parts.flat_map(|part| self.places(&part.cells, &part.digits)));
        let holds = match clauses.len() {
            1 => self.reason_holds(reason, &victims),
            _ => self.chain_holds(clauses, &victims),
        };
        for (cell, digit) in &victims {
            self.0.get_mut(cell).unwrap().remove(digit);
        }
        let Named { cells, digits, .. } = named(placed);
        let Some((&cell, &digit)) = cells.first().zip(digits.first()) else { return holds };
        let is_forced = match removals {
            "" => named(reason).cells == cells && named(reason).digits == digits,
            _ => self.0[&cell] == digits,
        };
        self.place(cell, digit);
        holds && is_forced
    }

    /// The candidates that a supposition refutes, if every consequence and the contradiction hold.
    fn refuted(&self, clauses: &[String]) -> Option<Vec<Mark>> {
        let [supposition, consequences @ .., failure, _] = clauses else { return None };
        let Named { cells, digits, .. } = named(supposition);
        let mut supposed = self.clone();
        supposed.place(cells[0], *digits.first()?);
        let are_sound = consequences.chunks(1).all(|clause| supposed.take(clause));
        let said = named(failure);
        let fails = match said.units.first() {
            Some(unit) => {
                let open = Vec::from_iter(
                    unit.iter().copied().filter(|cell| supposed.0.contains_key(cell)),
                );
                supposed.places(&open, &said.digits).is_empty()
            }
            None => supposed.digits(&said.cells).len() < said.cells.len(),
        };
        (are_sound && fails).then(|| self.places(&cells, &digits))
    }

    /// Takes the steps, and says whether every reason held.
    fn follow<'a>(mut self, steps: impl IntoIterator<Item = &'a Step>) -> bool {
        steps.into_iter().all(|step| {
            let clauses = step.clauses(Symbols::default());
            if step.technique != Technique::ForcingChain {
                return self.take(&clauses);
            }
            let removed = Vec::from_iter(step.removed.iter().map(|&mark| located(mark)));
            let holds = self.refuted(&clauses).as_ref() == Some(&removed);
            for (cell, digit) in &removed {
                self.0.get_mut(cell).unwrap().remove(digit);
            }
            let Some((cell, digit)) = step.placed.map(located) else { return holds };
            let is_forced = self.0[&cell] == [digit].into();
            self.place(cell, digit);
            holds && is_forced
        })
    }
}

fn puzzles() -> impl Iterator<Item = Board> {
    let made = Recipe::new(Shape::CLASSIC, 17).generate(0..100, &Budget::unlimited());
    made.into_iter().map(|made| made.unwrap().puzzle).chain(NEEDS.map(|(_, puzzle)| board(puzzle)))
}

pub(crate) fn steps(question: ask::Explain, puzzle: &Board) -> Vec<Step> {
    let Ok(Explanation::Unique(steps)) = Solver::new().answer(&question, puzzle) else {
        panic!("{puzzle}")
    };
    steps.collect()
}

#[test]
fn every_stated_reason_holds_and_the_level_survives_pruning() {
    for puzzle in puzzles() {
        let steps = steps(ask::Explain::IN_FULL.with_long_proofs(), &puzzle);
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
        let singles = steps(ask::Explain::IN_FULL, &puzzle)
            .into_iter()
            .map_while(|step| step.placed.filter(|_| step.removed.is_empty()));
        for (cell, digit) in singles {
            puzzle.set(cell, Some(digit)).unwrap();
        }
        let hint = steps(ask::Explain::HINT.with_long_proofs(), &puzzle);
        let marks = Marks::new(&puzzle);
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

#[test]
fn two_corners_of_a_rectangle_make_a_subset() {
    let line = ".48.7.5...2......15...2..4.9..34...7..3....1.......4.9.35..8.7.7..6..2........1.4";
    let puzzle: Board = line.parse().unwrap();
    let steps = steps(ask::Explain::IN_FULL, &puzzle);
    assert!(
        steps.iter().any(|step| step.sentence(Symbols::default()).contains("has another digit"))
    );
    assert!(Marks::new(&puzzle).follow(&steps));
}

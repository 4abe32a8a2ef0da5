//! A board's rules, in the form that the engine runs.

use std::collections::HashMap;

use super::boxes::Boxes;
use super::cell_set::MOST_WORDS;
use super::constraint::{Constraint, Form, Total};
use super::derived::{self, Equation};
use super::outside::OutsidePeers;
use super::peers::{PeerLists, Peers};
use super::sets::Sets;
use super::shortcuts;
use super::sum::Sum;
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::engine::grid::{Shape, UnitTable};
use crate::engine::search::statement::{self, Case, Statement};

/// The digits of a cell that are looked up at once.
const CHUNK: usize = 9;
/// A longer sum is also kept with its cells grouped by row, by column and by box.
const LONG_SUM: usize = 12;
/// Reading the clock costs more than a small statement.
const STATEMENTS_PER_CHECK: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tier {
    Needed,
    /// Constraints that follow from the others. They are dear, and run only once after a guess.
    Derived,
}

#[derive(Clone, Debug)]
pub(super) struct Model {
    /// A board that it was made for.
    board: Board,
    pub(super) shape: Shape,
    /// For most sizes, a fast way to keep the rows, the columns and the boxes.
    pub(super) boxes: Option<Boxes>,
    /// What each cell may ever be.
    pub(super) allowed: Vec<u32>,
    /// The cells that must differ from each cell, other than those that `boxes` sees to.
    pub(super) peers: PeerLists,
    /// For each cell, other cells and the table that says what it leaves them.
    pub(super) arcs: Vec<Vec<(u16, u32)>>,
    /// A bit for each cell that has any.
    pub(super) has_arcs: [u64; MOST_WORDS],
    /// Each table has an entry for every set of digits in each chunk.
    tables: Vec<u32>,
    pub(super) constraints: Vec<Constraint>,
    /// For each of `words` and each cell, a bit for each constraint that the cell is in.
    pub(super) watchers: Vec<u128>,
    pub(super) words: usize,
    /// A bit for each constraint that does not follow from the others.
    pub(super) needed: Vec<u128>,
    pub(super) has_sums: bool,
}

impl Model {
    pub(super) fn is_for(&self, board: &Board) -> bool {
        self.shape == board.shape() && self.board.rules() == board.rules()
    }

    pub(super) fn is_classic(&self) -> bool {
        !self.board.has_rules()
    }

    #[inline(always)]
    pub(super) fn unit_table(&self) -> &UnitTable {
        self.board.unit_table()
    }

    /// The digits that a table leaves one cell, given those of another.
    #[inline(always)]
    pub(super) fn partners(&self, table: u32, mut digits: u32) -> u32 {
        let (mut partners, mut start) = (0, table as usize);
        while digits != 0 {
            partners |= self.tables[start + digits as usize % (1 << CHUNK)];
            (digits, start) = (digits >> CHUNK, start + (1 << CHUNK));
        }
        partners
    }

    /// Before anything has failed, the cells that have the most rules on them weigh most.
    pub(super) fn first_weights(&self) -> Vec<f32> {
        let mut weights: Vec<_> =
            self.arcs.iter().map(|arcs| 1.0 + arcs.len() as f32 * 0.5).collect();
        for constraint in self.constraints.iter().filter(|_| !self.is_classic()) {
            let share = 2.0 / constraint.cells.len() as f32;
            constraint.cells.iter().for_each(|&cell| weights[usize::from(cell)] += share);
        }
        weights
    }

    /// Has the constraints up to that tier. `None` if the budget ran out first.
    pub(super) fn new(board: &Board, tier: Tier, meter: &Meter<'_>) -> Option<Self> {
        let (shape, mut statements) = (board.shape(), statement::all_of(board));
        let (side, area, is_jigsaw) = (shape.side(), shape.area(), board.jigsaw().is_some());
        let boxes = Boxes::new(shape, !is_jigsaw);
        let units = &shape.unit_table().units[..if is_jigsaw { 2 } else { 3 } * side];
        // A grid without boxes is usually given as a jigsaw whose regions are its rows.
        statements.retain(|said| !matches!(said, Statement::Distinct(cells) if cells.len() == side && units.contains(cells)));
        let mut peers = Peers::new(side);
        units.iter().for_each(|unit| peers.join(unit));
        let kept_by_boxes = if boxes.is_some() { peers.clone() } else { Peers::new(side) };
        for statement in &statements {
            if let Statement::Distinct(cells) = statement {
                peers.join(cells);
            }
        }
        let mut model = Self {
            board: board.clone(),
            shape,
            boxes,
            allowed: vec![shape.digits().bits(); area],
            peers: peers.lists_beyond(&kept_by_boxes),
            arcs: vec![Vec::new(); area],
            has_arcs: [0; MOST_WORDS],
            tables: Vec::new(),
            constraints: Vec::new(),
            watchers: Vec::new(),
            words: 0,
            needed: Vec::new(),
            has_sums: statements.iter().any(|said| matches!(said, Statement::Sum(..))),
        };
        if model.boxes.is_none() {
            units.iter().for_each(|unit| model.add(unit, Form::House(OutsidePeers::default())));
        }
        let families: Vec<_> = board.unit_table().units.chunks(side).collect();
        let sums: Vec<_> =
            statements.iter().filter(|_| tier == Tier::Derived).filter_map(as_sum).collect();
        let cages: Vec<_> = sums.iter().filter_map(as_cage).collect();
        let mut known_tables = HashMap::new();
        model.state_all(statements, &peers, &mut known_tables, meter)?;
        let needed = model.constraints.len();
        let further = [
            derived::sums(side, &families, &cages),
            derived::combined(side, &families, &cages),
            shortcuts::of(side, &board.unit_table().units, sums),
        ];
        let further =
            further.into_iter().flatten().map(|(terms, total)| Statement::Sum(terms, total));
        model.state_all(further.collect(), &peers, &mut known_tables, meter)?;

        model.words = model.constraints.len().div_ceil(128);
        model.needed = vec![0; model.words];
        (0..needed).for_each(|index| model.needed[index / 128] |= 1 << (index % 128));
        model.watchers = vec![0; area * model.words];
        for (index, constraint) in model.constraints.iter().enumerate() {
            for &cell in &constraint.cells {
                model.watchers[index / 128 * area + usize::from(cell)] |= 1 << (index % 128);
            }
        }
        Some(model)
    }

    fn state_all(
        &mut self,
        statements: Vec<Statement>,
        peers: &Peers,
        known_tables: &mut HashMap<Vec<u32>, u32>,
        meter: &Meter<'_>,
    ) -> Option<()> {
        for (count, statement) in (1_usize..).zip(statements) {
            if count.is_multiple_of(STATEMENTS_PER_CHECK) && meter.is_spent() {
                return None;
            }
            self.state(statement, peers, known_tables);
        }
        Some(())
    }

    fn state(
        &mut self,
        statement: Statement,
        peers: &Peers,
        known_tables: &mut HashMap<Vec<u32>, u32>,
    ) {
        match statement {
            Statement::Only(cell, digits) => self.allowed[cell] &= digits,
            Statement::Distinct(cells) if cells.len() == peers.side => {
                self.add(&cells, Form::House(OutsidePeers::of(&cells, peers)))
            }
            Statement::Distinct(_) => {}
            Statement::Pair([a, b], mut forward) => {
                let differ = u32::from(peers.differ(a, b));
                (0..)
                    .zip(&mut forward)
                    .for_each(|(digit, partners)| *partners &= !(differ << digit));
                let column = |own| {
                    (0..)
                        .zip(&forward)
                        .map(|(digit, partners)| (partners >> own & 1) << digit)
                        .sum()
                };
                let backward = (0..peers.side).map(column).collect();
                for (from, to, rows) in [(a, b, forward), (b, a, backward)] {
                    let table =
                        *known_tables.entry(rows).or_insert_with_key(|rows| self.add_table(rows));
                    self.arcs[from].push((to as u16, table));
                    self.has_arcs[from / 64] |= 1 << (from % 64);
                }
            }
            Statement::Sum(terms, total) => {
                let (cells, terms) =
                    (Vec::from_iter(terms.iter().map(|term| term.0)), merged(terms));
                // Which grouping bounds a long sum best changes as the search goes on.
                for houses in
                    peers.groups.chunks(peers.side).take(3).filter(|_| terms.len() > LONG_SUM)
                {
                    self.add(
                        &cells,
                        Form::Total(Total::Sum(Sum::new(terms.clone(), total, peers, houses))),
                    );
                }
                self.add(&cells, Form::Total(Total::new(terms, total, peers, false)));
            }
            Statement::OneOf(cells, sets) if sets.is_empty() => self.allowed[cells[0]] = 0,
            Statement::OneOf(cells, sets) => self.add(
                &cells,
                Form::Total(Total::Sets(Sets::new(&cells, &sets, OutsidePeers::of(&cells, peers)))),
            ),
            Statement::Contains(cells, needs) => self.add(&cells, Form::Contains(needs)),
            Statement::AnyOf(cells, cases) => {
                let case = |Case { digits, sum: (terms, total) }| {
                    (digits, Total::new(merged(terms), total, peers, true))
                };
                self.add(&cells, Form::AnyOf(cases.into_iter().map(case).collect()));
            }
            Statement::Ends(cells, inside) => self.add(&cells, Form::Ends(inside)),
            Statement::Skyline(cells, seen) => self.add(&cells, Form::Skyline(seen)),
        }
    }

    fn add(&mut self, cells: &[usize], form: Form) {
        self.constraints
            .push(Constraint { cells: cells.iter().map(|&cell| cell as u16).collect(), form });
    }

    /// From the partners of each digit, those of each set of digits.
    fn add_table(&mut self, rows: &[u32]) -> u32 {
        let start = self.tables.len();
        for chunk in rows.chunks(CHUNK) {
            let first = self.tables.len();
            self.tables.push(0);
            for &partners in chunk {
                let known = self.tables.len();
                self.tables.extend_from_within(first..);
                self.tables[known..].iter_mut().for_each(|entry| *entry |= partners);
            }
        }
        start as u32
    }
}

fn as_sum(statement: &Statement) -> Option<Equation> {
    let Statement::Sum(terms, total) = statement else { return None };
    Some((merged(terms.clone()), *total))
}

/// A sum with no coefficients.
fn as_cage((terms, total): &Equation) -> Option<(Vec<usize>, i32)> {
    let cage = terms.iter().map(|&(cell, coefficient)| (coefficient == 1).then_some(cell));
    Some((cage.collect::<Option<_>>()?, *total))
}

/// A line may cross itself, which counts a cell twice.
fn merged(mut terms: Vec<(usize, i32)>) -> Vec<(usize, i32)> {
    terms.sort_unstable();
    terms.dedup_by(|later, first| {
        first.1 += if later.0 == first.0 { later.1 } else { 0 };
        later.0 == first.0
    });
    terms.retain(|term| term.1 != 0);
    terms
}

//! The choice of a constraint for each statement.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{
    Balance, Connected, Constraint, ConstraintKind, Counts, Memory, NarrowPath, OutsidePeers,
    Peers, RegionFinder, Sets, Sum, Tested, WidePath,
    any_of::{AnyOf, Branch},
    narrow_path, sets,
};
use crate::{
    Board,
    rule::{Diagram, Statement, merged, near},
};

/// A longer sum is also kept with its cells grouped by row, by column and by box.
const LONG_SUM: usize = 12;

pub(in super::super) struct Builder<'a> {
    board: &'a Board,
    peers: &'a Peers<'a>,
    /// Some cells, each with an earlier one that always has the same digit.
    twins: Vec<[usize; 2]>,
    /// The diagrams so far, which are held so that no other takes an address of theirs.
    narrowed: FxHashMap<*const Diagram, (Arc<Diagram>, Option<narrow_path::Layers>)>,
    /// Each constraint that is built takes its share of this.
    pub(in super::super) memory: Memory,
}

impl<'a> Builder<'a> {
    /// `statements` are all those that always hold.
    pub(in super::super) fn new(
        board: &'a Board,
        peers: &'a Peers<'a>,
        statements: &[&Statement],
    ) -> Self {
        let is_equality = |rows: &[u32]| (0..).zip(rows).all(|(digit, &row)| row == 1 << digit);
        let twins = statements.iter().filter_map(|said| match said {
            Statement::Pair([a, b], rows) if is_equality(rows) => Some([*a.max(b), *a.min(b)]),
            _ => None,
        });
        Self {
            board,
            peers,
            twins: twins.collect(),
            narrowed: FxHashMap::default(),
            memory: Memory::default(),
        }
    }

    /// For a row, a column or a box.
    pub(in super::super) fn unit(&self, cells: &[usize]) -> Option<Constraint> {
        // Locked candidates do not pay in a large classic grid.
        match self.board.unusual_shape() {
            None => Some(on(cells, ConstraintKind::House(OutsidePeers::default()))),
            Some(_) => self.distinct(cells),
        }
    }

    /// For a statement that always holds. `None` if the peers already say enough.
    pub(in super::super) fn constraint(&mut self, statement: Statement) -> Option<Constraint> {
        match statement {
            Statement::Distinct(cells) => self.distinct(&cells),
            Statement::Sets(cells, sets) => Some(on(
                &cells,
                ConstraintKind::Sets(Sets::new(&sets, OutsidePeers::of(&cells, self.peers))),
            )),
            Statement::Counts(cells, tallies) => Some(on(
                &cells,
                ConstraintKind::Counts(Counts::new(&cells, tallies, self.peers, true)),
            )),
            other => self.confined(other, &[]),
        }
    }

    /// For a sum that always holds.
    pub(in super::super) fn add_sum(
        &self,
        terms: &[(usize, i32)],
        total: i32,
        to: &mut Vec<Constraint>,
    ) {
        let peers = self.peers;
        // Which grouping bounds a long sum best changes as the search goes on.
        for houses in
            peers.groups.chunks(peers.digit_count).take(3).filter(|_| terms.len() > LONG_SUM)
        {
            to.push(on(
                &terms.iter().map(|term| term.0).collect_vec(),
                ConstraintKind::Sum(Sum::new(terms.to_vec(), total, peers, houses)),
            ));
        }
        to.push(self.sum(terms, total, None));
    }

    pub(in super::super) fn distinct(&self, cells: &[usize]) -> Option<Constraint> {
        if cells.len() == self.peers.digit_count {
            return Some(on(cells, ConstraintKind::House(OutsidePeers::of(cells, self.peers))));
        }
        // Where a grid has digits to spare, a unit may still be left with no more than it needs.
        let may_be_tight = !self.board.shape().is_classic() && cells.len() > 3;
        (may_be_tight || cells.len() > self.peers.digit_count)
            .then(|| on(cells, ConstraintKind::Distinct))
    }

    /// `branch` has the groups that differ in a branch, if the sum is in one.
    fn sum(&self, terms: &[(usize, i32)], total: i32, branch: Option<&[Vec<usize>]>) -> Constraint {
        let peers = self.peers;
        let cells = terms.iter().map(|term| term.0).collect_vec();
        let sign = terms.first().map_or(0, |term| term.1);
        let has_all = |group: &Vec<usize>| cells.iter().all(|cell| group.contains(cell));
        let is_a_cage = sign.abs() == 1
            && terms.iter().all(|term| term.1 == sign)
            && (near(&cells, cells.len()).all(|[a, b]| peers.differ(a, b))
                || branch.is_some_and(|groups| groups.iter().any(has_all)));
        let sets = is_a_cage.then(|| sets::with_sum(cells.len(), sign * total, peers.digit_count));
        let form = match sets.flatten() {
            Some(sets) if branch.is_some() || sets.is_empty() => {
                ConstraintKind::Sets(Sets::new(&sets, OutsidePeers::default()))
            }
            Some(sets) => ConstraintKind::Sets(Sets::new(&sets, OutsidePeers::of(&cells, peers))),
            None => ConstraintKind::Sum(Sum::new(terms.to_vec(), total, peers, &peers.groups)),
        };
        on(&cells, form)
    }

    /// A constraint that strikes nothing outside its own cells, as one in a branch must be. `groups`
    /// are those that differ there. `None` for a statement about one cell.
    pub(in super::super) fn confined(
        &mut self,
        statement: Statement,
        groups: &[Vec<usize>],
    ) -> Option<Constraint> {
        Some(match statement {
            Statement::Only(..) => return None,
            Statement::Distinct(cells) => on(&cells, ConstraintKind::Distinct),
            Statement::Pair([a, b], relation) => {
                let differ = u32::from(self.peers.differ(a, b));
                let rows = (0..).zip(&relation[..]).map(|(digit, row)| row & !(differ << digit));
                on(&[a, b], ConstraintKind::Pair(rows.collect()))
            }
            Statement::Sum(terms, total) => self.sum(&terms, total, Some(groups)),
            Statement::Sets(cells, sets) => {
                on(&cells, ConstraintKind::Sets(Sets::new(&sets, OutsidePeers::default())))
            }
            Statement::Counts(cells, tallies) => {
                on(&cells, ConstraintKind::Counts(Counts::new(&cells, tallies, self.peers, false)))
            }
            Statement::Balance([added, taken]) => {
                let cells = [&added[..], &taken].concat();
                // A cell that stands for its twin as well counts twice, which tells odd from even.
                let first = |cell: usize| {
                    let twin =
                        self.twins.iter().rfind(|twin| twin[0] == cell && cells.contains(&twin[1]));
                    twin.map_or(cell, |twins| twins[1])
                };
                let terms = added
                    .iter()
                    .map(|&cell| (first(cell), 1))
                    .chain(taken.iter().map(|&cell| (first(cell), -1)));
                on(
                    &cells,
                    ConstraintKind::Balance(Balance::new(merged(terms.collect()), self.peers)),
                )
            }
            Statement::Path(cells, diagram) => {
                let (_, layers) = self
                    .narrowed
                    .entry(Arc::as_ptr(&diagram))
                    .or_insert_with(|| (diagram.clone(), narrow_path::layers_of(&diagram)));
                on(
                    &cells,
                    match layers {
                        Some(layers) => ConstraintKind::NarrowPath(NarrowPath::new(
                            layers.clone(),
                            &mut self.memory,
                        )),
                        None => ConstraintKind::WidePath(WidePath::new(diagram, &mut self.memory)),
                    },
                )
            }
            Statement::Connected { cells, digits, size } => {
                let own = cells.iter().map(|&index| (self.board.cell(index), index)).collect_vec();
                on(&cells, ConstraintKind::Connected(Connected::new(&own, digits, size).into()))
            }
            Statement::Regions(ref said) => {
                let grid = self.board.shape();
                let regions =
                    RegionFinder::new(said, grid, &self.twins, self.peers, &mut self.memory);
                on(&statement.cells(), ConstraintKind::Regions(regions.into()))
            }
            Statement::Tested(cells, rule) => {
                on(&cells, ConstraintKind::Tested(Tested::new(rule, self.board).into()))
            }
            Statement::AnyOf(branches) => {
                let cells = cells_of(branches.iter().flatten());
                let branches =
                    branches.into_iter().map(|branch| self.branch(branch, &cells)).collect();
                on(&cells, ConstraintKind::AnyOf(AnyOf { branches }))
            }
        })
    }

    /// `all_cells` are those of the whole any-of.
    fn branch(&mut self, statements: Vec<Statement>, all_cells: &[usize]) -> Branch {
        let cells = cells_of(statements.iter());
        let mut allowed = vec![!0; cells.len()];
        let mut groups = Vec::new();
        let place_in = |cells: &[usize], cell: usize| cells.partition_point(|&other| other < cell);
        for statement in &statements {
            match statement {
                &Statement::Only(cell, digits) => allowed[place_in(&cells, cell)] &= digits,
                Statement::Distinct(cells) => groups.push(cells.clone()),
                _ => {}
            }
        }
        let constraints =
            statements.into_iter().filter_map(|said| self.confined(said, &groups)).collect();
        let cells = cells.iter().map(|&cell| (cell as u16, place_in(all_cells, cell) as u16));
        Branch::new(cells.collect(), allowed, constraints, &mut self.memory)
    }
}

fn on(cells: &[usize], form: ConstraintKind) -> Constraint {
    Constraint { cells: cells.iter().map(|&cell| cell as u16).collect(), form }
}

/// Each once, in rising order.
fn cells_of<'a>(statements: impl Iterator<Item = &'a Statement>) -> Vec<usize> {
    statements.flat_map(Statement::cells).sorted_unstable().dedup().collect()
}

//! A board's rules, in the form that the engine runs.
//!
//! There are four ways to keep a rule. From the cheapest to the most general, they are the `boxes`,
//! the `peers`, the `pairs` and the `constraints`. A model never changes during a search.

use std::sync::Arc;

use itertools::Itertools;

use super::{
    agenda::{Tier, Watchers},
    boxes::Boxes,
    constraint::{Builder, Constraint},
    implied,
    labels::FreeLabels,
    memory::Memory,
    pairs::Pairs,
    peers::{PeerLists, PeerSets, Peers},
};
use crate::{
    Board, Meter, Shape, Unit,
    engine::grid::UnitTable,
    rule::{Statement, Statements},
};

/// Reading the clock costs more than a small statement.
const STATEMENTS_PER_CHECK: usize = 64;

/// A setter adds an extra cell because much depends on it.
const EXTRA_CELL_WEIGHT: f32 = 4.0;

/// How much a model says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extent {
    /// What the rules state.
    Stated,
    /// That, and the sums that follow from it, which take a while to find.
    WithImplied,
}

#[derive(Clone, Debug)]
pub(super) struct Model {
    /// A board that it was made for.
    pub board: Board,
    /// While this is held, the models of other threads share its diagrams.
    statements: Arc<Statements>,
    /// What each cell may ever be. Helper cells follow those of the board.
    pub allowed: Vec<u32>,
    /// For most square grids, a fast way to keep the rows, the columns and the boxes.
    pub boxes: Option<Boxes>,
    /// The cells that must differ from each cell, other than those that `boxes` sees to.
    pub peers: PeerLists,
    /// All the cells that must differ from each cell.
    pub peer_sets: PeerSets,
    pub pairs: Pairs,
    pub constraints: Vec<(Constraint, Tier)>,
    /// The work of a run of each.
    pub costs: Vec<u32>,
    pub watchers: Watchers,
    /// What the constraints remember before they have run.
    pub first_memory: Memory,
    pub free_labels: Option<FreeLabels>,
    /// The cells that must be settled before a [tail](super::tail) can be counted, as they have other
    /// rules or are in no row. `None` unless each row has every digit.
    pub before_tail: Option<Vec<usize>>,
    pub has_sums: bool,
    /// Whether a digit's few places are worth a guess. Sums and non-consecutive neighbours learn little
    /// from one digit's leaving a cell.
    pub branches_on_places: bool,
    /// The rounds that the boxes get before the other rules have their turn.
    pub box_rounds: usize,
    /// Whether it has no rules but those of a classic grid.
    pub is_classic: bool,
}

impl Model {
    /// `None` if the budget ran out first. Only a search that knows of [`FreeLabels`] `may_relabel`.
    pub(super) fn new(board: &Board, may_relabel: bool, meter: &Meter<'_>) -> Option<Self> {
        let said = board.statements();
        let mut statements = Vec::from_iter(&said.all);
        let free_labels =
            FreeLabels::or_numbered(&mut statements, may_relabel && !board.has_label_clues());
        let area = board.values().len() + said.helpers;
        let digit_count = board.digits().len();
        let boxes = Boxes::for_board(board);
        let units = units_of(board);
        // A grid without boxes is often given as a jigsaw whose regions are its rows.
        statements.retain(|said| !matches!(said, Statement::Distinct(cells) if cells.len() == digit_count && units.contains(cells)));

        // Constraints strike more if they know which cells differ, so that is settled first.
        let (in_boxes, others) = units.split_at(boxes.as_ref().map_or(0, Boxes::unit_count));
        let mut peers = Peers::new(area, digit_count);
        for unit in in_boxes {
            peers.join(unit);
        }
        let kept_by_boxes = peers.sets.clone();
        for unit in others {
            peers.join(unit);
        }
        for statement in statements.iter().copied() {
            if let Statement::Distinct(cells) = statement {
                peers.join(cells);
            }
        }

        let mut builder = Builder::new(board, &peers, &statements);
        let mut constraints = others.iter().filter_map(|unit| builder.unit(unit)).collect_vec();
        let mut allowed = vec![board.digits().bits(); area];
        let mut pairs = Pairs::new(area);
        let mut paired = Vec::new();
        constraints.reserve(statements.len());
        for (count, statement) in (1_usize..).zip(statements.iter().copied()) {
            if count.is_multiple_of(STATEMENTS_PER_CHECK) && meter.is_spent() {
                return None;
            }
            match statement {
                &Statement::Only(cell, digits) => allowed[cell] &= digits,
                Statement::Pair(cells, relation) => paired.push((*cells, relation.clone())),
                Statement::Sum(terms, total) => builder.add_sum(terms, *total, &mut constraints),
                Statement::Distinct(cells) => constraints.extend(builder.distinct(cells)),
                other => constraints.extend(builder.constraint(other.clone())),
            }
        }
        let borders = 2 * digit_count * (digit_count - 1);
        let are_kept_by_boxes =
            paired.len() == borders && boxes.as_ref().is_some_and(|boxes| boxes.is_non_consecutive);
        implied::triangles::tighten(&mut paired, &peers);
        for ([a, b], relation) in paired {
            pairs.add([a, b], relation, peers.differ(a, b));
        }
        if are_kept_by_boxes {
            pairs.paired.fill(0);
        }
        let constraints = constraints.into_iter().map(Constraint::with_tier).collect_vec();

        let first_memory = builder.memory;
        let peer_lists = peers.sets.lists_beyond(&kept_by_boxes);
        let before_tail = ruled_cells(board.shape(), area, &constraints, &pairs);
        let has_sums = statements.iter().any(|said| matches!(said, Statement::Sum(..)));
        // Sums and the like would soon give the boxes more to do.
        let has_only_groups = statements.iter().all(|said| said.is_a_group_or_marks());
        let box_rounds = if has_only_groups || are_kept_by_boxes { usize::MAX } else { 1 };
        Some(Self {
            board: board.clone(),
            statements: said.clone(),
            allowed,
            boxes,
            peers: peer_lists,
            peer_sets: peers.sets,
            pairs,
            watchers: Watchers::new(area, &constraints),
            costs: constraints.iter().map(|entry| entry.0.work()).collect(),
            constraints,
            before_tail,
            first_memory,
            free_labels,
            has_sums,
            branches_on_places: !has_sums && !are_kept_by_boxes,
            box_rounds,
            is_classic: !board.has_rules(),
        })
    }

    /// Adds the sums that follow from those that are stated.
    pub(super) fn with_implied_sums(mut self) -> Self {
        let mut peers = Peers::new(self.area(), self.board.digits().len());
        let units = units_of(&self.board);
        for unit in units {
            peers.join(unit);
        }
        let mut sums = Vec::new();
        for statement in &self.statements.all {
            match statement {
                Statement::Distinct(cells) if !units.contains(cells) => peers.join(cells),
                Statement::Sum(terms, total) => sums.push((terms.clone(), *total)),
                _ => {}
            }
        }
        let builder = Builder::new(&self.board, &peers, &[]);
        let mut implied = Vec::new();
        for (terms, total) in implied::sums(&self.board, self.area(), sums) {
            builder.add_sum(&terms, total, &mut implied);
        }
        self.costs.extend(implied.iter().map(Constraint::work));
        self.constraints.extend(implied.into_iter().map(|sum| (sum, Tier::Implied)));
        self.watchers = Watchers::new(self.area(), &self.constraints);
        self
    }

    #[inline]
    pub(super) fn is_for(&self, board: &Board) -> bool {
        self.board.has_rules_of(board)
            && (self.is_classic || self.board.has_label_clues() == board.has_label_clues())
    }

    /// The board of cells that have one candidate each.
    #[inline(always)]
    pub(super) fn solution(&self, cells: &[u32]) -> Board {
        let mut solution = self.board.blank();
        for (value, cell) in solution.values_mut().iter_mut().zip(cells) {
            // Unlike a count of zeros, the exponent of a float is found in vectors on any processor.
            *value = ((*cell as i32 as f32).to_bits() >> 23).wrapping_sub(126) as u8;
        }
        if let Some(labels) = &self.free_labels {
            labels.relabel(&mut solution);
        }
        solution
    }

    /// The number of cells, with the helpers.
    #[inline(always)]
    pub(super) fn area(&self) -> usize {
        self.allowed.len()
    }

    #[inline(always)]
    pub(super) fn unit_table(&self) -> &UnitTable {
        self.board.unit_table()
    }

    /// Before anything has failed, the cells that have the most rules on them weigh most.
    pub(super) fn first_weights(&self) -> Vec<f32> {
        let by_pairs = |cell| 1.0 + self.pairs.count_at(cell) as f32 * 0.5;
        let is_a_jigsaw = self.board.jigsaw().is_some();
        let mut weights: Vec<_> = (0..self.area()).map(by_pairs).collect();
        for (constraint, _) in self.constraints.iter().filter(|_| !self.is_classic) {
            let share = 2.0 / constraint.cells.len() as f32;
            for &cell in &constraint.cells {
                weights[usize::from(cell)] += share;
            }
        }
        // Where a region is ragged, its cells have more peers.
        for (cell, weight) in weights.iter_mut().enumerate().filter(|_| is_a_jigsaw) {
            *weight += 0.5 * self.peers.of(cell).len() as f32;
        }
        let extra_cells = self.board.shape().grid_cells().len()..self.board.values().len();
        for weight in &mut weights[extra_cells] {
            *weight *= EXTRA_CELL_WEIGHT;
        }
        weights
    }
}

fn ruled_cells(
    grid: &Shape,
    area: usize,
    constraints: &[(Constraint, Tier)],
    pairs: &Pairs,
) -> Option<Vec<usize>> {
    (grid.is_rectangle() && !grid.is_free() && grid.columns() == grid.digit_count())
        .then_some(())?;
    let mut is_ruled = (0..area)
        .map(|cell| cell >= grid.grid_cells().len() || pairs.count_at(cell) > 0)
        .collect_vec();
    for (constraint, _) in constraints.iter().filter(|entry| !entry.0.is_kept_by_peers()) {
        for &cell in &constraint.cells {
            is_ruled[usize::from(cell)] = true;
        }
    }
    Some((0..area).filter(|&cell| is_ruled[cell]).collect())
}

/// The rows, the columns and the boxes. The regions of a jigsaw come as statements.
fn units_of(board: &Board) -> &[Vec<usize>] {
    let table = board.unit_table();
    let lines = table.names.partition_point(|name| !matches!(name, Unit::Box(_)));
    if board.jigsaw().is_some() { &table.units[..lines] } else { &table.units }
}

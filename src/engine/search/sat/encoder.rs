//! The clauses for each kind of statement.
//!
//! A statement is stated under a *guard*, which is a literal: its clauses hold if that does. The
//! guard of a statement that always holds is one that is always true.

use std::{iter::once, ops::ControlFlow};

use batsat::{Lit, SolverInterface, lbool};
use itertools::Itertools;

use super::{
    lazy::{ConnectedCells, Lazy},
    solver::Solver,
};
use crate::{
    Board, Digit, Digits, End, Meter, Shape,
    rule::{CountRange, Diagram, Machine, Statement, near},
    support::Bits,
};

/// The moves that are tried in unrolling one sum or count.
const MOST_MOVES: usize = 1 << 18;
/// Any statement that comes after so many clauses is left to the plain tests.
const MOST_CLAUSES: u64 = 1 << 22;

pub(super) struct Encoder<'a> {
    solver: &'a mut Solver,
    pub shape: &'a Shape,
    pub always: Lit,
    /// For each cell and each digit, the literal that says that the cell has it.
    has: Vec<Vec<Lit>>,
    clause: Vec<Lit>,
    pub areas: Vec<ConnectedCells>,
    /// Whether any statement has been left to the plain tests.
    has_gaps: bool,
}

impl<'a> Encoder<'a> {
    /// `open` has the variables of the cells that are blank in `base`.
    pub(super) fn new(
        solver: &'a mut Solver,
        base: &'a Board,
        open: &[Vec<(Digit, Lit)>],
        helpers: &[Digits],
    ) -> Self {
        let always = Lit::new(solver.new_var_default(), true);
        let shape = base.shape();
        solver.add_clause_reuse(&mut vec![always]);
        let own = |(&value, open): (&u8, &Vec<(Digit, Lit)>)| {
            let mut has = vec![!always; shape.digit_count()];
            let clue = Digit::new(value).map(|digit| (digit, always));
            for &(digit, literal) in open.iter().chain(&clue) {
                has[digit.index()] = literal;
            }
            has
        };
        let has = base.values().iter().zip(open).map(own).collect();
        let (clause, areas, has_gaps) = Default::default();
        let mut encoder = Self { solver, shape, always, has, clause, areas, has_gaps };
        for digits in helpers {
            let literal = |digit| if digits.contains(digit) { encoder.variable() } else { !always };
            let has = shape.digits().iter().map(literal).collect_vec();
            encoder.clause(has.iter().copied());
            for (at, &own) in has.iter().enumerate() {
                for &other in &has[..at] {
                    encoder.clause([!own, !other]);
                }
            }
            encoder.has.push(has);
        }
        encoder
    }

    /// It breaks if the budget runs out.
    pub(super) fn state_all(
        &mut self,
        statements: &[Statement],
        meter: &Meter<'_>,
    ) -> ControlFlow<End> {
        statements.iter().try_for_each(|statement| self.state(statement, self.always, meter))
    }

    pub(super) fn into_lazy(self, puzzle: &Board) -> Lazy {
        Lazy::new(self.areas, self.has_gaps.then(|| puzzle.clone()), self.has)
    }

    fn state(&mut self, statement: &Statement, guard: Lit, meter: &Meter<'_>) -> ControlFlow<End> {
        match statement {
            _ if meter.is_spent() => return ControlFlow::Break(End::Cancelled),
            _ if self.solver.num_clauses() > MOST_CLAUSES => self.has_gaps = true,
            &Statement::Only(cell, digits) => self.only(guard, cell, digits),
            Statement::Distinct(cells) => self.distinct(guard, cells),
            Statement::Pair(cells, rows) => self.pair(guard, *cells, rows),
            Statement::Sum(terms, total) => {
                let (cells, weights): (Vec<_>, Vec<_>) = terms.iter().copied().unzip();
                let worth = |place: usize, digit| i64::from(weights[place]) * (digit as i64 + 1);
                self.add_up(guard, &cells, &worth, [(*total).into(); 2], false);
            }
            Statement::Sets(cells, sets) => self.sets(guard, cells, sets),
            Statement::Counts(cells, tallies) => {
                for &tally in tallies {
                    self.count(guard, cells, tally);
                }
            }
            Statement::Balance(sides) => {
                for own in 0..self.shape.digit_count() {
                    let sign = |place| if place < sides[0].len() { 1 } else { -1 };
                    let worth = |place, digit| sign(place) * i64::from(digit == own);
                    self.add_up(guard, &sides.concat(), &worth, [0, 0], false);
                }
            }
            Statement::Path(cells, diagram) => self.path(guard, cells, diagram),
            Statement::Connected { cells, digits, size } => {
                self.connected(guard, cells, *digits, *size)
            }
            Statement::Regions(regions) => {
                self.regions(regions);
                self.state_all(&regions.numbering, meter)?;
            }
            Statement::AnyOf(branches) => {
                let guards = branches.iter().map(|_| self.variable()).collect_vec();
                self.clause(once(!guard).chain(guards.iter().copied()));
                for (branch, guard) in branches.iter().zip(guards) {
                    branch.iter().try_for_each(|said| self.state(said, guard, meter))?;
                }
            }
            Statement::Tested(..) => self.has_gaps = true,
        }
        ControlFlow::Continue(())
    }

    pub(super) fn variable(&mut self) -> Lit {
        Lit::new(self.solver.new_var(lbool::UNDEF, true), true)
    }

    /// At least one of the literals holds.
    pub(super) fn clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(literals);
        if !self.clause.contains(&self.always) {
            self.solver.add_clause_reuse(&mut self.clause);
        }
    }

    pub(super) fn has(&self, cell: usize, digit: usize) -> Lit {
        self.has[cell][digit]
    }

    /// The digits that a cell may have.
    fn candidates(&self, cell: usize) -> u32 {
        (0..)
            .zip(&self.has[cell])
            .map(|(digit, &has)| u32::from(has != !self.always) << digit)
            .sum()
    }

    /// The literals of some digits of a cell.
    pub(super) fn any(&self, cell: usize, digits: u32) -> Vec<Lit> {
        (digits & self.candidates(cell)).ones().map(|digit| self.has(cell, digit)).collect()
    }

    fn only(&mut self, guard: Lit, cell: usize, digits: u32) {
        self.clause(once(!guard).chain(self.any(cell, digits)));
        for other in self.any(cell, !digits) {
            self.clause([!guard, !other]);
        }
    }

    fn distinct(&mut self, guard: Lit, cells: &[usize]) {
        for digit in 0..self.shape.digit_count() {
            for [a, b] in near(cells, cells.len()) {
                self.clause([!guard, !self.has(a, digit), !self.has(b, digit)]);
            }
            if cells.len() == self.shape.digit_count() {
                self.somewhere(guard, cells, digit);
            }
        }
    }

    fn somewhere(&mut self, guard: Lit, cells: &[usize], digit: usize) {
        let places = cells.iter().map(|&cell| self.has(cell, digit)).collect_vec();
        self.clause(once(!guard).chain(places));
    }

    /// Each digit of either cell needs a partner in the other.
    fn pair(&mut self, guard: Lit, [a, b]: [usize; 2], rows: &[u32]) {
        for (digit, &row) in rows.iter().enumerate() {
            let column = (0..).zip(rows).map(|(own, row)| (row >> digit & 1) << own).sum();
            for (own, other, partners) in [(a, b, row), (b, a, column)] {
                self.clause(
                    [!guard, !self.has(own, digit)].into_iter().chain(self.any(other, partners)),
                );
            }
        }
    }

    /// Each set has a variable, which says that the cells have just its digits.
    fn sets(&mut self, guard: Lit, cells: &[usize], sets: &[u32]) {
        let chosen = sets.iter().map(|&set| (set, self.variable())).collect_vec();
        self.clause(once(!guard).chain(chosen.iter().map(|choice| choice.1)));
        for digit in 0..self.shape.digit_count() {
            let is_used = self.variable();
            self.somewhere(is_used, cells, digit);
            for &cell in cells {
                self.clause([!self.has(cell, digit), is_used]);
            }
            let with_it =
                chosen.iter().filter(|choice| choice.0 >> digit & 1 == 1).map(|choice| choice.1);
            self.clause([!guard, !is_used].into_iter().chain(with_it));
            for &(set, is_chosen) in &chosen {
                self.clause([!is_chosen, if set >> digit & 1 == 1 { is_used } else { !is_used }]);
            }
        }
    }

    pub(super) fn count(&mut self, guard: Lit, cells: &[usize], tally: CountRange) {
        let CountRange { digits, least, most, or_none } = tally;
        let bounds = [least, most].map(|count| count.min(cells.len() + 1) as i64);
        self.add_up(guard, cells, &|_, digit| (digits >> digit & 1).into(), bounds, or_none);
    }

    /// What the cells are `worth`, by their places and digits, adds up to a total within bounds, or
    /// perhaps to 0. It is stated as a path through the sums so far.
    fn add_up(
        &mut self,
        guard: Lit,
        cells: &[usize],
        worth: &dyn Fn(usize, usize) -> i64,
        [least, most]: [i64; 2],
        or_zero: bool,
    ) {
        let worths = |(place, &cell): (usize, &usize)| {
            self.candidates(cell)
                .ones()
                .map(|digit| (worth(place, digit), 1 << digit))
                .collect_vec()
        };
        let worths = cells.iter().enumerate().map(worths).collect_vec();
        // The least and the most that the cells from each place on can add.
        let mut rest = vec![[0, 0]; cells.len() + 1];
        for (place, own) in worths.iter().enumerate().rev() {
            let own = own.iter().map(|choice| choice.0);
            let [low, high] = rest[place + 1];
            rest[place] = [low + own.clone().min().unwrap_or(0), high + own.max().unwrap_or(0)];
        }
        let moves = |sum: u64, place: usize, moves: &mut Vec<_>| {
            for &(worth, digit) in &worths[place] {
                let sum = sum as i64 + worth;
                let [low, high] = rest[place + 1];
                let may_fit = sum + low <= most && sum + high >= least || or_zero && sum == 0;
                moves.extend(may_fit.then_some((sum as u64, digit)));
            }
        };
        let machine = Machine { starts: &[0], moves: &moves, accepts: &|_| true };
        match Diagram::unroll(&machine, cells.len(), &mut { MOST_MOVES }) {
            Some(diagram) => self.path(guard, cells, &diagram),
            None => self.has_gaps = true,
        }
    }

    /// Each node has a variable, which says that the path goes through it. The clauses that look
    /// backwards are not needed, but they let a solver see a dead end sooner.
    fn path(&mut self, guard: Lit, cells: &[usize], diagram: &Diagram) {
        if diagram.is_empty() {
            return self.clause([!guard]);
        }
        let mut before = vec![guard];
        for (&cell, edges) in cells.iter().zip(&diagram.layers) {
            let count = edges.iter().map(|edge| usize::from(edge.to) + 1).max().unwrap_or(0);
            let after = if count == 1 {
                vec![guard]
            } else {
                (0..count).map(|_| self.variable()).collect()
            };
            let mut exits = vec![Vec::new(); before.len()];
            let mut entries = vec![Vec::new(); after.len()];
            for edge in edges {
                let (from, to) = (usize::from(edge.from), usize::from(edge.to));
                exits[from].push((after[to], edge.digits));
                entries[to].push((before[from], edge.digits));
            }
            self.nodes(guard, cell, &before, &exits);
            self.nodes(guard, cell, &after, &entries);
            before = after;
        }
    }

    /// Each node has its edges to one side, as the node at the other end and the digits.
    fn nodes(&mut self, guard: Lit, cell: usize, nodes: &[Lit], edges: &[Vec<(Lit, u32)>]) {
        let digits_of = |own: &[(Lit, u32)]| own.iter().fold(0, |all, edge| all | edge.1);
        for (&node, own) in nodes.iter().zip(edges) {
            self.clause(once(!node).chain(own.iter().map(|edge| edge.0)));
            self.clause(once(!node).chain(self.any(cell, digits_of(own))));
        }
        for digit in self.candidates(cell).ones() {
            let has = self.has(cell, digit);
            let mut sources = vec![!guard];
            for (&node, own) in nodes.iter().zip(edges) {
                let ends = own.iter().filter(|edge| edge.1 >> digit & 1 == 1).map(|edge| edge.0);
                sources.extend(ends.clone().next().map(|_| node));
                self.clause([!node, !has].into_iter().chain(ends));
            }
            self.clause(once(!has).chain(sources));
        }
    }
}

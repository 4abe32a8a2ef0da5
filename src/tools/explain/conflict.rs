//! This module says why a puzzle has no solution. It finds a set of clues that cannot hold
//! together, and tries each of them as the typo.

use itertools::Itertools;

use super::oracle::{Oracle, copy_cells};
use crate::{
    Cell, Digit, Search, Shape, Unsolved,
    rule::{Kind, Rule},
};

/// The clues that leave a puzzle without a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Clues that cannot hold together, though without any one of them the rest can.
    /// None, if the pencil marks alone have no solution.
    pub clues: Vec<Cell>,
    /// The rules that they need in order to conflict, with none to spare. A jigsaw is taken for
    /// granted, like the boxes that it replaces.
    pub rules: Vec<Rule>,
    /// Every change of one clue that gives the puzzle exactly one solution.
    pub changes: Vec<Change>,
    /// Every clue whose removal makes the puzzle solvable.
    pub removals: Vec<Cell>,
    /// Every rule whose removal makes the puzzle solvable. Each comes with the rule that was probably
    /// meant, if turning it round or changing its sum gives exactly one solution.
    pub suspects: Vec<(Rule, Option<Rule>)>,
    /// If cages cover the grid and their sums cannot be right: what those add up to, and what they should.
    pub totals: Option<[u32; 2]>,
}

/// One clue, replaced by another digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Where the clue is.
    pub cell: Cell,
    /// What it is.
    pub from: Digit,
    /// What it could be.
    pub to: Digit,
}

impl<S: Search> Oracle<'_, S> {
    pub(super) fn conflict(&mut self) -> Result<Conflict, Unsolved> {
        let puzzle = self.puzzle;
        let cages =
            puzzle.rules().iter().filter(|rule| sum_of(rule).is_some()).cloned().collect_vec();
        let totals = totals(puzzle.shape(), &cages).filter(|[found, expected]| found != expected);
        let (clues, rules) =
            if totals.is_some() { (Vec::new(), cages) } else { self.minimal_core()? };
        let suspects =
            rules.iter().filter_map(|rule| self.suspect(rule, totals).transpose()).try_collect()?;
        let mut changes = Vec::new();
        let mut removals = Vec::new();
        // A puzzle that keeps the whole core stays unsolvable, so only its clues can be the typo.
        for &index in &clues {
            let cell = puzzle.cell(index);
            let mut mended = puzzle.clone();
            if let Some(from) = Digit::new(std::mem::take(&mut mended.values_mut()[index]))
                && self.is_solvable(&mended)?
            {
                removals.push(cell);
                for to in mended.candidates_after_clues()[index] - from.into() {
                    mended.values_mut()[index] = to.get();
                    if self.count(&mended, 2)? == 1 {
                        changes.push(Change { cell, from, to });
                    }
                }
            }
        }
        let clues = clues.into_iter().map(|index| puzzle.cell(index)).collect();
        Ok(Conflict { clues, rules, changes, removals, suspects, totals })
    }

    /// The rule and what it may have meant, if the puzzle is solvable without it.
    fn suspect(
        &mut self,
        rule: &Rule,
        totals: Option<[u32; 2]>,
    ) -> Result<Option<(Rule, Option<Rule>)>, Unsolved> {
        let others = self.puzzle.keeping_rules(|other| self.puzzle.rules()[other] != *rule);
        let cells = rule.cells().iter().copied();
        let meant = match sum_of(rule).zip(totals) {
            Some((sum, [found, expected])) => {
                Rule::new(Kind::Cage(Some((sum + expected).saturating_sub(found))), cells)
            }
            None => Rule::new(rule.kind().clone(), cells.rev()),
        };
        let mut mended = others.clone();
        let solutions =
            if mended.add_rule(meant.clone()).is_ok() { self.count(&mended, 2)? } else { 0 };
        // Without one cage, the others still give its sum, so it need not be left out too.
        let is_one = solutions > 0 || totals.is_none() && self.is_solvable(&others)?;
        Ok(is_one.then(|| (rule.clone(), (solutions == 1).then_some(meant))))
    }

    /// Drops clues and rules while the rest stay unsolvable: many at a time, then fewer, and at last
    /// each alone.
    fn minimal_core(&mut self) -> Result<(Vec<usize>, Vec<Rule>), Unsolved> {
        let puzzle = self.puzzle;
        let area = puzzle.values().len();
        // Rules are numbered after the cells.
        let rules = puzzle
            .rules()
            .iter()
            .positions(|rule| !rule.kind().is_layout())
            .map(|rule| area + rule);
        let mut core = match puzzle.clashes().next() {
            Some(clash) => clash.cells.iter().filter_map(|&cell| puzzle.index(cell)).collect(),
            None => {
                puzzle.values().iter().positions(|&value| value != 0).chain(rules).collect_vec()
            }
        };
        let mut group = core.len().max(2);
        while group > 1 {
            group = group.div_ceil(4);
            let mut start = 0;
            while start < core.len() {
                let end = core.len().min(start + group);
                let kept = [&core[..start], &core[end..]].concat();
                let mut rest = puzzle.keeping_rules(|rule| kept.contains(&(area + rule)));
                rest.values_mut().fill(0);
                copy_cells(puzzle, &mut rest, kept.iter().copied().filter(|&index| index < area));
                if self.is_solvable(&rest)? { start = end } else { core = kept }
            }
        }
        let rules = core
            .extract_if(.., |index| *index >= area)
            .map(|index| puzzle.rules()[index - area].clone())
            .collect();
        Ok((core, rules))
    }
}

fn sum_of(rule: &Rule) -> Option<u32> {
    if let &Kind::Cage(sum) = rule.kind() { sum } else { None }
}

/// What the cages add up to, and what the rows do, if each of them has every cell once.
fn totals(shape: &Shape, cages: &[Rule]) -> Option<[u32; 2]> {
    let has_whole_rows =
        shape.is_rectangle() && !shape.is_free() && shape.columns() == shape.digit_count();
    let row: u32 = shape.numbers().map(u32::from).sum();
    (has_whole_rows
        && cages.iter().flat_map(Rule::cells).copied().sorted_unstable().collect_vec()
            == shape.grid_cells())
    .then(|| [cages.iter().filter_map(sum_of).sum(), row * shape.rows() as u32])
}

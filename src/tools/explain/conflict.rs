//! This module says why a puzzle has no solution. It finds a set of clues that cannot hold
//! together, and tries each of them as the typo.

use super::oracle::Oracle;
use crate::engine::board::Board;
use crate::engine::grid::{Cell, Digit};
use crate::engine::rule::{Kind, Rule};
use crate::engine::search::Search;
use crate::engine::unsolved::Unsolved;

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

impl Conflict {
    pub(super) fn find(
        puzzle: &Board,
        oracle: &mut Oracle<'_, impl Search>,
    ) -> Result<Self, Unsolved> {
        let totals = totals(puzzle).filter(|[found, expected]| found != expected);
        let (core, rules) = match totals {
            Some(_) => (
                Vec::new(),
                puzzle.rules().iter().filter(|rule| sum_of(rule).is_some()).cloned().collect(),
            ),
            None => minimal_core(puzzle, oracle)?,
        };
        let suspects = suspects(puzzle, &rules, totals, oracle)?;
        let mut changes = Vec::new();
        let mut removals = Vec::new();
        // A puzzle that keeps the whole core stays unsolvable, so only its clues can be the typo.
        for &index in &core {
            let cell = puzzle.cell(index);
            let from = Digit::from_index(usize::from(puzzle.values()[index]) - 1);
            let mut mended = puzzle.clone();
            mended.values_mut()[index] = 0;
            if !oracle.is_solvable(&mended)? {
                continue;
            }
            removals.push(cell);
            for to in (mended.candidates_after_clues()[index] - from.into()).iter() {
                mended.values_mut()[index] = to.get();
                if oracle.count(&mended, 2)? == 1 {
                    changes.push(Change { cell, from, to });
                }
            }
        }
        Ok(Self {
            clues: core.into_iter().map(|index| puzzle.cell(index)).collect(),
            rules,
            changes,
            removals,
            suspects,
            totals,
        })
    }
}

fn sum_of(rule: &Rule) -> Option<u32> {
    if let &Kind::Cage(sum) = rule.kind() { sum } else { None }
}

/// What the cages add up to, and what the rows do, if each of them has every cell once.
fn totals(puzzle: &Board) -> Option<[u32; 2]> {
    let shape = puzzle.shape();
    let cages = puzzle.rules().iter().filter(|rule| sum_of(rule).is_some());
    let mut cells = Vec::from_iter(cages.clone().flat_map(Rule::cells).copied());
    cells.sort_unstable();
    let has_whole_rows =
        shape.is_rectangle() && !shape.is_free() && shape.columns() == shape.digit_count();
    let row: u32 = shape.numbers().map(u32::from).sum();
    (has_whole_rows && cells == shape.grid_cells())
        .then(|| [cages.filter_map(sum_of).sum(), row * shape.rows() as u32])
}

fn suspects(
    puzzle: &Board,
    rules: &[Rule],
    totals: Option<[u32; 2]>,
    oracle: &mut Oracle<'_, impl Search>,
) -> Result<Vec<(Rule, Option<Rule>)>, Unsolved> {
    let mut suspects = Vec::new();
    for rule in rules {
        let others = puzzle.keeping_rules(|other| puzzle.rules()[other] != *rule);
        let cells = rule.cells().iter().copied();
        let meant = match sum_of(rule).zip(totals) {
            Some((sum, [found, expected])) => {
                Rule::new(Kind::Cage(Some((sum + expected).saturating_sub(found))), cells)
            }
            None => Rule::new(rule.kind().clone(), cells.rev()),
        };
        let mut mended = others.clone();
        let solutions =
            if mended.add_rule(meant.clone()).is_ok() { oracle.count(&mended, 2)? } else { 0 };
        // Without one cage, the others still give its sum, so it need not be left out too.
        if solutions > 0 || totals.is_none() && oracle.is_solvable(&others)? {
            suspects.push((rule.clone(), (solutions == 1).then_some(meant)));
        }
    }
    Ok(suspects)
}

/// Drops clues and rules while the rest stay unsolvable: many at a time, then fewer, and at last
/// each alone.
fn minimal_core(
    puzzle: &Board,
    oracle: &mut Oracle<'_, impl Search>,
) -> Result<(Vec<usize>, Vec<Rule>), Unsolved> {
    let area = puzzle.values().len();
    // Rules are numbered after the cells.
    let rules = (area..).zip(puzzle.rules()).filter(|(_, rule)| !rule.kind().is_layout());
    let mut core: Vec<_> = match puzzle.clashes().next() {
        Some(clash) => clash.cells.iter().filter_map(|&cell| puzzle.index(cell)).collect(),
        None => (0..area)
            .filter(|&index| puzzle.values()[index] != 0)
            .chain(rules.map(|rule| rule.0))
            .collect(),
    };
    let mut group = core.len();
    loop {
        group = group.div_ceil(4).max(1);
        let mut start = 0;
        while start < core.len() {
            let end = core.len().min(start + group);
            let kept = [&core[..start], &core[end..]].concat();
            let mut rest = puzzle.keeping_rules(|rule| kept.contains(&(area + rule)));
            rest.values_mut().fill(0);
            for &index in kept.iter().filter(|&&index| index < area) {
                rest.values_mut()[index] = puzzle.values()[index];
            }
            if oracle.is_solvable(&rest)? {
                start = end;
            } else {
                core.drain(start..end);
            }
        }
        if group == 1 {
            let rules = core
                .extract_if(.., |index| *index >= area)
                .map(|index| puzzle.rules()[index - area].clone())
                .collect();
            return Ok((core, rules));
        }
    }
}

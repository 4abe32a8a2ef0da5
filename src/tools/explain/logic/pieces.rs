//! A *piece* is something that is known of a few cells, besides that they differ. The logic never looks
//! inside one. It only asks what a piece leaves of some candidates, so a new rule needs nothing here.

use itertools::Itertools;

use super::groups::{Groups, as_group, by_rule};
use crate::{
    Board,
    rule::{Kind, Rule, Statement, Statements, Terms, near},
};

pub(super) struct Piece {
    /// In reading order.
    pub cells: Vec<usize>,
    pub source: Source,
    pub statements: Vec<Statement>,
    /// The houses that have two or more of its cells.
    pub houses: Vec<usize>,
    /// Whether it is a sum of cells that differ and are all added.
    pub is_like_a_cage: bool,
}

pub(super) enum Source {
    /// A rule, or for one of the whole grid, what it says of a few cells.
    Rule(Rule),
    Cage(Sum),
    /// The rule of 45: some houses less some cages, which are pieces, leave this sum.
    Border {
        sum: Sum,
        houses: Vec<usize>,
        cages: Vec<usize>,
        is_split: bool,
    },
    /// The cells of some lines that are in none of some regions, and those of the regions that are not in
    /// the lines. They have the same digits.
    Leftovers {
        lines: Vec<usize>,
        regions: Vec<usize>,
        sides: [Vec<usize>; 2],
    },
}

pub(super) struct Sum {
    /// Each cell, with 1 or -1.
    pub terms: Terms,
    pub total: i32,
}

impl Source {
    pub(super) fn sum(&self) -> Option<&Sum> {
        match self {
            Self::Cage(sum) | Self::Border { sum, .. } => Some(sum),
            _ => None,
        }
    }
}

impl Piece {
    /// `statements` are those of a rule. Any other source implies its own.
    pub(super) fn new(
        source: Source,
        mut statements: Vec<Statement>,
        board: &Board,
        groups: &Groups,
    ) -> Self {
        if let Some(Sum { terms, total }) = source.sum() {
            // A statement counts its digits from 1.
            let shift = 1 - i32::from(*board.shape().numbers().start());
            let weight: i32 = terms.iter().map(|term| term.1).sum();
            statements.push(Statement::Sum(terms.clone(), total + shift * weight));
        } else if let Source::Leftovers { sides, .. } = &source {
            statements.push(Statement::Balance(sides.clone()));
        }
        let cells = statements
            .iter()
            .flat_map(Statement::cells)
            .filter(|&cell| cell < groups.at.len())
            .sorted_unstable()
            .dedup()
            .collect_vec();
        let houses = groups.houses_with_several_of(&cells);
        let is_like_a_cage =
            source.sum().is_some_and(|sum| sum.terms.iter().all(|term| term.1 > 0))
                && near(&cells, cells.len()).all(|[a, b]| groups.sees(a, b));
        Self { cells, source, statements, houses, is_like_a_cage }
    }

    pub(super) fn is_a_cage(&self) -> bool {
        matches!(self.source, Source::Cage(_))
    }

    /// Whether the puzzle states it, and it does not only follow.
    pub(super) fn is_stated(&self) -> bool {
        matches!(self.source, Source::Rule(_) | Source::Cage(_))
    }
}

/// What the rules say that the groups do not.
pub(super) fn stated(board: &Board, said: &Statements, groups: &Groups) -> Vec<Piece> {
    let area = board.values().len();
    let mut pieces = Vec::new();
    let mut add = |source, statements| pieces.push(Piece::new(source, statements, board, groups));
    let mut regions = said.all[said.ends.last().copied().unwrap_or(0)..].to_vec();
    let mut links = Vec::new();
    if let Some(Statement::Regions(unknown)) = regions.last().cloned() {
        links.extend(unknown.links.iter().map(|link| link.helper));
        regions.extend(unknown.numbering);
    }
    for (rule, own) in by_rule(board, said) {
        let cells = || own.iter().flat_map(Statement::cells);
        let others = own.iter().filter(|statement| as_group(statement, area).is_none()).cloned();
        if let &Kind::Cage(Some(total)) = rule.kind() {
            let terms = rule.cells().iter().filter_map(|&cell| Some((board.index(cell)?, 1)));
            add(Source::Cage(Sum { terms: terms.collect(), total: total as i32 }), Vec::new());
        } else if cells().any(|cell| links.binary_search(&cell).is_ok()) {
            regions.extend(others);
        } else if rule.kind().is_global() && cells().all(|cell| cell < area) {
            for statement in others {
                add(Source::Rule(rule.clone()), vec![statement]);
            }
        } else if others.count() > 0 {
            add(Source::Rule(rule.clone()), own.to_vec());
        }
    }
    // A link means nothing apart from the regions, so all that has any is one piece.
    if let Some(chaos) =
        board.rules().iter().find(|rule| matches!(rule.kind(), Kind::ChaosConstruction(_)))
    {
        add(Source::Rule(chaos.clone()), regions);
    }
    pieces
}

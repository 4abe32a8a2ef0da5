//! Lines, dots and outside clues that a full grid keeps.

use itertools::Itertools;
use strum::{Display, VariantArray};

use super::lines::{self, number};
use crate::{
    Board, Cell,
    rule::{Kind, Relation, Rule, sandwiched},
    support::Rng,
};

/// A kind of mark that each new puzzle gets its own of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Mark {
    /// Thermometers.
    Thermo,
    /// Arrows from a bulb of one cell.
    Arrow,
    /// Renban lines.
    Renban,
    /// German whispers, whose neighbours differ by at least half the number of digits.
    Whisper,
    /// Every white and every black dot, with the rule that there are no others.
    Kropki,
    /// Every X and every V, with the rule that there are no others. Beside Kropki's dots, it is only
    /// those on the borders that have no dot.
    Xv,
    /// The sandwich sum of every row and every column.
    Sandwich,
}

impl Mark {
    /// Every kind of mark.
    pub const ALL: &[Self] = Self::VARIANTS;
}

/// Rules of each of these kinds, which are in order. `None` if the grid has no room for some kind.
pub(super) fn rules(
    grid: &Board,
    marks: &[Mark],
    images: &[Vec<usize>],
    rng: &mut Rng,
) -> Option<Vec<Rule>> {
    if marks.is_empty() {
        return Some(Vec::new());
    }
    let line = |mark: &Mark| match mark {
        Mark::Thermo => Some((Kind::Thermo, 5)),
        Mark::Arrow => Some((Kind::Arrow(1), 4)),
        Mark::Renban => Some((Kind::Renban, 5)),
        Mark::Whisper => Some((Kind::Whisper(grid.digits().len().div_ceil(2) as u32), 7)),
        _ => None,
    };
    let mut rules = lines::lines(grid, marks.iter().filter_map(line).collect(), images, rng)?;
    let mut free = (0..grid.values().len())
        .flat_map(|a| grid.shape().beside(a).filter(move |&b| b > a).map(move |b| [a, b]))
        .collect_vec();
    let has_dots = marks.contains(&Mark::Kropki);
    if has_dots {
        rules.extend(dots(grid, [Relation::Difference(1), Relation::Ratio(2)], &mut free, true));
    }
    if marks.contains(&Mark::Xv) {
        rules.extend(dots(grid, [Relation::Sum(10), Relation::Sum(5)], &mut free, !has_dots));
    }
    if marks.contains(&Mark::Sandwich) {
        let (rows, columns) = grid.shape().grid_size();
        let lines = grid.shape().unit_table().units.iter().take(rows + columns);
        let sum =
            |line: &[usize]| sandwiched(&line.iter().map(|&cell| number(grid, cell)).collect_vec());
        rules.extend(lines.map(|line| {
            Rule::new(Kind::Sandwich(sum(line)), line.iter().map(|&cell| grid.cell(cell)))
        }));
    }
    Some(rules)
}

/// A dot on each of the `free` borders where one of the relations holds. That border is then taken.
fn dots(
    grid: &Board,
    relations: [Relation; 2],
    free: &mut Vec<[usize; 2]>,
    are_all: bool,
) -> Vec<Rule> {
    let mut rules = Vec::new();
    for relation in relations {
        let dotted =
            free.extract_if(.., |&mut [a, b]| relation.holds(number(grid, a), number(grid, b)));
        rules.extend(
            dotted.map(|pair| Rule::new(Kind::Dot(relation), pair.map(|cell| grid.cell(cell)))),
        );
    }
    let dotted: Vec<Cell> = rules.iter().flat_map(Rule::cells).copied().collect();
    rules.extend(
        relations
            .map(|relation| Rule::new(Kind::Never(relation), dotted.clone()))
            .into_iter()
            .filter(|_| are_all),
    );
    rules
}

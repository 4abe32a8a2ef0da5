//! What is drawn of a rule, and whether that tells which cells it is about.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Board, Cell,
    rule::{Kind, Look, Relation, Rule},
};

/// The digits that fit in the circle of a quadruple.
const MOST_IN_A_CIRCLE: usize = 4;

/// One rule, as it is drawn.
#[derive(Clone, Debug)]
pub struct Mark {
    /// It is [`Look::Listed`] if the rule cannot be drawn on these cells.
    pub look: Look,
    /// In the order of drawing. A cage has its label in the first.
    pub cells: Vec<Cell>,
    /// Whether the drawing tells the rule's cells, and their order. If not, the legend spells it out.
    pub is_clear: bool,
}

impl Mark {
    /// The marks of all the rules, given their customary looks.
    pub(super) fn of_all(puzzle: &Board, looks: impl Iterator<Item = Look>) -> Vec<Self> {
        let rules = puzzle.rules().iter().zip(looks);
        let mut marks = Vec::from_iter(rules.map(|(rule, look)| Self::of(rule, look, puzzle)));
        let is_a_cage = |mark: &&mut Self| matches!(mark.look, Look::Cage(_));
        let mut cages_at = FxHashMap::<Cell, usize>::default();
        for &mut cell in marks.iter_mut().filter(is_a_cage).flat_map(|cage| &mut cage.cells) {
            *cages_at.entry(cell).or_default() += 1;
        }
        // A label in a cell of two cages could belong to either.
        for cage in marks.iter_mut().filter(is_a_cage) {
            cage.cells.sort_unstable();
            cage.cells.sort_by_cached_key(|cell| usize::from(cages_at[cell] > 1));
            cage.is_clear &= cages_at[&cage.cells[0]] == 1;
        }
        // Where lines of one colour run together, a tag or a point could belong to either.
        let mut firsts = FxHashMap::default();
        for own in 0..marks.len() {
            for stretch in marks[own].stretches() {
                let other = *firsts.entry(stretch).or_insert(own);
                if other != own
                    && (marks[own].look != marks[other].look
                        || matches!(marks[own].look, Look::Directed(_)))
                {
                    marks[own].is_clear = false;
                    marks[other].is_clear = false;
                }
            }
        }
        marks
    }

    /// The steps of a line that has a tag, each with its colour. For a directed line they are its cells.
    fn stretches(&self) -> Vec<(&'static str, [Cell; 2])> {
        match self.look {
            Look::Line(colour, _) | Look::Branching(colour, _) | Look::Ended { colour, .. } => {
                self.cells.windows(2).map(|step| (colour, border(step))).collect()
            }
            Look::Directed(_) => self.cells.iter().map(|&cell| ("", [cell; 2])).collect(),
            _ => Vec::new(),
        }
    }

    fn of(rule: &Rule, look: Look, puzzle: &Board) -> Self {
        let mut cells = rule.cells().to_vec();
        let are_distinct = FxHashSet::from_iter(&cells).len() == cells.len();
        if matches!(rule.kind(), Kind::SumLoop(_)) && cells.len() > 2 {
            cells.push(cells[0]);
        }
        let is_a_walk = |cells: &[Cell]| {
            cells.len() > 1 && cells.windows(2).all(|pair| pair[0].touches(pair[1]))
        };
        let can_be_drawn = match &look {
            Look::Unseen => true,
            // A sum may name its cells many times over.
            _ if rule.cells().len() > puzzle.shape().area() => false,
            Look::Quadruple(digits) => {
                Cell::are_a_square(&cells) && digits.len() <= MOST_IN_A_CIRCLE
            }
            Look::Dot { .. } | Look::Sign(_) | Look::Greater => {
                cells.len() > 1 && cells.windows(2).all(Cell::are_joined)
            }
            Look::Outside(..) => cells.len() > 1,
            Look::Directed(_) => is_a_walk(&cells),
            _ => true,
        };
        let look = if can_be_drawn { look } else { Look::Listed };
        let is_clear = match look {
            Look::Listed => false,
            Look::Unseen => cells.is_empty() || excepts_just_the_dots(rule, puzzle),
            Look::Cage(_) => Cell::are_joined(&cells),
            Look::Arrow(size) => {
                let (bulb, shaft) = cells.split_at(size);
                let is_a_pill = Cell::are_joined(bulb)
                    && bulb.is_sorted()
                    && Cell::bounds(bulb.iter().copied()).iter().any(|span| span.1 == 1);
                are_distinct
                    && is_a_pill
                    && bulb.iter().any(|&start| is_a_walk(&[&[start], shaft].concat()))
            }
            Look::Branching(..) => is_a_walk(&cells),
            Look::Shaded(_) | Look::Clone => are_distinct,
            _ => !look.is_a_line() || are_distinct && is_a_walk(&cells),
        };
        Self { look, cells, is_clear }
    }
}

/// Two cells, in reading order.
fn border(pair: &[Cell]) -> [Cell; 2] {
    [pair[0].min(pair[1]), pair[0].max(pair[1])]
}

/// Whether it is a ban that holds but for the dots, or if it is on a sum, but for the X and V marks.
pub(super) fn excepts_just_the_dots(rule: &Rule, puzzle: &Board) -> bool {
    let &Kind::Never(banned) = rule.kind() else { return false };
    let dotted = exceptions(puzzle, banned).flat_map(|(_, cells)| cells.windows(2).map(border));
    FxHashSet::from_iter(rule.cells().chunks(2).map(border)) == dotted.collect()
}

/// The dots, or else the X and V marks, that lift a ban on the relation between their cells.
pub(in crate::text) fn exceptions(
    board: &Board,
    banned: Relation,
) -> impl Iterator<Item = (Relation, &[Cell])> {
    let is_letter = |relation| matches!(relation, Relation::Sum(_));
    board.rules().iter().filter_map(move |rule| match *rule.kind() {
        Kind::Dot(own) if is_letter(own) == is_letter(banned) => Some((own, rule.cells())),
        _ => None,
    })
}

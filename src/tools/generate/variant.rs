//! The rules that new puzzles are to have, and how they are fitted to a full grid.

use super::{
    cages::Cages,
    made::{GenerateError, Generated},
    marks::{self, Mark},
    order::Order,
    workshop::{SMALL_EFFORT, Workshop},
};
use crate::{Board, Collect, End, explain::Level, rule::Rule, support::Rng};

/// Guesses spent on the cages of an easy or a medium puzzle.
const EASY_EFFORT: u64 = 40;
/// Tries at cages that need no clue.
const CAGE_TRIES: u32 = 40;
/// The solutions that one try looks for, to have the cages redrawn against them.
const OTHER_SOLUTIONS: usize = 8;

/// The rules that new puzzles are to have.
#[derive(Clone, Debug, Default)]
pub struct Variant {
    pub(super) rules: Vec<Rule>,
    pub(super) draft: Option<Board>,
    /// The cells of the clues, if those are fixed.
    pub(super) pattern: Option<Vec<usize>>,
    pub(super) is_jigsaw: bool,
    pub(super) is_killer: bool,
    /// In order, and each once.
    pub(super) marks: Vec<Mark>,
}

impl Variant {
    /// Every puzzle has these rules.
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> Self {
        Self { rules: rules.into_iter().collect(), ..Self::default() }
    }

    /// Each has the grid, the rules and the clues of this draft, and few clues more.
    #[must_use]
    pub fn completing(self, draft: Board) -> Self {
        Self { draft: Some(draft), ..self }
    }

    /// Each has irregular regions of its own in place of the boxes.
    #[must_use]
    pub fn jigsaw(self) -> Self {
        Self { is_jigsaw: true, ..self }
    }

    /// Each is covered by cages of its own, and has clues only if those are not enough.
    #[must_use]
    pub fn killer(self) -> Self {
        Self { is_killer: true, ..self }
    }

    /// Each has marks of this kind too, and clues only if those are not enough.
    #[must_use]
    pub fn marked(mut self, mark: Mark) -> Self {
        self.marks.push(mark);
        self.marks.sort_by_cached_key(|&mark| mark as usize);
        self.marks.dedup();
        self
    }

    /// A full grid with its marks and cages. If the cages need no clue, it has none left. `None` if the grid
    /// has no room for the marks.
    pub(super) fn fit(
        &self,
        frame: &Board,
        grid: Board,
        order: &Order,
        shop: &mut Workshop<'_>,
        rng: &mut Rng,
    ) -> Result<Option<Generated>, GenerateError> {
        let Some(marks) = marks::rules(&grid, &self.marks, &shop.images, rng) else {
            return Ok(None);
        };
        let marked = with_rules(grid, marks)?;
        if !self.is_killer {
            return Ok(Some(Generated::full(marked)));
        }
        // Smaller cages have fewer combinations, and make an easier puzzle.
        // Such a puzzle also takes few guesses, so a longer search is not worth finishing.
        let (largest, guesses) = match order.level {
            Some(Level::Easy) => (3, EASY_EFFORT),
            Some(Level::Medium) => (4, EASY_EFFORT),
            None | Some(Level::Hard) if order.technique.is_none() => (5, SMALL_EFFORT),
            _ => (6, SMALL_EFFORT),
        };
        let images = shop.images.clone();
        let mut cages = Cages::new(&marked, &images, largest, rng);
        for _ in (0..CAGE_TRIES).filter(|_| frame.digits().len() <= 9) {
            let puzzle = with_rules(marked.filled_from(frame), cages.rules())?;
            let (found, end) = shop.search_one(&puzzle, Collect::up_to(OTHER_SOLUTIONS), guesses);
            match (found.solutions(), end) {
                ([_], End::Finished) => {
                    return Ok(Some(Generated { puzzle, ..Generated::full(marked) }));
                }
                ([] | [_], _) => cages = Cages::new(&marked, &images, largest, rng),
                (solutions, _) => {
                    for other in solutions {
                        cages.rule_out(other, rng);
                    }
                }
            }
        }
        Ok(Some(Generated::full(with_rules(marked.clone(), cages.rules())?)))
    }
}

pub(super) fn with_rules(mut board: Board, rules: Vec<Rule>) -> Result<Board, GenerateError> {
    for rule in rules {
        board.add_rule_in_any_order(rule).map_err(|_| GenerateError::Unfit)?;
    }
    Ok(board)
}

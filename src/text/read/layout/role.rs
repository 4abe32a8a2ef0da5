//! The names that say which field holds the puzzle.

use crate::text::read::cells::text::Span;
use crate::text::read::options::Options;

const PUZZLE_NAMES: [&str; 6] = ["puzzle", "puzzles", "quiz", "quizzes", "question", "questions"];
const SOLUTION_NAMES: [&str; 4] = ["solution", "solutions", "answer", "answers"];

/// What the name of a column, or of a member of an object, says that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The one that the caller asked for.
    Named,
    Puzzle,
    Solution,
    Other,
}

impl Role {
    pub(super) fn of(name: Span<'_>, options: &Options) -> Self {
        let is_among = |names: &[&str]| names.iter().any(|known| name.spells(known));
        let is_it = |field: &str| String::from_iter(&*name).eq_ignore_ascii_case(field);
        if options.field.as_deref().is_some_and(is_it) {
            Self::Named
        } else if is_among(&PUZZLE_NAMES) {
            Self::Puzzle
        } else if is_among(&SOLUTION_NAMES) {
            Self::Solution
        } else {
            Self::Other
        }
    }

    /// The roles to look for, the best first.
    pub(super) fn wanted(options: &Options) -> &'static [Self] {
        match options.field {
            Some(_) => &[Self::Named],
            None if options.solutions => &[Self::Solution, Self::Puzzle],
            None => &[Self::Puzzle],
        }
    }
}

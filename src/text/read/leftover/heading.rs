//! What the name of a column, or of a member of an object, says of its values.

use super::signs::{self, Sign};
use crate::read::{options::Options, rules::names};

/// Those that we write ourselves, and others that tell about a puzzle and never change it.
const HARMLESS: &[&str] = &[
    "candidates",
    "canon",
    "changes",
    "comment",
    "comments",
    "common",
    "conflict",
    "convert",
    "count",
    "differences",
    "error",
    "estimate",
    "file",
    "hint",
    "hints",
    "history",
    "id",
    "link",
    "marks",
    "minimize",
    "moves",
    "nearby",
    "notes",
    "othersolution",
    "pencilmarks",
    "rating",
    "reason",
    "removals",
    "shuffle",
    "source",
    "steps",
    "symmetry",
    "technique",
    "techniques",
    "url",
    "verdict",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    /// A field of a line that has no header.
    None,
    /// The one that the caller asked for.
    Named,
    Puzzle,
    Solution,
    /// Somebody's attempt at the solution.
    Attempt,
    Title,
    Author,
    Harmless,
    /// Any rules.
    Rules,
    /// One kind of rule, by our name for it if we have one.
    Rule(Option<&'static str>),
    Regions,
    Other,
}

impl Heading {
    pub(crate) fn of(name: &str, options: &Options) -> Self {
        if options.field.as_ref().is_some_and(|field| field.eq_ignore_ascii_case(name)) {
            return Self::Named;
        }
        let word = names::letters_and_digits(name, 32);
        match &*word {
            "puzzle" | "puzzles" | "quiz" | "quizzes" | "question" | "questions"
                if word.len() == name.len() =>
            {
                Self::Puzzle
            }
            "solution" | "solutions" | "answer" | "answers" => Self::Solution,
            "attempt" | "completion" | "guess" | "output" | "pred" | "predicted" | "prediction"
            | "predictions" | "response" => Self::Attempt,
            "title" | "name" => Self::Title,
            "author" => Self::Author,
            "rule" | "rules" | "ruleset" | "constraint" | "constraints" | "variant"
            | "variants" => Self::Rules,
            "areas" | "blocks" | "boxes" | "groups" | "jigsaw" | "region" | "regions" | "zones" => {
                Self::Regions
            }
            // An answer that we add gets a number if its name is taken.
            word if HARMLESS.contains(&word.trim_end_matches(char::is_numeric)) => Self::Harmless,
            word if [name, word]
                .iter()
                .any(|text| matches!(signs::find(text), Some(Sign::Variant(_)))) =>
            {
                Self::Rule(names::known(word.strip_prefix("is").unwrap_or(word)))
            }
            _ => Self::Other,
        }
    }

    /// Whether a value that looks harmless may still be a rule under it.
    pub(crate) fn is_telling(self) -> bool {
        matches!(self, Self::Rules | Self::Rule(_) | Self::Regions)
    }

    /// The heading of the grid that the caller wants, if a record has it.
    pub(crate) fn wanted(options: &Options) -> Self {
        match options.field {
            Some(_) => Self::Named,
            None if options.solutions => Self::Solution,
            None => Self::Puzzle,
        }
    }

    /// Which of a record's fields to read first, if their headings tell. A solution is read after its
    /// puzzle, as only that says what their grid is like.
    pub(crate) fn main(headings: &[Self], options: &Options) -> Option<usize> {
        let place_of = |wanted| headings.iter().position(|&heading| heading == wanted);
        let wanted = place_of(Self::wanted(options));
        let may_be_the_puzzle = options.solutions && (wanted.is_some() || options.field.is_none());
        place_of(Self::Puzzle).filter(|_| may_be_the_puzzle).or(wanted)
    }
}

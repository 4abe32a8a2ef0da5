//! What the name of a column, or of a member of an object, says of its values.

use super::signs::{self, Sign};
use crate::text::read::cells::text::Span;
use crate::text::read::options::Options;
use crate::text::read::variant::typed::names;

/// Those that we write ourselves, and others that tell about a puzzle and never change it.
const HARMLESS: &[&str] = &[
    "author",
    "candidates",
    "changes",
    "comment",
    "comments",
    "common",
    "conflict",
    "differences",
    "error",
    "file",
    "hint",
    "hints",
    "history",
    "id",
    "link",
    "marks",
    "moves",
    "notes",
    "othersolution",
    "pencilmarks",
    "reason",
    "removals",
    "source",
    "steps",
    "symmetry",
    "technique",
    "techniques",
    "url",
];
/// Those under which we add an answer to a record, besides `solution` and `candidates`.
const ADDED: &[&str] = &[
    "canon", "convert", "count", "estimate", "minimize", "nearby", "rating", "shuffle", "verdict",
];
const RULES: &[&str] =
    &["rule", "rules", "ruleset", "constraint", "constraints", "variant", "variants"];
const REGIONS: &[&str] = &["areas", "blocks", "boxes", "groups", "region", "regions", "zones"];
const ATTEMPTS: &[&str] = &[
    "attempt",
    "completion",
    "guess",
    "output",
    "pred",
    "predicted",
    "prediction",
    "predictions",
    "response",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::text::read) enum Heading {
    /// A field of a line that has no header.
    None,
    Harmless,
    /// Any rules.
    Rules,
    /// One kind of rule, by our name for it if we have one.
    Rule(Option<&'static str>),
    Regions,
    /// Somebody's attempt at the solution.
    Attempt,
    Other,
}

impl Heading {
    pub(in crate::text::read) fn of(name: &[char]) -> Self {
        let letters = name.iter().filter(|c| c.is_alphanumeric()).map(char::to_ascii_lowercase);
        let word: String = letters.take(32).collect();
        let is_telling = matches!(signs::find(name), Some(Sign::Variant(_)))
            || signs::find(word.as_bytes()).is_some_and(|sign| sign != Sign::Cell);
        match word.as_str() {
            word if HARMLESS.contains(&word) || is_an_added_answer(word) => Self::Harmless,
            word if RULES.contains(&word) => Self::Rules,
            word if REGIONS.contains(&word) || word == "jigsaw" => Self::Regions,
            word if ATTEMPTS.contains(&word) => Self::Attempt,
            word if is_telling => Self::Rule(names::known(word.strip_prefix("is").unwrap_or(word))),
            _ => Self::Other,
        }
    }

    /// Whether a value that looks harmless may still matter under it.
    pub(in crate::text::read) fn is_telling(self) -> bool {
        !matches!(self, Self::None | Self::Harmless | Self::Other)
    }
}

/// Whether we add an answer under this name. One that was taken has a number after it.
pub(in crate::text::read) fn is_an_added_answer(name: &str) -> bool {
    ADDED.contains(&unnumbered(name))
}

pub(in crate::text::read) fn unnumbered(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')
}

/// A column or a member that says what a puzzle is called, or who made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::text::read) enum Credit {
    Title,
    Author,
}

impl Credit {
    pub(in crate::text::read) fn of(name: Span<'_>, options: &Options) -> Option<Self> {
        let names = [("title", Self::Title), ("name", Self::Title), ("author", Self::Author)];
        names.into_iter().find(|it| options.titles && name.spells(it.0)).map(|it| it.1)
    }
}

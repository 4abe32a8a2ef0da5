//! One deduction, and the sentence that tells it.

use itertools::Itertools;

use super::{
    claim::{Claim, Consequence},
    technique::Technique,
    wording::spelled,
};
use crate::{Cell, Digit, Symbols};

/// One thing that a person can see, and what follows from it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The kind of step.
    pub technique: Technique,
    /// The cells of the pattern.
    pub cells: Vec<Cell>,
    /// The digit that it places, if any. That comes after its removals, which may leave a cell no other.
    pub placed: Option<(Cell, Digit)>,
    /// The candidates that it removes.
    pub removed: Vec<(Cell, Digit)>,
    /// What the command's pictures show of it. This is no part of the stable interface.
    #[doc(hidden)]
    pub details: Details,
    pub(super) name: String,
    /// Their digits are not spelled yet.
    pub(super) clauses: Vec<String>,
}

/// What a picture of a step needs besides its cells.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Details {
    /// Where to look for it, in words that give no digit away: `box 3`, or `the cage at r1c1`.
    pub place: String,
    /// The cells of the units that it speaks of.
    pub area: Vec<Cell>,
    /// The cells of each cage, line or other rule that it uses.
    pub rules: Vec<Vec<Cell>>,
    /// The claims of a chain, which are false and true by turns.
    pub chain: Vec<Claim>,
    /// The digits of a supposition, but not of any inside it.
    pub consequences: Vec<Consequence>,
    /// The cells in which a supposition fails.
    pub contradiction: Vec<Cell>,
}

impl Step {
    /// What players call it. That is its technique, unless it comes from a rule, such as `thermometer`.
    pub fn name(&self) -> String {
        self.name.clone()
    }

    /// The reason and the effect in plain words, with digits spelled in `symbols`.
    pub fn sentence(&self, symbols: Symbols) -> String {
        self.clauses(symbols).iter().map(|clause| clause.trim_start()).join(" ")
    }

    /// The sentence in parts: a clause for each link of a chain, and for each consequence of a supposition.
    /// Those of a supposition inside another start with two more spaces.
    pub fn clauses(&self, symbols: Symbols) -> Vec<String> {
        self.clauses.iter().map(|clause| spelled(clause, symbols)).collect()
    }
}

//! The techniques that people use, and how hard they find them.

use std::str::FromStr;

use strum::{Display, VariantArray};

use crate::support::names::{self, UnknownName};

/// How hard a puzzle is, by the hardest [`Technique`] that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Display, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Level {
    /// Singles.
    Easy,
    /// Pointing, claiming and pairs.
    Medium,
    /// Larger subsets, fish and wings.
    Hard,
    /// Chains.
    Expert,
    /// Forcing chains, or a guess.
    Extreme,
}

/// A kind of [`Step`](super::Step). An easier one compares as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Display, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Technique {
    /// A digit has one place in a unit.
    #[strum(to_string = "hidden single")]
    HiddenSingle,
    /// A cell has one candidate.
    #[strum(to_string = "naked single")]
    NakedSingle,
    /// Only some sets of digits make the sum of a cage.
    #[strum(to_string = "cage combination")]
    CageCombination,
    /// Any other rule of a variant rules out some digits by itself.
    Rule,
    /// In a box, a digit is confined to one line.
    Pointing,
    /// In a line, a digit is confined to one box.
    Claiming,
    /// By the rule of 45, the cells that keep some units from being whole cages have a known sum.
    #[strum(to_string = "innies and outies")]
    InniesAndOuties,
    /// A cage must have a digit that a unit then cannot have elsewhere, or the other way round.
    #[strum(to_string = "cage overlap")]
    CageOverlap,
    /// What some regions have outside some lines is what those lines have outside the regions.
    #[strum(to_string = "law of leftovers")]
    LawOfLeftovers,
    /// Two cells of a unit have two candidates between them.
    #[strum(to_string = "naked pair")]
    NakedPair,
    /// Two digits of a unit have two places between them.
    #[strum(to_string = "hidden pair")]
    HiddenPair,
    /// The rule of 45 cuts one cage in two parts, each with a known sum.
    #[strum(to_string = "cage splitting")]
    CageSplitting,
    /// Three cells of a unit have three candidates between them.
    #[strum(to_string = "naked triple")]
    NakedTriple,
    /// Three digits of a unit have three places between them.
    #[strum(to_string = "hidden triple")]
    HiddenTriple,
    /// In two lines, a digit is confined to two crossing lines.
    #[strum(to_string = "x-wing")]
    XWing,
    /// A cell `xy` sees a cell `xz` and a cell `yz`, so one of those is `z`.
    #[strum(to_string = "xy-wing")]
    XyWing,
    /// In three lines, a digit is confined to three crossing lines.
    Swordfish,
    /// A cell `xyz` sees a cell `xz` and a cell `yz`, so one of the three is `z`.
    #[strum(to_string = "xyz-wing")]
    XyzWing,
    /// Four cells of a unit have four candidates between them.
    #[strum(to_string = "naked quad")]
    NakedQuad,
    /// Four digits of a unit have four places between them.
    #[strum(to_string = "hidden quad")]
    HiddenQuad,
    /// In four lines, a digit is confined to four crossing lines.
    Jellyfish,
    /// Four cells cannot all be left with two digits, if the puzzle has one solution.
    #[strum(to_string = "unique rectangle")]
    UniqueRectangle,
    /// Not every cell can be left with two digits, if the puzzle has one solution.
    #[strum(to_string = "bivalue universal grave")]
    Bug,
    /// An alternating inference chain: if its first link is false, its last is true.
    #[strum(to_string = "alternating inference chain")]
    Chain,
    /// In a variant, a digit is supposed, and that leads to a contradiction in a few steps.
    Supposition,
    /// A digit is supposed, and that leads to a contradiction in any number of steps.
    #[strum(to_string = "forcing chain")]
    ForcingChain,
    /// No technique applies, and a digit is taken from the solution.
    Guess,
}

/// How many steps of each technique a solve takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally([u32; Technique::ALL.len()]);

impl Tally {
    /// Each technique that is used, the easiest first, with its number of steps.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Technique, u32)> {
        Technique::ALL.iter().copied().zip(self.0).filter(|&(_, steps)| steps > 0)
    }

    /// The hardest technique; `None` if there is no step.
    pub fn hardest(&self) -> Option<Technique> {
        self.iter().next_back().map(|(technique, _)| technique)
    }

    pub(super) fn add(&mut self, technique: Technique, steps: u32) {
        self.0[technique as usize] += steps;
    }
}

impl Level {
    /// The hardest technique that it allows.
    pub(crate) fn hardest(self) -> Technique {
        let mut allowed =
            Technique::ALL.iter().copied().filter(|technique| technique.level() <= self);
        allowed.next_back().unwrap_or(Technique::HiddenSingle)
    }

    /// Every level, the easiest first.
    pub const ALL: &[Self] = Self::VARIANTS;
}

impl Technique {
    /// Every technique, the easiest first.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Whether it can be the hardest that a classic puzzle is rated by.
    pub(crate) fn rates_classics(self) -> bool {
        self == Self::Guess || super::logic::is_on_the_ladder(self)
    }

    /// The level of a puzzle that needs this technique and none harder.
    pub fn level(self) -> Level {
        match self {
            _ if self <= Self::Rule => Level::Easy,
            _ if self <= Self::HiddenPair => Level::Medium,
            _ if self <= Self::Jellyfish => Level::Hard,
            _ if self <= Self::Supposition => Level::Expert,
            _ => Level::Extreme,
        }
    }
}

/// Reads a level as it is displayed.
impl FromStr for Level {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find(name, Self::ALL)
    }
}

/// Reads a technique as it is displayed, or with hyphens: `naked-pair`. `chain` will do for a chain.
impl FromStr for Technique {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        if name.eq_ignore_ascii_case("chain") {
            Ok(Self::Chain)
        } else {
            names::find(name, Self::ALL)
        }
    }
}

//! The techniques that people use, and how hard they find them.

use std::fmt;
use std::str::FromStr;

use crate::support::names::{self, UnknownName};

/// How hard a puzzle is, by the hardest [`Technique`] that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Technique {
    /// A digit has one place in a unit.
    HiddenSingle,
    /// A cell has one candidate.
    NakedSingle,
    /// In a box, a digit is confined to one line.
    Pointing,
    /// In a line, a digit is confined to one box.
    Claiming,
    /// Two cells of a unit have two candidates between them.
    NakedPair,
    /// Two digits of a unit have two places between them.
    HiddenPair,
    /// Three cells of a unit have three candidates between them.
    NakedTriple,
    /// Three digits of a unit have three places between them.
    HiddenTriple,
    /// In two lines, a digit is confined to two crossing lines.
    XWing,
    /// A cell `xy` sees a cell `xz` and a cell `yz`, so one of those is `z`.
    XyWing,
    /// In three lines, a digit is confined to three crossing lines.
    Swordfish,
    /// A cell `xyz` sees a cell `xz` and a cell `yz`, so one of the three is `z`.
    XyzWing,
    /// Four cells of a unit have four candidates between them.
    NakedQuad,
    /// Four digits of a unit have four places between them.
    HiddenQuad,
    /// In four lines, a digit is confined to four crossing lines.
    Jellyfish,
    /// An alternating inference chain: if its first link is false, its last is true.
    Chain,
    /// No technique applies, and a digit is taken from the solution.
    Guess,
    /// Only some sets of digits make the sum of a cage.
    CageCombination,
    /// Any other rule of a variant rules out some digits by itself.
    Rule,
    /// By the rule of 45, the cells that keep some units from being whole cages have a known sum.
    InniesAndOuties,
    /// A cage must have a digit that a unit then cannot have elsewhere, or the other way round.
    CageOverlap,
    /// What some regions have outside some lines is what those lines have outside the regions.
    LawOfLeftovers,
    /// The rule of 45 cuts one cage in two parts, each with a known sum.
    CageSplitting,
    /// Four cells cannot all be left with two digits, if the puzzle has one solution.
    UniqueRectangle,
    /// Not every cell can be left with two digits, if the puzzle has one solution.
    Bug,
    /// In a variant, a digit is supposed, and that leads to a contradiction in a few steps.
    Supposition,
    /// The same in any number of steps.
    ForcingChain,
}

impl Ord for Technique {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Technique {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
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
        self.0[technique.rank()] += steps;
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
    pub const ALL: &[Self] = &[Self::Easy, Self::Medium, Self::Hard, Self::Expert, Self::Extreme];
}

impl Technique {
    /// Every technique, the easiest first.
    pub const ALL: &[Self] = &[
        Self::HiddenSingle,
        Self::NakedSingle,
        Self::CageCombination,
        Self::Rule,
        Self::Pointing,
        Self::Claiming,
        Self::InniesAndOuties,
        Self::CageOverlap,
        Self::LawOfLeftovers,
        Self::NakedPair,
        Self::HiddenPair,
        Self::CageSplitting,
        Self::NakedTriple,
        Self::HiddenTriple,
        Self::XWing,
        Self::XyWing,
        Self::Swordfish,
        Self::XyzWing,
        Self::NakedQuad,
        Self::HiddenQuad,
        Self::Jellyfish,
        Self::UniqueRectangle,
        Self::Bug,
        Self::Chain,
        Self::Supposition,
        Self::ForcingChain,
        Self::Guess,
    ];

    /// Its place in [`ALL`](Self::ALL). New techniques are declared last, so that none changes its number.
    fn rank(self) -> usize {
        const RANKS: [usize; Technique::ALL.len()] = {
            let (mut ranks, mut rank) = ([0; Technique::ALL.len()], 0);
            while rank < ranks.len() {
                ranks[Technique::ALL[rank] as usize] = rank;
                rank += 1;
            }
            ranks
        };
        RANKS[self as usize]
    }

    /// Whether it can be the hardest that a classic puzzle is rated by.
    pub(crate) fn rates_classics(self) -> bool {
        self as usize <= Self::Guess as usize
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

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Hard => "hard",
            Self::Expert => "expert",
            Self::Extreme => "extreme",
        })
    }
}

impl fmt::Display for Technique {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::HiddenSingle => "hidden single",
            Self::NakedSingle => "naked single",
            Self::Pointing => "pointing",
            Self::Claiming => "claiming",
            Self::NakedPair => "naked pair",
            Self::HiddenPair => "hidden pair",
            Self::NakedTriple => "naked triple",
            Self::HiddenTriple => "hidden triple",
            Self::XWing => "x-wing",
            Self::XyWing => "xy-wing",
            Self::Swordfish => "swordfish",
            Self::XyzWing => "xyz-wing",
            Self::NakedQuad => "naked quad",
            Self::HiddenQuad => "hidden quad",
            Self::Jellyfish => "jellyfish",
            Self::Chain => "alternating inference chain",
            Self::Guess => "guess",
            Self::CageCombination => "cage combination",
            Self::Rule => "rule",
            Self::InniesAndOuties => "innies and outies",
            Self::CageOverlap => "cage overlap",
            Self::LawOfLeftovers => "law of leftovers",
            Self::CageSplitting => "cage splitting",
            Self::UniqueRectangle => "unique rectangle",
            Self::Bug => "bivalue universal grave",
            Self::Supposition => "supposition",
            Self::ForcingChain => "forcing chain",
        })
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

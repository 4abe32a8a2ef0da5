//! The techniques that people use, and how hard they find them.

use std::{fmt, str::FromStr};

use strum::{AsRefStr, Display, VariantArray};

use crate::{UnknownName, support::names};

/// How hard a puzzle is, by the hardest [`Technique`] that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Display, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Level {
    /// Singles, and what one rule says by itself.
    Easy,
    /// Pointing, claiming and pairs.
    Medium,
    /// Larger subsets, fish, wings, rectangles and the shortest chains.
    Hard,
    /// Finned fish and chains.
    Expert,
    /// Forcing chains, or a guess.
    Extreme,
}

/// A kind of [`Step`](super::Step). An easier one compares as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, AsRefStr, VariantArray)]
#[strum(serialize_all = "title_case")]
#[non_exhaustive]
pub enum Technique {
    /// A digit has one place in a unit.
    HiddenSingle,
    /// A cell has one candidate.
    NakedSingle,
    /// Only some sets of digits make the sum of a cage.
    CageCombination,
    /// Any other rule of a variant rules out some digits by itself.
    Rule,
    /// A few units are whole cages but for one open cell, whose digit follows from their sum.
    #[strum(to_string = "rule of 45")]
    RuleOf45,
    /// In a box, a digit is confined to one line.
    Pointing,
    /// In a line, a digit is confined to one box.
    Claiming,
    /// By the rule of 45, the cells that keep some units from being whole cages have a known sum.
    InniesAndOuties,
    /// A cage must have a digit that a unit then cannot have elsewhere, or the other way round.
    CageOverlap,
    /// A rule such as a quadruple must have a digit that the cells around it then cannot, or the other way round.
    RequiredDigit,
    /// What some regions have outside some lines is what those lines have outside the regions.
    LawOfLeftovers,
    /// Two cells of a unit have two candidates between them.
    NakedPair,
    /// Two digits of a unit have two places between them.
    HiddenPair,
    /// The rule of 45 cuts one cage in two parts, each with a known sum.
    CageSplitting,
    /// Three cells of a unit have three candidates between them.
    NakedTriple,
    /// Three digits of a unit have three places between them.
    HiddenTriple,
    /// Each way to fill a cage or a line is tried against the cells and the units around it.
    CombinationAnalysis,
    /// Rules that share cells or a unit are filled together.
    JoinedRules,
    /// By some rules, every candidate of a cell excludes a candidate elsewhere.
    CellForcing,
    /// By some rules, every place of a digit in a unit excludes a candidate.
    UnitForcing,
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
    NakedQuad,
    /// Four digits of a unit have four places between them.
    HiddenQuad,
    /// In four lines, a digit is confined to four crossing lines.
    Jellyfish,
    /// Four cells cannot all be left with two digits, if the puzzle has one solution.
    UniqueRectangle,
    /// A unique rectangle in which one digit has no other place in two lines.
    HiddenRectangle,
    /// A digit has two places in each of two parallel lines, and one of each see each other.
    Skyscraper,
    /// A digit has two places in a row and two in a column, and one of each share a box.
    #[strum(to_string = "two-string kite")]
    TwoStringKite,
    /// A digit is confined to one row and one column of a box, and has two places in a line.
    EmptyRectangle,
    /// Two cells `xz` cannot both be `x`, so one of them is `z`.
    #[strum(to_string = "w-wing")]
    WWing,
    /// An x-wing but for some further places, its fins, which the cells that lose the digit all see.
    #[strum(to_string = "finned x-wing")]
    FinnedXWing,
    /// A finned x-wing that lacks a corner.
    #[strum(to_string = "sashimi x-wing")]
    SashimiXWing,
    /// A swordfish but for its fins.
    FinnedSwordfish,
    /// A finned swordfish in which some line has only one place besides its fins.
    SashimiSwordfish,
    /// Not every cell can be left with two digits, if the puzzle has one solution.
    #[strum(to_string = "bivalue universal grave")]
    Bug,
    /// A chain of one digit.
    #[strum(to_string = "x-chain")]
    XChain,
    /// A chain of cells that have two candidates each.
    #[strum(to_string = "xy-chain")]
    XyChain,
    /// Two almost locked sets cannot both have one digit, so one of them has another.
    #[strum(to_string = "als-xz")]
    AlsXz,
    /// Any other alternating inference chain: if its first link is false, its last is true.
    #[strum(to_string = "alternating inference chain")]
    Chain,
    /// A digit is supposed, and that leads to a contradiction.
    ForcingChain,
    /// No technique applies, and a digit is taken from the solution.
    Guess,
}

/// How many steps of each technique a solve takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    steps: [u32; Technique::ALL.len()],
    effort: u32,
}

impl Default for Tally {
    fn default() -> Self {
        Self { steps: [0; Technique::ALL.len()], effort: 0 }
    }
}

impl Tally {
    /// Each technique that is used, the easiest first, with its number of steps.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Technique, u32)> {
        Technique::ALL.iter().copied().zip(self.steps).filter(|&(_, steps)| steps > 0)
    }

    /// The hardest technique; `None` if there is no step.
    pub fn hardest(&self) -> Option<Technique> {
        self.iter().next_back().map(|(technique, _)| technique)
    }

    /// The work of all the steps. A hidden single counts for 1, and a harder or longer step for more.
    pub fn effort(&self) -> u32 {
        self.effort
    }

    pub(super) fn add(&mut self, technique: Technique, steps: u32, effort: u32) {
        self.steps[technique as usize] += steps;
        self.effort = self.effort.saturating_add(effort);
    }
}

impl Level {
    /// The hardest technique that it allows.
    pub(crate) fn hardest(self) -> Technique {
        use Technique::*;
        [RuleOf45, HiddenPair, WWing, Chain, Guess][self as usize]
    }

    /// Every level, the easiest first.
    pub const ALL: &[Self] = Self::VARIANTS;
}

impl Technique {
    /// Every technique, the easiest first.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Whether only a puzzle with extra rules can need it.
    pub(crate) fn is_for_variants(self) -> bool {
        use Technique::*;
        matches!(
            self,
            CageCombination
                | Rule
                | RuleOf45
                | InniesAndOuties
                | CageOverlap
                | RequiredDigit
                | LawOfLeftovers
                | CageSplitting
                | CombinationAnalysis
                | JoinedRules
                | CellForcing
                | UnitForcing
        )
    }

    /// How much work a step is for a person, apart from its length.
    pub(super) fn cost(self) -> u32 {
        use Technique::*;
        match self {
            HiddenSingle => 1,
            NakedSingle | CageCombination | Rule => 4,
            RuleOf45 => 6,
            Pointing | Claiming | CageOverlap | RequiredDigit => 10,
            InniesAndOuties | LawOfLeftovers | NakedPair | HiddenPair | CageSplitting => 14,
            NakedTriple | HiddenTriple | XWing | CombinationAnalysis | JoinedRules => 24,
            CellForcing | UnitForcing | XyWing | Swordfish | XyzWing => 40,
            NakedQuad | HiddenQuad | Jellyfish | UniqueRectangle | HiddenRectangle | Bug => 50,
            Skyscraper | TwoStringKite | EmptyRectangle | WWing => 50,
            FinnedXWing | SashimiXWing | XChain | XyChain => 70,
            FinnedSwordfish | SashimiSwordfish | AlsXz => 100,
            Chain => 140,
            ForcingChain => 300,
            Guess => 5000,
        }
    }

    /// The level of a puzzle that needs this technique and none harder.
    pub fn level(self) -> Level {
        Level::ALL[Level::ALL.partition_point(|level| level.hardest() < self)]
    }
}

/// Its name in small letters, such as `hidden single`.
impl fmt::Display for Technique {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.as_ref().to_ascii_lowercase())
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

//! The description of every kind of rule, in a file for each family.
//!
//! To add a rule, add its variant to [`Kind`], its [`Description`] to a family, and a line to the
//! table here. The compiler asks for whichever is missing.

mod cages;
mod connected;
mod counting;
mod general;
mod indexing;
mod lines;
mod missing_digits;
mod neighbours;
mod outside;
mod pairs;
mod ranks;
mod sums;
mod units;
mod unknown_regions;

use itertools::Itertools;

use super::{
    Frame, Kind, Look, Relation,
    compiler::{Compiler, near},
    description::{
        Described, Description, Fit, Parameter, Scope, Site,
        Spelling::{self, Alias, Nesting, Numbered, Numbers, Plain, Several, Worded},
        require,
    },
    filling::{Filling, PartialGrid},
};
use crate::{Cell, Digit, Digits, Shape};

pub(crate) use self::cages::sandwiched;
pub(crate) use self::pairs::related;
pub(crate) use self::units::windows;

/// Each line has a kind, its description, and what the description takes of the kind.
macro_rules! table {
    ($($kind:pat => $description:path, $parameter:expr;)*) => {
        impl Kind {
            pub(super) fn described<R>(&self, take: impl FnOnce(&dyn Described) -> R) -> R {
                let mut take = Some(take);
                let mut result = None;
                self.visit(&mut |kind| result = take.take().map(|take| take(kind)));
                result.expect("every kind is visited once")
            }

            /// This is not generic, so that the table is compiled only once.
            fn visit(&self, visit: &mut dyn FnMut(&dyn Described)) {
                use Kind::*;
                match self {
                    $($kind => visit(&(&$description, $parameter)),)*
                }
            }
        }

        pub(super) const SPELLINGS: &[&[Spelling]] = &[$($description.spellings),*];
    };
}

table! {
    Jigsaw(labels) => units::JIGSAW, &labels[..];
    Latin => units::LATIN, &();
    FallingDiagonal => units::DIAGONAL, &units::Slope::Falling;
    RisingDiagonal => units::DIAGONAL, &units::Slope::Rising;
    Windoku => units::WINDOKU, &();
    Disjoint => units::DISJOINT, &();
    Region => units::REGION, &();
    SameDigits => missing_digits::SAME_DIGITS, &();
    Doppelganger => missing_digits::DOPPELGANGER, &();
    AntiKnight => neighbours::ANTI_KNIGHT, &();
    AntiKing => neighbours::ANTI_KING, &();
    AntiTaxicab => neighbours::ANTI_TAXICAB, &();
    Never(relation) => neighbours::NEVER, relation;
    GlobalEntropy => neighbours::GLOBAL_ENTROPY, &();
    GlobalModulo => neighbours::GLOBAL_MODULO, &();
    DutchFlatMates => neighbours::DUTCH_FLAT_MATES, &();
    Maximum => neighbours::MAXIMUM, &();
    Minimum => neighbours::MINIMUM, &();
    Cage(sum) => cages::CAGE, sum;
    RellikCage(sum) => cages::RELLIK_CAGE, sum;
    EqualityCage => cages::EQUALITY_CAGE, &();
    Lunchbox(sum) => cages::LUNCHBOX, sum;
    Sum { total, coefficients } => sums::SUM, &(*total, coefficients.clone());
    LittleKiller(sum) => sums::LITTLE_KILLER, sum;
    Arrow(bulb) => sums::ARROW, &u32::from(*bulb);
    DoubleArrow => sums::DOUBLE_ARROW, &();
    Zipper => sums::ZIPPER, &();
    RegionSum => sums::REGION_SUM, &();
    SumLine(sum) => sums::SUM_LINE, sum;
    SumLoop(sum) => sums::SUM_LOOP, sum;
    Sandwich(sum) => outside::SANDWICH, sum;
    XSum(sum) => outside::X_SUM, sum;
    Skyscraper(seen) => outside::SKYSCRAPER, seen;
    HiddenSkyscraper(height) => outside::HIDDEN_SKYSCRAPER, height;
    FullRank(rank) => ranks::FULL_RANK, rank;
    FullRankTied(rank) => ranks::FULL_RANK_TIED, rank;
    NoRankTies => ranks::NO_RANK_TIES, &();
    Dot(relation) => pairs::DOT, relation;
    Greater => pairs::GREATER, &();
    Clone => pairs::CLONE, &();
    Pairs(table) => pairs::PAIRS, &table[..];
    AllPairs(table) => pairs::ALL_PAIRS, &table[..];
    RowIndex => indexing::ROW_INDEX, &();
    ColumnIndex => indexing::COLUMN_INDEX, &();
    BoxIndex => indexing::BOX_INDEX, &();
    NumberedRoom(number) => indexing::NUMBERED_ROOM, number;
    ValueIndex => indexing::VALUE_INDEX, &();
    Thermo => lines::THERMO, &();
    SlowThermo => lines::SLOW_THERMO, &();
    Renban => lines::RENBAN, &();
    Whisper(least) => lines::WHISPER, least;
    Palindrome => lines::PALINDROME, &();
    Between => lines::BETWEEN, &();
    Lockout(least) => lines::LOCKOUT, least;
    Entropic => lines::ENTROPIC, &();
    Modular(modulus) => lines::MODULAR, modulus;
    Nabner => lines::NABNER, &();
    Quadruple(digits) => counting::QUADRUPLE, &digits[..];
    ContainAtLeast(numbers) => counting::CONTAIN_AT_LEAST, &numbers[..];
    ContainExactly(numbers) => counting::CONTAIN_EXACTLY, &numbers[..];
    LookAndSay(pairs) => counting::LOOK_AND_SAY, pairs.as_flattened();
    CountingCircles => counting::COUNTING_CIRCLES, &();
    CountDistinct => counting::COUNT_DISTINCT, &();
    SameValues(parts) => counting::SAME_VALUES, parts;
    Connected { numbers, size } => connected::CONNECTED, &(numbers.clone(), *size);
    ChaosConstruction(size) => unknown_regions::CHAOS_CONSTRUCTION, size;
    ChaosCount(offset) => unknown_regions::CHAOS_COUNT, offset;
    ChaosArrow(offset) => unknown_regions::CHAOS_ARROW, offset;
    Odd => general::ODD, &();
    Even => general::EVEN, &();
    Among(numbers) => general::AMONG, &numbers[..];
    Regex(pattern) => general::REGEX, pattern;
    Automaton(automaton) => general::AUTOMATON, automaton;
    AnyOf(rules) => general::ANY_OF, &rules[..];
    AllOf(rules) => general::ALL_OF, &rules[..];
    Custom(custom) => general::CUSTOM, custom;
}

fn sum(numbers: &[u32]) -> u32 {
    numbers.iter().sum()
}

fn occurrences(numbers: &[u32], number: u32) -> usize {
    numbers.iter().filter(|&&own| own == number).count()
}

fn unsigned(numbers: &[i32]) -> Option<Vec<u32>> {
    numbers.iter().map(|&number| number.try_into().ok()).collect()
}

/// 0, 1 or 2 for a low, a middle or a high number. There are as many low ones as high ones, so the
/// classes are 1|23|4 of four digits, and 123|45|678 of eight.
pub(crate) fn entropy_class(shape: &Shape, number: u32) -> u32 {
    let rank = number + 1 - u32::from(*shape.numbers().start());
    let count = shape.digit_count() as u32;
    let outer = (count + 1) / 3;
    u32::from(rank > outer) + u32::from(rank > count - outer)
}

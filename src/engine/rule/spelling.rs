//! A rule in words: a name, some numbers and some cells.

use std::fmt;

use super::Rule;
use super::kind::{Kind, Relation};
use crate::engine::grid::{Digit, Digits};

const PLAIN: &[(&str, Kind)] = &[
    ("falling-diagonal", Kind::FallingDiagonal),
    ("rising-diagonal", Kind::RisingDiagonal),
    ("windoku", Kind::Windoku),
    ("disjoint", Kind::Disjoint),
    ("anti-knight", Kind::AntiKnight),
    ("anti-king", Kind::AntiKing),
    ("non-consecutive", Kind::NON_CONSECUTIVE),
    ("region", Kind::Region),
    ("cage", Kind::Cage(None)),
    ("arrow", Kind::Arrow(1)),
    ("double-arrow", Kind::DoubleArrow),
    ("zipper", Kind::Zipper),
    ("region-sum", Kind::RegionSum),
    ("white", Kind::Dot(Relation::Difference(1))),
    ("black", Kind::Dot(Relation::Ratio(2))),
    ("x", Kind::Dot(Relation::Sum(10))),
    ("v", Kind::Dot(Relation::Sum(5))),
    ("greater", Kind::Greater),
    ("maximum", Kind::Maximum),
    ("minimum", Kind::Minimum),
    ("odd", Kind::Odd),
    ("even", Kind::Even),
    ("clone", Kind::Clone),
    ("row-index", Kind::RowIndex),
    ("column-index", Kind::ColumnIndex),
    ("box-index", Kind::BoxIndex),
    ("thermo", Kind::Thermo),
    ("slow-thermo", Kind::SlowThermo),
    ("renban", Kind::Renban),
    ("palindrome", Kind::Palindrome),
    ("between", Kind::Between),
    ("entropic", Kind::Entropic),
    ("nabner", Kind::Nabner),
];

type WithNumber = fn(u32) -> Kind;

const NUMBERED: &[(&str, WithNumber)] = &[
    ("cage", |sum| Kind::Cage(Some(sum))),
    ("little-killer", Kind::LittleKiller),
    ("arrow", |bulb| Kind::Arrow(bulb.try_into().unwrap_or(u8::MAX))),
    ("sandwich", Kind::Sandwich),
    ("x-sum", Kind::XSum),
    ("skyscraper", Kind::Skyscraper),
    ("difference", |number| Kind::Dot(Relation::Difference(number))),
    ("ratio", |number| Kind::Dot(Relation::Ratio(number))),
    ("pair-sum", |number| Kind::Dot(Relation::Sum(number))),
    ("no-difference", |number| Kind::Never(Relation::Difference(number))),
    ("no-ratio", |number| Kind::Never(Relation::Ratio(number))),
    ("no-pair-sum", |number| Kind::Never(Relation::Sum(number))),
    ("whisper", Kind::Whisper),
    ("lockout", Kind::Lockout),
    ("modular", Kind::Modular),
];

impl Kind {
    /// Every name that [`named`](Self::named) knows.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        let (plain, numbered) = (PLAIN.iter().map(|own| own.0), NUMBERED.iter().map(|own| own.0));
        plain.chain(numbered).chain(["sum", "quadruple", "pairs", "all-pairs"])
    }

    /// The kind that has this name, if it takes these numbers.
    pub(crate) fn named(name: &str, numbers: &[i32]) -> Option<Self> {
        let digit = |&number: &i32| Digit::new(number.try_into().ok()?);
        let set =
            |&bits: &i32| (0..1 << 25).contains(&bits).then(|| Digits::from_bits(bits as u32));
        Some(match (name, numbers) {
            ("sum", [total, coefficients @ ..]) => {
                Self::Sum { total: *total, coefficients: coefficients.to_vec() }
            }
            ("quadruple", _) => Self::Quadruple(numbers.iter().map(digit).collect::<Option<_>>()?),
            ("pairs", _) => Self::Pairs(numbers.iter().map(set).collect::<Option<_>>()?),
            ("all-pairs", _) => Self::AllPairs(numbers.iter().map(set).collect::<Option<_>>()?),
            (_, []) => PLAIN.iter().find(|plain| plain.0 == name)?.1.clone(),
            (_, &[number]) => {
                NUMBERED.iter().find(|known| known.0 == name)?.1(number.try_into().ok()?)
            }
            _ => return None,
        })
    }

    pub(super) fn numbers(&self) -> Vec<i64> {
        use Kind::*;
        use Relation::{Difference, Ratio};
        match self {
            &(Cage(Some(n)) | LittleKiller(n) | Sandwich(n) | XSum(n) | Skyscraper(n)
            | Whisper(n) | Lockout(n) | Modular(n)) => vec![n.into()],
            &(Dot(relation) | Never(relation)) => {
                let (Difference(number) | Ratio(number) | Relation::Sum(number)) = relation;
                vec![number.into()]
            }
            &Arrow(bulb) => vec![bulb.into()],
            Sum { total, coefficients } => {
                [total].into_iter().chain(coefficients).map(|&n| n.into()).collect()
            }
            Quadruple(digits) => digits.iter().map(|digit| digit.get().into()).collect(),
            Pairs(table) | AllPairs(table) => table.iter().map(|set| set.bits().into()).collect(),
            _ => Vec::new(),
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Kind::Jigsaw(labels) = &self.kind {
            let spell = |&label: &u8| {
                char::from_digit(label.into(), 36).filter(|_| label > 0).unwrap_or('.')
            };
            return write!(f, "jigsaw {}", labels.iter().map(spell).collect::<String>());
        } else if let Some((name, _)) = PLAIN.iter().find(|plain| plain.1 == self.kind) {
            f.write_str(name)?;
        } else {
            let numbers = self.kind.numbers();
            let is_own = |(_, make): &&(_, WithNumber)| {
                numbers.first().is_some_and(|&n| make(n as u32) == self.kind)
            };
            f.write_str(match self.kind {
                Kind::Quadruple(_) => "quadruple",
                Kind::Pairs(_) => "pairs",
                Kind::AllPairs(_) => "all-pairs",
                _ => NUMBERED.iter().find(is_own).map_or("sum", |known| known.0),
            })?;
            numbers.iter().try_for_each(|number| write!(f, " {number}"))?;
        }
        self.cells.iter().try_for_each(|cell| write!(f, " {cell}"))
    }
}

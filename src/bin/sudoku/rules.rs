//! The names that `--rules` takes.

use std::fmt;

use sudoku_search::generate::Mark;
use sudoku_search::rule::{Kind, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Named {
    /// Rules of the whole grid.
    Global(&'static str, &'static [Kind]),
    Samurai,
    /// This and those that follow are rules that only `generate` can make up.
    Jigsaw,
    Killer,
    Marks(&'static str, Mark),
}

impl Named {
    pub(crate) const ALL: &[Self] = &[
        Self::Global("diagonal", &[Kind::FallingDiagonal, Kind::RisingDiagonal]),
        Self::Global("windoku", &[Kind::Windoku]),
        Self::Global("disjoint", &[Kind::Disjoint]),
        Self::Global("anti-knight", &[Kind::AntiKnight]),
        Self::Global("anti-king", &[Kind::AntiKing]),
        Self::Global("non-consecutive", &[Kind::NON_CONSECUTIVE]),
        Self::LATIN,
        Self::Samurai,
        Self::Jigsaw,
        Self::Killer,
        Self::Marks("thermo", Mark::Thermo),
        Self::Marks("arrow", Mark::Arrow),
        Self::Marks("kropki", Mark::Kropki),
        Self::Marks("xv", Mark::Xv),
        Self::Marks("sandwich", Mark::Sandwich),
        Self::Marks("renban", Mark::Renban),
        Self::Marks("whisper", Mark::Whisper),
    ];

    pub(crate) const LATIN: Self = Self::Global("latin", &[Kind::Latin]);

    pub(crate) fn is_made_up(self) -> bool {
        matches!(self, Self::Jigsaw | Self::Killer | Self::Marks(..))
    }
}

impl fmt::Display for Named {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Global(name, _) | Self::Marks(name, _) => name,
            Self::Samurai => "samurai",
            Self::Jigsaw => "jigsaw",
            Self::Killer => "killer",
        })
    }
}

/// The rules of the whole grid that these names stand for, each once.
pub(crate) fn global(names: &[Named]) -> Vec<Rule> {
    let kinds = Named::ALL.iter().filter(|name| names.contains(name)).flat_map(|name| match name {
        Named::Global(_, kinds) => *kinds,
        _ => &[],
    });
    kinds.map(|kind| Rule::new(kind.clone(), [])).collect()
}

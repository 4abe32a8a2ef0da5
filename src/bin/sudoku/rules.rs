//! The names that `--rules` takes.

use std::fmt;

use sudoku_search::rule::{Kind, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Named {
    /// Rules of the whole grid.
    Global(&'static str, &'static [Kind]),
    Samurai,
    /// Regions or cages, which only `generate` can make up.
    Jigsaw,
    Killer,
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
    ];

    pub(crate) const LATIN: Self = Self::Global("latin", &[Kind::Latin]);
}

impl fmt::Display for Named {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Global(name, _) => name,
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
        Named::Samurai | Named::Jigsaw | Named::Killer => &[],
    });
    kinds.map(|kind| Rule::new(kind.clone(), [])).collect()
}

//! The names that `--rules` takes.

use std::fmt;

use itertools::Itertools;
use sudoku_search::{
    generate::Mark,
    rule::{Kind, Rule},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Named {
    /// Rules of the whole grid.
    Global(&'static str, &'static [Kind]),
    Samurai,
    /// This and those that follow are rules that only `generate` can make up.
    Jigsaw,
    Killer,
    Marks(Mark),
}

impl Named {
    pub(crate) fn all() -> Vec<Self> {
        let global = Rule::of_whole_grid().unique().map(|(name, kinds)| Self::Global(name, kinds));
        let mut all = global.collect_vec();
        all.extend([Self::Samurai, Self::Jigsaw, Self::Killer]);
        all.extend(Mark::ALL.iter().copied().map(Self::Marks));
        all
    }

    pub(crate) const LATIN: Self = Self::Global("latin", &[Kind::Latin]);

    pub(crate) fn is_made_up(self) -> bool {
        matches!(self, Self::Jigsaw | Self::Killer | Self::Marks(..))
    }
}

impl fmt::Display for Named {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Global(name, _) => name,
            Self::Marks(mark) => return mark.fmt(f),
            Self::Samurai => "samurai",
            Self::Jigsaw => "jigsaw",
            Self::Killer => "killer",
        })
    }
}

/// The rules of the whole grid that these names stand for, each once.
pub(crate) fn global(names: &[Named]) -> Vec<Rule> {
    let kinds =
        Named::all().into_iter().filter(|name| names.contains(name)).flat_map(|name| match name {
            Named::Global(_, kinds) => kinds,
            _ => &[],
        });
    kinds.map(|kind| Rule::new(kind.clone(), [])).collect()
}

/// The long help of `--rules`.
pub(crate) fn help() -> String {
    let names =
        |is_made_up| Named::all().iter().filter(|name| name.is_made_up() == is_made_up).join(", ");
    format!(
        "Add rules to every puzzle: {}\n\nPut commas between several. The generate command also takes: {}",
        names(false),
        names(true)
    )
}

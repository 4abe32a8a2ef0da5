//! The subcommands. Each is a file with a [`Subcommand`], and a line in [`GROUPS`].

mod candidates;
mod canon;
mod check;
mod completions;
mod convert;
mod count;
mod cover;
mod explain;
mod filter;
mod generate;
mod help;
mod hint;
mod man;
mod minimize;
mod nearby;
mod pairing;
mod pattern;
mod rate;
mod shuffle;
mod solve;
pub(crate) mod usage;

use clap::{Arg, ArgMatches, Command};

use crate::options::Options;
use crate::output::Exit;

/// What runs when no subcommand is named.
pub(crate) const MAIN: Entry = Entry::of::<solve::Solve>("solve");

/// Under the headings that help gives them.
pub(crate) const GROUPS: &[(&str, &[Entry])] = &[
    (
        "Solving",
        &[
            MAIN,
            Entry::of::<count::Count>("count"),
            Entry::of::<check::Check>("check").reserved(),
            Entry::of::<candidates::Candidates>("candidates"),
            Entry::of::<cover::Cover>("cover").reserved(),
        ],
    ),
    (
        "Learning",
        &[
            Entry::of::<hint::Hint>("hint"),
            Entry::of::<explain::Explain>("explain").reserved(),
            Entry::of::<rate::Rate>("rate").reserved(),
        ],
    ),
    (
        "Collecting",
        &[
            Entry::of::<generate::Generate>("generate").reserved(),
            Entry::of::<convert::Convert>("convert"),
            Entry::of::<filter::Filter>("filter"),
            Entry::of::<canon::Canon>("canon"),
            Entry::of::<shuffle::Shuffle>("shuffle"),
            Entry::of::<minimize::Minimize>("minimize"),
            Entry::of::<nearby::Nearby>("nearby"),
        ],
    ),
    (
        "Setting up",
        &[
            Entry::of::<completions::Completions>("completions").reserved(),
            Entry::of::<man::Man>("man").reserved(),
            Entry::of::<help::Help>("help"),
        ],
    ),
];

pub(crate) fn all() -> impl Iterator<Item = &'static Entry> {
    GROUPS.iter().flat_map(|&(_, entries)| entries)
}

/// The arguments of a subcommand. The type's doc comment is its help.
trait Subcommand: clap::Args {
    /// The shared [`Options`] that it has no use for.
    const IGNORED: &[&str] = &[];

    /// A shared option as its help shows it.
    fn describe(option: Arg) -> Arg {
        option
    }

    fn run(self, options: &Options) -> anyhow::Result<Exit>;
}

pub(crate) struct Entry {
    pub(crate) name: &'static str,
    /// Scripts rely on this name meaning the subcommand, even beside a file of that name, and on
    /// its accepting the options that it ignores. Other names yield to a file, and refuse those.
    pub(crate) is_reserved: bool,
    pub(crate) ignored: &'static [&'static str],
    pub(crate) add_arguments: fn(Command) -> Command,
    describe: fn(Arg) -> Arg,
    pub(crate) run: fn(&ArgMatches, &Options) -> anyhow::Result<Exit>,
}

impl Entry {
    const fn of<S: Subcommand>(name: &'static str) -> Self {
        Self {
            name,
            is_reserved: false,
            ignored: S::IGNORED,
            add_arguments: S::augment_args,
            describe: S::describe,
            run: |matches, options| S::from_arg_matches(matches)?.run(options),
        }
    }

    const fn reserved(self) -> Self {
        Self { is_reserved: true, ..self }
    }
}

pub(crate) fn find(name: impl AsRef<std::ffi::OsStr>) -> Option<&'static Entry> {
    all().find(|entry| entry.name == name.as_ref())
}

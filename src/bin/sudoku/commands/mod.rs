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

use crate::{options::Options, output::Exit};

/// What runs when no subcommand is named.
pub(crate) const MAIN: Entry = Entry::of::<solve::Solve>("solve");

/// Under the headings that help gives them.
pub(crate) const GROUPS: &[(&str, &[Entry])] = &[
    (
        "Solving",
        &[
            MAIN,
            Entry::of::<count::Count>("count"),
            Entry::of::<check::Check>("check"),
            Entry::of::<candidates::Candidates>("candidates"),
            Entry::of::<cover::Cover>("cover"),
        ],
    ),
    (
        "Learning",
        &[
            Entry::of::<hint::Hint>("hint"),
            Entry::of::<explain::Explain>("explain"),
            Entry::of::<rate::Rate>("rate"),
        ],
    ),
    (
        "Collecting",
        &[
            Entry::of::<generate::Generate>("generate"),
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
            Entry::of::<completions::Completions>("completions"),
            Entry::of::<man::Man>("man"),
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
    pub name: &'static str,
    pub ignored: &'static [&'static str],
    pub add_arguments: fn(Command) -> Command,
    describe: fn(Arg) -> Arg,
    pub run: fn(&ArgMatches, &Options) -> anyhow::Result<Exit>,
}

impl Entry {
    const fn of<S: Subcommand>(name: &'static str) -> Self {
        Self {
            name,
            ignored: S::IGNORED,
            add_arguments: S::augment_args,
            describe: S::describe,
            run: |matches, options| S::from_arg_matches(matches)?.run(options),
        }
    }
}

pub(crate) fn find(name: impl AsRef<std::ffi::OsStr>) -> Option<&'static Entry> {
    all().find(|entry| entry.name == name.as_ref())
}

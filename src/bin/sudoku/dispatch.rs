//! Finds the subcommand among the arguments, and runs it.
//!
//! Clap's own subcommands would let inputs stand unread before them. So the name is found here,
//! and clap parses all that is left as one command.

use std::{
    ffi::{OsStr, OsString},
    path::Path,
};

use anyhow::{anyhow, bail};
use clap::{
    ArgMatches, Args, ColorChoice, Command, FromArgMatches, error::ErrorKind, parser::ValueSource,
};

use crate::{
    commands::{self, Entry, usage},
    options::{ModeFlags, Options},
    output::{Exit, exit_with},
    words::printable,
};

pub(crate) fn run(mut arguments: Vec<OsString>) -> anyhow::Result<Exit> {
    let mut named = None;
    if let Some(place) = first_word(&arguments) {
        named = subcommand_named(&arguments[place])?;
        named.inspect(|_| drop(arguments.remove(place)));
    }
    let matches = match named {
        Some(entry) => usage::subcommand(entry)
            .try_get_matches_from(arguments)
            .unwrap_or_else(|message| exit_with(message)),
        None => parse_main(arguments)?,
    };
    let entry = named.unwrap_or(&commands::MAIN);
    let options = Options {
        command: entry.name,
        ignored: entry.ignored,
        ..Options::from_arg_matches(&matches)?
    };
    for &name in entry.ignored {
        // A command that writes no colour obeys any wish but one for colour.
        let is_obeyed = name == "color" && options.color != ColorChoice::Always;
        if matches.value_source(name) == Some(ValueSource::CommandLine) && !is_obeyed {
            bail!("{} has no use for --{}; leave it out", entry.name, name.replace('_', "-"));
        }
    }
    match options.conflict() {
        Some(advice) => Err(anyhow!(advice)),
        None => (entry.run)(&matches, &options),
    }
}

/// The place of the first argument that is neither an option nor an option's value.
fn first_word(arguments: &[OsString]) -> Option<usize> {
    let is_option = |argument: &OsString| argument.as_encoded_bytes().starts_with(b"-");
    if !is_option(arguments.get(1)?) {
        return Some(1);
    }
    let scout = ModeFlags::augment_args(Command::new("sudoku")).args(usage::shared_options());
    let scout = scout.args_override_self(true).allow_external_subcommands(true);
    let matches = scout.try_get_matches_from(arguments).ok()?;
    let rest = matches.subcommand()?.1.get_raw("").map_or(0, |rest| rest.len());
    let place = arguments.len() - rest - 1;
    (!arguments[..place].iter().any(|argument| argument == "--")).then_some(place)
}

/// The subcommand that a first word names. A word that only nearly names one is an error, lest
/// `sudoku hnit FILE` give the solution away.
fn subcommand_named(word: &OsStr) -> anyhow::Result<Option<&'static Entry>> {
    match commands::find(word) {
        Some(entry) => Ok(Some(entry)),
        None => match word.to_str().and_then(nearest).filter(|_| !Path::new(word).exists()) {
            Some(name) => {
                let word = printable(&word.to_string_lossy());
                bail!("'{word}' is no file and no command; did you mean: sudoku {name}")
            }
            None => Ok(None),
        },
    }
}

/// The subcommand that a word begins, or misses by a slip or two.
fn nearest(word: &str) -> Option<&'static str> {
    let word = word.to_lowercase();
    let slips = |name: &str| match word.len() {
        3.. if name.starts_with(&word) => 0,
        ..20 => strsim::damerau_levenshtein(&word, name),
        _ => usize::MAX,
    };
    let names = commands::all().map(|entry| entry.name);
    let near = names.filter(|name| slips(name) <= if name.len() > 5 { 2 } else { 1 });
    near.min_by_key(|name| slips(name))
}

fn parse_main(arguments: Vec<OsString>) -> anyhow::Result<ArgMatches> {
    let matches = match usage::bare_main().try_get_matches_from(&arguments) {
        Err(help) if help.kind() == ErrorKind::DisplayHelp => {
            usage::main(arguments.iter().any(|argument| argument == "--help"))
                .try_get_matches_from(arguments)
        }
        parsed => parsed,
    };
    let matches = matches.unwrap_or_else(|message| exit_with(message));
    let mut inputs = matches.get_raw("names").into_iter().flatten().skip(1);
    match inputs.find_map(commands::find) {
        Some(Entry { name, .. }) => {
            bail!(
                "a command comes before its inputs; type: sudoku {name} INPUT..., or ./{name} for a file"
            )
        }
        None => Ok(matches),
    }
}

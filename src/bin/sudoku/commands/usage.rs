//! The command line as clap knows it, for parsing, help, completions and the manual page.

use clap::{Args, Command};
use itertools::Itertools;

use super::Entry;
use crate::options::Options;

const ABOUT: &str = "Solve Sudoku puzzles from 4x4 to 25x25, one or millions";

/// Without headings, `-h` fits a screen of 24 lines.
const SHORT: &str = "{about}\n\n{usage-heading} {usage}\n{positionals}\n\n{before-help}{options}";
const LONG: &str = "{about}\n\n{usage-heading} {usage}\n\n{before-help}{all-args}{after-help}";

pub(crate) const EXAMPLES: &[(&str, &str)] = &[
    ("sudoku puzzle.txt", "solve the puzzles in a file"),
    ("sudoku count ..2./...1/.1../4...", "count the solutions of a typed puzzle"),
    ("sudoku < batch.txt > answers.txt", "a line out for each puzzle in"),
    ("sudoku hint puzzle.txt", "the next step, or the likely typo"),
    ("sudoku generate 5 --level medium", "make five new puzzles"),
    ("sudoku generate 6 -f html > sheet.html", "a page of puzzles to print"),
    ("sudoku filter --distinct batch.txt", "drop the duplicates, however disguised"),
];

pub(crate) const EXIT_STATUSES: &[(&str, &str)] = &[
    ("0", "all is well, or the output's reader has gone"),
    ("1", "no solution, several under --unique, a fault that check found, or no puzzle to print"),
    ("2", "wrong usage, bad input or a failed write"),
    ("3", "a puzzle timed out"),
];

/// `sudoku` without a subcommand, for its long help or its short one.
pub(crate) fn main(is_long: bool) -> Command {
    let about = |entry: &Entry| {
        let command = (entry.add_arguments)(Command::new(entry.name));
        (entry.name, command.get_about().map(ToString::to_string).unwrap_or_default())
    };
    let mut names = Vec::new();
    let mut tables = vec![table("Examples", EXAMPLES)];
    for &(heading, entries) in super::GROUPS {
        names.push((heading, entries.iter().map(|entry| entry.name).join(" ")));
        tables.push(table(heading, &entries.iter().map(about).collect::<Vec<_>>()));
    }
    let names = table("Commands (type sudoku help COMMAND for more)", &names);
    let lists = if is_long { tables.join("\n") } else { names };
    bare_main()
        .help_template(if is_long { LONG } else { SHORT })
        .before_help(lists.trim_end().to_owned())
        .after_help(table("Exit status", EXIT_STATUSES))
}

/// The main command without its lists of subcommands, which take longer to make than a puzzle to solve.
pub(crate) fn bare_main() -> Command {
    subcommand(&super::MAIN)
        .name("sudoku")
        .bin_name("sudoku")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .override_usage("sudoku [OPTIONS] [INPUT]...  or  sudoku <COMMAND> ...")
}

/// A subcommand that parses every shared option, and shows only those that it obeys.
pub(crate) fn subcommand(entry: &Entry) -> Command {
    let options = shared_options().map(|option| {
        let is_ignored = entry.ignored.contains(&option.get_id().as_str());
        let is_beside_the_point = option.get_id() == "strategy" && entry.name != super::MAIN.name;
        let option = if is_beside_the_point { option.hide_short_help(true) } else { option };
        (entry.describe)(option).hide(is_ignored)
    });
    without_options(entry).args(options).bin_name(format!("sudoku {}", entry.name))
}

/// Every subcommand under the main command, each with only the options that it obeys.
pub(crate) fn tree() -> Command {
    let branch = |entry: &Entry| {
        let is_obeyed = |option: &clap::Arg| !entry.ignored.contains(&option.get_id().as_str());
        without_options(entry).args(shared_options().filter(is_obeyed))
    };
    bare_main().disable_help_subcommand(true).subcommands(super::all().map(branch))
}

pub(crate) fn shared_options() -> impl Iterator<Item = clap::Arg> {
    let options: Vec<_> =
        Options::augment_args(Command::new("")).get_arguments().cloned().collect();
    options.into_iter().zip(100..).map(|(option, place)| {
        // Their help already names their values.
        let has_values = option.get_action().takes_values();
        option.hide_default_value(has_values).hide_possible_values(has_values).display_order(place)
    })
}

fn without_options(entry: &Entry) -> Command {
    (entry.add_arguments)(Command::new(entry.name)).max_term_width(100).args_override_self(true)
}

fn table(heading: &str, rows: &[(&str, impl AsRef<str>)]) -> String {
    let width = rows.iter().map(|(left, _)| left.len()).max().unwrap_or(0);
    let rows = rows.iter().map(|(left, right)| format!("  {left:width$}  {}\n", right.as_ref()));
    format!("{heading}:\n{}", rows.collect::<String>())
}

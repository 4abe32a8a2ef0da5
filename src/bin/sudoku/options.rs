//! The options that subcommands share. Help, completions and the manual page come from them.

use std::{
    ffi::OsString,
    fmt::Display,
    hash::{BuildHasher, RandomState},
    num::{NonZeroU128, NonZeroUsize},
    time::Duration,
};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use itertools::Itertools;
use sudoku_search::{Shape, Strategy, generate::Symmetry, search::SimdLevel};

use crate::{
    render::{Book, FORMATS, Format},
    rules::{self, Named},
};

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct Options {
    /// line, grid, json, csv, record, svg, html and more
    #[arg(short, long, value_name = "NAME", default_value = "auto")]
    #[arg(long_help = format_names() + "\n\nWith auto it is grid on a terminal, and otherwise line.")]
    #[arg(value_parser = named(FORMATS.iter().map(|&format| (format.name.into(), format))))]
    #[arg(help_heading = "Output")]
    pub format: Format,
    /// The grid's side, where the input leaves it open
    #[arg(long, value_name = "N", value_parser = side)]
    #[arg(help_heading = "Input")]
    pub size: Option<usize>,
    /// A box's rows by columns, such as 3x2
    #[arg(id = "box", long, value_name = "RxC", value_parser = shape)]
    #[arg(help_heading = "Input")]
    pub shape: Option<Shape>,
    /// Add rules to every puzzle, such as diagonal or anti-knight
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', hide_short_help = true)]
    #[arg(long_help = rules::help(), value_parser = one_of(&Named::all()))]
    #[arg(help_heading = "Input")]
    pub rules: Vec<Named>,
    /// The column or member that holds the grid to read
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    #[arg(help_heading = "Input")]
    pub field: Option<String>,
    /// Answer by the rules that were read, even if text beside them may hold more
    #[arg(long, hide_short_help = true)]
    #[arg(help_heading = "Input")]
    pub as_stated: bool,
    /// What stands for a blank in the puzzles that are written: . or 0
    #[arg(long, value_name = "CHARACTER", value_parser = [".", "0"], hide_short_help = true, hide_possible_values = true)]
    #[arg(help_heading = "Output")]
    pub blank: Option<String>,
    /// How many threads work [default: every core]
    #[arg(short = 'j', long, value_name = "N")]
    #[arg(help_heading = "Search")]
    pub threads: Option<NonZeroUsize>,
    /// Give up on a puzzle after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    #[arg(help_heading = "Search")]
    pub timeout: Option<Duration>,
    /// auto, simd, propagate, backtrack, exact-cover or sat
    #[arg(short, long, value_name = "NAME", default_value = "auto")]
    #[arg(value_parser = one_of(Strategy::ALL))]
    #[arg(help_heading = "Search")]
    pub strategy: Strategy,
    /// The title of a sheet in html
    #[arg(long, value_name = "TEXT", hide_short_help = true)]
    #[arg(help_heading = "Books")]
    pub title: Option<String>,
    /// How many puzzles a page of that sheet has, at most
    #[arg(long, value_name = "N", hide_short_help = true, value_parser = clap::value_parser!(u8).range(1..=20))]
    #[arg(help_heading = "Books")]
    pub per_page: Option<u8>,
    /// Put the solutions at the back of that sheet
    #[arg(long, hide_short_help = true)]
    #[arg(help_heading = "Books")]
    pub solutions: bool,
    /// Print a summary on standard error
    #[arg(long, hide_short_help = true)]
    #[arg(help_heading = "Output")]
    pub stats: bool,
    /// The vector instructions to use: auto, avx512, avx2 or portable
    #[arg(long, value_name = "LEVEL", default_value = "auto", hide_short_help = true)]
    #[arg(value_parser = simd_levels())]
    #[arg(help_heading = "Search")]
    // The long path keeps clap from taking `None` for "not given".
    pub simd: std::option::Option<SimdLevel>,
    /// When to use colour: auto (honours NO_COLOR), always or never
    #[arg(long, value_name = "WHEN", default_value = "auto", hide_short_help = true)]
    #[arg(help_heading = "Output")]
    pub color: clap::ColorChoice,
    /// The name of the subcommand.
    #[arg(skip)]
    pub command: &'static str,
    /// The names of those above that the subcommand has no use for.
    #[arg(skip)]
    pub ignored: &'static [&'static str],
}

impl Options {
    /// The name of every option.
    pub(crate) const ALL: &[&str] = &[
        "strategy",
        "format",
        "threads",
        "timeout",
        "size",
        "box",
        "rules",
        "field",
        "as_stated",
        "blank",
        "stats",
        "simd",
        "color",
        "title",
        "per_page",
        "solutions",
    ];

    pub(crate) fn book(&self) -> Book {
        // The title is needed until the run ends.
        let title = self.title.clone().map(|title| &*title.leak());
        Book { title, per_page: self.per_page.map(usize::from), has_solutions: self.solutions }
    }

    /// What to type instead, if the options contradict each other.
    pub(crate) fn conflict(&self) -> Option<String> {
        let side = self.shape.as_ref().map(Shape::side);
        let has = |name| self.rules.contains(&name);
        match (self.size.or(side), &self.shape) {
            (Some(size), Some(shape)) if size != shape.side() => Some(format!(
                "--box {shape} makes a side of {0}; type --size {0}, or no --size",
                shape.side()
            )),
            (Some(size), _) if has(Named::Samurai) && size != 9 => {
                Some("a samurai is made of 9x9 grids; leave out --size and --box".into())
            }
            _ if has(Named::Samurai) && has(Named::Jigsaw) => {
                Some("a samurai keeps its boxes; leave out jigsaw or samurai".into())
            }
            (Some(size), _) if !has(Named::LATIN) && !has(Named::Jigsaw) => {
                let error = Shape::with_side(size).err()?;
                Some(format!(
                    "invalid value '{size}' for '--size <N>': {error}; without boxes, add --rules latin"
                ))
            }
            _ => None,
        }
    }
}

#[derive(Debug, clap::Args)]
pub(crate) struct Inputs {
    /// A file, - for standard input (the default), or a puzzle
    #[arg(value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    pub names: Vec<OsString>,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Seed {
    /// The same seed gives the same puzzles [default: random]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl Seed {
    pub(crate) fn get(&self) -> u64 {
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(()))
    }
}

#[derive(Debug, clap::Args)]
pub(crate) struct Symmetric {
    /// none, rotate180, rotate90, mirror, mirror-both, diagonal, anti-diagonal or dihedral
    #[arg(long, value_name = "NAME", default_value = "none", value_parser = one_of(Symmetry::ALL))]
    #[arg(hide_possible_values = true, hide_default_value = true)]
    pub symmetry: Symmetry,
}

#[derive(Debug, clap::Args)]
pub(crate) struct ModeFlags {
    /// Print the solution only if there is exactly one
    #[arg(short, long)]
    unique: bool,
    /// Print the number of solutions
    #[arg(short, long)]
    count: bool,
    /// Print every solution
    #[arg(short, long)]
    all: bool,
    /// With --count or --all, stop at N solutions
    #[arg(short = 'n', long, value_name = "N")]
    limit: Option<NonZeroU128>,
}

/// What to find out about each puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    First,
    Unique,
    Count { limit: Option<u128> },
    All { limit: Option<u128> },
}

impl ModeFlags {
    pub(crate) fn mode(&self) -> anyhow::Result<Mode> {
        let limit = self.limit.map(NonZeroU128::get);
        match (self.unique, self.count, self.all, limit) {
            (false, false, false, None) => Ok(Mode::First),
            (true, false, false, None) => Ok(Mode::Unique),
            (false, true, false, _) => Ok(Mode::Count { limit }),
            (false, false, true, _) => Ok(Mode::All { limit }),
            (_, false, false, Some(limit)) => anyhow::bail!(
                "--limit needs a question: type --count --limit {limit}, or --all --limit {limit}"
            ),
            _ => anyhow::bail!(
                "type only one of --count (how many solutions), --all (each of them) \
                 and --unique (the only one)"
            ),
        }
    }
}

/// Reads any of these values as it is displayed.
pub(crate) fn one_of<T>(values: &[T]) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Display + Send + Sync + 'static,
{
    named(values.iter().map(|&value| (value.to_string(), value)).collect::<Vec<_>>())
}

fn named<T, I>(values: I) -> impl TypedValueParser<Value = T> + use<T, I>
where
    T: Copy + Send + Sync + 'static,
    I: IntoIterator<Item = (String, T)>,
{
    let values: Vec<_> = values.into_iter().collect();
    PossibleValuesParser::new(values.iter().map(|(name, _)| name.clone())).try_map(move |typed| {
        let found = values.iter().find(|(name, _)| *name == typed);
        found.map(|&(_, value)| value).ok_or("unknown name")
    })
}

fn simd_levels() -> impl TypedValueParser<Value = Option<SimdLevel>> {
    let levels = SimdLevel::ALL.iter().map(|&level| (level.to_string(), Some(level)));
    named([("auto".into(), None)].into_iter().chain(levels))
}

fn format_names() -> String {
    FORMATS.iter().map(|format| format.name).join(", ")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("expected a number of seconds above 0, such as 2 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// A side that has no boxes is judged once the rules are known.
fn side(text: &str) -> anyhow::Result<usize> {
    let side = text.parse()?;
    Ok(if (3..=25).contains(&side) { side } else { Shape::with_side(side)?.side() })
}

fn shape(text: &str) -> anyhow::Result<Shape> {
    let numbers =
        text.split_once(['x', 'X', '×']).and_then(|(r, c)| r.parse().ok().zip(c.parse().ok()));
    let (rows, columns) =
        numbers.ok_or_else(|| anyhow::anyhow!("expected rows x columns, such as 2x3"))?;
    Ok(Shape::new(rows, columns)?)
}

//! The command line. Help, completions and the manual page all come from these definitions.

use std::ffi::OsString;
use std::num::{NonZeroU64, NonZeroUsize};
use std::time::Duration;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};
use sudoku_search::Shape;
use sudoku_search::{explain, generate};

/// Without headings, `-h` fits a screen of 24 lines.
const HELP: &str = "{usage-heading} {usage}
{positionals}

{subcommands}

{options}{after-help}";

const EXAMPLES: &str = "\
Examples:
  sudoku puzzle.txt                    solve the puzzles in a file
  sudoku --count ..2./...1/.1../4...   count the solutions of a typed puzzle
  sudoku < batch.txt > answers.txt     a line out for each puzzle in
  sudoku explain --hint puzzle.txt     the next step, or the likely typo
  sudoku generate 5 --level medium     make five new puzzles

Exit status:
  0  all is well
  1  no solution, several under --unique, or a fault that check found
  2  wrong usage, bad input or a failed write
  3  a puzzle timed out";

/// Solve Sudoku puzzles from 4x4 to 25x25, one or millions
#[derive(Debug, Parser)]
#[command(name = "sudoku", version, after_long_help = EXAMPLES, disable_help_subcommand = true)]
#[command(override_usage = "sudoku [OPTIONS] [INPUT]...  or  sudoku <COMMAND> ...")]
#[command(max_term_width = 100, help_template = HELP)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    #[command(flatten)]
    pub(crate) question: Question,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Judge filled grids, without solving them
    Check(Check),
    /// Solve any exact-cover problem
    Cover(Cover),
    /// Show the steps to the solution, or why there is not just one
    Explain(Explain),
    /// Print each puzzle's level and its hardest technique
    Rate(Inputs),
    /// Make puzzles with one solution and no clue to spare
    Generate(Generate),
    /// Print the completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Inputs {
    /// A file, - for standard input (the default), or a puzzle
    #[arg(value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    pub(crate) names: Vec<OsString>,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Question {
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
    limit: Option<NonZeroU64>,
}

/// What to find out about each puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    First,
    Unique,
    Count { limit: u64 },
    All { limit: u64 },
}

#[derive(Debug, clap::Args)]
pub(crate) struct Common {
    /// auto, simd, backtrack, exact-cover or sat
    #[arg(short, long, global = true, value_name = "NAME", default_value = "auto")]
    #[arg(hide_default_value = true, hide_possible_values = true, display_order = 10)]
    pub(crate) strategy: StrategyName,
    /// auto, line, grid, json or csv
    ///
    /// With auto it is grid on a terminal, and otherwise line.
    #[arg(short, long, global = true, value_name = "NAME", default_value = "auto")]
    #[arg(hide_default_value = true, hide_possible_values = true, display_order = 11)]
    pub(crate) format: FormatName,
    /// How many threads work [default: every core]
    #[arg(short = 'j', long, global = true, value_name = "N", display_order = 12)]
    pub(crate) threads: Option<NonZeroUsize>,
    /// Give up on a puzzle after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, display_order = 13)]
    pub(crate) timeout: Option<Duration>,
    /// The grid's side, where the input leaves it open
    #[arg(long, global = true, value_name = "N", value_parser = side, display_order = 14)]
    pub(crate) size: Option<Shape>,
    /// A box's rows by columns, such as 3x2
    #[arg(long = "box", global = true, value_name = "RxC", value_parser = shape, display_order = 15)]
    pub(crate) shape: Option<Shape>,
    /// Print a summary on standard error
    #[arg(long, global = true, display_order = 16, hide_short_help = true)]
    pub(crate) stats: bool,
    /// The vector instructions to use: auto, avx512, avx2 or portable
    #[arg(
        long,
        global = true,
        value_name = "LEVEL",
        default_value = "auto",
        hide_short_help = true
    )]
    #[arg(hide_default_value = true, hide_possible_values = true, display_order = 17)]
    pub(crate) simd: SimdName,
    /// When to use colour: auto (honours NO_COLOR), always or never
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        hide_short_help = true
    )]
    #[arg(hide_default_value = true, hide_possible_values = true, display_order = 18)]
    pub(crate) color: clap::ColorChoice,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Check {
    #[command(flatten)]
    pub(crate) grids: Inputs,
    /// The puzzles, in the same order, whose clues the grids must keep
    #[arg(long, value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    pub(crate) puzzle: Option<OsString>,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Cover {
    /// A 0/1 matrix or Knuth's DLX text [default: standard input]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub(crate) file: Option<OsString>,
    #[command(flatten)]
    pub(crate) question: Question,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Explain {
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    /// Show only the steps up to the next placed digit
    #[arg(long)]
    pub(crate) hint: bool,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Generate {
    /// How many puzzles
    #[arg(value_name = "N", default_value_t = 1)]
    pub(crate) count: u64,
    /// How hard, as the rate command judges it
    #[arg(long)]
    pub(crate) level: Option<Level>,
    /// The pattern of the clues
    #[arg(long, default_value = "none")]
    pub(crate) symmetry: Symmetry,
    /// The same seed gives the same puzzles [default: random]
    #[arg(long, value_name = "N")]
    pub(crate) seed: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum StrategyName {
    Auto,
    Simd,
    Backtrack,
    ExactCover,
    Sat,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum FormatName {
    Auto,
    Line,
    Grid,
    Json,
    Csv,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum SimdName {
    Auto,
    Avx512,
    Avx2,
    Portable,
}

/// Declares the spellings of a library enum, which itself knows nothing of clap.
macro_rules! spellings {
    ($module:ident::$name:ident: $($variant:ident),+) => {
        #[derive(Clone, Copy, Debug, ValueEnum)]
        pub(crate) enum $name {
            $($variant),+
        }

        impl From<$name> for $module::$name {
            fn from(name: $name) -> Self {
                match name {
                    $($name::$variant => Self::$variant),+
                }
            }
        }
    };
}

spellings!(explain::Level: Easy, Medium, Hard, Expert, Extreme);
spellings!(generate::Symmetry: None, Rotate180, Rotate90, Mirror, Diagonal);

impl Args {
    /// The arguments of this process. On wrong usage it says what to type, and exits.
    pub(crate) fn from_command_line() -> Self {
        let args = Self::parse();
        if let Some(advice) = args.conflict() {
            Self::command().error(ErrorKind::ArgumentConflict, advice).exit();
        }
        args
    }

    fn conflict(&self) -> Option<String> {
        if let (Some(size), Some(shape)) = (self.common.size, self.common.shape)
            && size.side() != shape.side()
        {
            let side = shape.side();
            return Some(format!(
                "--box {shape} makes a side of {side}; type --size {side}, or no --size"
            ));
        }
        match &self.command {
            None => self.question.conflict(),
            Some(_) if self.question.mode() != Mode::First || self.question.limit.is_some() => {
                Some(
                    "--unique, --count, --all and --limit go with no command, or after cover"
                        .into(),
                )
            }
            Some(Command::Cover(cover)) => cover.question.conflict(),
            Some(_) => None,
        }
    }
}

impl Question {
    pub(crate) fn mode(&self) -> Mode {
        let limit = self.limit.map_or(u64::MAX, NonZeroU64::get);
        match self {
            Self { unique: true, .. } => Mode::Unique,
            Self { count: true, .. } => Mode::Count { limit },
            Self { all: true, .. } => Mode::All { limit },
            _ => Mode::First,
        }
    }

    fn conflict(&self) -> Option<String> {
        if [self.unique, self.count, self.all].into_iter().filter(|&is_set| is_set).count() > 1 {
            return Some(
                "type only one of --count (how many solutions), --all (each of them) \
                 and --unique (the only one)"
                    .into(),
            );
        }
        let limit = self.limit.filter(|_| !self.count && !self.all)?;
        Some(format!(
            "--limit needs a question: type --count --limit {limit}, or --all --limit {limit}"
        ))
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("expected a number of seconds above 0, such as 2 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn side(text: &str) -> anyhow::Result<Shape> {
    Ok(Shape::with_side(text.parse()?)?)
}

fn shape(text: &str) -> anyhow::Result<Shape> {
    let numbers =
        text.split_once(['x', 'X', '×']).and_then(|(r, c)| r.parse().ok().zip(c.parse().ok()));
    let (rows, columns) =
        numbers.ok_or_else(|| anyhow::anyhow!("expected rows x columns, such as 2x3"))?;
    Ok(Shape::new(rows, columns)?)
}

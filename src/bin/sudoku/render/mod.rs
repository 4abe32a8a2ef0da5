//! The output formats. Each is a file with a [`Render`], and a line in [`FORMATS`].

mod csv;
mod explanation;
mod grid;
mod html;
mod json;
mod line;
mod link;
mod prose;
mod record;
mod sheet;
mod terminal;

use std::{fmt, io::Write, num::NonZeroUsize, time::Duration};

use sudoku_search::{
    Board, Budget, Cell, Solver, Symbols,
    read::Verbatim,
    write::{self, App},
};

use crate::{
    interrupt,
    outcome::{Answers, Outcome},
    output::{Page, Totals},
    picture::Figure,
};

pub(crate) use self::line::write_bare;

pub(crate) const FORMATS: &[Format] = &[
    Format { name: "auto", start: terminal::start_or_line },
    Format { name: "line", start: line::start },
    Format { name: "grid", start: terminal::start_or_grid },
    Format { name: "json", start: json::start },
    Format { name: "csv", start: csv::start },
    Format { name: "record", start: record::start },
    Format { name: "svg", start: sheet::start_svg },
    Format { name: "html", start: html::start },
    Format { name: "fpuzzles", start: |setting| link::start(App::FPuzzles, setting) },
    Format { name: "sudokupad", start: |setting| link::start(App::SudokuPad, setting) },
    Format { name: "iss", start: |setting| link::start(App::Iss, setting) },
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Format {
    pub name: &'static str,
    /// Makes the renderer, or says why the format cannot show such answers.
    pub start: fn(Setting) -> anyhow::Result<Box<dyn Render>>,
}

/// What a renderer knows before the first outcome.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setting {
    pub answers: Answers,
    /// The name of the subcommand.
    pub command: &'static str,
    pub has_colour: bool,
    pub is_terminal: bool,
    /// The columns that prose is wrapped to.
    pub width: usize,
    /// Whether whoever reads the output sees the messages among it.
    pub shows_messages: bool,
    pub timeout: Option<Duration>,
    pub book: Book,
}

/// What the options ask of a sheet in `html`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Book {
    pub title: Option<&'static str>,
    pub per_page: Option<usize>,
    pub has_solutions: bool,
}

impl Setting {
    /// For what a format finds out about a puzzle by itself. Without a `--timeout`, it has this patience.
    fn solver(&self, patience: Duration) -> Solver {
        let budget = Budget::unlimited().timeout(self.timeout.unwrap_or(patience));
        Solver::with_threads(NonZeroUsize::MIN).budget(budget.cancel_on(interrupt::flag()))
    }
}

/// Turns outcomes into whole lines of text, or into figures. Many threads use it at once, in any order.
pub(crate) trait Render: Sync {
    fn header(&self, _text: &mut Vec<u8>) {}

    /// It is given each new header of an input, if it [repeats records](Self::repeats_records).
    fn header_of_input(&self, _text: &mut Vec<u8>, _header: Verbatim<'_>) {}

    fn outcome(&self, page: &mut Page, outcome: &Outcome<'_>);

    /// It is given the figures of all the pages. Its text may be long, so each line is passed on.
    fn footer(&self, _text: &mut dyn Write, _totals: &Totals, _figures: &[Figure]) {}

    /// Whether it says that a solution is not the only one, which is then worth finding out.
    fn tells_of_other_solutions(&self) -> bool {
        false
    }

    /// Whether it gives a puzzle's title, and solves the puzzle to tell more of it.
    fn describes_puzzles(&self) -> bool {
        false
    }

    /// Whether it needs the text of each record.
    fn repeats_records(&self) -> bool {
        false
    }

    /// Whether it writes a solution or a count just as [`write_bare`] does.
    fn writes_bare_answers(&self) -> bool {
        false
    }

    /// Whether it tells how often each technique is used, which takes longer than a rating.
    fn shows_tallies(&self) -> bool {
        false
    }

    /// Whether it puts a solution beside a puzzle that is itself the answer.
    fn shows_solutions_of_puzzles(&self) -> bool {
        false
    }
}

fn push_line(text: &mut (impl Write + ?Sized), line: impl fmt::Display) {
    // Neither a vector nor the sink reports a failure.
    let _ = writeln!(text, "{line}");
}

/// Draws a board with some cells set apart.
fn draw(
    text: &mut Vec<u8>,
    board: &Board,
    symbols: Symbols,
    marked: impl IntoIterator<Item = Cell>,
    setting: Setting,
) {
    let drawing =
        write::Grid::new(board).symbols(symbols).colour(setting.has_colour).marking(marked);
    text.extend_from_slice(drawing.to_string().as_bytes());
}

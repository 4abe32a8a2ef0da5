//! The four formats, as far as all the subcommands share them.

use std::env;
use std::fmt;
use std::io::{self, IsTerminal};

use clap::ColorChoice;
use serde_json::Value;
use sudoku_search::write::{self, Grid};
use sudoku_search::{Board, Cell, Symbols, read};

use super::{Exit, Page, Status};
use crate::args::FormatName;
use crate::interrupt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Line,
    Grid,
    Json,
    Csv,
}

/// A puzzle, and where it came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Subject<'a> {
    pub(crate) source: &'a str,
    pub(crate) line: u64,
    pub(crate) board: &'a Board,
    pub(crate) symbols: Symbols,
    pub(crate) is_first: bool,
}

/// `FILE:LINE`, for messages.
impl fmt::Display for Subject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.source, self.line)
    }
}

/// A member of a JSON object, or a field of a CSV row.
pub(crate) enum Field<'a> {
    Board(&'a Board, Symbols),
    Text(&'a str),
    Other(Value),
}

#[derive(Debug)]
pub(crate) struct Printer {
    pub(crate) format: Format,
    /// The header in CSV. Only the fields of these names are written there.
    pub(crate) columns: &'static [&'static str],
    /// Whether an answer may take several lines, so that an empty one comes between puzzles.
    pub(crate) is_spaced: bool,
    has_colour: bool,
}

impl Printer {
    pub(crate) fn new(name: FormatName, colour: ColorChoice) -> Self {
        let is_terminal = io::stdout().is_terminal();
        let format = match name {
            FormatName::Auto if is_terminal => Format::Grid,
            FormatName::Auto | FormatName::Line => Format::Line,
            FormatName::Grid => Format::Grid,
            FormatName::Json => Format::Json,
            FormatName::Csv => Format::Csv,
        };
        let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || env::var_os("TERM").is_some_and(|name| name == "dumb");
        Self {
            format,
            columns: &[],
            is_spaced: format == Format::Grid,
            has_colour: colour == ColorChoice::Always
                || colour == ColorChoice::Auto && is_terminal && !is_refused,
        }
    }

    /// Whether the format is for programs.
    #[inline]
    pub(crate) fn is_data(&self) -> bool {
        matches!(self.format, Format::Json | Format::Csv)
    }

    pub(crate) fn header(&self, page: &mut Page) {
        if self.format == Format::Csv {
            page.line(self.columns.join(","));
        }
    }

    /// Starts the answer to a record.
    #[inline]
    pub(crate) fn begin(&self, page: &mut Page, is_first: bool) {
        if self.is_spaced && !is_first && !self.is_data() {
            page.text.push(b'\n');
        }
    }

    /// Writes the object or the row for a puzzle.
    pub(crate) fn data(
        &self,
        page: &mut Page,
        subject: &Subject<'_>,
        status: Status,
        more: Vec<(&str, Field<'_>)>,
    ) {
        let mut fields = vec![
            ("source", Field::Text(subject.source)),
            ("line", Field::Other(subject.line.into())),
            ("puzzle", Field::Board(subject.board, subject.symbols)),
            ("status", Field::Text(status.name())),
        ];
        fields.extend(more);
        self.fields(page, &fields);
    }

    /// Writes any object or row.
    pub(crate) fn fields(&self, page: &mut Page, fields: &[(&str, Field<'_>)]) {
        let text = &mut page.text;
        if self.format == Format::Csv {
            for (index, column) in self.columns.iter().enumerate() {
                text.extend((index > 0).then_some(b','));
                if let Some((_, field)) = fields.iter().find(|(name, _)| name == column) {
                    field.write_csv(text);
                }
            }
        } else {
            for (index, (name, field)) in fields.iter().enumerate() {
                text.extend(
                    [if index == 0 { "{\"" } else { ",\"" }, name, "\":"]
                        .into_iter()
                        .flat_map(str::bytes),
                );
                field.write_json(text);
            }
            text.push(b'}');
        }
        text.push(b'\n');
    }

    /// Draws a board with some cells set apart.
    pub(crate) fn grid(
        &self,
        page: &mut Page,
        board: &Board,
        symbols: Symbols,
        marked: impl IntoIterator<Item = Cell>,
    ) {
        let grid = Grid::new(board).symbols(symbols).colour(self.has_colour).marking(marked);
        page.text.extend(grid.to_string().bytes());
    }

    /// Reports what the reader refused: a record, which gets its `invalid`, or a whole input.
    pub(crate) fn unreadable(
        &self,
        page: &mut Page,
        source: &str,
        error: &read::Error,
        is_first: bool,
    ) {
        page.read_error(source, error);
        if let Some(at) = error.position().filter(|_| !error.is_fatal()) {
            self.begin(page, is_first);
            self.invalid(
                page,
                (source, at.line),
                Field::Other(Value::Null),
                &error.kind().to_string(),
            );
        }
    }

    /// Reports a puzzle that the strategy asked for cannot search.
    pub(crate) fn unsupported(&self, page: &mut Page, subject: &Subject<'_>) {
        let side = subject.board.shape().side();
        let reason = format!(
            "found a {side}x{side} grid, expected 9x9 for --strategy simd; try --strategy auto"
        );
        page.error(format_args!("{subject}:1: {reason}"));
        self.invalid(
            page,
            (subject.source, subject.line),
            Field::Board(subject.board, subject.symbols),
            &reason,
        );
    }

    fn invalid(
        &self,
        page: &mut Page,
        (source, line): (&str, u64),
        puzzle: Field<'_>,
        reason: &str,
    ) {
        page.tally.count(Status::Invalid);
        match self.format {
            Format::Line => page.line(Status::Invalid.words()),
            Format::Grid => {
                page.line(format_args!("Invalid: the record at line {line} has no answer."))
            }
            Format::Json | Format::Csv => self.fields(
                page,
                &[
                    ("source", Field::Text(source)),
                    ("line", Field::Other(line.into())),
                    ("puzzle", puzzle),
                    ("status", Field::Text(Status::Invalid.name())),
                    ("error", Field::Text(reason)),
                ],
            ),
        }
    }

    /// Reports a search that was cancelled, and how many solutions it had found if it was listing
    /// or counting them. Returns whether it was a timeout; if not, Ctrl-C ends the run here.
    pub(crate) fn cancelled(
        &self,
        page: &mut Page,
        what: &dyn fmt::Display,
        found: Option<u64>,
    ) -> bool {
        let is_timeout = !interrupt::has_come();
        if let Some(found) = found {
            let cause = if is_timeout { "timed out" } else { "interrupted" };
            let plural = if found == 1 { "" } else { "s" };
            page.message(format_args!("{what}: {cause} with at least {found} solution{plural}"));
        }
        if !is_timeout {
            page.end_run(Exit::Interrupted);
        }
        is_timeout
    }

    /// Answers a puzzle whose time ran out.
    pub(crate) fn timed_out(&self, page: &mut Page, subject: &Subject<'_>) {
        self.cancelled(page, subject, None);
        self.bare(page, subject, Status::Timeout);
    }

    /// Writes an answer that is nothing but its status.
    pub(crate) fn bare(&self, page: &mut Page, subject: &Subject<'_>, status: Status) {
        page.tally.count(status);
        if self.is_data() {
            self.data(page, subject, status, Vec::new())
        } else {
            page.line(status.words())
        }
    }
}

impl Field<'_> {
    fn write_json(&self, text: &mut Vec<u8>) {
        // Writing to a vector cannot fail.
        match self {
            Self::Board(board, symbols) => {
                text.push(b'"');
                write::line(board, *symbols, text);
                text.push(b'"');
            }
            Self::Text(words) => drop(serde_json::to_writer(text, words)),
            Self::Other(value) => drop(serde_json::to_writer(text, value)),
        }
    }

    /// Columns hold only our own symbols and words, so a comma is all there is to guard against.
    fn write_csv(&self, text: &mut Vec<u8>) {
        match self {
            Self::Board(board, symbols) => write::line(board, *symbols, text),
            Self::Text(words) if !words.contains(',') => text.extend(words.bytes()),
            Self::Other(Value::Null) => {}
            _ => self.write_json(text),
        }
    }
}

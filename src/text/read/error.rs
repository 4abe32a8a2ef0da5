//! What can be wrong with an input, and where.

use std::{fmt, io};

use super::{
    limits,
    spot::{Position, Spot},
};
use crate::{BoardError, ShapeError, cover::ProblemError, engine::grid::SIDES};

/// Text that is no puzzle, or an input that cannot be read any further.
#[derive(Debug)]
pub struct Error {
    position: Option<Position>,
    kind: Box<ErrorKind>,
}

impl Error {
    /// Where the fault is, unless it concerns the input as a whole.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// What the fault is.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// Whether this ends the input. If not, it stands for one bad record, and reading goes on.
    pub fn is_fatal(&self) -> bool {
        use ErrorKind::*;
        matches!(
            *self.kind,
            Io(_)
                | Binary(_)
                | Foreign(_)
                | NoPuzzle
                | EndlessLine
                | LargeDocument
                | LargeProblem
                | TooDeep
        )
    }
}

/// `LINE:COLUMN: what was found, what was expected`.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { line, column }) = self.position {
            write!(f, "{line}:{column}: ")?;
        }
        self.kind.fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self { position: None, kind: Box::new(kind) }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        ErrorKind::Io(error).into()
    }
}

/// The cause of an [`Error`]. Input that it quotes is shortened and escaped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A puzzle on one line has too many or too few cells.
    #[error("found {found} cells, expected {expected}")]
    Length {
        /// The cells that are there.
        found: usize,
        /// The cells of the nearest size.
        expected: usize,
    },
    /// A row is too long or too short.
    #[error("found a row of {found} cells, expected {expected}")]
    RowLength {
        /// The cells in this row.
        found: usize,
        /// The cells in the others.
        expected: usize,
    },
    /// A grid has too many or too few rows.
    #[error("found {found} row{}, expected {expected}", if *.found == 1 { "" } else { "s" })]
    RowCount {
        /// The rows that are there.
        found: usize,
        /// The width of the grid.
        expected: usize,
    },
    /// The grid is square, but has a side that no Sudoku here can have.
    #[error("found a {0}x{0} grid, expected a side of {SIDES}")]
    Side(usize),
    /// Something stands where it cannot: a stray letter, say, or a digit too large for the grid.
    #[error("found {found}, expected {expected}")]
    Unexpected {
        /// What is there.
        found: String,
        /// What would fit.
        expected: String,
    },
    /// In place of a grid stands the word that the command wrote for it, such as `no solution`.
    #[error("found '{0}', expected a grid")]
    Outcome(&'static str),
    /// The text can be read in two ways, which the message names.
    #[error("{0}")]
    Ambiguous(&'static str),
    /// Text beside the puzzle may be a rule that changes its answer. To pass over such text, read the
    /// puzzle [as stated](super::Options::as_stated).
    #[error(
        "{text}, and {why}; state any rule in a form such as 'cage 10 r1c1 r1c2', or pass --as-stated"
    )]
    #[non_exhaustive]
    Doubt {
        /// What the text is.
        text: String,
        /// Why it cannot be passed over.
        why: &'static str,
    },
    /// A rule does not fit its grid.
    #[error(transparent)]
    Rule(#[from] BoardError),
    /// No puzzle here can have the grid that is stated.
    #[error(transparent)]
    Shape(ShapeError),
    /// An exact-cover problem cannot be stated.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// Reading or unpacking failed.
    #[error(transparent)]
    Io(io::Error),
    /// The input is not text, but the kind of file named.
    #[error("found {0}, expected text")]
    Binary(&'static str),
    /// The input is text of the kind named, which holds no puzzles.
    #[error("found {0}, expected puzzles")]
    Foreign(&'static str),
    /// The input holds nothing like a puzzle.
    #[error("no puzzle found")]
    NoPuzzle,
    /// A line is over the limit.
    #[error("found a line of over {} MiB", limits::LINE >> 20)]
    EndlessLine,
    /// A JSON or XML document is over the limit.
    #[error(
        "found a document of over {} MiB or {} puzzles",
        limits::DOCUMENT >> 20,
        limits::DOCUMENT_PUZZLES
    )]
    LargeDocument,
    /// A JSON or XML document is nested beyond the limit.
    #[error("found a document nested over {} deep", limits::DEPTH)]
    TooDeep,
    /// An exact-cover problem is over a limit.
    #[error(
        "found a problem of over {} MiB, {} items and colours, or {} entries in its options",
        limits::DOCUMENT >> 20,
        limits::COVER_ITEMS,
        limits::COVER_ENTRIES
    )]
    LargeProblem,
}

impl ErrorKind {
    pub(super) fn located(self, position: Position) -> Error {
        Error { position: Some(position), kind: Box::new(self) }
    }

    pub(super) fn at(self, at: impl Into<Spot>) -> Fault {
        Fault { at: at.into(), kind: Box::new(self) }
    }
}

impl From<ShapeError> for ErrorKind {
    fn from(error: ShapeError) -> Self {
        match error {
            ShapeError::Side(side) => Self::Side(side),
            ShapeError::Box(rows, columns) => Self::Side(rows.saturating_mul(columns)),
            ShapeError::Grid(_) => Self::Shape(error),
        }
    }
}

/// What a parser finds wrong. It becomes an [`Error`] once its spot has been located.
#[derive(Debug)]
pub(crate) struct Fault {
    pub at: Spot,
    pub kind: Box<ErrorKind>,
}

pub(crate) type Fallible<T = ()> = Result<T, Fault>;

impl Fault {
    pub(super) fn at(self, at: impl Into<Spot>) -> Self {
        Self { at: at.into(), ..self }
    }

    /// The error at its position. One that is about the input as a whole has none.
    pub(super) fn into_error(self, position: Position) -> Error {
        use ErrorKind::*;
        let has_a_place = !matches!(*self.kind, Io(_) | Binary(_) | Foreign(_) | NoPuzzle);
        Error { position: has_a_place.then_some(position), kind: self.kind }
    }
}

/// A fault without a spot is reported at the start of its record.
impl<K: Into<ErrorKind>> From<K> for Fault {
    fn from(kind: K) -> Self {
        kind.into().at(Spot::default())
    }
}

/// Gives a result's fault its place.
pub(crate) trait Locate<T> {
    fn at(self, at: impl Into<Spot>) -> Fallible<T>;
}

impl<T, F: Into<Fault>> Locate<T> for Result<T, F> {
    fn at(self, at: impl Into<Spot>) -> Fallible<T> {
        self.map_err(|fault| fault.into().at(at))
    }
}

/// The fault of finding what the words describe.
pub(crate) fn wrong(found: impl Into<String>, expected: impl Into<String>) -> Fault {
    ErrorKind::Unexpected { found: found.into(), expected: expected.into() }.into()
}

/// The fault of finding some of the input, which it quotes and points to.
pub(crate) fn unexpected(found: &str, expected: &str) -> Fault {
    wrong(quote(found), expected).at(found)
}

/// The fault of text that has two readings, which the message names.
pub(crate) fn ambiguous(message: &'static str, at: impl Into<Spot>) -> Fault {
    ErrorKind::Ambiguous(message).at(at)
}

pub(crate) fn check_length(found: usize, expected: usize) -> Fallible {
    if found == expected { Ok(()) } else { Err(ErrorKind::Length { found, expected }.into()) }
}

pub(crate) fn number<T: std::str::FromStr>(text: &str) -> Fallible<T> {
    text.parse().map_err(|_| unexpected(text, "a number"))
}

/// Input, made safe to show in a message.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST: usize = 24;
    let mut chars = text.chars();
    let mut quoted = String::from("'");
    for c in chars.by_ref().take(LONGEST) {
        match c {
            '\'' | '"' => quoted.push(c),
            _ => quoted.extend(c.escape_debug()),
        }
    }
    quoted + if chars.next().is_some() { "...'" } else { "'" }
}

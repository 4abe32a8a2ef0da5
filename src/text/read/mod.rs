//! From text to boards, in any layout that people use. `docs/formats.md` gives the rules.
//!
//! ```
//! use sudoku_search::read::Reader;
//!
//! let text = "# two puzzles\n..2./...1/.1../4...\n1.../.2../..3./..O4\n";
//! let mut reader = Reader::new(text.as_bytes());
//! assert_eq!(reader.next().unwrap()?.board.blanks(), 12);
//! let error = reader.next().unwrap().unwrap_err();
//! assert_eq!(error.to_string(), "3:18: found 'O', expected 1 to 4 or a blank");
//! # Ok::<(), sudoku_search::read::Error>(())
//! ```

// The `input` gives lines, and `frame` finds which of them make a record. A parser among `layouts` or
// `apps` then finds its `cells` and its `rules`, and `leftover` judges the rest of its text. A `stencil`
// spares all that for a record that is laid out like an earlier one.

mod apps;
mod batch;
mod brackets;
mod cells;
mod cover;
mod doubt;
mod error;
mod frame;
mod input;
mod layouts;
mod leftover;
mod limits;
mod options;
mod reader;
mod record;
mod rules;
mod spot;
mod stencil;
mod stencils;
#[cfg(test)]
mod tester;
mod text;
mod verbatim;

pub use self::batch::{Batch, Details};
pub use self::cover::CoverProblem;
pub use self::error::{Error, ErrorKind};
pub use self::options::Options;
pub use self::reader::Reader;
pub use self::record::{Origin, Puzzle, Warning};
pub use self::spot::Position;
#[doc(hidden)]
pub use self::verbatim::Verbatim;

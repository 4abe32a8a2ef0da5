//! What the reader gives: puzzles, one at a time or in batches.

use std::fmt;

use super::cells::text::Span;
use super::error::{Error, ErrorKind, Position, quote};
use super::options::Options;
use crate::engine::board::Board;
use crate::text::symbols::Symbols;

/// A board, and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Puzzle {
    /// The cells.
    pub board: Board,
    /// Where and how they were written.
    pub origin: Origin,
    /// What a person should be told about how it was read.
    pub warnings: Vec<Warning>,
}

/// Part of the input that was used on a guess, or that belongs to no puzzle.
///
/// It is displayed as a sentence, in which any input is shortened and escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(super) at: Position,
    /// Whether the text may be a rule. The reader [settles](super::doubt) those, and gives out none.
    pub(super) is_doubt: bool,
    quoted: Option<String>,
    /// A sentence, or the rest of one that starts with the quotation.
    reason: &'static str,
    /// Part of the name of a rule that would make it needless.
    rule: Option<&'static str>,
}

impl Warning {
    /// More about one puzzle would tell nothing new.
    const MOST: usize = 100;

    pub(super) fn new(reason: &'static str, at: Position) -> Self {
        Self { at, is_doubt: false, quoted: None, reason, rule: None }
    }

    /// A doubt about some text.
    pub(super) fn doubting(text: Span<'_>, reason: &'static str) -> Self {
        Self::quoting(text, reason).into_doubt()
    }

    pub(super) fn quoting(text: Span<'_>, reason: &'static str) -> Self {
        Self { quoted: Some(quote(text.iter().copied())), ..Self::new(reason, text.at) }
    }

    pub(super) fn into_doubt(self) -> Self {
        Self { is_doubt: true, ..self }
    }

    pub(super) fn unless_it_has(self, rule: &'static str) -> Self {
        Self { rule: Some(rule), ..self }
    }

    pub(super) fn holds_of(&self, board: &Board) -> bool {
        let has = |name| board.rules().iter().any(|rule| rule.to_string().contains(name));
        !self.rule.is_some_and(has)
    }

    /// Adds it to a list, unless that has too many of its kind.
    pub(super) fn add_to(self, warnings: &mut Vec<Self>) {
        if warnings.iter().filter(|other| other.is_doubt == self.is_doubt).count() < Self::MOST {
            warnings.push(self);
        }
    }

    /// For text that is more likely a rule than not.
    pub(super) fn into_error(self) -> Error {
        let expected = "rules in a known form, such as 'cage 10 r1c1 r1c2'";
        ErrorKind::unexpected(self.quoted.unwrap_or_default(), expected).at(self.at)
    }

    /// The line that it is about, from 1.
    pub fn line(&self) -> u64 {
        self.at.line
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.quoted.iter().try_for_each(|text| write!(f, "{text} "))?;
        f.write_str(self.reason)
    }
}

/// Where and how a board was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The line that its cells start on, from 1.
    pub line: u64,
    /// The symbols to answer in.
    pub symbols: Symbols,
}

pub(super) type Record = Result<Reading, Error>;

/// A puzzle, and what the reader knows of how it was found.
#[derive(Debug)]
pub(super) struct Reading {
    pub(super) puzzle: Puzzle,
    pub(super) source: Source,
    /// Where each cell stood. It is empty unless a template is being learnt.
    pub(super) places: Box<[Position]>,
    /// The puzzle that stood beside a solution, if the solution does not keep its clues.
    pub(super) contradicted: Option<Box<Board>>,
    /// The values of a solution that the record has beside its puzzle.
    pub(super) stored_solution: Option<Box<[u8]>>,
    pub(super) game: Option<Box<Extras>>,
}

/// What is read only if the [options](super::Options) ask for it.
#[derive(Clone, Debug, Default)]
pub(super) struct Extras {
    pub(super) title: Option<String>,
    pub(super) author: Option<String>,
    pub(super) grid: Option<Board>,
    /// Its text, if it stood in a document and not on lines of its own. Only an object has any.
    pub(super) excerpt: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Cells,
    /// One of two fields, of which the other was its solution or its puzzle.
    BesideSolution,
    /// The named column of a table with this delimiter.
    Column(u8),
    /// The member that the caller named.
    Member,
}

impl Reading {
    pub(super) fn new(board: Board, symbols: Symbols, at: Position) -> Self {
        let puzzle =
            Puzzle { board, origin: Origin { line: at.line, symbols }, warnings: Vec::new() };
        Self {
            puzzle,
            source: Source::Cells,
            places: Box::default(),
            contradicted: None,
            stored_solution: None,
            game: None,
        }
    }

    pub(super) fn game(&mut self) -> &mut Extras {
        self.game.get_or_insert_default()
    }

    /// Notes that it shares its lines with the rest of a document.
    pub(super) fn mark_as_excerpt(&mut self, options: &Options) {
        if options.verbatim {
            self.game().excerpt.get_or_insert_default();
        }
    }

    /// Gives it this title, unless it has one.
    pub(super) fn entitle(&mut self, title: &str) {
        self.game().title = self.game().title.take().or_else(|| short(title));
    }

    /// Gives it this author, unless it has one.
    pub(super) fn credit(&mut self, author: &str) {
        self.game().author = self.game().author.take().or_else(|| short(author));
    }

    pub(super) fn start(&self) -> Position {
        Position::start_of(self.puzzle.origin.line)
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        warning.add_to(&mut self.puzzle.warnings);
    }

    /// Puts a solution under the rules and the clues of the puzzle that stood beside it.
    pub(super) fn pair_with(&mut self, puzzle: &Board, at: Position) -> Result<(), Error> {
        let board = &mut self.puzzle.board;
        let (found, expected) = (board.values().len(), puzzle.values().len());
        if found != expected {
            return Err(ErrorKind::Length { found, expected }.at(at));
        }
        // A solution does not name its box.
        if puzzle.shape().is_classic() && board.shape() != puzzle.shape() {
            *board = Board::from_values(puzzle.shape(), board.values())
                .map_err(|error| ErrorKind::Rule(error).at(at))?;
        }
        if let Some(ruled) = board.under_rules_of(puzzle).filter(|_| puzzle.has_rules()) {
            *board = ruled;
        }
        if board.clues().any(|(cell, digit)| !puzzle.candidates(cell).contains(digit)) {
            self.contradicted = Some(puzzle.clone().into());
        }
        Ok(())
    }

    /// Whether it keeps all the clues of a puzzle, as its solution or a saved game does.
    pub(super) fn goes_on_from(&self, puzzle: &Board) -> bool {
        let board = &self.puzzle.board;
        board.has_grid_of(puzzle)
            && puzzle.clue_count() > 0
            && puzzle.clues().all(|(cell, digit)| board.get(cell) == Some(digit))
    }
}

/// As much as a heading can hold, if there is any text.
fn short(text: &str) -> Option<String> {
    Some(String::from_iter(text.trim().chars().take(200))).filter(|text| !text.is_empty())
}

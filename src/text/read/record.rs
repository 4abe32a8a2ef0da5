//! What the reader gives for each puzzle, and what it knows of one on the way there.

use std::fmt;

use super::{
    error::{Fallible, Locate, quote},
    spot::Spot,
};
use crate::{Board, Symbols};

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

/// Where and how a board was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The line that its cells start on, from 1.
    pub line: u64,
    /// The symbols to answer in.
    pub symbols: Symbols,
}

/// Part of the input that was used on a guess, or that belongs to no puzzle.
///
/// It is displayed as a sentence, in which any input is shortened and escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// Its place until its line has been found.
    pub(super) at: Spot,
    pub(super) line: u64,
    /// Whether the text may be a rule. The reader [settles](super::doubt) those, and gives out none.
    pub(super) is_doubt: bool,
    /// Part of the name of a rule that would make it needless.
    pub(super) unless_it_has: Option<&'static str>,
    pub(super) sentence: String,
}

impl Warning {
    pub(super) fn new(sentence: impl Into<String>, at: impl Into<Spot>) -> Self {
        let sentence = sentence.into();
        Self { at: at.into(), line: 0, is_doubt: false, unless_it_has: None, sentence }
    }

    pub(super) fn doubt(sentence: impl Into<String>, at: impl Into<Spot>) -> Self {
        Self { is_doubt: true, ..Self::new(sentence, at) }
    }

    /// A doubt whose sentence starts with the text that it is about.
    pub(super) fn doubting(text: &str, reason: &str) -> Self {
        Self::doubt(format!("{} {reason}", quote(text)), text)
    }

    /// The same warning with its line known, so that it can outlive its text.
    pub(super) fn in_line(self, line: u64) -> Self {
        Self { at: Spot::default(), line, ..self }
    }

    pub(super) fn holds_of(&self, board: &Board) -> bool {
        let has = |name| board.rules().iter().any(|rule| rule.name().contains(name));
        !self.unless_it_has.is_some_and(has)
    }

    /// The line that it is about, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sentence)
    }
}

/// What a parser makes of the text of one puzzle.
pub(crate) type Record = Fallible<Reading>;

/// A record whose spots are all in `text`. Any that were not are now at its start.
pub(crate) fn anchored(mut record: Record, text: &str) -> Record {
    match &mut record {
        Err(fault) => fault.at = fault.at.within(text),
        Ok(reading) => {
            reading.at = reading.at.within(text);
            for warning in &mut reading.warnings {
                warning.at = warning.at.within(text);
            }
        }
    }
    record
}

/// A puzzle, and what the reader knows of how it was found.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub board: Board,
    pub symbols: Symbols,
    /// Where its cells start.
    pub at: Spot,
    pub warnings: Vec<Warning>,
    /// The values of a solution that the record has beside its puzzle, and where they start.
    pub stored_solution: Option<(Box<[u8]>, Spot)>,
    /// Whether it stood in the column or member that the caller named.
    pub is_named: bool,
    pub leeway: Leeway,
    pub extras: Option<Box<Extras>>,
}

/// What may change in the text of a record, if it is still to be read in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Leeway {
    Nothing,
    Cells,
    /// The cells, and idle text such as an id or a rating.
    CellsAndRemarks,
}

/// What few records have, or is kept only if the [options](super::Options) ask for it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Extras {
    pub title: Option<String>,
    pub author: Option<String>,
    pub players_grid: Option<Board>,
    /// The puzzle that stood beside a solution, if the solution does not keep its clues.
    pub contradicted: Option<Board>,
    /// The text of an object that is a whole record, though it stands in a larger document.
    pub excerpt: Option<String>,
}

impl Reading {
    /// More warnings of one kind would tell nothing new.
    const MOST_WARNINGS: usize = 20;

    pub(crate) fn of(board: Board) -> Self {
        Self::new(board, Symbols::default())
    }

    pub(crate) fn at(self, at: impl Into<Spot>) -> Self {
        Self { at: at.into(), ..self }
    }

    pub(crate) fn new(board: Board, symbols: Symbols) -> Self {
        Self {
            board,
            symbols,
            at: Spot::default(),
            warnings: Vec::new(),
            stored_solution: None,
            is_named: false,
            leeway: Leeway::CellsAndRemarks,
            extras: None,
        }
    }

    pub(crate) fn extras(&mut self) -> &mut Extras {
        self.extras.get_or_insert_default()
    }

    /// Gives it this title, unless it has one.
    pub(crate) fn entitle(&mut self, title: &str) {
        self.extras().title = self.extras().title.take().or_else(|| short(title));
    }

    /// Gives it this author, unless it has one.
    pub(crate) fn credit(&mut self, author: &str) {
        self.extras().author = self.extras().author.take().or_else(|| short(author));
    }

    /// Keeps a player's grid, unless that is just the puzzle.
    pub(crate) fn keep_game(&mut self, grid: Board) {
        self.extras().players_grid = (grid != self.board).then_some(grid);
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        let alike = self.warnings.iter().filter(|other| other.is_doubt == warning.is_doubt);
        if alike.count() < Self::MOST_WARNINGS {
            self.warnings.push(warning);
        }
    }

    pub(crate) fn warn_all(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        for warning in warnings {
            self.warn(warning);
        }
    }

    pub(crate) fn has_doubts(&self) -> bool {
        self.warnings.iter().any(|warning| warning.is_doubt)
    }

    /// Lowers its leeway.
    pub(crate) fn allow_only(&mut self, leeway: Leeway) {
        self.leeway = self.leeway.min(leeway);
    }

    pub(crate) fn without_leeway(self) -> Self {
        Self { leeway: Leeway::Nothing, ..self }
    }

    /// Puts a solution in the place of the puzzle, under the puzzle's rules.
    pub(crate) fn answered_by(self, solution: &Self) -> Record {
        let puzzle = &self.board;
        let bare = Board::from_values(puzzle.shape(), solution.board.values()).at(solution.at)?;
        let board = bare.under_rules_of(puzzle).unwrap_or(bare);
        let mut answered =
            Self { board, symbols: solution.symbols, ..self.clone() }.without_leeway();
        if answered.board.clues().any(|(cell, digit)| !puzzle.candidates(cell).contains(digit)) {
            answered.extras().contradicted = Some(self.board);
        }
        Ok(answered)
    }
}

/// Whether a grid is a later state of a puzzle, such as its solution or a saved game.
pub(crate) fn goes_on_from(grid: &Board, puzzle: &Board) -> bool {
    let has_something_to_keep = puzzle.clue_count() > 0 || puzzle.has_rules() && !grid.has_rules();
    has_something_to_keep && includes(grid, puzzle)
}

/// Whether a grid has all the digits of another.
pub(crate) fn includes(grid: &Board, other: &Board) -> bool {
    let pairs = grid.values().iter().zip(other.values());
    grid.values().len() == other.values().len()
        && pairs.fold(true, |all, (own, other)| all & ((own == other) | (*other == 0)))
}

/// Whether a grid has fewer clues than any classic puzzle with one solution: 17, if it is a 9x9.
pub(crate) fn is_sparse(board: &Board) -> bool {
    !board.has_marks() && 5 * board.clue_count() < board.values().len()
}

/// As much as a heading can hold, if there is any text.
fn short(text: &str) -> Option<String> {
    Some(String::from_iter(text.trim().chars().take(200))).filter(|text| !text.is_empty())
}

//! A piece is some lines that belong together: a record, some rules, a title or a gap.

use std::{ops::Range, sync::Arc};

use itertools::Itertools;

use self::PieceKind::*;
use crate::{
    Board,
    read::{
        layouts::{
            hodoku::Move,
            line::{self, Content},
            table::{Fields, Table},
        },
        options::Options,
        record::{Record, Warning},
        rules::sheet::Sheet,
        spot::Spot,
        text::Text,
    },
};

#[derive(Debug)]
pub(super) struct Piece {
    pub lines: Vec<super::line::Line>,
    /// Where it is in the input.
    pub bytes: Range<usize>,
    pub kind: PieceKind,
    /// Those under which it was cut.
    pub options: Arc<Options>,
    /// What it came after.
    pub follows: Follows,
}

#[derive(Debug)]
pub(super) enum PieceKind {
    /// An empty line.
    Gap,
    Border,
    /// Something that says nothing about any puzzle.
    Comment,
    /// Any other text, and what there is to say about it.
    Title(Option<Warning>),
    /// The name of a section.
    Section,
    Move(Move),
    /// The header of a table.
    Header,
    Rules(Box<Sheet>),
    /// A record that is known by one line. It is read later, on any thread.
    Line,
    TableRow(Arc<Table>, Fields),
    /// Records that had to be read in order to know where they end.
    Read(Vec<Record>),
}

/// All that the cutting of a piece needs to know of those before it, besides their rules.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Follows {
    /// What the line right above had, if that was a record.
    pub line: Option<Content>,
    /// Whether the last record was a 4x4 on a line.
    pub small_puzzle: bool,
    /// Whether the line above was numbers that came to nothing.
    pub numbers: bool,
    /// Whether the line above was `killer`.
    pub killer: bool,
}

impl PieceKind {
    pub(super) fn read(record: Record) -> Self {
        Self::Read(vec![record])
    }
}

impl Piece {
    /// The text of its first line.
    pub(super) fn text(&self) -> &str {
        &self.lines[0].text
    }

    pub(super) fn sheet(&self) -> Option<&Sheet> {
        if let Rules(sheet) = &self.kind { Some(sheet) } else { None }
    }

    pub(super) fn is_record(&self) -> bool {
        matches!(self.kind, Line | TableRow(..) | Read(_))
    }

    pub(super) fn starts_a_record(&self) -> bool {
        self.is_record() || matches!(self.kind, Header)
    }

    pub(super) fn is_gap(&self) -> bool {
        matches!(self.kind, Gap)
    }

    pub(super) fn is_border(&self) -> bool {
        matches!(self.kind, Border)
    }

    pub(super) fn is_title(&self) -> bool {
        matches!(self.kind, Title(_))
    }

    pub(super) fn is_sheet(&self) -> bool {
        self.sheet().is_some()
    }

    pub(super) fn has_rules(&self) -> bool {
        self.sheet().is_some_and(Sheet::has_rules)
    }

    pub(super) fn has_regions(&self) -> bool {
        self.sheet().is_some_and(Sheet::has_regions)
    }

    /// A doubt about it, in a form that can outlive it.
    pub(super) fn doubted(&self, sentence: &str) -> Warning {
        Warning::doubt(sentence, Spot::default()).in_line(self.lines[0].number)
    }

    /// The doubt that it raises, in a form that can outlive it.
    pub(super) fn doubt(&self) -> Option<Warning> {
        let Title(Some(warning)) = &self.kind else { return None };
        warning.is_doubt.then(|| warning.clone().in_line(self.lines[0].number))
    }

    /// Whether it says something about the record below it.
    pub(super) fn is_heading(&self) -> bool {
        matches!(self.kind, Title(_) | Section | Rules(_))
    }

    /// Whether it is the line `killer`, which may stand above a map of cages.
    pub(super) fn announces_a_killer(&self) -> bool {
        self.is_title() && self.text().trim_matches([' ', ':']).is_among(&["killer"])
    }

    /// Reads it, if it is a record that has not been read yet.
    pub(super) fn parse(&self, options: &Options) -> Option<Record> {
        match &self.kind {
            Line => Some(line::read(self.text(), options)),
            TableRow(table, fields) => Some(table.read(self.text(), fields, options)),
            _ => None,
        }
    }

    /// Its board, if it is one record that can be read.
    pub(super) fn board(&self) -> Option<Board> {
        match &self.kind {
            Read(records) => Some(records.iter().exactly_one().ok()?.as_ref().ok()?.board.clone()),
            _ => Some(self.parse(&self.options)?.ok()?.board),
        }
    }
}

/// How many lines a piece has, and what it is.
pub(super) type Cut = (usize, PieceKind);

impl From<Sheet> for PieceKind {
    fn from(sheet: Sheet) -> Self {
        Rules(sheet.into())
    }
}

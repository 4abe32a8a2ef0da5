//! A piece is some lines that belong together: a record, some rules, a title or a gap.

use std::ops::Range;
use std::sync::Arc;

use super::line::Line;
use crate::engine::board::Board;
use crate::read::layouts::hodoku::Move;
use crate::read::layouts::line::{self, Content};
use crate::read::layouts::table::{Fields, Table};
use crate::read::options::Options;
use crate::read::record::{Record, Warning};
use crate::read::rules::sheet::Sheet;
use crate::read::text::Text;

#[derive(Debug)]
pub(super) struct Piece {
    pub(super) lines: Vec<Line>,
    /// Where it is in the input.
    pub(super) bytes: Range<usize>,
    pub(super) kind: PieceKind,
    /// What it came after.
    pub(super) follows: Follows,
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
    pub(super) line: Option<Content>,
    /// Whether the last record was a 4x4 on a line.
    pub(super) small_puzzle: bool,
    /// Whether the line above was numbers that came to nothing.
    pub(super) numbers: bool,
    /// Whether the line above was `killer`.
    pub(super) killer: bool,
}

impl PieceKind {
    pub(super) fn read(record: Record) -> Self {
        Self::Read(vec![record])
    }

    pub(super) fn is_record(&self) -> bool {
        matches!(self, Self::Line | Self::TableRow(..) | Self::Read(_))
    }
}

impl Piece {
    /// The text of its first line.
    pub(super) fn text(&self) -> &str {
        &self.lines[0].text
    }

    pub(super) fn sheet(&self) -> Option<&Sheet> {
        if let PieceKind::Rules(sheet) = &self.kind { Some(sheet) } else { None }
    }

    /// The doubt that it raises, in a form that can outlive it.
    pub(super) fn doubt(&self) -> Option<Warning> {
        let PieceKind::Title(Some(warning)) = &self.kind else { return None };
        warning.is_doubt.then(|| warning.clone().in_line(self.lines[0].number))
    }

    /// Whether it says something about the record below it.
    pub(super) fn is_heading(&self) -> bool {
        matches!(self.kind, PieceKind::Title(_) | PieceKind::Section | PieceKind::Rules(_))
    }

    /// Whether it is the line `killer`, which may stand above a map of cages.
    pub(super) fn announces_a_killer(&self) -> bool {
        matches!(self.kind, PieceKind::Title(_))
            && self.text().trim_matches([' ', ':']).is_among(&["killer"])
    }

    /// Reads it, if it is a record that has not been read yet.
    pub(super) fn parse(&self, options: &Options) -> Option<Record> {
        match &self.kind {
            PieceKind::Line => Some(line::read(self.text(), options)),
            PieceKind::TableRow(table, fields) => Some(table.read(self.text(), fields, options)),
            _ => None,
        }
    }

    /// Its board, if it is one record that can be read.
    pub(super) fn board(&self, options: &Options) -> Option<Board> {
        match &self.kind {
            PieceKind::Read(records) if records.len() == 1 => {
                Some(records[0].as_ref().ok()?.board.clone())
            }
            _ => Some(self.parse(options)?.ok()?.board),
        }
    }
}

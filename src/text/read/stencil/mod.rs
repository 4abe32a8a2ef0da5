//! The fast path. A collection repeats one layout a million times, with other cells and other numbers
//! in it. So the text of a record that has been parsed is kept as a *stencil*, with holes where those
//! stood. Text that matches it outside the holes is a record too, and needs no parser.

mod bytes;
mod words;

use std::ops::Range;

use self::{bytes::ByteHoles, words::WordHoles};
use super::{layouts::line::Content, record::Reading, text::Text};
use crate::{
    Board, Symbols,
    engine::vector::{Vectors, vectorized},
};

pub(super) use self::bytes::Cells;

/// A longer record is not kept.
pub(super) const LONGEST: usize = 4096;

pub(super) struct Stencil {
    /// The bytes of the last record that has fitted, and where its own text is.
    pub length: usize,
    pub core: Range<usize>,
    /// The lines of a record, and those before its cells.
    pub lines: u64,
    pub lines_before_cells: u64,
    pub symbols: Symbols,
    pub content: Content,
    holes: Holes,
}

enum Holes {
    Bytes(ByteHoles),
    Words(WordHoles),
}

/// A record that has been parsed, and its text.
pub(super) struct Sample<'a> {
    pub text: &'a str,
    pub core: Range<usize>,
    pub reading: &'a Reading,
    /// The offsets at which its cells and those of its solution start.
    pub cells: usize,
    pub solution: Option<usize>,
}

impl Stencil {
    pub(super) fn new(sample: Sample<'_>) -> Option<Self> {
        let lines_in = |text: &str| text.count_of(b'\n') as u64;
        Some(Self {
            holes: match ByteHoles::new(&sample) {
                Some(holes) => Holes::Bytes(holes),
                None => Holes::Words(WordHoles::new(&sample)?),
            },
            length: sample.text.len(),
            lines: lines_in(sample.text),
            lines_before_cells: lines_in(&sample.text[..sample.cells]),
            core: sample.core,
            symbols: sample.reading.symbols,
            content: Content::of(sample.reading),
        })
    }

    /// Appends the boards of records of one length that `text` starts with, until there are `most`.
    /// It says whether the next record may fit too.
    pub(super) fn read(
        &mut self,
        text: &[u8],
        cells: &mut Cells,
        boards: &mut Vec<Board>,
        most: usize,
    ) -> bool {
        match &self.holes {
            Holes::Bytes(holes) => {
                vectorized!(Vectors::default(), simd => holes.read(simd, text, cells, boards, most));
            }
            Holes::Words(holes) => {
                if let Some((board, length)) = holes.read(text) {
                    boards.push(board);
                    self.core.end = self.core.end + length - self.length;
                    self.length = length;
                    return true;
                }
            }
        }
        false
    }
}

//! The pieces that have been cut, and are in no frame yet.

use std::{collections::VecDeque, sync::Arc};

use itertools::Itertools;

use super::{
    cutter::Cutter,
    lines::Lines,
    piece::{Piece, PieceKind},
};
use crate::read::{
    Options, Warning,
    input::{Input, Need},
    limits,
};

/// Between two records, no more pieces are kept than this, nor more text.
const MOST_PIECES: usize = 20_000;
const MOST_BYTES: usize = 4 << 20;

pub(crate) struct Queue<'a> {
    pub cutter: Cutter<'a>,
    pub(super) pieces: VecDeque<Piece>,
    /// Whether the last record was given up at a pause, so that rules may come too late for it.
    pub(super) follows_a_pause: bool,
    /// A doubt that the next record shares with the last.
    pub(super) shared_doubt: Option<Warning>,
}

impl<'a> Queue<'a> {
    pub(super) fn new(input: Input<'a>, options: Arc<Options>) -> Self {
        Self {
            cutter: Cutter::new(Lines::new(input), options),
            pieces: VecDeque::new(),
            follows_a_pause: false,
            shared_doubt: None,
        }
    }

    pub(crate) fn input(&mut self) -> &mut Input<'a> {
        &mut self.cutter.lines.input
    }

    /// The offset and the number of the first line that is in no frame yet.
    pub(crate) fn start(&self) -> (usize, u64) {
        self.pieces
            .front()
            .map_or(self.cutter.lines.start(), |first| (first.bytes.start, first.lines[0].number))
    }

    /// All that has been read from an offset on.
    pub(crate) fn bytes_from(&self, offset: usize) -> &[u8] {
        self.cutter.lines.input.bytes_from(offset)
    }

    /// Goes on at a later line, after whole records in the style of the last frame.
    pub(crate) fn skip_to(&mut self, offset: usize, number: u64) {
        if let Some(first) = self.pieces.drain(..).next() {
            self.cutter.follows = first.follows;
        }
        self.cutter.forget_rules();
        self.cutter.lines.go_to(offset, number);
    }

    /// The piece at an index. While a record `is_held`, a pause leaves a piece uncut.
    pub(super) fn piece(&mut self, index: usize, need: Need, is_held: bool) -> Option<&Piece> {
        while self.pieces.len() <= index {
            self.input().holds_a_record = is_held;
            self.pieces.push_back(self.cutter.next(need)?);
        }
        self.pieces.get(index)
    }

    pub(super) fn is_too_far(&self, start: usize, index: usize) -> bool {
        index > start
            && (index - start >= MOST_PIECES
                || self.pieces[index - 1].bytes.end - self.pieces[start].bytes.start > MOST_BYTES)
    }

    /// Forgets so many pieces, but for one doubt among them, and for the fact that they had rules.
    pub(super) fn drop_pieces(&mut self, count: usize) {
        let end = self.pieces[count - 1].bytes.end;
        let dropped = self.pieces.drain(..count).collect_vec();
        self.shared_doubt =
            self.shared_doubt.take().or_else(|| dropped.iter().find_map(Piece::doubt));
        if let Some(mut piece) = dropped.into_iter().rfind(Piece::is_sheet)
            && let PieceKind::Rules(sheet) = &mut piece.kind
        {
            sheet.bytes = limits::RULES + 1;
            self.pieces.push_front(Piece { bytes: end..end, ..piece });
        }
        self.input().kept_from = end;
    }
}

//! The lines that come next, for looking ahead.

use super::line::{Line, LineKind};
use crate::read::{
    input::{Input, Need, text_of},
    text::plain,
};

/// What a line is to the text before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Joint {
    Inside,
    /// Inside, if a later line is.
    Between,
    Last,
    Outside,
}

pub(crate) struct Lines<'a> {
    pub(super) input: Input<'a>,
    /// Those that have been looked at and not taken.
    pub(super) ahead: Vec<Line>,
    /// The offset and the number of the line after those.
    offset: usize,
    pub number: u64,
}

impl<'a> Lines<'a> {
    pub(super) fn new(input: Input<'a>) -> Self {
        Self { input, ahead: Vec::new(), offset: 0, number: 1 }
    }

    /// The line at an index among those that have not been taken.
    pub(super) fn get(&mut self, index: usize, need: Need) -> Option<&Line> {
        while self.ahead.len() <= index {
            let bytes = self.input.line_at(self.offset, need)?;
            let text = plain(&text_of(bytes)).into_owned();
            let kind = LineKind::of(&text, self.number == 1);
            let end = self.offset + bytes.len();
            self.ahead.push(Line { number: self.number, bytes: self.offset..end, text, kind });
            self.offset = end;
            self.number += 1;
        }
        Some(&self.ahead[index])
    }

    /// The text of the first.
    pub(super) fn text(&self) -> &str {
        &self.ahead[0].text
    }

    /// The offset and the number of the first line that has not been taken.
    pub(super) fn start(&self) -> (usize, u64) {
        self.ahead
            .first()
            .map_or((self.offset, self.number), |first| (first.bytes.start, first.number))
    }

    /// Forgets the lines ahead, and goes on at the line of this offset and number.
    pub(super) fn go_to(&mut self, offset: usize, number: u64) {
        self.ahead.clear();
        self.offset = offset;
        self.number = number;
    }

    /// Makes one line of the first and those that belong to it, with their text just as it stands. It
    /// stops once that is over a limit, and does nothing if the input halts.
    pub(super) fn join(&mut self, limit: usize, mut joint: impl FnMut(&str) -> Joint) {
        let (mut offset, mut number) = self.start();
        let mut text = String::new();
        let mut end = (offset, number, 0);
        while text.len() <= limit
            && let Some(bytes) = self.input.line_at(offset, Need::Always)
        {
            let line = text_of(bytes);
            let joint = joint(&line);
            if joint == Joint::Outside {
                break;
            }
            text.extend([if text.is_empty() { "" } else { "\n" }, &line]);
            offset += bytes.len();
            number += 1;
            if joint != Joint::Between || text.len() > limit {
                end = (offset, number, text.len());
            }
            if joint == Joint::Last {
                break;
            }
        }
        if self.input.halt.is_none() {
            let (offset, number, length) = end;
            text.truncate(length);
            let first = self.ahead.swap_remove(0);
            self.go_to(offset, number);
            self.ahead.push(Line {
                bytes: first.bytes.start..offset,
                text,
                kind: LineKind::Text,
                ..first
            });
        }
    }
}

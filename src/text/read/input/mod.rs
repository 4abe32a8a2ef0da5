//! This stage splits the input into lines, whatever their endings. Its memory is bounded, and it
//! reads only when asked to, so that the reader decides when to wait.

mod decode;

use std::borrow::Cow;
use std::io::{self, Read};

use self::decode::Input;
use super::error::{Error, ErrorKind, Position};
use super::limits;

/// Small enough to stay in the processor's cache beside the boards made from it.
const BUFFER: usize = 128 << 10;

pub(in crate::text::read) struct Lines<'a> {
    input: Input<'a>,
    state: InputState,
    buffer: Vec<u8>,
    /// The bytes not yet taken are `start..end`, and `start..searched` holds no line ending.
    start: usize,
    searched: usize,
    end: usize,
    /// The number of the last line taken.
    number: u64,
    /// The last line ended with CR, so an LF that comes next belongs to it.
    after_cr: bool,
    /// An error that must wait until the lines before it have been taken.
    fault: Option<Error>,
    /// If it is wanted, a copy of all that has been read since the copy was last taken.
    pub(in crate::text::read) copy: Option<Vec<u8>>,
}

#[derive(PartialEq, Eq)]
enum InputState {
    Unopened,
    Open,
    Ended,
}

impl<'a> Lines<'a> {
    pub(in crate::text::read) fn new(input: impl Read + Send + 'a) -> Self {
        Self {
            input: Box::new(input),
            state: InputState::Unopened,
            buffer: vec![0; BUFFER],
            start: 0,
            searched: 0,
            end: 0,
            number: 0,
            after_cr: false,
            fault: None,
            copy: None,
        }
    }

    /// The number of the last line taken.
    pub(in crate::text::read) fn number(&self) -> u64 {
        self.number
    }

    pub(in crate::text::read) fn has_ended(&self) -> bool {
        self.state == InputState::Ended
    }

    /// What has been read and not taken, from the start of a line.
    pub(in crate::text::read) fn buffered(&mut self) -> &[u8] {
        if self.after_cr && self.start < self.end {
            self.start += usize::from(self.buffer[self.start] == b'\n');
            self.after_cr = false;
        }
        &self.buffer[self.start..self.end]
    }

    pub(in crate::text::read) fn buffered_len(&self) -> usize {
        self.end - self.start
    }

    /// Passes over whole lines of [`buffered`](Self::buffered).
    pub(in crate::text::read) fn skip(&mut self, lines: usize, bytes: usize) {
        self.number += lines as u64;
        self.start += bytes;
    }

    /// The next line's number, ending and text, if all of it has been read. A CR is taken to have
    /// its LF.
    pub(in crate::text::read) fn take(&mut self) -> Option<(u64, &'static str, Cow<'_, str>)> {
        let is_empty = self.buffered().is_empty();
        let from = self.searched.max(self.start);
        let stop = match memchr::memchr2(b'\n', b'\r', &self.buffer[from..self.end]) {
            Some(offset) => from + offset,
            None if self.has_ended() && !is_empty => self.end,
            None => {
                self.searched = self.end;
                return None;
            }
        };
        let line = &self.buffer[self.start..stop];
        self.after_cr = self.buffer[stop..self.end].starts_with(b"\r");
        self.start = self.end.min(stop + 1);
        self.number += 1;
        Some((self.number, if self.after_cr { "\r\n" } else { "\n" }, text_of(line)))
    }

    /// Whether the last read stopped only for lack of room, and at most so many bytes of it are left.
    pub(in crate::text::read) fn is_cut_off_within(&self, bytes: usize) -> bool {
        self.end == self.buffer.len() && self.buffered_len() <= bytes && self.fault.is_none()
    }

    /// Reads once more, though there are lines left to take.
    pub(in crate::text::read) fn read_ahead(&mut self) {
        self.fault = self.refill().err();
    }

    /// Reads once more, which may block.
    pub(in crate::text::read) fn refill(&mut self) -> Result<(), Error> {
        self.fault.take().map_or(Ok(()), Err)?;
        if self.state == InputState::Unopened {
            self.input = decode::decode(std::mem::replace(&mut self.input, Box::new(io::empty())))?;
            self.state = InputState::Open;
        }
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            self.searched = self.searched.saturating_sub(self.start);
            (self.start, self.end) = (0, self.end - self.start);
        }
        if self.end >= limits::LINE {
            return Err(ErrorKind::EndlessLine.at(Position::start_of(self.number + 1)));
        }
        if self.end == self.buffer.len() {
            self.buffer.resize(2 * self.end, 0);
        }
        let count = decode::read_some(&mut self.input, &mut self.buffer[self.end..])?;
        if count == 0 {
            self.state = InputState::Ended;
        }
        if let Some(copy) = &mut self.copy {
            copy.extend_from_slice(&self.buffer[self.end..][..count]);
            if copy.len() > limits::VERBATIM {
                return Err(ErrorKind::LargeDocument.at(Position::start_of(self.number + 1)));
            }
        }
        self.end += count;
        Ok(())
    }

    /// The next line, however long it takes to come.
    pub(in crate::text::read) fn next_line(&mut self) -> Result<Option<(u64, String)>, Error> {
        loop {
            if let Some((number, _, text)) = self.take() {
                return Ok(Some((number, text.into_owned())));
            }
            if self.has_ended() {
                return Ok(None);
            }
            self.refill()?;
        }
    }
}

/// A line that is not UTF-8 is taken as Latin-1. Legacy code pages agree with that on every
/// character that can be part of a puzzle.
fn text_of(line: &[u8]) -> Cow<'_, str> {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    str::from_utf8(line).map_or_else(|_| encoding_rs::mem::decode_latin1(line), Cow::Borrowed)
}

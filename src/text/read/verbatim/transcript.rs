//! The part of the input that no record has been given yet, by the numbers of its lines.

use std::ops::Range;

use super::{Bounds, append};

#[derive(Default)]
pub(super) struct Transcript {
    bytes: Vec<u8>,
    /// How many lines have been forgotten.
    forgotten: u64,
    /// Where the next line starts, and where each line after it that has been looked for does.
    starts: Vec<usize>,
}

impl Transcript {
    pub(super) fn extend(&mut self, more: &mut Vec<u8>) {
        self.bytes.append(more);
    }

    /// Finds the lines before this one. Those that the input lacks are empty.
    pub(super) fn find_lines_before(&mut self, line: u64) {
        let mut at = self.starts.pop().unwrap_or(0);
        // The last read may have ended between a CR and its LF.
        at += usize::from(at > 0 && self.bytes[at - 1..].starts_with(b"\r\n"));
        self.starts.push(at);
        while self.forgotten + (self.starts.len() as u64) < line {
            at = match memchr::memchr2(b'\n', b'\r', &self.bytes[at..]) {
                Some(end) => {
                    at + end + 1 + usize::from(self.bytes[at + end..].starts_with(b"\r\n"))
                }
                None => self.bytes.len(),
            };
            self.starts.push(at);
        }
    }

    /// Frees the lines before this one, if that is worth moving the others.
    pub(super) fn forget_lines_before(&mut self, line: u64) {
        let (lines, bytes) = (line - 1 - self.forgotten, self.start(line));
        if 2 * bytes > self.bytes.len() {
            // One byte stays, in case it is a CR.
            self.bytes.drain(..bytes - 1);
            self.starts.drain(..lines as usize);
            self.starts.iter_mut().for_each(|start| *start -= bytes - 1);
            self.forgotten += lines;
        }
    }

    #[inline]
    fn start(&self, line: u64) -> usize {
        self.starts[(line - 1 - self.forgotten) as usize]
    }

    /// These lines with their endings.
    #[inline]
    pub(super) fn lines(&self, lines: Range<u64>) -> &[u8] {
        &self.bytes[self.start(lines.start)..self.start(lines.end)]
    }

    /// A line without the space around it.
    pub(super) fn line(&self, line: u64) -> &[u8] {
        self.lines(line..line + 1).trim_ascii()
    }

    /// Copies the lines `all`, among which are the record's `own`.
    #[inline]
    pub(super) fn copy(&self, all: Range<u64>, own: Range<u64>, to: &mut Vec<u8>) -> Bounds {
        let ending = match self.lines(own.clone()) {
            [.., b'\r', b'\n'] => 2,
            [.., b'\r' | b'\n'] => 1,
            _ => 0,
        };
        let (above, below) = (self.lines(all.start..own.start), self.lines(own.end..all.end));
        append(to, self.lines(all), above.len(), ending + below.len())
    }
}

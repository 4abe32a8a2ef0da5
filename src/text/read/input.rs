//! The bytes of an input, unpacked and decoded, a line at a time.
//!
//! This is the only place that reads, and so the only one that can keep anybody waiting.

use std::{
    io::{self, Cursor, Read},
    mem,
};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::{error::ErrorKind, limits};

/// Small enough to stay in the processor's cache beside the boards made from it.
const BUFFER: usize = 128 << 10;
const GZIP: &[u8] = b"\x1f\x8b";
/// How the files start that people take for puzzles.
const SIGNATURES: [(&[u8], &str); 9] = [
    (b"\x89PNG", "an image"),
    (b"\xff\xd8\xff", "an image"),
    (b"GIF8", "an image"),
    (b"RIFF", "an image"),
    (b"%PDF", "a PDF"),
    (b"PK\x03\x04", "a workbook or a zip archive"),
    (b"\xd0\xcf\x11\xe0", "a workbook or an office document"),
    (b"BZh9", "a bzip2 archive"),
    (b"\x28\xb5\x2f\xfd", "a zstd archive"),
];

/// How much a line is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    /// The text before it is not finished without it.
    Always,
    /// The text before it is finished, and the writer may be waiting for an answer to that.
    IfAtHand,
}

impl Need {
    /// A line is needed, unless the text before it `is_finished`.
    pub(super) fn unless(is_finished: bool) -> Self {
        if is_finished { Self::IfAtHand } else { Self::Always }
    }
}

/// Why no lines are given for now, though there may be more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    /// The writer has paused while a finished record is held.
    Pause,
    /// A read might block while earlier records are still to be answered.
    Starved,
    /// Text that is not finished will never be, as the input has failed.
    Broken,
}

/// Offsets count from the start of the decoded input.
pub(super) struct Input<'a> {
    source: Box<dyn Read + Send + 'a>,
    is_gzip: bool,
    /// It is empty until the first read, and is filled up to `end`.
    buffer: Vec<u8>,
    end: usize,
    /// The offset of the buffer's first byte.
    base: usize,
    /// The bytes before this offset are no longer needed.
    pub kept_from: usize,
    pub has_ended: bool,
    /// What ended the input before its time.
    pub fault: Option<ErrorKind>,
    pub is_more_coming: Option<Box<dyn FnMut() -> bool + Send + 'a>>,
    pub may_block: bool,
    pub holds_a_record: bool,
    pub halt: Option<Halt>,
}

impl<'a> Input<'a> {
    pub(super) fn new(source: impl Read + Send + 'a) -> Self {
        Self {
            source: Box::new(source),
            is_gzip: false,
            buffer: Vec::new(),
            end: 0,
            base: 0,
            kept_from: 0,
            has_ended: false,
            fault: None,
            is_more_coming: None,
            may_block: true,
            holds_a_record: false,
            halt: None,
        }
    }

    /// All that has been read, from an offset on.
    pub(super) fn bytes_from(&self, start: usize) -> &[u8] {
        &self.buffer[start - self.base..self.end]
    }

    /// The line that starts at an offset, with its ending.
    pub(super) fn line_at(&mut self, start: usize, need: Need) -> Option<&[u8]> {
        let mut searched = 0;
        let length = loop {
            let bytes = self.bytes_from(start);
            let ending = memchr::memchr2(b'\n', b'\r', &bytes[searched..]).map(|at| searched + at);
            match ending.map(|at| (at, &bytes[at..])) {
                Some((at, [b'\r', b'\n', ..])) => break at + 2,
                Some((at, [b'\n', ..] | [b'\r', _, ..])) => break at + 1,
                _ if self.fault.is_some() => {
                    self.halt = self.halt.or((need == Need::Always).then_some(Halt::Broken));
                    return None;
                }
                _ if self.has_ended && bytes.is_empty() => return None,
                _ if self.has_ended => break bytes.len(),
                // A CR may yet get its LF.
                _ => searched = ending.unwrap_or(bytes.len()),
            }
            if searched >= limits::LINE {
                self.fail(ErrorKind::EndlessLine);
            } else if self.should_read(need, bytes.is_empty()) {
                self.refill();
            } else {
                return None;
            }
        };
        if let Some(name) = (start == 0).then(|| binary(&self.bytes_from(0)[..length])).flatten() {
            self.fail(ErrorKind::Binary(name));
            self.end = 0;
            return None;
        }
        Some(&self.bytes_from(start)[..length])
    }

    fn should_read(&mut self, need: Need, is_between_lines: bool) -> bool {
        if self.halt.is_some() {
            return false;
        }
        let is_more_coming = self.is_more_coming.as_mut().map(|ask| ask());
        let is_a_pause = is_more_coming == Some(false) && is_between_lines;
        if is_a_pause && need == Need::IfAtHand {
            return false;
        } else if is_a_pause && self.holds_a_record {
            self.halt = Some(Halt::Pause);
        } else if is_more_coming != Some(true) && !self.may_block {
            self.halt = Some(Halt::Starved);
        }
        self.halt.is_none()
    }

    /// Reads more, if that keeps no answer waiting.
    pub(super) fn top_up(&mut self, may_block: bool) {
        if !self.has_ended && self.is_more_coming.as_mut().map_or(may_block, |ask| ask()) {
            self.refill();
        }
    }

    fn fail(&mut self, fault: ErrorKind) {
        self.fault = Some(fault);
        self.has_ended = true;
    }

    fn refill(&mut self) {
        match self.read() {
            Ok(count) => {
                self.end += count;
                self.has_ended = count == 0;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) if self.is_gzip => {
                let message = format!("the gzip data is broken or cut off ({error})");
                self.fail(ErrorKind::Io(io::Error::new(error.kind(), message)));
            }
            Err(error) => self.fail(ErrorKind::Io(error)),
        }
    }

    fn read(&mut self) -> io::Result<usize> {
        if self.buffer.is_empty() {
            self.open()?;
        }
        if self.kept_from > self.base {
            self.buffer.copy_within(self.kept_from - self.base..self.end, 0);
            self.end -= self.kept_from - self.base;
            self.base = self.kept_from;
        }
        if self.buffer.len() < self.end + BUFFER / 2 {
            self.buffer.resize(self.end + BUFFER, 0);
        }
        self.source.read(&mut self.buffer[self.end..])
    }

    /// Puts the source behind the decoders for gzip and for a byte-order mark.
    fn open(&mut self) -> io::Result<()> {
        let mut head = Vec::new();
        self.source.by_ref().take(GZIP.len() as u64).read_to_end(&mut head)?;
        self.is_gzip = head == GZIP;
        let whole = Cursor::new(head).chain(mem::replace(&mut self.source, Box::new(io::empty())));
        let unpacked: Box<dyn Read + Send> =
            if self.is_gzip { Box::new(MultiGzDecoder::new(whole)) } else { Box::new(whole) };
        let mut decoder = DecodeReaderBytesBuilder::new();
        self.source = Box::new(decoder.utf8_passthru(true).strip_bom(true).build(unpacked));
        Ok(())
    }
}

/// What kind of file has this first line, if it is not text.
fn binary(line: &[u8]) -> Option<&'static str> {
    let signed = SIGNATURES.iter().find(|(start, _)| line.starts_with(start));
    let has_zeros = line.iter().take(16).any(|&byte| byte == 0);
    let other = has_zeros.then_some("binary data, or UTF-16 without a byte-order mark");
    signed.map(|&(_, name)| name).or(other)
}

/// The text of a line without its ending. A byte that is not UTF-8 becomes a character that is no cell.
pub(super) fn text_of(line: &[u8]) -> std::borrow::Cow<'_, str> {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    let line = line.strip_suffix(b"\r").unwrap_or(line);
    encoding_rs::UTF_8.decode_without_bom_handling(line).0
}

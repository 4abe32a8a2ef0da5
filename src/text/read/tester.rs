//! Runs a case down every path through the reader.

use std::{
    io::{self, Read},
    num::NonZeroUsize,
};

use itertools::Itertools;

use super::{Batch, Reader};
use crate::engine::batch::{self, Slot, Source, Supply};

pub(super) const SMALL: &str = "1.3..4.2.14.4.2.";
pub(super) const SOLVED: &str = "1234341221434321";
pub(super) const LARGE: &str =
    "8..7..1..2...9..4..9.2..8.7..4..7.....2...9.....3..5..5.6..3.9..7..6...8..1..9..2";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Path {
    Whole,
    /// With every stencil forgotten as soon as it is made.
    General,
    ByteByByte,
    /// A line at a time.
    Slow,
    Threads,
}

/// The text gives these records on every path: a puzzle as its line, an error as part of its message.
#[track_caller]
pub(super) fn reads(text: &str, expected: &[&str]) {
    let whole = records(text, Path::Whole);
    let is_expected = whole.len() == expected.len()
        && whole.iter().zip(expected).all(|(record, part)| record.contains(part));
    assert!(is_expected, "{whole:#?} from\n{text}");
    for path in [Path::General, Path::ByteByByte, Path::Slow, Path::Threads] {
        assert_eq!(records(text, path), whole, "{path:?}:\n{text}");
    }
    // Only a longer input has stencils.
    let repeated = format!("{text}\n\n").repeat(5);
    assert_eq!(records(&repeated, Path::Whole), records(&repeated, Path::General), "{text}");
}

#[track_caller]
pub(super) fn refuses(text: &str, why: &str) {
    reads(text, &[why]);
    assert!(Reader::new(text.as_bytes()).all(|record| record.is_err()), "{text}");
}

pub(super) fn records(text: &str, path: Path) -> Vec<String> {
    let reader = match path {
        Path::ByteByByte => Reader::new(Pieces(text.as_bytes(), |_| 1)),
        Path::Slow => {
            let line = |text: &[u8]| {
                text.split_inclusive(|&byte| byte == b'\n').next().map_or(0, <[_]>::len)
            };
            Reader::new(Pieces(text.as_bytes(), line))
        }
        _ => Reader::new(text.as_bytes()),
    };
    let mut records = Vec::new();
    let threads = NonZeroUsize::new(if path == Path::Threads { 3 } else { 1 }).unwrap();
    let work = |batch: &mut Batch, out: &mut Slot<'_, Vec<String>>| {
        Reader::finish(batch, &mut |batch| {
            for (board, origin) in batch.boards.iter().zip(&batch.origins) {
                out.push(format!("{}: {board}", origin.line));
            }
            out.extend(batch.error().map(ToString::to_string));
        });
    };
    batch::run(threads, &mut Along(reader, path), &work, &mut |out| records.append(out));
    records
}

/// A reader that is kept on a path.
struct Along<'a>(Reader<'a>, Path);

impl Source for Along<'_> {
    type Job = Batch;

    fn fill(&mut self, batch: &mut Batch, most: usize) -> Supply {
        match self.1 {
            Path::General => {
                self.0.stencils = Default::default();
                self.0.fill(batch, 1)
            }
            Path::Threads => self.0.claim(batch, most),
            _ => self.0.fill(batch, most),
        }
    }
}

/// How many of the records the framer never sees.
pub(super) fn read_by_stencil(text: &str) -> usize {
    let mut reader = Reader::new(text.as_bytes());
    let mut batch = Batch::default();
    while reader.next().is_some() {
        reader.stencils.read(&mut reader.framer.queue, &mut batch, usize::MAX);
    }
    batch.records()
}

struct Pieces<'a>(&'a [u8], fn(&[u8]) -> usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.1(self.0) as u64;
        self.0.by_ref().take(length).read(buffer)
    }
}

/// A square of cells, with a line for each row.
pub(super) fn rows<'a>(cells: &'a str, write: impl Fn(&'a str) -> String) -> String {
    let side = cells.len().isqrt();
    (0..side).map(|row| write(&cells[row * side..][..side]) + "\n").collect()
}

pub(super) fn joined(cells: &str, gap: &str) -> String {
    cells.chars().map(String::from).join(gap)
}

/// `5, 3, 0`.
pub(super) fn numbers(cells: &str) -> String {
    joined(&cells.replace(['.', '_'], "0"), ", ")
}

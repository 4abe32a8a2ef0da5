//! The text of each record, as it stood in the input.
//!
//! The layouts tell only where the cells of a record start. The `cutter` finds where one record
//! ends and the next begins, in the lines that `transcript` keeps.

mod cutter;
mod transcript;

use std::sync::Arc;

pub(super) use self::cutter::Cutter;

/// A record or a header, as it stood in the input. Its three parts together are whole lines.
///
/// ```
/// use sudoku_search::read::{Batch, Options, Reader};
/// use sudoku_search::stream::Source;
///
/// let (text, mut batch) = ("id;puzzle\n7;1.3..4.2.14.4.2.\r\n", Batch::default());
/// Reader::with_options(text.as_bytes(), Options::new().with_verbatim()).fill(&mut batch, 1);
/// assert_eq!(batch.header().unwrap().text, b"id;puzzle");
/// assert_eq!(batch.verbatim(0).unwrap().below, b"\r\n");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verbatim<'a> {
    /// The comments, the title and the rules above it.
    pub above: &'a [u8],
    /// Its own lines, without the ending of the last. UTF-16 has been turned into UTF-8.
    pub text: &'a [u8],
    /// That ending, and the lines that close it off.
    pub below: &'a [u8],
    /// What separates the fields, if it is the header of a table or stands under one.
    pub delimiter: Option<u8>,
}

/// The start of each part of a [`Verbatim`], and the end of the last.
type Bounds = [usize; 4];

fn parts(bytes: &[u8], [above, text, below, end]: Bounds, delimiter: Option<u8>) -> Verbatim<'_> {
    let (above, text, below) = (&bytes[above..text], &bytes[text..below], &bytes[below..end]);
    Verbatim { above, text, below, delimiter }
}

#[derive(Debug)]
struct Header {
    bytes: Vec<u8>,
    bounds: Bounds,
    delimiter: Option<u8>,
}

/// The texts of a batch.
#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    bytes: Vec<u8>,
    records: Vec<Option<Bounds>>,
    header: Option<Arc<Header>>,
}

impl Texts {
    #[inline]
    pub(super) fn record(&self, index: usize) -> Option<Verbatim<'_>> {
        let delimiter = self.header.as_ref().and_then(|header| header.delimiter);
        self.records.get(index)?.map(|bounds| parts(&self.bytes, bounds, delimiter))
    }

    pub(super) fn header(&self) -> Option<Verbatim<'_>> {
        self.header.as_ref().map(|header| parts(&header.bytes, header.bounds, header.delimiter))
    }

    pub(super) fn clear(&mut self) {
        self.bytes.clear();
        self.records.clear();
        self.header = None;
    }
}

/// Adds whole lines to `bytes`, and returns where their parts are there. The second part starts
/// `above` bytes into them, and the last `below` bytes before their end.
#[inline]
fn append(bytes: &mut Vec<u8>, lines: &[u8], above: usize, below: usize) -> Bounds {
    let start = bytes.len();
    bytes.extend_from_slice(lines);
    if !matches!(lines.last(), Some(b'\n' | b'\r')) {
        bytes.push(b'\n');
    }
    [start, start + above, start + lines.len() - below, bytes.len()]
}

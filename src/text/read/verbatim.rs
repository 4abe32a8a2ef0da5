//! The text of a record as it stood in the input, which is a copy of its frame.

use std::ops::Range;

/// A record or a header, as it stood in the input. Its three parts together are whole lines.
///
/// ```
/// use sudoku_search::read::{Batch, Options, Reader};
/// use sudoku_search::stream::Source;
///
/// let text = "id;puzzle\n7;1.3..4.2.14.4.2.\r\n";
/// let mut batch = Batch::default();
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

/// Whole lines of the input, and where among them the text of a [`Verbatim`] is.
#[derive(Debug)]
pub(crate) struct Copied {
    bytes: Vec<u8>,
    text: Range<usize>,
}

#[derive(Debug)]
pub(crate) struct Header {
    pub(super) copy: Copied,
    pub(super) delimiter: Option<u8>,
}

impl Copied {
    /// Copies the lines that `input` starts with. The offsets of those and of their `core` may count
    /// from anywhere.
    pub(super) fn new(input: &[u8], whole: Range<usize>, core: Range<usize>) -> Self {
        let mut bytes = input[..whole.len()].to_vec();
        let start = core.start - whole.start;
        let endings = bytes[start..][..core.len()]
            .iter()
            .rev()
            .take_while(|byte| b"\r\n".contains(byte))
            .count();
        if !matches!(bytes.last(), Some(b'\n' | b'\r')) {
            bytes.push(b'\n');
        }
        Self { bytes, text: start..start + core.len() - endings }
    }

    pub(super) fn of_text(text: String) -> Self {
        Self::new(text.as_bytes(), 0..text.len(), 0..text.len())
    }

    pub(super) fn view(&self, delimiter: Option<u8>) -> Verbatim<'_> {
        let (rest, below) = self.bytes.split_at(self.text.end);
        let (above, text) = rest.split_at(self.text.start);
        Verbatim { above, text, below, delimiter }
    }
}

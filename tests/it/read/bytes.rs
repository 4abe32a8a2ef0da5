//! Encodings, compression and limits.

use std::io::{self, Read, Write};

use flate2::write::GzEncoder;
use sudoku_search::read::Reader;

use super::records;
use crate::support::PUZZLE;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

/// Hands over a byte at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(buffer)
    }
}

#[test]
fn every_encoding_and_line_ending_reads_the_same() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = ["# café", PUZZLE, PUZZLE].join(ending);
        let marked = format!("\u{feff}{text}");
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        let inputs = [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            text.chars().map(|c| c as u8).collect(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            gzip(text.as_bytes()),
            [gzip(&text.as_bytes()[..50]), gzip(&text.as_bytes()[50..])].concat(),
            gzip(&utf16(&marked, u16::to_le_bytes)),
        ];
        for input in inputs {
            assert_eq!(records(&input), [PUZZLE; 2]);
            let lines: Vec<_> =
                Reader::new(Trickle(&input)).map(|p| p.unwrap().origin.line).collect();
            assert_eq!(lines, [2, 3]);
        }
    }
}

#[test]
fn what_is_not_text_gets_one_message() {
    const BINARY: &str = "found binary data, or UTF-16 without a byte-order mark, expected text";
    let cases: [(&[u8], &str); 7] = [
        (b"", "no puzzle found"),
        (b"# nothing\n\nHello.\n", "no puzzle found"),
        (b"\x89PNG\r\n\x1a\n\0\0", "found an image, expected text"),
        (b"%PDF-1.7\n1 0 obj\n", "found a PDF, expected text"),
        (b"PK\x03\x04\x14\0", "found a workbook or a zip archive, expected text"),
        (&[0; 500], BINARY),
        (b"1\x00.\x003\x00.\x00", BINARY),
    ];
    for (input, message) in cases {
        assert_eq!(records(input), [message]);
    }
}

#[test]
fn a_cut_off_gzip_is_an_error_after_the_puzzles_so_far() {
    let packed = gzip(format!("{PUZZLE}\n").repeat(5000).as_bytes());
    let mut read = records(&packed[..packed.len() / 2]);
    assert!(read.pop().unwrap().starts_with("the gzip data is broken or cut off"));
    assert!(read.len() > 1000 && read.iter().all(|record| record == PUZZLE));
}

#[test]
fn limits_end_an_endless_input() {
    let messages = |input: &mut (dyn Read + Send)| {
        Reader::new(input).map(|record| record.unwrap_err().to_string()).collect::<Vec<_>>()
    };
    assert_eq!(messages(&mut io::repeat(b'1')), ["1:1: found a line of over 64 MiB"]);
    assert_eq!(
        messages(&mut "[".repeat(100).as_bytes()),
        ["1:65: found a document nested over 64 deep"]
    );
    let deep = format!("<?xml version='1.0'?>{}", "<a>".repeat(100));
    assert_eq!(messages(&mut deep.as_bytes()), ["1:214: found a document nested over 64 deep"]);
    let long = format!("<?xml?>\n{}", format!("{}\n", " ".repeat(1 << 20)).repeat(65));
    assert!(messages(&mut long.as_bytes())[0].starts_with("1:1: found a document of over 64 MiB"));
}

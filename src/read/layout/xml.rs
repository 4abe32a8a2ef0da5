//! OpenSudoku files: the `data` of each `game` element.

use quick_xml::events::Event;

use super::fields;
use crate::read::cells::text::{Span, simplify};
use crate::read::error::{ErrorKind, Position};
use crate::read::limits;
use crate::read::options::Options;
use crate::read::record::Record;

/// Whether a document starts with this line.
pub(super) fn starts(line: &str) -> bool {
    ["<?xml", "<opensudoku"].iter().any(|start| line.trim_start().starts_with(start))
}

/// Reads a whole document, which starts at the beginning of `first_line`.
pub(super) fn read(document: &str, first_line: u64, options: &Options) -> Vec<Record> {
    let mut reader = quick_xml::Reader::from_str(document);
    let mut cursor = Cursor { document, offset: 0, at: Position::start_of(first_line) };
    let (mut records, mut depth) = (Vec::new(), 0);
    let fault = loop {
        let offset = reader.buffer_position() as usize;
        let element = match reader.read_event() {
            Ok(Event::Start(element)) => {
                depth += 1;
                element
            }
            Ok(Event::Empty(element)) => element,
            Ok(Event::End(_)) => {
                depth -= 1;
                continue;
            }
            Ok(Event::Eof) if depth == 0 => return records,
            Ok(Event::Eof) => {
                break (ErrorKind::unexpected("the end of the input", "a closing tag"), offset);
            }
            Err(_) => break (ErrorKind::unexpected("a broken tag", "well-formed XML"), offset),
            Ok(_) => continue,
        };
        if depth > limits::DEPTH as isize {
            break (ErrorKind::TooDeep, offset);
        }
        if records.len() >= limits::DOCUMENT_PUZZLES {
            break (ErrorKind::LargeDocument, offset);
        }
        if element.name().as_ref() != "game" {
            continue;
        }
        records.push(match element.try_get_attribute("data") {
            Ok(Some(data)) if data.value.len() <= limits::TEXT_LINE => {
                let tag = document.get(offset..reader.buffer_position() as usize).unwrap_or("");
                let at = cursor.advance(offset + tag.find(&*data.value).unwrap_or(0));
                fields::read(Span::new(&simplify(&data.value), at), options)
            }
            _ => Err(ErrorKind::unexpected("a game without cells", "a `data` attribute")
                .at(cursor.advance(offset))),
        });
    };
    records.push(Err(fault.0.at(cursor.advance(fault.1))));
    records
}

/// Turns offsets, which only grow, into positions.
struct Cursor<'a> {
    document: &'a str,
    offset: usize,
    at: Position,
}

impl Cursor<'_> {
    fn advance(&mut self, offset: usize) -> Position {
        if let Some(passed) = self.document.get(self.offset..offset) {
            for c in passed.chars() {
                self.at =
                    if c == '\n' { Position::start_of(self.at.line + 1) } else { self.at.right(1) };
            }
            self.offset = offset;
        }
        self.at
    }
}

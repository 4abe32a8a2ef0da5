//! Hands each line to the reader of its layout, and remembers what the lines before have opened.

mod array;
mod chain;
mod fields;
mod grid;
mod list;
pub(super) mod plain;
mod table;
mod xml;

use std::collections::VecDeque;

use self::array::{Document, Value};

use self::grid::Run;
use self::list::{Line, WHOLE, classify, section};
use self::table::{Table, outcome};
use super::cells::row::Row;
use super::cells::text::{Span, is_blank_mark, simplify};
use super::error::{ErrorKind, Position, quote};
use super::limits;
use super::options::Options;
use super::record::Record;

#[derive(Default)]
pub(in crate::read) struct Parser {
    pub(in crate::read) options: Options,
    pub(in crate::read) records: VecDeque<Record>,
    run: Run,
    table: Option<Table>,
    /// A row of the table whose quoted field goes on in the next line.
    open_row: Option<(Position, Vec<char>)>,
    document: Option<Document>,
    /// The first line of an XML document, and its text so far.
    xml: Option<(u64, String)>,
    /// Inside a SadMan section that repeats the puzzle in another state.
    is_skipping: bool,
    /// The line of the last puzzle that had a line to itself.
    listed: Option<u64>,
}

impl Parser {
    /// Whether a plain line would now be just a puzzle, and if so the table that it is in.
    pub(in crate::read) fn expects_plain(&self) -> Option<Option<Table>> {
        let is_idle = self.run.is_empty()
            && self.open_row.is_none()
            && self.document.is_none()
            && self.xml.is_none();
        let is_settled = self.table.is_none_or(|table| table.is_confirmed) && !self.is_skipping;
        (is_idle && is_settled && self.options.side().is_none_or(|side| side == 9))
            .then_some(self.table)
    }

    /// Takes note of a puzzle that the fast path read.
    pub(in crate::read) fn note_listed(&mut self, line: u64) {
        self.listed = Some(line);
    }

    pub(in crate::read) fn is_waiting_for_rows(&self) -> bool {
        !self.run.is_empty()
    }

    pub(in crate::read) fn pause(&mut self) {
        self.records.extend(self.run.pause(&self.options));
    }

    pub(in crate::read) fn finish(&mut self) {
        self.finish_row();
        self.finish_document();
        self.finish_run();
        if let Some((first_line, text)) = self.xml.take() {
            self.records.extend(xml::read(&text, first_line, &self.options));
        }
    }

    pub(in crate::read) fn feed(&mut self, number: u64, line: &str) {
        let at = Position::start_of(number);
        if self.continues_row(line, at) {
            return;
        }
        if self.xml.is_some() || self.document.is_none() && xml::starts(line) {
            return self.feed_xml(number, line);
        }
        if self.document.as_ref().is_some_and(|document| document.is_interrupted_by(line)) {
            self.finish_document();
        }
        if self.document.is_some() {
            return self.feed_document(line, at);
        }
        if ["#", "//", "%"].iter().any(|mark| line.trim_start().starts_with(mark)) {
            // What follows a comment still follows the puzzle before it.
            self.listed = self.listed.map(|listed| listed + u64::from(listed + 1 == number));
            return;
        }
        if let Some(start) = array::start(line).filter(|_| !self.is_skipping) {
            let (text, at) = (&line[start..], at.right(line[..start].chars().count()));
            self.document = Some(Document::new(text, at));
            return self.feed_document(text, at);
        }
        if line.len() > limits::TEXT_LINE {
            let kind = ErrorKind::unexpected(format!("a line of {} bytes", line.len()), "a puzzle");
            return self.push_listed(number, Err(kind.at(at)));
        }
        let chars = simplify(line);
        if self.table.is_some_and(|table| table.is_unfinished(Span::new(&chars, at))) {
            self.open_row = Some((at, chars));
        } else {
            self.feed_text(Span::new(&chars, at));
        }
    }

    /// Adds the line to an open row of the table, if it belongs there.
    fn continues_row(&mut self, line: &str, at: Position) -> bool {
        let (Some(table), Some((_, row))) = (self.table, &mut self.open_row) else { return false };
        let more = (row.len() + line.len() <= limits::TEXT_LINE).then(|| simplify(line));
        let Some(more) =
            more.filter(|more| !table.starts_a_row(Span::new(more, at), &self.options))
        else {
            self.finish_row();
            return false;
        };
        row.push(' ');
        row.extend(&more);
        if Span::new(&more, at).count('"') % 2 == 1 {
            self.finish_row();
        }
        true
    }

    fn finish_row(&mut self) {
        if let Some((at, row)) = self.open_row.take() {
            self.feed_text(Span::new(&row, at));
        }
    }

    fn feed_text(&mut self, line: Span<'_>) {
        let (number, options) = (line.at.line, self.options);
        if let Some(name) = section(line) {
            self.finish_run();
            let known = ["state", "pencilmarks", "colours", "colors", "solution"];
            self.is_skipping = known.iter().any(|known| name.spells(known));
            return;
        }
        if self.is_skipping {
            return;
        }
        if let Some(table) = Table::headed_by(line, &options) {
            self.table = Some(table);
            return self.records.extend(self.run.title(&options));
        }
        if let Some(record) = self.table.as_mut().and_then(|table| table.read(line, &options)) {
            return self.push_listed(number, record);
        }
        if let Some(word) = outcome(line.bare()) {
            return self.push_listed(number, Err(ErrorKind::Outcome(word).at(line.at)));
        }
        match classify(line, &options) {
            Line::Puzzle(record) => {
                self.table = self.table.filter(|table| table.is_confirmed);
                self.push_listed(number, record);
            }
            Line::Row(row) => self.push_row(row),
            Line::Separator => self.records.extend(self.run.separator(&options)),
            Line::Text if self.interrupts_a_list(line) => {
                let kind = ErrorKind::unexpected(quote(line.bare().iter().copied()), "a puzzle");
                self.push_listed(number, Err(kind.at(line.bare().at)));
            }
            Line::Text => self.records.extend(self.run.title(&options)),
        }
    }

    /// Straight after a puzzle on a line, text is a bad record unless it reads like a caption.
    fn interrupts_a_list(&self, line: Span<'_>) -> bool {
        let text = line.before_comment().bare();
        let has_word = text.windows(2).any(|pair| pair[0].is_uppercase() && pair[1].is_lowercase());
        let is_caption =
            has_word && text.iter().any(|&c| c.is_ascii_digit() || c == ':' || c == '.');
        let is_sentence = text.count(' ') > 3 && text.ends_with(&['.']);
        let is_number = text.len() < 8 && text.iter().all(char::is_ascii_digit);
        let is_garbled =
            text.len() >= WHOLE && text.iter().all(|&c| c.is_alphanumeric() || is_blank_mark(c));
        is_garbled
            || self.listed == Some(line.at.line - 1) && !is_caption && !is_sentence && !is_number
    }

    fn push_row(&mut self, row: Row) {
        self.records.extend(self.run.push(row, &self.options));
    }

    fn push_listed(&mut self, line: u64, record: Record) {
        self.finish_run();
        self.records.push_back(record);
        self.listed = Some(line);
    }

    fn finish_run(&mut self) {
        self.records.extend(self.run.finish(&self.options));
    }

    fn feed_xml(&mut self, number: u64, line: &str) {
        let (first_line, text) = self.xml.get_or_insert((number, String::new()));
        if text.len() + line.len() > limits::DOCUMENT {
            let error = ErrorKind::LargeDocument.at(Position::start_of(*first_line));
            self.xml = None;
            return self.records.push_back(Err(error));
        }
        text.extend([line, "\n"]);
        if line.trim_end().ends_with("</opensudoku>") {
            self.finish();
        }
    }

    fn feed_document(&mut self, text: &str, at: Position) {
        let Some(document) = &mut self.document else { return };
        match document.feed(text, at, &self.options) {
            Ok(()) if document.is_closed() => self.finish_document(),
            Ok(()) => {}
            Err(error) => {
                self.document = None;
                self.push_listed(at.line, Err(error));
            }
        }
    }

    fn finish_document(&mut self) {
        let Some(document) = self.document.take() else { return };
        let (values, fault) = document.finish(&self.options);
        for (value, at) in values {
            match value {
                // Printing a grid row by row gives an array a line.
                Value::Cells(row) if (3..WHOLE).contains(&row.len()) => self.push_row(row),
                value => {
                    self.finish_run();
                    let mut records = value.into_records(true, &self.options);
                    if records.is_empty() {
                        records.push(Err(ErrorKind::unexpected("other data", "a puzzle").at(at)));
                    }
                    self.records.extend(records);
                }
            }
        }
        if let Some(fault) = fault {
            self.finish_run();
            self.records.push_back(Err(fault));
        }
    }
}

//! A document is fed a line at a time. It keeps a stack of the brackets that are open, and is
//! finished when the outermost one closes.

use super::frame::OpenBracket;
use super::lexer::{Lexeme, Lexer};
use super::value::{ParsedValue, Syntax, Value};
use crate::text::read::error::{Error, ErrorKind, Position, quote};
use crate::text::read::limits;
use crate::text::read::options::Options;

pub(super) struct Document {
    /// Whether it stands in source code, and not in a file of data.
    pub(super) is_code: bool,
    at: Position,
    /// The brackets that it starts with, if its first line held values as a line of JSON Lines does.
    opening: Option<String>,
    open: Vec<OpenBracket>,
    /// What the outermost brackets held, once they have closed.
    closed: Vec<ParsedValue>,
    /// All that it has been fed.
    text: String,
    /// The words that could each be a cell.
    cells: usize,
    /// The first fault of syntax.
    fault: Option<Error>,
}

impl Document {
    pub(super) fn new(text: &str, at: Position, is_code: bool) -> Self {
        let opening =
            Some(opening(text)).filter(|&start| !start.is_empty() && start != text.trim_end());
        let (open, closed, opening) =
            (Vec::new(), Vec::new(), opening.filter(|_| !is_code).map(String::from));
        Self { is_code, at, opening, open, closed, text: String::new(), cells: 0, fault: None }
    }

    /// Whether `line` starts the next document of JSON Lines, so that this one was cut off.
    pub(super) fn is_interrupted_by(&self, line: &str) -> bool {
        self.opening.as_deref() == Some(opening(line))
            && !(line.starts_with('{')
                && self.fault.is_none()
                && self.open.last().is_some_and(OpenBracket::awaits_an_object))
    }

    pub(super) fn is_closed(&self) -> bool {
        self.open.is_empty()
    }

    /// Takes more text. Only a limit makes it fail; faults of syntax wait for the end.
    pub(super) fn feed(
        &mut self,
        text: &str,
        at: Position,
        options: &Options,
    ) -> Result<(), Error> {
        if self.text.len() + text.len() >= limits::DOCUMENT {
            return Err(ErrorKind::LargeDocument.at(self.at));
        }
        self.text.extend([text, "\n"]);
        let mut lexer = Lexer::new(text, at);
        while let Some((lexeme, at)) = lexer.next() {
            self.accept(lexeme, at, self.text.len() - 1 - lexer.unread(), options);
            if self.open.len() > limits::DEPTH {
                return Err(ErrorKind::TooDeep.at(at));
            }
            // Until an object closes, it may hold a solution for each puzzle.
            let held = self.open.iter().map(OpenBracket::held);
            if held.sum::<usize>() + self.closed.len() > 2 * limits::DOCUMENT_PUZZLES {
                return Err(ErrorKind::LargeDocument.at(self.at));
            }
        }
        let puzzles = self.closed.iter().map(|item| match &item.value {
            Value::Puzzles(records) => records.len(),
            _ => 0,
        });
        match self.is_closed() && puzzles.sum::<usize>() > limits::DOCUMENT_PUZZLES {
            true => Err(ErrorKind::LargeDocument.at(self.at)),
            false => Ok(()),
        }
    }

    /// Takes a lexeme that ends at this offset in the text.
    fn accept(&mut self, lexeme: Lexeme, at: Position, end: usize, options: &Options) {
        let scalar = |kind, chars, start| ParsedValue {
            kind,
            value: Value::Scalar(chars, start),
            at,
            bytes: 0..0,
        };
        let text = &self.text[..end];
        self.cells += usize::from(
            matches!(&lexeme, Lexeme::Word(cell) | Lexeme::Text(cell) if cell.len() == 1),
        );
        let fault = match (lexeme, self.open.last_mut()) {
            (Lexeme::Open(bracket), outer) => {
                outer.into_iter().for_each(|outer| outer.make_way(true, text, options));
                let start = text.char_indices().next_back().map_or(0, |last| last.0);
                return self.open.push(OpenBracket::new(bracket, at, start));
            }
            // After the last bracket, only a puzzle is any of our business.
            (Lexeme::Word(chars) | Lexeme::Text(chars), None) => {
                let records = Value::Scalar(chars, at).into_records(false, options);
                let item = ParsedValue {
                    kind: Syntax::Word,
                    at,
                    value: Value::Puzzles(records),
                    bytes: 0..0,
                };
                return self.closed.extend(Some(item).filter(|item| !item.value.is_empty()));
            }
            (_, None) | (Lexeme::Comment, _) => return,
            (Lexeme::Colon, Some(frame)) => return frame.name_next(),
            (Lexeme::Word(word), Some(frame)) => {
                return frame.hold(scalar(Syntax::Word, word, at), text, options);
            }
            (Lexeme::Text(chars), Some(frame)) => {
                return frame.hold(scalar(Syntax::Text, chars, at.right(1)), text, options);
            }
            (Lexeme::Comma, Some(frame)) => {
                let is_second = frame.end_value(text, options);
                is_second.then(|| ErrorKind::unexpected("','", "a value"))
            }
            (Lexeme::Unclosed, _) => {
                Some(ErrorKind::unexpected("the end of the line", "a closing quote"))
            }
            (Lexeme::Close(bracket), Some(frame)) => {
                let opened = frame.bracket;
                self.close(end, options);
                let expected = || format!("the end of {}", quote([opened]));
                (bracket != opened)
                    .then(|| ErrorKind::unexpected("another kind of bracket", expected()))
            }
        };
        self.fault = self.fault.take().or(fault.map(|kind| kind.at(at)));
    }

    fn close(&mut self, end: usize, options: &Options) {
        let text = &self.text[..end];
        let Some(item) = self.open.pop().map(|frame| frame.close(text, options)) else { return };
        match self.open.last_mut() {
            Some(outer) => outer.hold(item, text, options),
            None => self.closed.push(item),
        }
    }

    /// The outermost values, then the fault if there is one.
    pub(super) fn finish(mut self, options: &Options) -> (Vec<ParsedValue>, Option<Error>) {
        if self.is_closed() {
            let is_other_code = self.is_code
                && self.cells < 12
                && self.closed.iter().all(|item| !item.value.has_puzzles());
            let fault = self.fault.filter(|_| !is_other_code);
            return (if fault.is_some() { Vec::new() } else { self.closed }, fault);
        }
        let cut_off =
            ErrorKind::unexpected("a bracket that never closes", "a whole array or object");
        let fault = self.fault.take().unwrap_or_else(|| cut_off.at(self.at));
        // The puzzles that were complete before the cut are not lost.
        let holder = self.open.drain(..).find(|frame| frame.is_a_list_of_puzzles());
        if let Some(mut item) = holder.map(|frame| frame.close(&self.text, options))
            && let Value::Puzzles(records) = &mut item.value
            && records.iter().flatten().any(|reading| reading.puzzle.board.shape().side() > 4)
        {
            self.closed.push(item);
        }
        (self.closed, Some(fault))
    }
}

fn opening(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(['[', '{']).len()]
}

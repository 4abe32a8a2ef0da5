//! The brackets of a document that has been opened, and is fed a line at a time.

use super::elements::Elements;
use super::lexer::{Lexeme, Lexer};
use super::members::Members;
use super::value::{Item, Kind, Value, is_null};
use crate::text::read::cells::text::Span;
use crate::text::read::error::{Error, ErrorKind, Position, quote};
use crate::text::read::layout::role::Role;
use crate::text::read::limits;
use crate::text::read::options::Options;
use crate::text::read::record::Record;
use crate::text::read::variant::fpuzzles;

pub(super) struct Document {
    /// Whether it stands in source code, and not in a file of data.
    pub(super) is_code: bool,
    at: Position,
    /// The brackets that it starts with, if its first line held values as a line of JSON Lines does.
    opening: Option<String>,
    open: Vec<Frame>,
    /// What the outermost brackets held, once they have closed.
    closed: Vec<Item>,
    bytes: usize,
    /// The text of an object, while it is short enough to be one puzzle of f-puzzles.
    object: Option<String>,
    /// The words that could each be a cell.
    cells: usize,
    /// The first fault of syntax.
    fault: Option<Error>,
}

struct Frame {
    bracket: char,
    at: Position,
    elements: Elements,
    members: Members,
    /// The last value, if no comma has come since. A colon would make it a name.
    last: Option<Item>,
    /// The role that a name has given the next value.
    role: Option<Role>,
    after_comma: bool,
}

impl Document {
    pub(super) fn new(text: &str, at: Position, is_code: bool) -> Self {
        let opening =
            Some(opening(text)).filter(|&start| !start.is_empty() && start != text.trim_end());
        let (open, closed, opening) =
            (Vec::new(), Vec::new(), opening.filter(|_| !is_code).map(String::from));
        let object = (!is_code && text.starts_with('{')).then(String::new);
        Self { is_code, at, object, opening, open, closed, bytes: 0, cells: 0, fault: None }
    }

    /// Whether `line` starts the next document of JSON Lines, so that this one was cut off.
    pub(super) fn is_interrupted_by(&self, line: &str) -> bool {
        let awaits_an_object = |frame: &Frame| match frame.bracket {
            '[' => frame.after_comma && !frame.elements.has_cells(),
            _ => frame.role.is_some() && frame.last.is_none(),
        };
        self.opening.as_deref() == Some(opening(line))
            && !(line.starts_with('{')
                && self.fault.is_none()
                && self.open.last().is_some_and(awaits_an_object))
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
        self.bytes += text.len() + 1;
        if self.bytes > limits::DOCUMENT {
            return Err(ErrorKind::LargeDocument.at(self.at));
        }
        self.object.take_if(|_| self.bytes > limits::OBJECT);
        self.object.iter_mut().for_each(|object| object.extend([text, "\n"]));
        for (lexeme, at) in Lexer::new(text, at) {
            self.accept(lexeme, at, options);
            if self.open.len() > limits::DEPTH {
                return Err(ErrorKind::TooDeep.at(at));
            }
            // Until an object closes, it may hold a solution for each puzzle.
            let held = self.open.iter().map(|frame| frame.elements.held() + frame.members.held());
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

    fn accept(&mut self, lexeme: Lexeme, at: Position, options: &Options) {
        let scalar = |kind, chars, start| Item { kind, value: Value::Scalar(chars, start), at };
        self.cells += usize::from(
            matches!(&lexeme, Lexeme::Word(cell) | Lexeme::Text(cell) if cell.len() == 1),
        );
        let fault = match (lexeme, self.open.last_mut()) {
            (Lexeme::Open(bracket), outer) => {
                outer.into_iter().for_each(|outer| outer.make_way(true, options));
                return self.open.push(Frame::new(bracket, at));
            }
            // After the last bracket, only a puzzle is any of our business.
            (Lexeme::Word(chars) | Lexeme::Text(chars), None) => {
                let records = Value::Scalar(chars, at).into_records(false, options);
                let item = Item { kind: Kind::Word, at, value: Value::Puzzles(records) };
                return self.closed.extend(Some(item).filter(|item| !item.value.is_empty()));
            }
            (_, None) | (Lexeme::Comment, _) => return,
            (Lexeme::Colon, Some(frame)) => return frame.name_next(),
            (Lexeme::Word(word), Some(frame)) => {
                return frame.hold(scalar(Kind::Word, word, at), options);
            }
            (Lexeme::Text(text), Some(frame)) => {
                return frame.hold(scalar(Kind::Text, text, at.right(1)), options);
            }
            (Lexeme::Comma, Some(frame)) => {
                frame.flush(options);
                let is_second = std::mem::replace(&mut frame.after_comma, true);
                is_second.then(|| ErrorKind::unexpected("','", "a value"))
            }
            (Lexeme::Unclosed, _) => {
                Some(ErrorKind::unexpected("the end of the line", "a closing quote"))
            }
            (Lexeme::Close(bracket), Some(frame)) => {
                let opened = frame.bracket;
                self.close(options);
                let expected = || format!("the end of {}", quote([opened]));
                (bracket != opened)
                    .then(|| ErrorKind::unexpected("another kind of bracket", expected()))
            }
        };
        self.fault = self.fault.take().or(fault.map(|kind| kind.at(at)));
    }

    fn close(&mut self, options: &Options) {
        let Some(item) = self.open.pop().map(|frame| frame.close(options)) else { return };
        match self.open.last_mut() {
            Some(outer) => outer.hold(item, options),
            None => self.closed.push(item),
        }
    }

    /// The puzzle, if this is the JSON of f-puzzles.
    pub(super) fn as_fpuzzles(&self) -> Option<Record> {
        let object = self.object.as_ref().filter(|object| fpuzzles::is_one(object))?;
        Some(fpuzzles::read(object, self.at))
    }

    /// The outermost values, then the fault if there is one.
    pub(super) fn finish(mut self, options: &Options) -> (Vec<Item>, Option<Error>) {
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
        let holder = self.open.drain(..).find(|frame| frame.elements.held() > 0);
        if let Some(mut item) = holder.map(|frame| frame.close(options))
            && let Value::Puzzles(records) = &mut item.value
            && records.iter().flatten().any(|reading| reading.puzzle.board.shape().side() > 4)
        {
            self.closed.push(item);
        }
        (self.closed, Some(fault))
    }
}

impl Frame {
    fn new(bracket: char, at: Position) -> Self {
        let (elements, members) = Default::default();
        Self { bracket, at, elements, members, last: None, role: None, after_comma: true }
    }

    fn hold(&mut self, item: Item, options: &Options) {
        self.make_way(false, options);
        self.last = Some(item);
        self.after_comma = false;
    }

    /// What stands right before a value, with no comma, may be its type: `vec!`, `new int[]`, `c`.
    fn make_way(&mut self, is_for_a_bracket: bool, options: &Options) {
        self.last.take_if(|last| match (&last.value, last.kind) {
            (Value::Scalar(word, _), Kind::Word) => {
                (word[0].is_alphabetic() || word[0] == '&')
                    && (is_for_a_bracket || word.len() > 1)
                    && word.len() < 30
                    && !is_null(word.iter().copied())
                    && word.iter().filter(|c| c.is_ascii_digit() || matches!(c, 'x' | '.')).count()
                        < 4
            }
            (_, kind) => kind == Kind::Empty,
        });
        self.flush(options);
    }

    fn name_next(&mut self) {
        if let Some(Item { value: Value::Scalar(name, at), .. }) = self.last.take() {
            self.role = Some(Role::of(Span::new(&name, at)));
        }
    }

    fn flush(&mut self, options: &Options) {
        let Some(item) = self.last.take() else { return };
        match self.role.take() {
            Some(role) => self.members.push(role, item, options),
            None => self.elements.push(item, options),
        }
    }

    fn close(mut self, options: &Options) -> Item {
        let is_alone = self.bracket == '(' && self.elements.is_empty() && self.role.is_none();
        // Brackets around one value are a call, as in `Some(5)`.
        if let Some(only) = self.last.take_if(|_| is_alone && self.members.is_empty()) {
            return only;
        }
        self.flush(options);
        let kind = match (self.members.is_empty(), self.elements.is_empty()) {
            (true, true) if self.bracket != '{' => Kind::Empty,
            (true, false) => Kind::Array,
            _ => Kind::Object,
        };
        let value = match self.members.close(options) {
            none if none.is_empty() => self.elements.close(self.at, options),
            records => Value::Puzzles(records),
        };
        Item { kind, value, at: self.at }
    }
}

fn opening(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(['[', '{']).len()]
}

//! Arrays from code: JSON, JSON Lines and Python lists, nested or flat, perhaps inside objects.

mod lexer;
mod value;

use self::lexer::{Lexeme, Lexer};
use self::value::{Elements, Members};
use super::table::Role;
use crate::read::cells::text::Span;
use crate::read::error::{Error, ErrorKind, Position, quote};
use crate::read::limits;
use crate::read::options::Options;

pub(super) use self::value::Value;

/// Where a document starts in this line, if it does: at its start, or after `name =`.
pub(super) fn start(line: &str) -> Option<usize> {
    let first = line.find(['[', '{'])?;
    // In `int grid[9][9] = {`, the first brackets are part of the name.
    let name_end = line.find('=').filter(|_| {
        line.starts_with(char::is_alphabetic) && line[..first].ends_with(char::is_alphabetic)
    });
    let start = name_end.map_or(Some(first), |end| Some(end + line[end..].find(['[', '{'])?))?;
    let (before, after) = (line[..start].trim(), line[start + 1..].trim_start());
    let is_name = |c: char| c.is_ascii_alphabetic() || " _.".contains(c);
    let is_assigned =
        before.contains('=') && before.starts_with(is_name) && !before.starts_with('.')
            || before.strip_suffix('(').is_some_and(|call| call.chars().all(is_name));
    // `[Puzzle]` is a section, and `[5] 3 .` a row.
    let holds_values = match after.chars().next() {
        None | Some('[' | '{' | '(' | '"' | '\'' | '“' | '‘' | '#') => true,
        Some(_) if line[start..].starts_with('{') => after.contains([':', ',']),
        Some(_) => after.split(']').next().is_some_and(|inside| inside.contains(',')),
    };
    ((before.is_empty() || is_assigned) && holds_values).then_some(start)
}

/// A document that has been opened, and is fed a line at a time.
pub(super) struct Document {
    at: Position,
    /// The brackets that it starts with.
    opening: String,
    open: Vec<Frame>,
    /// What the outermost brackets held, once they have closed.
    closed: Vec<(Value, Position)>,
    bytes: usize,
    /// The first fault of syntax.
    fault: Option<Error>,
    /// Whether its first line held values, as a line of JSON Lines does.
    starts_compact: bool,
}

struct Frame {
    bracket: char,
    at: Position,
    elements: Elements,
    members: Members,
    /// The last scalar, which a colon would make a name.
    last: Option<Value>,
    /// The role that a name has given the next value.
    role: Option<Role>,
    after_comma: bool,
}

impl Document {
    pub(super) fn new(text: &str, at: Position) -> Self {
        let opening = opening(text).to_owned();
        let starts_compact = !text[opening.len()..].trim().is_empty();
        let (open, closed) = (Vec::new(), Vec::new());
        Self { at, opening, open, closed, bytes: 0, fault: None, starts_compact }
    }

    /// Whether `line` starts the next document of JSON Lines, so that this one was cut off.
    pub(super) fn is_interrupted_by(&self, line: &str) -> bool {
        self.starts_compact && opening(line) == self.opening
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
        for (lexeme, at) in Lexer::new(text, at) {
            self.accept(lexeme, at, options);
            if self.open.len() > limits::DEPTH {
                return Err(ErrorKind::TooDeep.at(at));
            }
            let puzzles = self.open.iter().map(|f| f.elements.puzzles() + f.members.puzzles());
            if puzzles.sum::<usize>() + self.closed.len() > limits::DOCUMENT_PUZZLES {
                return Err(ErrorKind::LargeDocument.at(self.at));
            }
        }
        Ok(())
    }

    fn accept(&mut self, lexeme: Lexeme, at: Position, options: &Options) {
        if let Lexeme::Open(bracket) = lexeme {
            if bracket != '(' || !self.open.is_empty() {
                let (elements, members) = Default::default();
                let (last, role) = (None, None);
                self.open.last_mut().into_iter().for_each(|outer| outer.flush(options));
                self.open.push(Frame {
                    bracket,
                    at,
                    elements,
                    members,
                    last,
                    role,
                    after_comma: true,
                });
            }
            return;
        }
        // What follows the last bracket, such as `;` or `)`, is the code's business.
        let Some(frame) = self.open.last_mut() else { return };
        let mut fault = None;
        match lexeme {
            Lexeme::Colon => {
                if let Some(Value::Scalar(name, at)) = frame.last.take() {
                    frame.role = Some(Role::of(Span::new(&name, at)));
                }
            }
            Lexeme::Comma => {
                frame.flush(options);
                if std::mem::replace(&mut frame.after_comma, true) {
                    fault = Some(ErrorKind::unexpected("','", "a value"));
                }
            }
            Lexeme::Word(word) => frame.hold(Value::Scalar(word, at), options),
            Lexeme::Text(text) => frame.hold(Value::Scalar(text, at.right(1)), options),
            Lexeme::Unclosed => {
                fault = Some(ErrorKind::unexpected("the end of the line", "a closing quote"))
            }
            Lexeme::Open(_) => {}
            Lexeme::Close(bracket) => {
                if bracket != frame.bracket {
                    let expected = format!("the end of {}", quote([frame.bracket]));
                    fault = Some(ErrorKind::unexpected("another kind of bracket", expected));
                }
                self.close(options);
            }
        }
        self.fault = self.fault.take().or(fault.map(|kind| kind.at(at)));
    }

    fn close(&mut self, options: &Options) {
        let Some(mut frame) = self.open.pop() else { return };
        frame.flush(options);
        let value = match frame.members.puzzles() {
            0 => frame.elements.close(frame.at, options),
            _ => frame.members.close(options),
        };
        match self.open.last_mut() {
            Some(outer) => outer.hold(value, options),
            None => self.closed.push((value, frame.at)),
        }
    }

    /// The outermost values and where each starts, then the fault if there is one.
    pub(super) fn finish(mut self, options: &Options) -> (Vec<(Value, Position)>, Option<Error>) {
        if self.is_closed() {
            return (if self.fault.is_some() { Vec::new() } else { self.closed }, self.fault);
        }
        let cut_off =
            ErrorKind::unexpected("a bracket that never closes", "a whole array or object");
        let fault = self.fault.take().unwrap_or_else(|| cut_off.at(self.at));
        // The puzzles that were complete before the cut are not lost.
        let holder = self.open.drain(..).find(|frame| frame.elements.puzzles() > 0);
        if let Some(frame) = holder {
            let Value::Puzzles(mut records) = frame.elements.close(frame.at, options) else {
                return (self.closed, Some(fault));
            };
            records.retain(|record| record.as_ref().is_ok_and(|p| p.board.shape().side() > 4));
            self.closed
                .extend((!records.is_empty()).then_some((Value::Puzzles(records), frame.at)));
        }
        (self.closed, Some(fault))
    }
}

impl Frame {
    fn hold(&mut self, value: Value, options: &Options) {
        self.flush(options);
        self.last = Some(value);
        self.after_comma = false;
    }

    fn flush(&mut self, options: &Options) {
        match (self.last.take(), self.role) {
            (None, _) => return,
            (Some(value), Some(role)) => self.members.push(role, value, options),
            (Some(value), None) => self.elements.push(value, options),
        }
        self.role = None;
    }
}

fn opening(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(['[', '{']).len()]
}

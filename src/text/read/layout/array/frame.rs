//! A frame gathers what is inside one pair of brackets. Wherever its methods take a `text`, that is
//! the whole document up to the present place.

use super::beside::Name;
use super::elements::Elements;
use super::members::Members;
use super::value::{ParsedValue, Syntax, Value, is_null};
use crate::text::read::error::Position;
use crate::text::read::options::Options;

pub(super) struct OpenBracket {
    pub(super) bracket: char,
    at: Position,
    /// Where its bracket is in the document's text.
    start: usize,
    elements: Elements,
    /// Most brackets hold a row, and have none.
    members: Option<Box<Members>>,
    /// The last value, if no comma has come since. A colon would make it a name.
    last: Option<ParsedValue>,
    /// The name of the next value.
    name: Option<Name>,
    after_comma: bool,
}

impl OpenBracket {
    pub(super) fn new(bracket: char, at: Position, start: usize) -> Self {
        let (elements, members) = Default::default();
        Self { bracket, at, start, elements, members, last: None, name: None, after_comma: true }
    }

    /// How many records it has so far.
    pub(super) fn held(&self) -> usize {
        self.elements.held() + self.members.as_ref().map_or(0, |members| members.held())
    }

    pub(super) fn is_a_list_of_puzzles(&self) -> bool {
        self.elements.held() > 0
    }

    pub(super) fn awaits_an_object(&self) -> bool {
        match self.bracket {
            '[' => self.after_comma && !self.elements.has_cells(),
            _ => self.name.is_some() && self.last.is_none(),
        }
    }

    /// Takes a comma, and says whether it had no value before it.
    pub(super) fn end_value(&mut self, text: &str, options: &Options) -> bool {
        self.flush(text, options);
        std::mem::replace(&mut self.after_comma, true)
    }

    pub(super) fn hold(&mut self, item: ParsedValue, text: &str, options: &Options) {
        self.make_way(false, text, options);
        self.last = Some(item);
        self.after_comma = false;
    }

    /// What stands right before a value, with no comma, may be its type: `vec!`, `new int[]`, `c`.
    pub(super) fn make_way(&mut self, is_for_a_bracket: bool, text: &str, options: &Options) {
        self.last.take_if(|last| match (&last.value, last.kind) {
            (Value::Scalar(word, _), Syntax::Word) => {
                (word[0].is_alphabetic() || word[0] == '&')
                    && (is_for_a_bracket || word.len() > 1)
                    && word.len() < 30
                    && !is_null(word.iter().copied())
                    && word.iter().filter(|c| c.is_ascii_digit() || matches!(c, 'x' | '.')).count()
                        < 4
            }
            (_, kind) => kind == Syntax::Empty,
        });
        self.flush(text, options);
    }

    pub(super) fn name_next(&mut self) {
        if let Some(ParsedValue { value: Value::Scalar(name, at), .. }) = self.last.take() {
            self.name = Some((name, at));
        }
    }

    fn flush(&mut self, text: &str, options: &Options) {
        let Some(item) = self.last.take() else { return };
        match self.name.take() {
            Some(name) => self.members.get_or_insert_default().push(name, item, text, options),
            None => self.elements.push(item, options),
        }
    }

    pub(super) fn close(mut self, text: &str, options: &Options) -> ParsedValue {
        let is_alone = self.bracket == '(' && self.elements.is_empty() && self.name.is_none();
        // Brackets around one value are a call, as in `Some(5)`.
        if let Some(only) = self.last.take_if(|_| is_alone && self.members.is_none()) {
            return only;
        }
        self.flush(text, options);
        let kind = match (self.members.is_none(), self.elements.is_empty()) {
            (true, true) if self.bracket != '{' => Syntax::Empty,
            (true, false) => Syntax::Array,
            _ => Syntax::Object,
        };
        let value =
            self.members.and_then(|members| members.into_value(text, self.start, self.at, options));
        let mut value = value.unwrap_or_else(|| self.elements.close(self.at, text, options));
        if let (Value::Puzzles(records), Syntax::Object) = (&mut value, kind)
            && let ([Ok(only)], true) = (&mut records[..], options.verbatim)
        {
            only.game().excerpt = Some(text[self.start..].into());
        }
        ParsedValue { kind, value, at: self.at, bytes: self.start..text.len() }
    }
}

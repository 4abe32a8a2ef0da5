//! These helpers look into parsed JSON, and say what they expected where they find something else.

use serde_json::{Map, Value};

use crate::read::error::{Fallible, Fault, number, unexpected, wrong};

/// The two doubts that an app's puzzle can raise.
pub(super) const PROSE: &str = "states rules in prose";
pub(super) const DRAWN: &str = "the puzzle has drawings that may be rules";

/// Parses the JSON of one puzzle.
pub(super) fn parse(json: &str) -> Fallible<Value> {
    serde_json::from_str(json).map_err(|_| wrong("damaged JSON", "a whole puzzle"))
}

pub(super) trait JsonAccess {
    /// Null counts as an empty list.
    fn list(&self) -> Fallible<&[Value]>;
    /// What a function makes of each element of a list.
    fn each<T>(&self, read: impl FnMut(&Value) -> Fallible<T>) -> Fallible<Vec<T>>;

    /// The elements; anything but a list has none.
    fn elements(&self) -> &[Value];

    fn object(&self) -> Fallible<&Map<String, Value>>;
    /// A number, perhaps written as a string.
    fn whole(&self) -> Fallible<u32>;
    /// A number that may be left out, or be an empty string.
    fn whole_if_any(&self) -> Fallible<Option<u32>>;
    /// A string; anything else counts as an empty one.
    fn text(&self) -> &str;
    /// The error of finding this value.
    fn in_place_of(&self, expected: &str) -> Fault;
}

impl JsonAccess for Value {
    fn list(&self) -> Fallible<&[Value]> {
        match self {
            Self::Array(list) => Ok(list),
            Self::Null => Ok(&[]),
            _ => Err(self.in_place_of("a list")),
        }
    }

    fn each<T>(&self, read: impl FnMut(&Value) -> Fallible<T>) -> Fallible<Vec<T>> {
        self.list()?.iter().map(read).collect()
    }

    fn elements(&self) -> &[Value] {
        self.list().unwrap_or_default()
    }

    fn object(&self) -> Fallible<&Map<String, Value>> {
        self.as_object().ok_or_else(|| self.in_place_of("an object"))
    }

    fn whole(&self) -> Fallible<u32> {
        number(spelled(self).trim())
    }

    fn whole_if_any(&self) -> Fallible<Option<u32>> {
        (!self.is_null() && self != "").then(|| self.whole()).transpose()
    }

    fn text(&self) -> &str {
        self.as_str().unwrap_or_default()
    }

    fn in_place_of(&self, expected: &str) -> Fault {
        unexpected(&spelled(self), expected)
    }
}

fn spelled(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

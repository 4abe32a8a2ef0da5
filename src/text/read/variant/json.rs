//! These helpers look into parsed JSON, and say what they expected where they find something else.

use serde_json::{Map, Value};

use super::draft::{Fallible, number, unexpected};
use crate::text::read::error::ErrorKind;

pub(super) trait JsonAccess {
    /// Null counts as an empty list.
    fn list(&self) -> Fallible<&[Value]>;
    fn object(&self) -> Fallible<&Map<String, Value>>;
    /// A number, perhaps written as a string.
    fn whole(&self) -> Fallible<u32>;
    /// The error of finding this value.
    fn in_place_of(&self, expected: &str) -> ErrorKind;
}

impl JsonAccess for Value {
    fn list(&self) -> Fallible<&[Value]> {
        match self {
            Self::Array(list) => Ok(list),
            Self::Null => Ok(&[]),
            _ => Err(self.in_place_of("a list")),
        }
    }

    fn object(&self) -> Fallible<&Map<String, Value>> {
        self.as_object().ok_or_else(|| self.in_place_of("an object"))
    }

    fn whole(&self) -> Fallible<u32> {
        number(text(self).trim())
    }

    fn in_place_of(&self, expected: &str) -> ErrorKind {
        unexpected(&text(self), expected)
    }
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

//! These helpers look into parsed JSON. The parser is not `serde_json`, whose comparisons of
//! integers with values would upset type inference in every program that uses this library.

pub(super) use miniserde::json::{Object, Value, from_str};

use super::draft::{Fallible, number, unexpected};
use crate::text::read::error::ErrorKind;

pub(super) trait JsonAccess {
    /// A member of an object; null if there is none.
    fn get(&self, key: &str) -> &Value;
    fn is_null(&self) -> bool;
    fn is_true(&self) -> bool;
    fn as_str(&self) -> Option<&str>;
    /// Null counts as an empty list.
    fn list(&self) -> Fallible<&[Value]>;
    fn object(&self) -> Fallible<&Object>;
    /// A number, perhaps written as a string.
    fn whole(&self) -> Fallible<u32>;
    /// The error of finding this value.
    fn in_place_of(&self, expected: &str) -> ErrorKind;
}

impl JsonAccess for Value {
    fn get(&self, key: &str) -> &Value {
        static NULL: Value = Value::Null;
        let Self::Object(object) = self else { return &NULL };
        object.get(key).unwrap_or(&NULL)
    }

    fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    fn is_true(&self) -> bool {
        matches!(self, Self::Bool(true))
    }

    fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    fn list(&self) -> Fallible<&[Value]> {
        match self {
            Self::Array(list) => Ok(list),
            Self::Null => Ok(&[]),
            _ => Err(self.in_place_of("a list")),
        }
    }

    fn object(&self) -> Fallible<&Object> {
        if let Self::Object(object) = self {
            Ok(object)
        } else {
            Err(self.in_place_of("an object"))
        }
    }

    fn whole(&self) -> Fallible<u32> {
        number(text(self).trim())
    }

    fn in_place_of(&self, expected: &str) -> ErrorKind {
        unexpected(&text(self), expected)
    }
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| miniserde::json::to_string(value), String::from)
}

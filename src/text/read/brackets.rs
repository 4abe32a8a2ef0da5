//! Arrays and objects, in JSON or in source code, which differ in little but quotes and comments.
//!
//! A JSON parser would refuse the code, and would not say where each cell stands. This builds no
//! tree: a value is a slice of the text, and is split again when somebody looks inside it.

use std::borrow::Cow;

use super::{
    cells::token::is_null,
    error::{ErrorKind, Fallible, quote, wrong},
    limits,
    text::{Text, one_of},
};

const QUOTES: [char; 4] = ['"', '\'', '“', '‘'];

/// Whether a byte may start a bracket, a string or a comment.
const IS_A_MARK: [bool; 256] = {
    let mut table = [true; 256];
    let mut byte = 0;
    while byte < 128 {
        table[byte] =
            matches!(byte as u8, b'"' | b'#' | b'\''..=b')' | b'/' | b'[' | b']' | b'{' | b'}');
        byte += 1;
    }
    table
};

pub(super) fn opens(text: &str) -> bool {
    matches!(text.as_bytes(), [b'[' | b'{' | b'(', ..])
}

pub(super) fn closes(lexeme: &str) -> bool {
    matches!(lexeme, "]" | "}" | ")")
}

pub(super) fn is_string(value: &str) -> bool {
    matches!(value.as_bytes(), [b'"' | b'\'' | 0xe2, ..]) && value.starts_with(QUOTES)
}

/// The brackets, commas, colons, strings and words of some text.
pub(super) fn lexemes(text: &str) -> Lexemes<'_> {
    Lexemes(text)
}

#[derive(Clone)]
pub(super) struct Lexemes<'a>(&'a str);

impl<'a> Iterator for Lexemes<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        loop {
            let text = self.0;
            let line_end = || text.find('\n').unwrap_or(text.len());
            let (length, counts) = match text.as_bytes() {
                [] => return None,
                // MiniZinc and OCaml put bars between rows.
                [b' ' | b'\n' | b'\t' | b'|', ..] => (1, false),
                // SudokuPad writes a colour right after its name.
                [b':', b'#', ..] => (2, true),
                [b'[' | b']' | b'{' | b'}' | b'(' | b')' | b',' | b';' | b':' | b'=', ..] => {
                    (1, true)
                }
                [b'#', ..] | [b'/', b'/', ..] => (line_end(), false),
                [b'/', b'*', ..] => {
                    (text[..line_end()].find("*/").map_or(line_end(), |end| end + 2), false)
                }
                _ if is_string(text) => (string_length(text).unwrap_or_else(line_end), true),
                _ => match text.find(|c: char| {
                    one_of("[]{}(),;:=|\"'\u{1a}")(c) || c.is_whitespace() || c == '\u{feff}'
                }) {
                    Some(0) => (text.chars().next()?.len_utf8(), false),
                    end => (end.unwrap_or(text.len()), true),
                },
            };
            self.0 = &text[length..];
            if counts {
                return Some(&text[..length]);
            }
        }
    }
}

impl<'a> Lexemes<'a> {
    /// The brackets and the strings that are left, and a few of the other lexemes. Passing over the
    /// rest takes a fraction of the time that it takes to tell them apart.
    pub(super) fn marks(&mut self) -> impl Iterator<Item = &'a str> {
        std::iter::from_fn(|| {
            let bytes = self.0.as_bytes();
            let at = bytes.iter().position(|&byte| IS_A_MARK[usize::from(byte)])?;
            // What these are depends on whether a word has begun before them.
            let is_in_doubt = at > 0 && matches!(bytes[at], b'#' | b'/' | 128..);
            self.0 = &self.0[at - usize::from(is_in_doubt)..];
            self.next()
        })
    }
}

/// The length of the string that some text starts with, if it ends in the same line.
fn string_length(text: &str) -> Option<usize> {
    let first = text.chars().next()?;
    if !first.is_ascii() {
        let end = text.find(['”', '’', '\n']).filter(|&end| !text[end..].starts_with('\n'))?;
        return Some(end + '”'.len_utf8());
    }
    let mut end = 1;
    loop {
        end += memchr::memchr3(first as u8, b'\\', b'\n', text.as_bytes().get(end..)?)? + 1;
        match text.as_bytes()[end - 1] {
            b'\\' if !text[end..].starts_with('\n') => end += 1,
            byte => return (byte == first as u8).then_some(end),
        }
    }
}

/// A word as it is, or what a string has between its quotes, with its escapes undone.
pub(super) fn unquoted(value: &str) -> Cow<'_, str> {
    let inside = inside_quotes(value);
    match inside.contains('\\') {
        true => serde_json::from_str(&format!("\"{inside}\"")).map_or(inside.into(), Cow::Owned),
        false => inside.into(),
    }
}

/// A word as it is, or what a string has between its quotes.
pub(super) fn inside_quotes(value: &str) -> &str {
    value
        .strip_prefix(QUOTES)
        .map_or(value, |rest| rest.strip_suffix(['"', '\'', '”', '’']).unwrap_or(rest))
}

/// The value in a call, as in `Some(5)`, or else the value itself.
pub(super) fn unwrapped(mut value: &str) -> &str {
    while value.starts_with('(')
        && let mut unnamed = items(value).filter(|item| item.name.is_empty())
        && let (Some(only), None) = (unnamed.next(), unnamed.next())
    {
        value = only.value;
    }
    value
}

/// An element of an array, or a member of an object.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item<'a> {
    /// It is empty for an element.
    pub name: &'a str,
    /// A word, a string with its quotes, or brackets with all that is in them. It is empty where a
    /// comma has nothing before it.
    pub value: &'a str,
}

/// What stands between the brackets of a value; nothing, if it is a word or a string.
pub(super) fn items(value: &str) -> impl Iterator<Item = Item<'_>> + Clone {
    Items { lexemes: lexemes(if opens(value) { &value[1..] } else { "" }), is_after_a_comma: true }
}

/// What stands between the brackets of a value, without any names.
pub(super) fn values(value: &str) -> impl Iterator<Item = &str> + Clone {
    items(value).map(|item| item.value)
}

/// The values of some text that has no brackets around it.
pub(super) fn values_in(text: &str) -> impl Iterator<Item = &str> {
    Items { lexemes: lexemes(text), is_after_a_comma: false }.map(|item| item.value)
}

#[derive(Clone)]
struct Items<'a> {
    lexemes: Lexemes<'a>,
    is_after_a_comma: bool,
}

impl<'a> Iterator for Items<'a> {
    type Item = Item<'a>;

    fn next(&mut self) -> Option<Item<'a>> {
        let mut name = "";
        loop {
            let text = self.lexemes.0;
            let lexeme = self.lexemes.next().filter(|lexeme| !closes(lexeme))?;
            let was_after_a_comma =
                std::mem::replace(&mut self.is_after_a_comma, matches!(lexeme, "," | ";"));
            if self.is_after_a_comma || is_colon(lexeme) {
                if was_after_a_comma && lexeme == "," {
                    return Some(Item { name, value: &lexeme[..0] });
                }
                continue;
            }
            if opens(lexeme) {
                self.close();
            }
            let value = &text[text.around(lexeme).0.len()..text.len() - self.lexemes.0.len()];
            match self.lexemes.clone().next() {
                Some(next) if is_colon(next) => name = inside_quotes(value),
                Some(next) if is_a_type(value, next) => {}
                _ => return Some(Item { name, value }),
            }
        }
    }
}

impl<'a> Items<'a> {
    /// Passes over all up to the end of a bracket that has just been opened.
    fn close(&mut self) {
        let mut depth = 1;
        for lexeme in self.lexemes.marks() {
            depth += i32::from(opens(lexeme)) - i32::from(closes(lexeme));
            if depth == 0 {
                return;
            }
        }
        self.lexemes.0 = &self.lexemes.0[self.lexemes.0.len()..];
    }
}

fn is_colon(lexeme: &str) -> bool {
    lexeme.starts_with([':', '='])
}

/// What stands right before a value, with no comma, may be its type: `vec!`, `new int[]`, `c`.
fn is_a_type(value: &str, next: &str) -> bool {
    let is_a_name = value.starts_with(|c: char| c.is_alphabetic() || c == '&')
        && (opens(next) || value.len() > 1)
        && value.count(|byte| byte.is_ascii_digit() || b"x.".contains(byte)) < 4
        && !is_null(value);
    (is_a_name || value == "[]") && !closes(next) && !matches!(next, "," | ";")
}

/// The first fault of syntax in some text.
pub(super) fn check(text: &str) -> Fallible {
    let mut open = Vec::new();
    for lexeme in lexemes(text).marks() {
        if opens(lexeme) {
            open.push(lexeme);
        } else if closes(lexeme)
            && let Some(first) = open.pop()
            && !matches!((first, lexeme), ("[", "]") | ("{", "}") | ("(", ")"))
        {
            let expected = format!("the end of {}", quote(first));
            return Err(wrong("another kind of bracket", expected).at(lexeme));
        } else if !open.is_empty() && is_string(lexeme) && string_length(lexeme).is_none() {
            return Err(wrong("the end of the line", "a closing quote").at(lexeme));
        }
        if open.len() > limits::DEPTH {
            return Err(ErrorKind::TooDeep.at(lexeme));
        }
    }
    let cut_off =
        |first: &&str| wrong("a bracket that never closes", "a whole array or object").at(*first);
    open.first().map_or(Ok(()), |first| Err(cut_off(first)))
}

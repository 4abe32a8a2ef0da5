//! The words of a typed rule: names, numbers and cells, whatever stands between them.

use crate::read::text::{Text, one_of};

/// A row and a column, both from 1.
pub(crate) type Place = (i32, i32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordKind {
    Name,
    Number(i32),
    Cell(Place),
    /// The next corner of a run of cells.
    RunTo(Place),
    Row(i32),
    Column(i32),
    Equals,
    /// A regular expression or an automaton, which may have any character but a space.
    Pattern,
    /// Anything else, such as a mistyped cell.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub kind: WordKind,
    pub text: &'a str,
}

impl Word<'_> {
    pub(super) fn number(&self) -> Option<i32> {
        match self.kind {
            WordKind::Number(number) => Some(number),
            _ => None,
        }
    }

    pub(super) fn is_name(&self) -> bool {
        self.kind == WordKind::Name
    }

    pub(super) fn is_cell(&self) -> bool {
        matches!(self.kind, WordKind::Cell(_))
    }
}

/// Appends the words of `text`.
pub(super) fn split<'a>(text: &'a str, words: &mut Vec<Word<'a>>) {
    // A list may number its rules.
    let (number, after) = text.split_while(u8::is_ascii_digit);
    let is_numbered =
        matches!(after.as_bytes(), [b'.' | b')', b' ', c, ..] if c.is_ascii_alphabetic());
    let mut rest = if is_numbered && !number.is_empty() { &after[1..] } else { text };
    let mut last = WordKind::Other;
    while !rest.is_empty() {
        // Most words are cells with a space before them.
        if last != WordKind::Name
            && let Some((place, end)) = rest.strip_prefix(' ').and_then(cell)
        {
            last = WordKind::Cell(place);
            words.push(Word { kind: last, text: &rest[1..rest.len() - end.len()] });
            rest = end;
            continue;
        }
        let takes_a_pattern = last == WordKind::Name
            && words.last().is_some_and(|name| name.text.is_among(&["regex", "automaton"]));
        let (kind, start, end) = match (rest.strip_prefix(' '), last) {
            (Some(start), _) if takes_a_pattern && !start.starts_with(' ') => {
                (WordKind::Pattern, start, start.split_while(|&byte| byte != b' ').1)
            }
            (_, WordKind::Cell(_) | WordKind::RunTo(_)) if after_dash(rest).is_some() => {
                let start = after_dash(rest).unwrap_or(rest);
                let (place, end) = cell(start).unwrap_or_default();
                (WordKind::RunTo(place), start, end)
            }
            _ => {
                let start = after_gap(rest);
                let (kind, end) = first_word(start);
                (kind, start, end)
            }
        };
        if end.len() < start.len() {
            words.push(Word { kind, text: &start[..start.len() - end.len()] });
        }
        last = kind;
        rest = end;
    }
}

/// The text from the next cell on, if a dash or the like joins that to the one before.
fn after_dash(text: &str) -> Option<&str> {
    let (joint, rest) = text.split_while(|byte| b" ->.to".contains(byte));
    let is_dash = joint != " " && matches!(joint.trim(), "-" | "--" | "->" | ".." | "..." | "to");
    (is_dash && cell(rest).is_some()).then_some(rest)
}

/// A full stop only ends a sentence, since `1.5` and `r1c1..r1c4` would be misread without it. A
/// dash is a minus unless it follows a word at once.
fn after_gap(text: &str) -> &str {
    let bytes = text.as_bytes();
    let is_gap = |at: &usize| match bytes[*at..] {
        [b'-', b'0'..=b'9', ..] => *at == 0,
        [b'.'] | [b'.', b' ', ..] => true,
        _ => one_of(" \t\n,;:|&-_*()[]{}\"'`")(bytes[*at].into()),
    };
    &text[(0..bytes.len()).take_while(is_gap).count()..]
}

/// What the text starts with, and the rest of it.
fn first_word(text: &str) -> (WordKind, &str) {
    if let Some((place, rest)) = cell(text) {
        return (WordKind::Cell(place), rest);
    }
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (_, rest) = unsigned.split_while(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    let word = &text[..text.len() - rest.len()];
    let (letters, digits) = word.split_while(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
    let line_of = |name: &str, number| match name {
        _ if name.is_among(&["r", "row"]) => Some(WordKind::Row(number)),
        _ if name.is_among(&["c", "col", "column"]) => Some(WordKind::Column(number)),
        _ => None,
    };
    let kind = match digits.parse().ok() {
        _ if text.starts_with('=') => return (WordKind::Equals, &text[1..]),
        _ if word.is_empty() => return (WordKind::Other, text.get(1..).unwrap_or(text)),
        Some(number) if letters.is_empty() => WordKind::Number(number),
        // As in `cage12`, a number may follow a name at once.
        Some(_) if letters.len() > 2 => return (WordKind::Name, &text[letters.len()..]),
        Some(number) => line_of(letters, number).unwrap_or(WordKind::Other),
        None if digits.is_empty() => {
            let (number, after) =
                rest.strip_prefix(' ').unwrap_or("").split_while(u8::is_ascii_digit);
            let number = number.parse().ok().filter(|_| letters.len() > 2);
            let line = number.and_then(|number| line_of(letters, number));
            return line.map_or((WordKind::Name, rest), |line| (line, after));
        }
        None => WordKind::Other,
    };
    (kind, rest)
}

/// The place whose name, such as `r1c2`, the text starts with, and the rest of the text.
#[inline]
pub(crate) fn cell(text: &str) -> Option<(Place, &str)> {
    let (row, rest) = number_after(b'r', text)?;
    let (column, rest) = number_after(b'c', rest)?;
    Some(((row, column), rest))
}

/// The place that the whole of a word names.
pub(crate) fn place(word: &str) -> Option<Place> {
    cell(word).and_then(|(place, rest)| rest.is_empty().then_some(place))
}

#[inline]
fn number_after(letter: u8, text: &str) -> Option<(i32, &str)> {
    text.as_bytes().first().filter(|first| first.eq_ignore_ascii_case(&letter))?;
    let (digits, rest) = text[1..].split_while(u8::is_ascii_digit);
    let number = || digits.bytes().fold(0, |number, digit| 10 * number + i32::from(digit - b'0'));
    (1..=3).contains(&digits.len()).then(|| (number(), rest))
}

/// Appends the places that a word names in a grid of so many rows and columns. `None` if it names
/// none, or ends a run that is not straight.
pub(super) fn add_places(
    word: Word<'_>,
    (rows, columns): Place,
    places: &mut Vec<Place>,
) -> Option<()> {
    match word.kind {
        WordKind::Cell(place) => places.push(place),
        WordKind::RunTo(place) => add_run(place, places)?,
        WordKind::Row(row) => places.extend((1..=columns).map(|column| (row, column))),
        WordKind::Column(column) => places.extend((1..=rows).map(|row| (row, column))),
        _ => return None,
    }
    Some(())
}

fn add_run(to: Place, places: &mut Vec<Place>) -> Option<()> {
    let from = *places.last()?;
    let down = to.0 - from.0;
    let across = to.1 - from.1;
    let steps = down.abs().max(across.abs());
    let is_straight = down == 0 || across == 0 || down.abs() == across.abs();
    let step = |count| (from.0 + count * down.signum(), from.1 + count * across.signum());
    // No rule may have so many cells.
    (is_straight && places.len() <= 2500).then(|| places.extend((1..=steps).map(step)))
}

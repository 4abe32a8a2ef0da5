//! The words of a typed rule: names, numbers and cells, whatever stands between them.

use crate::engine::grid::{Cell, Shape};
use crate::text::read::cells::text::Span;

/// A row and a column, both from 1.
pub(in crate::text::read) type Place = (i32, i32);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Word {
    /// Letters, in small ones.
    Name(String),
    Number(i32),
    /// A cell, or the corners of a run of cells.
    Run(Vec<Place>),
    Row(i32),
    Column(i32),
    Equals,
    /// A regular expression or an automaton, which may have any character but a space.
    Text,
    /// Anything else, such as a mistyped cell.
    Other,
}

/// The words of `text`, each with how it was written.
pub(super) fn split(text: Span<'_>) -> Vec<(Word, Span<'_>)> {
    // A list may number its rules.
    let digits = text.iter().take_while(|c| c.is_ascii_digit()).count();
    let is_numbered =
        digits > 0 && matches!(text[digits..], ['.' | ')', ' ', c, ..] if c.is_alphabetic());
    let (mut words, mut start) = (Vec::new(), if is_numbered { digits + 1 } else { 0 });
    while start < text.len() {
        let (before, rest) = (start.checked_sub(1).map(|at| text[at]), &text[start..]);
        if takes_text(&words) && before == Some(' ') && rest[0] != ' ' {
            let length = rest.iter().take_while(|&&c| c != ' ').count();
            words.push((Word::Text, text.slice(start..start + length)));
            start += length;
            continue;
        }
        let is_minus =
            matches!(rest, ['-', '0'..='9', ..]) && before.is_none_or(|c| !c.is_alphanumeric());
        if !is_minus && is_gap(rest) {
            start += 1;
            continue;
        }
        let (word, length) = whole_line(rest).unwrap_or_else(|| first_word(rest));
        words.push((word, text.slice(start..start + length)));
        start += length;
    }
    words
}

/// The names that are followed by [`Word::Text`].
const BEFORE_TEXT: [&str; 2] = ["regex", "automaton"];

fn takes_text(words: &[(Word, Span<'_>)]) -> bool {
    matches!(words.last(), Some((Word::Name(name), _)) if BEFORE_TEXT.contains(&name.as_str()))
}

/// The text with a letter for each character of a [`Word::Text`], so that none passes for a
/// delimiter or a cell. `None` if it has no such word.
pub(super) fn masked(text: Span<'_>) -> Option<Vec<char>> {
    let is_name = |word: Span<'_>| BEFORE_TEXT.iter().any(|name| word.spells(name));
    text.pieces(|c| !c.is_ascii_alphabetic()).any(is_name).then(|| {
        let mut masked = text.to_vec();
        for (_, word) in split(text).iter().filter(|word| word.0 == Word::Text) {
            masked[word.at.column - text.at.column..][..word.len()].fill('z');
        }
        masked
    })
}

/// The places from each corner to the next, along a row, a column or a diagonal.
pub(super) fn along(corners: &[Place]) -> Option<Vec<Place>> {
    let mut places = vec![corners[0]];
    for (from, to) in corners.iter().zip(&corners[1..]) {
        let (down, across) = (to.0 - from.0, to.1 - from.1);
        let steps = down.abs().max(across.abs());
        if [down, across].iter().any(|span| ![0, steps].contains(&span.abs()))
            || places.len() > 2500
        {
            return None;
        }
        places.extend(
            (1..=steps).map(|n| (from.0 + n * down.signum(), from.1 + n * across.signum())),
        );
    }
    Some(places)
}

/// The cells of text that has some, and nothing else. They need not be on any grid.
pub(in crate::text::read::variant) fn cells(text: Span<'_>) -> Option<Vec<Cell>> {
    let mut cells = Vec::new();
    for (word, _) in split(text) {
        let Word::Run(corners) = word else { return None };
        let cell = |(row, column): Place| {
            Some(Cell::new((row - 1).try_into().ok()?, (column - 1).try_into().ok()?))
        };
        cells.extend(along(&corners)?.into_iter().map(cell).collect::<Option<Vec<_>>>()?);
        cells.sort();
        cells.dedup();
        // That is more than any grid can have, and so it will be refused.
        if cells.len() > Shape::MOST_EXTRA_CELLS {
            break;
        }
    }
    Some(cells).filter(|cells| !cells.is_empty())
}

/// A full stop only ends a sentence, since `1.5` and `r1c1..r1c4` would be misread without it.
fn is_gap(text: &[char]) -> bool {
    match *text {
        ['.'] | ['.', ' ', ..] => true,
        [c, ..] => c == ' ' || !c.is_ascii_alphanumeric() && "\t,;:|&-_*()[]{}\"'`".contains(c),
        [] => false,
    }
}

/// `row 3`, `column 3` or `col 3`.
fn whole_line(text: &[char]) -> Option<(Word, usize)> {
    text.get(1).filter(|c| matches!(c, 'o' | 'O'))?;
    let letters = text.iter().take(7).take_while(|c| c.is_ascii_alphabetic()).count();
    let after = text[letters..]
        .strip_prefix(&[' '])
        .filter(|after| after.first().is_some_and(char::is_ascii_digit))?;
    let (Word::Number(number), length) = first_word(after) else { return None };
    let word = match String::from_iter(&text[..letters]).to_lowercase().as_str() {
        "row" => Word::Row(number),
        "column" | "col" => Word::Column(number),
        _ => return None,
    };
    Some((word, letters + 1 + length))
}

fn first_word(text: &[char]) -> (Word, usize) {
    if let Some((corners, length)) = run(text) {
        return (Word::Run(corners), length);
    }
    let sign = usize::from(text[0] == '-');
    let length = sign + text[sign..].iter().take_while(|c| c.is_alphanumeric()).count();
    let letters = text[..length].iter().take_while(|c| c.is_alphabetic()).count();
    let number = |digits: &[char]| String::from_iter(digits).parse().ok();
    let word = match text[..length] {
        [] if text[0] == '=' => return (Word::Equals, 1),
        [] => return (Word::Other, 1),
        // As in `cage12`, a number may follow a name at once.
        _ if letters == length || letters > 2 && number(&text[letters..length]).is_some() => {
            return (Word::Name(String::from_iter(&text[..letters]).to_lowercase()), letters);
        }
        ['r' | 'R', ref digits @ ..] => number(digits).map(Word::Row),
        ['c' | 'C', ref digits @ ..] => number(digits).map(Word::Column),
        ref digits => number(digits).map(Word::Number),
    };
    (word.unwrap_or(Word::Other), length)
}

/// `r1c1`, `r1c1-r1c3` or `r1c1-r1c3-r3c3` at the start of the text, and its length.
fn run(text: &[char]) -> Option<(Vec<Place>, usize)> {
    let (first, mut length) = cell(text)?;
    let mut corners = vec![first];
    loop {
        let joint = text[length..]
            .iter()
            .take_while(|c| matches!(c, ' ' | '-' | '>' | '.' | 't' | 'o'))
            .count();
        let joint = &text[length..length + joint];
        let is_dash = joint != [' ']
            && matches!(String::from_iter(joint).trim(), "-" | "--" | "->" | ".." | "..." | "to");
        let Some((next, more)) = cell(&text[length + joint.len()..]).filter(|_| is_dash) else {
            break;
        };
        corners.push(next);
        length += joint.len() + more;
    }
    Some((corners, length))
}

/// The cell whose name the text starts with, and the length of that.
pub(in crate::text::read) fn cell<C: Copy + Into<char>>(text: &[C]) -> Option<(Place, usize)> {
    let number = |letter: char, start: usize| {
        let (&first, rest) = text.get(start..)?.split_first()?;
        let digits = rest.iter().map_while(|&c| c.into().to_digit(10));
        let length = digits.clone().take(4).count();
        (first.into().eq_ignore_ascii_case(&letter) && (1..=3).contains(&length)).then(|| {
            (digits.fold(0, |number, digit| 10 * number + digit as i32), start + 1 + length)
        })
    };
    let (row, middle) = number('r', 0)?;
    let (column, end) = number('c', middle)?;
    Some(((row, column), end))
}

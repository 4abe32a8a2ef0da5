//! Where an array or an object starts in a line.

use super::value::is_null;

/// A declaration is shorter.
const LONGEST_PREFIX: usize = 200;

/// The offset of the first bracket that holds values, at the start of the line or after some code.
pub(super) fn find(line: &str) -> Option<usize> {
    let indent = line.len() - line.trim_start().len();
    let brackets = line[indent..].bytes().take(LONGEST_PREFIX).enumerate();
    let mut brackets =
        brackets.filter(|(_, byte)| b"[{(".contains(byte)).map(|(at, _)| indent + at);
    brackets.find(|&at| match &line[indent..at] {
        "" if !line[at..].starts_with('(') => holds_data(&line[at..]),
        before => is_code(before, &line[at..]) && holds_literals(&line[at..]),
    })
}

/// `[Puzzle]` is a section, and `[5] 3 .` a row.
fn holds_data(text: &str) -> bool {
    let inside = text[1..].trim_start();
    match inside.chars().next() {
        None | Some('[' | '{' | '(' | '"' | '\'' | '“' | '‘' | '#') => true,
        Some(_) if text.starts_with('{') => inside.contains([':', ',']),
        Some(_) => inside.split(']').next().is_some_and(|values| values.contains(',')),
    }
}

/// Whether this can stand before an array: an assignment, a key, a call or a Lisp form. The cells of
/// a row and the words of a title cannot.
fn is_code(before: &str, from_bracket: &str) -> bool {
    let (name, is_call) =
        (before.trim_end(), before.ends_with(|c: char| c.is_alphabetic() || c == '!'));
    let is_assigned = name.contains('=') || name.contains("<-");
    let is_nested = from_bracket[1..].trim_start().starts_with(['[', '{']);
    name.is_empty()
        || name.bytes().filter(|byte| matches!(byte, b'0'..=b'9' | b'.')).count() < 9
            && !name.starts_with(['.', '|'])
            && (is_assigned || !name.contains(','))
            && (is_assigned
                || is_call
                || is_nested
                || name.ends_with(':')
                || name.starts_with('(')
                || name.ends_with("return"))
}

/// Whether values follow, and not the sizes or the types of a declaration, as in `[[u8; 9]; 9]`.
fn holds_literals(text: &str) -> bool {
    let is_opening = |c: char| "[{(|".contains(c) || c.is_whitespace();
    let inside = text.trim_start_matches(is_opening);
    let bracket =
        text[..text.len() - inside.len()].trim_end_matches(|c| !"[{(".contains(c)).chars().last();
    let length =
        inside.find(|c: char| !c.is_alphanumeric() && !"_.-".contains(c)).unwrap_or(inside.len());
    let (word, after) = inside.split_at(length);
    let is_cell = word.len() == 1
        || word.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        || is_null(word.chars());
    match after.trim_start().chars().next() {
        None | Some('#' | '/') => word.is_empty() || is_cell,
        // A string in a call may be a whole grid on many lines.
        Some('"' | '\'' | '“' | '‘') => {
            word.is_empty() && (bracket != Some('(') || is_list_of_strings(after))
        }
        Some(':') => bracket == Some('{'),
        Some(',' | ';') => is_cell,
        Some(']' | '}' | ')') => false,
        // A constructor, as in `vec![vec![`, or values with only spaces between them.
        Some(_) if !is_cell || after.starts_with('(') => {
            let name_ends = inside.bytes().take(30).position(|byte| b"[{(,;".contains(&byte));
            name_ends.is_some_and(|end| {
                end > 0 && !inside[end..].starts_with([',', ';']) && holds_cells(&inside[end..])
            })
        }
        Some(_) => holds_cells(inside),
    }
}

/// `("530070000", "600195000"`.
fn is_list_of_strings(text: &str) -> bool {
    !text.starts_with("\"\"\"") && !text.starts_with("'''") && text.contains(',')
}

/// Whether a row's worth of numbers comes soon.
fn holds_cells(text: &str) -> bool {
    let soon = text.split([']', ')', '}']).take(2).flat_map(str::bytes).take(200);
    soon.filter(u8::is_ascii_digit).count() >= 4
}

//! Unusual spellings of cells, rewritten as usual ones. Every character keeps its column.

use super::chain::{Layout, Line, Rest};
use crate::text::read::cells::token::whole_float;

/// No row and no puzzle on a line is longer, even in NumPy's 25 characters a cell.
const LONGEST: usize = 16 << 10;

#[derive(Default)]
pub(super) struct Respell {
    /// Whether the rows that are waiting had `#` for a blank.
    has_hashes: bool,
}

impl Layout for Respell {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        if line.text.len() > LONGEST {
            return rest.pass(line);
        }
        self.has_hashes = self.has_hashes && !rest.is_idle();
        let hashes = hashes_as_blanks(&line.text, self.has_hashes);
        self.has_hashes |= hashes.is_some();
        let rules = [spaces_as_blanks, floats_as_integers, without_bullet];
        match hashes.or_else(|| rules.iter().find_map(|rule| rule(&line.text))) {
            Some(text) => rest.pass(&Line::new(line.at.line, text)),
            None => rest.pass(line),
        }
    }
}

/// A `#` is a blank, and no comment, in a row or a puzzle of nothing else but digits.
fn hashes_as_blanks(text: &str, is_expected: bool) -> Option<String> {
    let is_gap = |c| " \t,;|".contains(c);
    if !text.contains('#') || !text.chars().all(|c| matches!(c, '1'..='9' | '#') || is_gap(c)) {
        return None;
    }
    let words: Vec<_> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
    let (cells, hashes) = (words.concat().len(), text.matches('#').count());
    let is_even = words.iter().all(|word| word.len() == words[0].len());
    let is_plain = match cells {
        9 | 81 => hashes >= 3 || !words[0].starts_with('#'),
        4 | 6 | 8 | 16 | 36 | 64 => {
            hashes >= 2 && (words.len() > 2 || !words[0].starts_with("##") || cells > 8)
        }
        _ => false,
    };
    (is_even && (is_expected && cells <= 9 || is_plain && hashes < cells))
        .then(|| text.replace('#', "."))
}

/// A field of just 81 digits and spaces. A padded row of candidates has only nine words.
fn spaces_as_blanks(text: &str) -> Option<String> {
    let is_puzzle = |field: &&str| {
        field.len() == 81
            && field.bytes().all(|byte| matches!(byte, b'1'..=b'9' | b' '))
            && field.contains("  ")
            && field.split_whitespace().count() > 9
    };
    let field = text.split([',', ';', '\t', '|', '"', '\'']).find(is_puzzle)?;
    Some(text.replacen(field, &field.replace(' ', "."), 1))
}

/// A line of nothing but `7.`, `7.0` or `7.000e+00`. Beside the last kind, a spreadsheet may have `0`.
fn floats_as_integers(text: &str) -> Option<String> {
    let is_gap = |c| " \t,;[]".contains(c);
    let words = text.split(is_gap).filter(|word| !word.is_empty());
    let has_exponent = text.contains("E+00") || text.contains("e+00");
    let value =
        |word: &str| whole_float(word).or_else(|| word.parse().ok().filter(|_| has_exponent));
    if !words.clone().all(|word| value(word).is_some())
        || words.count() < if has_exponent { 1 } else { 4 }
    {
        return None;
    }
    let respelled = |piece: &str| {
        let word = piece.trim_end_matches(is_gap);
        let integer = value(word).map_or(String::new(), |number| number.to_string());
        format!("{integer:<0$}{1}", word.len(), &piece[word.len()..])
    };
    Some(text.split_inclusive(is_gap).map(respelled).collect())
}

/// An item of a list in YAML or Markdown. Its dash is no blank, as the other cells are not spaced.
fn without_bullet(text: &str) -> Option<String> {
    let item = text.trim().strip_prefix("- ")?;
    let is_one_word = item.len() >= 4 && !item.contains(' ');
    (is_one_word || item.starts_with(['[', '"', '\''])).then(|| text.replacen('-', " ", 1))
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn a_hash_may_be_the_blank() {
        let hashed = LARGE.replace('.', "#");
        for text in
            [hashed.clone(), rows(&hashed, String::from), rows(&hashed, |row| joined(row, " "))]
        {
            reads(&format!("#########\n# 12\n{text}"), &[LARGE]);
        }
    }

    #[test]
    fn a_space_may_be_the_blank_of_a_field() {
        reads(&format!("7,{},easy", LARGE.replace('.', " ")), &[LARGE]);
    }

    #[test]
    fn numpy_writes_floats() {
        for (ending, gap) in [(".", " "), (".0", ","), (".00000000000000", " "), (".000e+00", " ")]
        {
            let row =
                |row: &str| joined(&row.replace('.', "0"), &format!("{ending}{gap}")) + ending;
            reads(&rows(LARGE, row), &[LARGE]);
            reads(&format!("[{}]", rows(LARGE, |cells| format!("[{}]", row(cells)))), &[LARGE]);
        }
    }

    #[test]
    fn yaml_lists_its_rows() {
        reads(&format!("board:\n{}", rows(LARGE, |row| format!("  - {row}"))), &[LARGE]);
        reads(&format!("board:\n{}", rows(LARGE, |row| format!("- [{}]", numbers(row)))), &[LARGE]);
    }
}

//! Characters: one spelling for each meaning, and slices that remember where they stood.

use std::ops::{Deref, Range};

use crate::text::read::error::Position;

/// Replaces each look-alike by the ASCII character that it stands for, and drops what a terminal
/// would not show.
pub(in crate::text::read) fn simplify(line: &str) -> Vec<char> {
    let mut plain = Vec::with_capacity(line.len());
    let mut chars = line.chars();
    while let Some(c) = chars.next() {
        match c {
            '\x1b' if chars.as_str().starts_with('[') => {
                let parameter = |c: char| c.is_ascii_digit() || c == ';';
                match chars.as_str()[1..].trim_start_matches(parameter).strip_prefix('m') {
                    Some(rest) => chars = rest.chars(),
                    None => plain.push(c),
                }
            }
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => {}
            // Word processors make this of three blanks.
            '…' => plain.extend(['.'; 3]),
            _ => plain.push(plain_char(c)),
        }
    }
    plain
}

pub(in crate::text::read) fn plain_char(c: char) -> char {
    match c {
        '\t' | ' '..='~' => c,
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        '·' | '•' | '∙' | '⋅' | '・' => '.',
        '×' => 'x',
        '−' | '–' | '—' => '-',
        '│' | '┃' | '║' | '┆' | '┇' | '┊' | '┋' | '╎' | '╏' | '¦' => '|',
        '\u{2500}'..='\u{257f}' => '=',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        _ if c.is_whitespace() || c == '\x1a' => ' ',
        _ => c,
    }
}

/// The blanks that are never a value. `0` and `x` depend on the alphabet.
pub(in crate::text::read) fn is_blank_mark(c: char) -> bool {
    matches!(c, '.' | '_' | '-' | '*' | '?' | '+')
}

pub(in crate::text::read) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '!' | ':')
}

/// Characters of one line, and the position of the first.
#[derive(Clone, Copy, Debug)]
pub(in crate::text::read) struct Span<'a> {
    chars: &'a [char],
    pub(in crate::text::read) at: Position,
}

impl<'a> Span<'a> {
    pub(in crate::text::read) fn new(chars: &'a [char], at: Position) -> Self {
        Self { chars, at }
    }

    pub(in crate::text::read) fn slice(self, range: Range<usize>) -> Self {
        Self { at: self.at.right(range.start), chars: &self.chars[range] }
    }

    /// The pieces between separators, empty ones included.
    pub(in crate::text::read) fn pieces(
        self,
        is_separator: impl Fn(char) -> bool,
    ) -> impl Iterator<Item = Self> {
        let mut at = self.at;
        self.chars.split(move |&c| is_separator(c)).map(move |chars| {
            let piece = Self { chars, at };
            at = at.right(chars.len() + 1);
            piece
        })
    }

    /// The pieces between separators that are not empty.
    pub(in crate::text::read) fn words(self, is_separator: impl Fn(char) -> bool) -> Vec<Self> {
        self.pieces(is_separator).filter(|piece| !piece.is_empty()).collect()
    }

    /// Without the spaces, quotes and brackets around it.
    pub(in crate::text::read) fn bare(self) -> Self {
        let is_content = |c: &char| !matches!(c, ' ' | '\t' | '"' | '\'' | '[' | ']' | '`');
        let start = self.iter().position(is_content).unwrap_or(0);
        self.slice(start..self.iter().rposition(is_content).map_or(0, |last| last + 1))
    }

    /// Up to a `#` or `//`.
    pub(in crate::text::read) fn before_comment(self) -> Self {
        let starts = |&i: &usize| self[i] == '#' || self[i..].starts_with(&['/', '/']);
        self.slice(0..(0..self.len()).find(starts).unwrap_or(self.len()))
    }

    pub(in crate::text::read) fn count(self, wanted: char) -> usize {
        self.iter().filter(|&&c| c == wanted).count()
    }

    /// Whether this is `word`, which is in small letters, in any case.
    pub(in crate::text::read) fn spells(self, word: &str) -> bool {
        self.iter().map(char::to_ascii_lowercase).eq(word.chars())
    }
}

impl Deref for Span<'_> {
    type Target = [char];

    fn deref(&self) -> &[char] {
        self.chars
    }
}

//! Small tools for text, which every parser uses.

use std::borrow::Cow;

/// Replaces each look-alike by the ASCII character that it stands for, and drops what a terminal
/// would not show.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if text.bytes().fold(true, |all, byte| all & matches!(byte, b'\t' | b' '..=b'~')) {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match c {
            '\x1b' if let Some(rest) = after_colour_code(chars.as_str()) => chars = rest.chars(),
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => {}
            // Word processors make this of three blanks.
            '…' => plain.push_str("..."),
            _ => plain.push(plain_char(c)),
        }
    }
    plain.into()
}

fn after_colour_code(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.trim_start_matches(one_of("0123456789;")).strip_prefix('m')
}

fn plain_char(c: char) -> char {
    match c {
        '\t' | '\n' => c,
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

/// A test for any of these ASCII characters.
#[inline(always)]
pub(crate) fn one_of(marks: &str) -> impl Fn(char) -> bool + Copy + use<> {
    let set = marks.bytes().fold(0u128, |set, mark| set | 1 << mark);
    move |c| c.is_ascii() && set >> u32::from(c) & 1 == 1
}

/// More methods for text. Every part that they return is a slice of the text, and so knows its
/// [place](super::spot::Spot).
pub(crate) trait Text: AsRef<str> {
    /// The text without the spaces, quotes and brackets around it.
    fn bare(&self) -> &str {
        let is_around =
            |byte: &u8| matches!(byte, b' ' | b'\t' | b'\n' | b'"' | b'\'' | b'[' | b']' | b'`');
        let (_, text) = self.split_while(is_around);
        &text[..text.len() - text.bytes().rev().take_while(is_around).count()]
    }

    /// The text up to a `#` or a `//`. Those in a link or in packed text start no comment.
    fn before_comment(&self) -> &str {
        let text = self.as_ref();
        let starts = |&at: &usize| {
            let word = text[..at].rsplit(' ').next().unwrap_or_default();
            !text[at..].starts_with('/') && !word.contains("://")
                || text[at..].starts_with("//") && !word.contains(':') && !word.contains("N4")
        };
        let start = memchr::memchr2_iter(b'#', b'/', text.as_bytes()).take(100).find(starts);
        &text[..start.unwrap_or(text.len())]
    }

    /// The pieces between any of the `gaps` that are not empty.
    #[inline(always)]
    fn words(&self, gaps: &str) -> impl Iterator<Item = &str> + Clone {
        self.as_ref().split(one_of(gaps)).filter(|word| !word.is_empty())
    }

    /// The longest start whose bytes all pass a test, and the rest. The test must treat all bytes
    /// outside ASCII alike.
    #[inline(always)]
    fn split_while(&self, test: impl Fn(&u8) -> bool) -> (&str, &str) {
        let text = self.as_ref();
        text.split_at(text.bytes().take_while(test).count())
    }

    /// How many bytes pass a test.
    #[inline(always)]
    fn count(&self, test: impl Fn(&u8) -> bool) -> usize {
        self.as_ref().bytes().filter(test).count()
    }

    /// How often an ASCII character occurs.
    fn count_of(&self, wanted: u8) -> usize {
        memchr::memchr_iter(wanted, self.as_ref().as_bytes()).count()
    }

    /// Whether it has nothing but these ASCII characters.
    #[inline(always)]
    fn is_made_of(&self, marks: &str) -> bool {
        self.as_ref().chars().all(one_of(marks))
    }

    /// Whether it is one or more decimal digits.
    fn is_number(&self) -> bool {
        !self.as_ref().is_empty() && self.is_made_of("0123456789")
    }

    /// Whether it is one of these words, in any case.
    fn is_among(&self, words: &[&str]) -> bool {
        words.iter().any(|word| word.eq_ignore_ascii_case(self.as_ref()))
    }

    /// The text before and after one of its own slices.
    fn around(&self, part: &str) -> (&str, &str) {
        let text = self.as_ref();
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        (&text[..start], &text[start + part.len()..])
    }
}

impl Text for str {}

/// A regular expression, which is compiled when it is first used. It should start with `^`, or else be
/// for short or rare text, as a search takes some time for each character.
macro_rules! regex {
    ($pattern:literal) => {{
        static REGEX: std::sync::OnceLock<regex_lite::Regex> = std::sync::OnceLock::new();
        REGEX.get_or_init(|| regex_lite::Regex::new($pattern).expect("a valid pattern"))
    }};
}
pub(crate) use regex;

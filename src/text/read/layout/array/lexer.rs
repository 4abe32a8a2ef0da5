//! The words of JSON and of arrays in code, which differ in little but quotes and comments.
//!
//! A JSON parser would refuse the code, and would not say where each cell stands.

use std::str::Chars;

use crate::text::read::cells::text::plain_char;
use crate::text::read::cells::token::whole_float;
use crate::text::read::error::Position;
use crate::text::read::limits;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Open(char),
    Close(char),
    Comma,
    Colon,
    Comment,
    /// A number or a name.
    Word(Vec<char>),
    /// What is between quotes, with `/` for each line break.
    Text(Vec<char>),
    /// A string that the line ends in.
    Unclosed,
}

/// More than any puzzle without rules: the rest of a longer string is not kept.
const LONGEST: usize = 4096;

pub(super) struct Lexer<'a> {
    chars: Chars<'a>,
    /// The position of the next character.
    at: Position,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, at: Position) -> Self {
        Self { chars: text.chars(), at }
    }

    /// How many bytes have not been read.
    pub(super) fn unread(&self) -> usize {
        self.chars.as_str().len()
    }

    fn next_if(&mut self, test: impl Fn(char) -> bool) -> Option<char> {
        let mut after = self.chars.clone();
        let c = after.next().filter(|&c| test(plain_char(c)))?;
        self.chars = after;
        self.at = self.at.right(1);
        Some(c)
    }

    fn text(&mut self, quote: char) -> Option<Vec<char>> {
        let (mut text, mut longest) = (Vec::new(), LONGEST);
        loop {
            let c = match self.next_if(|_| true)? {
                '\\' => self.escape()?,
                c if c == quote || !quote.is_ascii() && matches!(c, '”' | '’') => {
                    return Some(text);
                }
                c => c,
            };
            if text.len() < longest {
                longest = if c == '&' { limits::TEXT_LINE } else { longest };
                text.push(plain_char(c));
            }
        }
    }

    fn after_comment(&mut self) -> Option<(Lexeme, Position)> {
        while self.next_if(|_| true)? != '*' || self.next_if(|c| c == '/').is_none() {}
        Some((Lexeme::Comment, self.at))
    }

    fn escape(&mut self) -> Option<char> {
        Some(match self.next_if(|_| true)? {
            'n' => '/',
            'r' | 't' => ' ',
            'u' => {
                let digits =
                    (0..4).map_while(|_| self.next_if(|c| c.is_ascii_hexdigit())?.to_digit(16));
                let code = digits.fold(0, |code, digit| 16 * code + digit);
                char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
            }
            c => c,
        })
    }
}

impl Iterator for Lexer<'_> {
    type Item = (Lexeme, Position);

    fn next(&mut self) -> Option<Self::Item> {
        // MiniZinc and OCaml put bars between rows.
        while self.next_if(|c| c.is_whitespace() || c == '|').is_some() {}
        let (at, first) = (self.at, self.next_if(|_| true)?);
        let lexeme = match plain_char(first) {
            '#' => return None,
            '/' if self.chars.as_str().starts_with('/') => return None,
            '/' if self.chars.as_str().starts_with('*') => return self.after_comment(),
            c @ ('[' | '{' | '(') => Lexeme::Open(c),
            ']' => Lexeme::Close('['),
            '}' => Lexeme::Close('{'),
            ')' => Lexeme::Close('('),
            ',' | ';' => Lexeme::Comma,
            ':' | '=' => Lexeme::Colon,
            '"' | '\'' => self.text(first).map_or(Lexeme::Unclosed, Lexeme::Text),
            c => {
                let mut word = vec![c];
                while let Some(c) = self.next_if(|c| !" \t[]{}(),;:=|\"'".contains(c)) {
                    word.extend((word.len() < LONGEST).then(|| plain_char(c)));
                }
                let float =
                    word.contains(&'.').then(|| whole_float(&String::from_iter(&word))).flatten();
                Lexeme::Word(float.map_or(word, |number| number.to_string().chars().collect()))
            }
        };
        Some((lexeme, at))
    }
}

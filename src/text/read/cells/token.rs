//! A cell as it was written, before the size and the alphabet of its grid are known.

use super::text::{Span, is_blank_mark};
use crate::text::read::error::{Position, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::text::read) enum Symbol {
    /// A field with nothing in it.
    Empty,
    /// One character.
    Char(char),
    /// Digits that stand as a word: a value, or in a 9x9 perhaps a list of candidates.
    Number(u32),
    /// A value that a candidate grid marks as placed: `u5`.
    Placed(u32),
    /// A word that is no cell, by its first wrong character.
    Stray(char),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::text::read) struct Token {
    pub(in crate::text::read) symbol: Symbol,
    pub(in crate::text::read) at: Position,
}

impl Token {
    /// A cell for each character.
    pub(in crate::text::read) fn each_char(span: Span<'_>) -> impl Iterator<Item = Self> {
        (0..span.len()).map(move |i| Self { symbol: Symbol::Char(span[i]), at: span.at.right(i) })
    }

    /// The word as one cell.
    pub(in crate::text::read) fn word(word: Span<'_>) -> Self {
        let symbol = match *word {
            [] => Symbol::Empty,
            ['-', '1'] => Symbol::Char('.'),
            [c] if !c.is_ascii_digit() => Symbol::Char(c),
            ['u', c @ '1'..='9'] => Symbol::Placed(u32::from(c) - u32::from('0')),
            _ => match word.iter().find(|c| !c.is_ascii_digit()) {
                Some(&wrong) => Symbol::Stray(wrong),
                None => Symbol::Number(word.iter().fold(0u32, |number, &c| {
                    number.saturating_mul(10).saturating_add(u32::from(c) - u32::from('0'))
                })),
            },
        };
        Self { symbol, at: word.at }
    }

    /// A field of a table or an array as one cell. Data frames write `5.0`, and Markdown `**5**`.
    pub(in crate::text::read) fn field(field: Span<'_>) -> Self {
        match *field {
            ['*', '*', _, .., '*', '*'] => Self::word(field.slice(2..field.len() - 2)),
            ['0'..='9' | '-', ..] if field.contains(&'.') || field.contains(&'+') => {
                match whole_float(&String::from_iter(&*field)) {
                    Some(-1) => Self { symbol: Symbol::Char('.'), at: field.at },
                    Some(number) => Self { symbol: Symbol::Number(number as u32), at: field.at },
                    None => Self::word(field),
                }
            }
            _ => Self::word(field),
        }
    }
}

impl Symbol {
    /// The number that the symbol spells in decimal.
    pub(in crate::text::read) fn number(self) -> Option<u32> {
        match self {
            Self::Char(c) => c.to_digit(10),
            Self::Number(number) | Self::Placed(number) => Some(number),
            Self::Empty | Self::Stray(_) => None,
        }
    }

    /// The place of a letter in the alphabet, from 1.
    pub(in crate::text::read) fn letter(self) -> Option<u32> {
        match self {
            Self::Char(c) if c.is_ascii_alphabetic() => c.to_digit(36).map(|value| value - 9),
            _ => None,
        }
    }

    pub(in crate::text::read) fn is_x(self) -> bool {
        matches!(self, Self::Char('x' | 'X'))
    }

    /// Whether this is a blank in any alphabet.
    pub(in crate::text::read) fn is_always_blank(self) -> bool {
        self == Self::Empty || matches!(self, Self::Char(c) if is_blank_mark(c))
    }

    /// Whether this is a blank in most alphabets.
    pub(in crate::text::read) fn is_usually_blank(self) -> bool {
        self.is_always_blank() || self.is_x() || self.number() == Some(0)
    }

    /// What to call it in a message.
    pub(in crate::text::read) fn describe(self) -> String {
        match self {
            Self::Empty => "an empty field".into(),
            Self::Char(c) | Self::Stray(c) => quote([c]),
            Self::Number(u32::MAX) => "a very large number".into(),
            Self::Number(number) | Self::Placed(number) => format!("'{number}'"),
        }
    }
}

/// The value of `7.`, `7.0`, `7.000e+00` or `7E+00`, if it is one that a cell can have.
pub(in crate::text::read) fn whole_float(word: &str) -> Option<i8> {
    let (whole, _) = [".", "E+0", "e+0"].iter().find_map(|mark| word.split_once(mark))?;
    let number: f64 = word.parse().ok().filter(|_| matches!(whole.len(), 1 | 2))?;
    (number.fract() == 0.0 && (-1.0..100.0).contains(&number)).then_some(number as i8)
}

/// A bit for each letter that occurs, from `A`.
pub(in crate::text::read) fn letters_among(symbols: impl IntoIterator<Item = Symbol>) -> u32 {
    symbols.into_iter().filter_map(Symbol::letter).fold(0, |all, place| all | 1 << (place - 1))
}

/// Whether three quarters of `symbols` could be cells of a grid of this side. It tells a damaged
/// row or puzzle, which must be reported, from a title, a hash or a sentence.
pub(in crate::text::read) fn look_like_cells(
    symbols: impl Iterator<Item = Symbol>,
    side: usize,
) -> bool {
    let side = side.max(4) as u32;
    let (mut all, mut blanks, mut digits, mut after_digits, mut letters) = (0, 0, 0, 0, 0);
    let mut seen = 0;
    for symbol in symbols {
        seen |= letters_among([symbol]);
        all += 1;
        if symbol.is_usually_blank() {
            blanks += 1;
        } else if symbol.number().is_some() {
            digits += 1;
        } else if let Some(letter) = symbol.letter() {
            letters += usize::from(letter <= side);
            after_digits += usize::from(letter + 9 <= side || symbol == Symbol::Char('O'));
        }
    }
    let with_digits = if digits > 0 { digits + after_digits } else { 0 };
    // A whole wordoku has any letters, but no more of them than it has digits.
    let is_wordoku =
        all == (side * side) as usize && side > 4 && digits == 0 && seen.count_ones() == side;
    is_wordoku || all > 0 && 4 * (blanks + with_digits.max(letters)) >= 3 * all
}

/// Whether the symbols count up by one from `0`, `1` or `A`, as labels do. Some skip `I`.
pub(in crate::text::read) fn count_up(symbols: impl Iterator<Item = Symbol> + Clone) -> bool {
    let numbers = |first: u32| symbols.clone().zip(first..).all(|(s, n)| s.number() == Some(n));
    let letters = |skipped: u32| {
        let expected = (1..).filter(|&n| n != skipped);
        symbols.clone().zip(expected).all(|(s, n)| s.letter() == Some(n))
    };
    numbers(0) || numbers(1) || letters(0) || letters(9)
}

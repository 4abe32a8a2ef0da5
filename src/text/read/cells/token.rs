//! A cell as it was written, before the size and the alphabet of its grid are known.

use crate::read::{
    error::quote,
    spot::Spot,
    text::{Text, one_of},
};

/// The blanks that are never a value. `0` and `x` depend on the alphabet.
pub(crate) const BLANKS: &str = "._-*?+";
/// The [code](Symbol::code) of the number 0. Those of the numbers up to 99 follow it.
pub(crate) const NUMBERS: u8 = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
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
pub(crate) struct Token {
    pub symbol: Symbol,
    pub at: Spot,
}

impl Token {
    /// A cell for each character.
    pub(crate) fn each_char(text: &str) -> impl Iterator<Item = Self> {
        let start = Spot::from(text);
        text.char_indices().map(move |(at, c)| Self { symbol: Symbol::Char(c), at: start.plus(at) })
    }

    /// The word as one cell.
    pub(crate) fn word(word: &str) -> Self {
        let (digits, rest) = word.split_while(u8::is_ascii_digit);
        let symbol = match (word.as_bytes(), rest.chars().next()) {
            (b"", _) => Symbol::Empty,
            (b"-1", _) => Symbol::Char('.'),
            (&[b'u', digit @ b'1'..=b'9'], _) => Symbol::Placed((digit - b'0').into()),
            (_, None) => Symbol::Number(digits.parse().unwrap_or(u32::MAX)),
            (_, Some(c)) if c.len_utf8() == word.len() => Symbol::Char(c),
            (_, Some(c)) => Symbol::Stray(c),
        };
        Self { symbol, at: word.into() }
    }

    /// A field of a table or an array as one cell. Data frames write `5.0`, and Markdown `**5**`.
    pub(crate) fn field(field: &str) -> Self {
        let token = Self::word(field);
        if !matches!(token.symbol, Symbol::Stray(_)) {
            return token;
        }
        let bold = field.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"));
        let symbol = match (whole_float(field), bold) {
            (Some(-1), _) => Symbol::Char('.'),
            (Some(number), _) => Symbol::Number(number as u32),
            (_, Some(word)) => Self::word(word).symbol,
            _ if is_null(field) => Symbol::Char('.'),
            _ if field.is_among(&["true", "false"]) => Symbol::Number((field.len() == 4).into()),
            _ => token.symbol,
        };
        Self { symbol, ..token }
    }
}

impl Symbol {
    /// The number that the symbol spells in decimal.
    pub(crate) fn number(self) -> Option<u32> {
        match self {
            Self::Char(c) => c.to_digit(10),
            Self::Number(number) | Self::Placed(number) => Some(number),
            Self::Empty | Self::Stray(_) => None,
        }
    }

    /// The place of a letter in the alphabet, from 1.
    pub(crate) fn letter(self) -> Option<u32> {
        match self {
            Self::Char(c) if c.is_ascii_alphabetic() => Some(u32::from(c) % 32),
            _ => None,
        }
    }

    /// One byte that stands for it. That of an ASCII character is itself, so cells that are run
    /// together are their own codes.
    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Empty => b'.',
            Self::Char(c) if c.is_ascii() => c as u8,
            Self::Number(number @ ..100) | Self::Placed(number) => NUMBERS + number as u8,
            _ => 0,
        }
    }

    /// Whether this is a blank in any alphabet.
    pub(crate) fn is_always_blank(self) -> bool {
        self == Self::Empty || matches!(self, Self::Char(c) if one_of(BLANKS)(c))
    }

    /// Whether this is a blank in most alphabets.
    pub(crate) fn is_usually_blank(self) -> bool {
        self.is_always_blank() || matches!(self, Self::Char('x' | 'X' | '0') | Self::Number(0))
    }

    /// What to call it in a message.
    pub(crate) fn describe(self) -> String {
        match self {
            Self::Empty => "an empty field".into(),
            Self::Char(c) | Self::Stray(c) => quote(&c.to_string()),
            Self::Number(u32::MAX) => "a very large number".into(),
            Self::Number(number) | Self::Placed(number) => format!("'{number}'"),
        }
    }
}

/// Whether a word is how some language writes that there is no value.
pub(crate) fn is_null(word: &str) -> bool {
    word.is_among(&["null", "none", "nil", "nan", "n/a", "nothing"]) || word == "NA"
}

/// The value of `7.`, `7.0`, `7.000e+00` or `7E+00`, if it is one that a cell can have.
pub(crate) fn whole_float(word: &str) -> Option<i8> {
    let (whole, rest) = word.split_while(|byte| byte.is_ascii_digit() || *byte == b'-');
    let is_float = matches!(whole.len(), 1 | 2) && (rest.starts_with('.') || rest.contains("+0"));
    let number: f64 = is_float.then(|| word.parse().ok())??;
    (number.fract() == 0.0 && (-1.0..100.0).contains(&number)).then_some(number as i8)
}

/// Whether three quarters of `symbols` could be cells of a grid of this side. It tells a damaged
/// row or puzzle, which must be reported, from a title, a hash or a sentence.
pub(crate) fn look_like_cells(symbols: impl Iterator<Item = Symbol>, side: usize) -> bool {
    let side = side.max(4) as u32;
    let [mut all, mut blanks, mut digits, mut after_digits, mut letters] = [0; 5];
    let mut seen = 0u32;
    for symbol in symbols {
        all += 1;
        seen |= symbol.letter().map_or(0, |letter| 1 << letter);
        if symbol.is_usually_blank() {
            blanks += 1;
        } else if symbol.number().is_some() {
            digits += 1;
        } else if let Some(letter) = symbol.letter() {
            letters += u32::from(letter <= side);
            after_digits += u32::from(letter + 9 <= side || symbol == Symbol::Char('O'));
        }
    }
    let with_digits = if digits > 0 { digits + after_digits } else { 0 };
    // A whole wordoku has any letters, but no more of them than it has digits.
    let is_wordoku = all == side * side && side > 4 && digits == 0 && seen.count_ones() == side;
    is_wordoku || all > 0 && 4 * (blanks + with_digits.max(letters)) >= 3 * all
}

/// Whether the symbols count up by one from `0`, `1` or `A`, as labels and alphabets do.
pub(crate) fn count_up(symbols: impl Iterator<Item = Symbol> + Clone) -> bool {
    let values = symbols.map(|symbol| symbol.number().or(symbol.letter().map(|letter| letter + 9)));
    let from = |first: u32, skipped: u32| {
        let expected = (first..).filter(|&value| value != skipped);
        values.clone().zip(expected).all(|(value, expected)| value == Some(expected))
    };
    // Some leave out the letter I.
    from(0, u32::MAX) || from(1, 0) || from(10, 0) || from(10, 18)
}

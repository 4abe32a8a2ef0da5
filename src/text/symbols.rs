//! How digits are spelled.

use crate::engine::board::Digit;

/// A way of spelling the digits from 1 to 25.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alphabet {
    /// `1` to `9`, then `A`, `B` and so on.
    #[default]
    Digits,
    /// `A`, `B` and so on.
    Letters,
    /// `0` to `9`, then `A` to `F`.
    Hexadecimal,
    /// `1` to `25`, which need spaces between them.
    Decimal,
}

/// An alphabet and its case: what it takes to answer a puzzle in its own symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Symbols {
    alphabet: Alphabet,
    lowercase: bool,
}

impl Symbols {
    /// The alphabet in capitals.
    pub fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, lowercase: false }
    }

    /// The same alphabet in small letters.
    #[must_use]
    pub fn lowercase(self) -> Self {
        Self { lowercase: true, ..self }
    }

    /// The alphabet.
    pub fn alphabet(self) -> Alphabet {
        self.alphabet
    }

    /// The spelling of `digit`.
    pub fn spell(self, digit: Digit) -> &'static str {
        const DECIMAL: &str = " 1 2 3 4 5 6 7 8 910111213141516171819202122232425";
        const UPPER: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXY";
        const LOWER: &str = "0123456789abcdefghijklmnopqrstuvwxy";
        let first = match self.alphabet {
            Alphabet::Hexadecimal => 0,
            Alphabet::Digits => 1,
            Alphabet::Letters => 10,
            Alphabet::Decimal => return DECIMAL[2 * digit.index()..][..2].trim_start(),
        };
        &(if self.lowercase { LOWER } else { UPPER })[first + digit.index()..][..1]
    }
}

//! How digits are spelled.

use crate::{Board, Digit, support::Bits};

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
    has_zero_blanks: bool,
    /// A bit for each letter of a wordoku, from `A`; 0 for any other puzzle.
    own_letters: u32,
}

impl Symbols {
    /// The alphabet in capitals.
    pub fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, lowercase: false, has_zero_blanks: false, own_letters: 0 }
    }

    /// These letters, in the order of the alphabet.
    pub(crate) fn of_letters(own_letters: u32) -> Self {
        Self { own_letters, ..Self::new(Alphabet::Letters) }
    }

    pub(crate) fn is_lowercase(self) -> bool {
        self.lowercase
    }

    /// These symbols if the board would be read back from them as it is, or else the default ones.
    /// Only its clues can show a reader which symbols they are. A grid that is not classic is always
    /// written in its own numbers.
    #[inline]
    pub(crate) fn fit_for(self, board: &Board) -> Self {
        if let Some(shape) = board.unusual_shape() {
            let is_from_zero = *shape.numbers().start() == 0;
            return if is_from_zero { Self::new(Alphabet::Hexadecimal) } else { Self::default() };
        }
        let side = board.shape().side() as u8;
        let has = |value| board.values().contains(&value);
        let is_shown = match self.alphabet {
            // A line of sixteen such letters would pass for a word.
            Alphabet::Letters if self.own_letters != 0 => side > 4 && (1..=side).all(has),
            Alphabet::Letters if side > 9 => (side - 8..=side.min(23)).any(has),
            Alphabet::Hexadecimal => has(1),
            _ => true,
        };
        if is_shown { self } else { Self::default() }
    }

    /// The same alphabet in small letters.
    #[must_use]
    pub fn lowercase(self) -> Self {
        Self { lowercase: true, ..self }
    }

    /// The same, with `0` for each blank of this board's [line](crate::write::line). `None` if `0` is one of its digits.
    pub fn with_zero_blanks(self, board: &Board) -> Option<Self> {
        let is_free = self.fit_for(board).alphabet != Alphabet::Hexadecimal;
        is_free.then_some(Self { has_zero_blanks: true, ..self })
    }

    /// What stands for a blank on the line of this board.
    pub(crate) fn blank(self, board: &Board) -> &'static str {
        if self.has_zero_blanks && self.with_zero_blanks(board).is_some() { "0" } else { "." }
    }

    /// The alphabet.
    pub fn alphabet(self) -> Alphabet {
        self.alphabet
    }

    /// The spelling of `digit`.
    #[inline]
    pub fn spell(self, digit: Digit) -> &'static str {
        const DECIMAL: &str = " 1 2 3 4 5 6 7 8 910111213141516171819202122232425";
        const UPPER: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
        const LOWER: &str = "0123456789abcdefghijklmnopqrstuvwxyz";
        let first = match self.alphabet {
            Alphabet::Hexadecimal => 0,
            Alphabet::Digits => 1,
            Alphabet::Letters => 10,
            Alphabet::Decimal => return DECIMAL[2 * digit.index()..][..2].trim_start(),
        };
        let place = match self.own_letters {
            0 => digit.index(),
            letters => letters.ones().nth(digit.index()).unwrap_or(digit.index()),
        };
        &(if self.lowercase { LOWER } else { UPPER })[first + place..][..1]
    }
}

//! What the symbols of one puzzle mean. They come as their [codes](super::token::Symbol::code), and
//! are looked up in a table.

use std::ops::RangeInclusive;

use super::token::{BLANKS, NUMBERS};
use crate::{Alphabet, Digit, Shape, Symbols};

/// The value of a code that is neither a digit nor a blank.
pub(super) const NO_CELL: u8 = u8::MAX;
/// The place of `X` in the alphabet. It is a blank, unless a grid needs so many letters.
const X: u8 = 24;

pub(super) struct Spelling {
    pub symbols: Symbols,
    /// The value of each code, with 0 for a blank.
    pub values: [u8; 256],
}

impl Spelling {
    /// The spelling of so many digits in these symbols.
    pub(super) fn new(symbols: Symbols, digit_count: usize, x_is_a_blank: bool) -> Self {
        let mut values = [NO_CELL; 256];
        for blank in BLANKS.bytes().chain([b'0', NUMBERS]) {
            values[usize::from(blank)] = 0;
        }
        let first_number = usize::from(symbols.alphabet() != Alphabet::Hexadecimal);
        for index in 0..digit_count {
            let value = index as u8 + 1;
            if let &[code] = symbols.spell(Digit::from_index(index)).as_bytes() {
                values[usize::from(code.to_ascii_lowercase())] = value;
                values[usize::from(code.to_ascii_uppercase())] = value;
            }
            if symbols.alphabet() != Alphabet::Letters {
                values[usize::from(NUMBERS) + first_number + index] = value;
            }
        }
        for x in *b"xX" {
            let is_in_the_other_case = x.is_ascii_lowercase() != symbols.is_lowercase();
            if x_is_a_blank || is_in_the_other_case || values[usize::from(x)] == NO_CELL {
                values[usize::from(x)] = 0;
            }
        }
        Self { symbols, values }
    }

    /// The spelling that some cells have. Where they disagree the majority decides, so that a stray
    /// one is the one reported. A grid that is not classic is always written in its own numbers.
    pub(super) fn of(tally: &Tally, shape: &Shape) -> Self {
        let side = shape.digit_count();
        if let Some(wordoku) = tally.wordoku(side).filter(|_| shape.is_classic()) {
            return Self::new(wordoku, side, false);
        }
        let alphabet = match shape.numbers().start() {
            0 => Alphabet::Hexadecimal,
            _ if shape.is_classic() => tally.alphabet(side as u8),
            _ => Alphabet::Digits,
        };
        let symbols = Symbols::new(alphabet);
        let symbols = if shape.is_classic() { tally.in_its_case(symbols) } else { symbols };
        Self::new(symbols, side, tally.letters(X..=X) > 2 * side)
    }

    /// Whether the zeros could be values: there is another blank, and no cell has the last digit.
    /// An answer from 0 would not read back, as its zeros would be taken for blanks.
    pub(super) fn may_count_from_zero(&self, tally: &Tally, values: &[u8], side: usize) -> bool {
        matches!(self.symbols.alphabet(), Alphabet::Digits | Alphabet::Decimal)
            && (1..=side).contains(&tally.numbers(0..=0))
            && tally.other_blanks() > 0
            && !values.contains(&(side as u8))
    }
}

/// How often each code occurs among some cells.
pub(crate) struct Tally([u16; 256]);

impl Tally {
    pub(crate) fn of(codes: &[u8]) -> Self {
        let mut counts = [0u16; 256];
        for &code in codes {
            counts[usize::from(code)] = counts[usize::from(code)].wrapping_add(1);
        }
        Self(counts)
    }

    fn codes(&self, first: u8, offsets: RangeInclusive<u8>) -> usize {
        let counts =
            &self.0[usize::from(first + offsets.start())..=usize::from(first + offsets.end())];
        counts.iter().map(|&count| usize::from(count)).sum()
    }

    /// How many cells are the letters at these places in the alphabet, from 1.
    fn letters(&self, places: RangeInclusive<u8>) -> usize {
        self.codes(b'A' - 1, places.clone()) + self.codes(b'a' - 1, places)
    }

    /// How many cells are these numbers, of which the least must be a digit.
    fn numbers(&self, numbers: RangeInclusive<u8>) -> usize {
        self.codes(b'0', *numbers.start()..=9.min(*numbers.end())) + self.codes(NUMBERS, numbers)
    }

    /// How many cells are blanks other than zero.
    fn other_blanks(&self) -> usize {
        BLANKS.bytes().map(|blank| self.codes(blank, 0..=0)).sum::<usize>() + self.letters(X..=X)
    }

    fn in_its_case(&self, symbols: Symbols) -> Symbols {
        let without_x = |first| self.codes(first, 0..=25) - self.codes(first, X - 1..=X - 1);
        if without_x(b'a') > without_x(b'A') { symbols.lowercase() } else { symbols }
    }

    fn alphabet(&self, side: u8) -> Alphabet {
        let digits = self.numbers(1..=99);
        if side <= 9 {
            return if self.letters(1..=side) > digits {
                Alphabet::Letters
            } else {
                Alphabet::Digits
            };
        }
        let zeros = self.numbers(0..=0);
        let large = self.codes(NUMBERS, 10..=99);
        let letters = self.letters(1..=26) - self.letters(X..=X);
        let late_letters = self.letters(side - 8..=26) - self.letters(X..=X);
        let has_other_blank = self.other_blanks() > 0;
        // A full grid has 16 zeros, or a few more if it is wrong.
        let could_be_full = zeros <= 24 && self.letters(7..=7) == 0;
        let is_hexadecimal = side == 16 && zeros > 0 && (has_other_blank || could_be_full);
        let are_words = self.codes(NUMBERS, 0..=99) > 0;
        if are_words && letters <= large && !(is_hexadecimal && has_other_blank && large == 0) {
            Alphabet::Decimal
        } else if late_letters > 0 && digits <= late_letters / 2 {
            Alphabet::Letters
        } else if is_hexadecimal {
            Alphabet::Hexadecimal
        } else {
            Alphabet::Digits
        }
    }

    /// The letters of a wordoku: just as many as the grid has digits, and not the first of the
    /// alphabet. One late letter is more likely a slip.
    pub(crate) fn wordoku(&self, side: usize) -> Option<Symbols> {
        if self.numbers(1..=99) > 0 {
            return None;
        }
        let x = 1 << (X - 1);
        let occurring = (1..=26).filter(|&place| self.letters(place..=place) > 0);
        let mut letters: u32 = occurring.map(|place| 1 << (place - 1)).sum();
        if letters.count_ones() as usize > side || self.letters(X..=X) > side + 1 {
            letters &= !x;
        }
        let is_one =
            letters.count_ones() as usize == side && ((letters & !x) >> side).count_ones() >= 2;
        is_one.then(|| self.in_its_case(Symbols::of_letters(letters)))
    }
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn zeros_beside_another_blank_are_blanks_only_if_they_cannot_be_values() {
        refuses("0.2./.3.1/.03./3.1.", "from 0 or from 1");
        reads("103./.4.2/.14./4.2.", &[SMALL]);
    }
}

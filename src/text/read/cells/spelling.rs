//! What the symbols of one puzzle mean.

use super::token::{Symbol, Token, letters_among};
use crate::engine::grid::Digit;
use crate::text::read::error::{Error, ErrorKind};
use crate::text::symbols::{Alphabet, Symbols};

pub(super) struct CellSpelling {
    pub(super) symbols: Symbols,
    side: u32,
    /// The `x` or `X` that is a value, in a grid that needs so many letters.
    x_value: Option<Symbol>,
}

impl CellSpelling {
    /// Where symbols disagree the majority decides, so that a stray one is the one reported.
    pub(super) fn of(tokens: &[Token], side: usize) -> Self {
        let count =
            |test: &dyn Fn(Symbol) -> bool| tokens.iter().filter(|t| test(t.symbol)).count();
        let letters = count(&|s| s.letter().is_some() && !s.is_x());
        let lowercase = count(&|s| matches!(s, Symbol::Char('a'..='w' | 'y'))) * 2 > letters;
        let digits = count(&|s| s.number().is_some_and(|n| n > 0));
        if digits == 0
            && let Some(wordoku) = Self::of_wordoku(tokens, side)
        {
            return wordoku;
        }
        let alphabet = if side <= 9 {
            if count(&|s| s.letter().is_some_and(|n| n as usize <= side)) > digits {
                Alphabet::Letters
            } else {
                Alphabet::Digits
            }
        } else {
            let is_late =
                |s: Symbol| !s.is_x() && s.letter().is_some_and(|n| n as usize + 9 > side);
            let words = count(&|s| matches!(s, Symbol::Number(_)));
            let zeros = count(&|s| s.number() == Some(0));
            let has_other_blank = count(&|s| s.is_usually_blank()) > zeros;
            // A full grid has 16 zeros, or a few more if it is wrong.
            let could_be_full = zeros <= 24 && count(&|s| s.letter() == Some(7)) == 0;
            let is_hexadecimal = side == 16 && zeros > 0 && (has_other_blank || could_be_full);
            let large = count(&|s| s.number().is_some_and(|n| n > 9));
            if words > 0 && letters <= large && !(is_hexadecimal && has_other_blank && large == 0) {
                Alphabet::Decimal
            } else if count(&is_late) > 0 && digits <= count(&is_late) / 2 {
                Alphabet::Letters
            } else if is_hexadecimal {
                Alphabet::Hexadecimal
            } else {
                Alphabet::Digits
            }
        };
        let x = Symbol::Char(if lowercase { 'x' } else { 'X' });
        let is_value =
            alphabet == Alphabet::Letters && side >= 24 && count(&|s| s == x) <= 2 * side;
        let symbols = Symbols::new(alphabet);
        let symbols = if lowercase { symbols.lowercase() } else { symbols };
        Self { symbols, side: side as u32, x_value: is_value.then_some(x) }
    }

    /// If the tokens have just as many letters as the grid has digits, and those are not the first.
    /// One late letter is more likely a slip.
    pub(super) fn of_wordoku(tokens: &[Token], side: usize) -> Option<Self> {
        const X: u32 = 1 << 23;
        let all = letters_among(tokens.iter().map(|token| token.symbol));
        let letters = if all.count_ones() as usize > side { all & !X } else { all };
        let first =
            tokens.iter().map(|token| token.symbol).find(|symbol| symbol.letter().is_some())?;
        let is_lowercase = matches!(first, Symbol::Char('a'..='z'));
        let symbols = Symbols::of_letters(letters);
        let x = Symbol::Char(if is_lowercase { 'x' } else { 'X' });
        let x_is_a_blank = letters & X != 0
            && tokens.iter().filter(|token| token.symbol.is_x()).count() > side + 1;
        (letters.count_ones() as usize == side
            && ((letters & !X) >> side).count_ones() >= 2
            && !x_is_a_blank)
            .then(|| Self {
                symbols: if is_lowercase { symbols.lowercase() } else { symbols },
                side: side as u32,
                x_value: (letters & X != 0).then_some(x),
            })
    }

    /// Whether the zeros could be values: there is another blank, and no cell has the last digit.
    /// An answer from 0 would not read back, as its zeros would be taken for blanks.
    pub(super) fn may_count_from_zero(&self, tokens: &[Token]) -> bool {
        let symbols = || tokens.iter().map(|token| token.symbol);
        let zeros = symbols().filter(|symbol| symbol.number() == Some(0)).count();
        matches!(self.symbols.alphabet(), Alphabet::Digits | Alphabet::Decimal)
            && (1..=self.side as usize).contains(&zeros)
            && symbols().filter(|&symbol| self.value(symbol) == Some(0)).count() > zeros
            && symbols()
                .all(|symbol| self.value(symbol).is_some_and(|value| u32::from(value) < self.side))
    }

    /// The value of a cell, 0 for a blank.
    pub(super) fn value(&self, symbol: Symbol) -> Option<u8> {
        if symbol.is_always_blank() || symbol.is_x() && self.x_value != Some(symbol) {
            return Some(0);
        }
        let base_36 = || symbol.number().filter(|&n| n <= 9).or(symbol.letter().map(|n| n + 9));
        let value = match self.symbols.alphabet() {
            Alphabet::Digits => base_36()?,
            Alphabet::Hexadecimal => base_36()? + 1,
            Alphabet::Decimal => symbol.number()?,
            Alphabet::Letters if symbol.number() == Some(0) => 0,
            Alphabet::Letters => self.symbols.value_of_letter(symbol.letter()?)?,
        };
        (value <= self.side).then_some(value as u8)
    }

    pub(super) fn refuse(&self, token: &Token) -> Error {
        let spell = |value| self.symbols.spell(Digit::from_index(value as usize - 1));
        let expected = format!("{} to {} or a blank", spell(1), spell(self.side));
        ErrorKind::unexpected(token.symbol.describe(), expected).at(token.at)
    }
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn zeros_beside_another_blank_are_blanks_only_if_they_cannot_be_values() {
        refuses("0.2./.3.1/.03./3.1.", "from 0 or from 1");
        reads("103./.4.2/.14./4.2.", &[SMALL]);
    }
}

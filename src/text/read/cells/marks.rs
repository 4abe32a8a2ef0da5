//! Pencil marks of a 9x9, as a grid of lists or as nine places for each cell.

use super::{
    spelling::Spelling,
    token::{Symbol, Token},
};
use crate::{
    Board, Digit, Digits, Shape, Symbols,
    read::error::{Fallible, wrong},
};

/// Nine characters for each cell of a 9x9.
pub(crate) const PLACES: usize = 729;

/// A few long numbers among blanks are digits too large. Several and hardly a blank are lists.
pub(super) fn are_lists(tokens: &[Token]) -> bool {
    let lists = tokens.iter().filter(|token| token.symbol.number() > Some(9)).count();
    let blanks = tokens.iter().filter(|token| token.symbol.is_usually_blank()).count();
    marks_placed(tokens) || lists >= 2 + 4 * blanks
}

fn marks_placed(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| matches!(token.symbol, Symbol::Placed(_)))
}

/// Where every other open cell has a list, a blank is a cell with no candidate left. SadMan, which
/// marks the placed digits, leaves a cell blank until it has pencil marks.
pub(super) fn read_lists(tokens: &[Token]) -> Fallible<Board> {
    let blank = if marks_placed(tokens) { Shape::CLASSIC.digits() } else { Digits::NONE };
    let mut candidates = [blank; 81];
    for (digits, token) in candidates.iter_mut().zip(tokens) {
        if !token.symbol.is_usually_blank() {
            let list = token.symbol.number().unwrap_or(0).to_string();
            *digits = list.bytes().filter_map(|digit| Digit::new(digit - b'0')).collect();
            if digits.len() != list.len() {
                let expected = "a list of different digits from 1 to 9";
                return Err(wrong(token.symbol.describe(), expected).at(token.at));
            }
        }
    }
    Ok(Board::with_candidates(candidates))
}

/// Each place has its own digit or a blank. An error is the index of one that has neither.
pub(super) fn read_places(codes: &[u8]) -> Result<Board, usize> {
    let spelling = Spelling::new(Symbols::default(), 9, true);
    let value = |code: u8| spelling.values[usize::from(code)];
    let mut candidates = [Digits::NONE; 81];
    let mut are_sound = true;
    for (digits, places) in candidates.iter_mut().zip(codes.as_chunks::<9>().0) {
        let mut bits = 0;
        for (own, &code) in (1..).zip(places) {
            bits |= u32::from(value(code) == own) << (own - 1);
            are_sound &= (value(code) == own) | (value(code) == 0);
        }
        *digits = Digits::from_bits(bits);
    }
    let is_wrong = |&at: &usize| ![0, (at % 9) as u8 + 1].contains(&value(codes[at]));
    match are_sound {
        true => Ok(Board::with_candidates(candidates)),
        false => Err((0..PLACES).find(is_wrong).unwrap_or(0)),
    }
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn a_blank_among_lists_has_no_candidate() {
        let text =
            rows(LARGE, |row| joined(row, " ").replace('.', "123456789")).replacen('8', "_", 1);
        let board: crate::Board = text.parse().unwrap();
        assert!(board.candidates(crate::Cell::new(0, 0)).is_empty());
    }
}

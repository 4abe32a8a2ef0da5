//! Pencil marks, as a grid of lists or as nine places for each cell.

use super::token::{Symbol, Token};
use crate::engine::board::Board;
use crate::engine::grid::{Digit, Digits, Shape};
use crate::text::read::error::{Error, ErrorKind, Position};
use crate::text::read::record::{Reading, Record};
use crate::text::symbols::Symbols;

/// A few long numbers among blanks are digits too large. Several and hardly a blank are lists.
pub(super) fn is_candidate_grid(tokens: &[Token]) -> bool {
    let lists = tokens.iter().filter(|token| token.symbol.number() > Some(9)).count();
    let blanks = tokens.iter().filter(|token| token.symbol.is_usually_blank()).count();
    marks_placed(tokens) || lists >= 2 + 4 * blanks
}

fn marks_placed(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| matches!(token.symbol, Symbol::Placed(_)))
}

/// Where every other open cell has a list, a blank is a cell with no candidate left. SadMan, which
/// marks the placed digits, leaves a cell blank until it has pencil marks.
pub(super) fn read_candidate_grid(tokens: &[Token], at: Position) -> Record {
    let blank = if marks_placed(tokens) { Shape::CLASSIC.digits() } else { Digits::NONE };
    with_candidates(tokens.iter().map(|token| candidates_of(token, blank)), at)
}

fn candidates_of(token: &Token, blank: Digits) -> Result<Digits, Error> {
    if token.symbol.is_usually_blank() {
        return Ok(blank);
    }
    let list = token.symbol.number().map(|number| number.to_string()).unwrap_or_default();
    let digits: Digits = list.bytes().filter_map(|digit| Digit::new(digit - b'0')).collect();
    if list.is_empty() || digits.len() != list.len() {
        let expected = "a list of different digits from 1 to 9";
        return Err(ErrorKind::unexpected(token.symbol.describe(), expected).at(token.at));
    }
    Ok(digits)
}

/// Each cell has nine places, and each place its own digit or a blank.
pub(super) fn read_pencil_marks(tokens: &[Token], at: Position) -> Record {
    let candidates = |places: &[Token]| {
        let mut marked = (1..).zip(places).filter(|(_, token)| !token.symbol.is_usually_blank());
        marked.try_fold(Digits::NONE, |digits, (own, token)| {
            if token.symbol.number() != Some(own) {
                let expected = format!("the pencil mark {own} or a blank");
                return Err(ErrorKind::unexpected(token.symbol.describe(), expected).at(token.at));
            }
            Ok(digits | Digits::from_bits(1 << (own - 1)))
        })
    };
    with_candidates(tokens.chunks(9).map(candidates), at)
}

/// A cell with one candidate is a clue.
fn with_candidates(cells: impl Iterator<Item = Result<Digits, Error>>, at: Position) -> Record {
    let mut board = Board::empty(Shape::CLASSIC);
    for (index, digits) in cells.enumerate() {
        let digits = digits?;
        match digits.single() {
            Some(clue) => board.values_mut()[index] = clue.get(),
            None => board.restrict_at(index, digits),
        }
    }
    Ok(Reading::new(board, Symbols::default(), at))
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn a_blank_among_lists_has_no_candidate() {
        let text =
            rows(LARGE, |row| joined(row, " ").replace('.', "123456789")).replacen('8', "_", 1);
        let board: crate::Board = text.parse().unwrap();
        assert!(board.candidates(crate::Cell::new(0, 0)).is_empty());
    }
}

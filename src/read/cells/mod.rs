//! From the cells of one puzzle, as written, to its board: the size, the alphabet, the values.

pub(super) mod row;
pub(super) mod text;
pub(super) mod token;

use self::token::{Symbol, Token};
use super::error::{Error, ErrorKind, Position};
use super::options::Options;
use super::record::{Origin, Puzzle, Record};
use crate::board::{Board, Digit, Digits, Shape};
use crate::symbols::{Alphabet, Symbols};

/// Nine characters for each cell of a 9x9.
const PENCIL_MARKS: usize = 729;

/// Reads all the cells of a puzzle whose size only their number tells.
pub(in crate::read) fn read_flat(tokens: &[Token], at: Position, options: &Options) -> Record {
    let (found, root) = (tokens.len(), tokens.len().isqrt());
    if found == PENCIL_MARKS && options.side().is_none_or(|side| side == 9) {
        return read_pencil_marks(tokens, at);
    }
    let expected = options.side().map_or_else(|| nearest_length(found), |side| side * side);
    if found == expected {
        return read_square(tokens, options.shape_for(root, None).map_err(|e| e.at(at))?, at);
    }
    if root * root == found && root > 4 && options.side().is_none() {
        return Err(ErrorKind::Side(root).at(at));
    }
    Err(ErrorKind::Length { found, expected }.at(where_length_differs(tokens, expected, at)))
}

/// The number of cells that a line of this length most likely should have.
pub(in crate::read) fn nearest_length(found: usize) -> usize {
    let areas = (4..=Shape::MAX_SIDE).filter_map(|side| Some(Shape::with_side(side).ok()?.area()));
    let nearest = areas.chain([PENCIL_MARKS]).min_by_key(|area| area.abs_diff(found));
    nearest.filter(|area| area.abs_diff(found) <= 2 + area / 64).unwrap_or(Shape::CLASSIC.area())
}

/// The first cell too many, or the place after the last.
pub(in crate::read) fn where_length_differs(
    tokens: &[Token],
    expected: usize,
    start: Position,
) -> Position {
    let after_last = || tokens.last().map_or(start, |last| last.at.right(1));
    tokens.get(expected).map_or_else(after_last, |extra| extra.at)
}

/// Reads a token for each cell of `shape`.
pub(in crate::read) fn read_square(tokens: &[Token], shape: Shape, at: Position) -> Record {
    debug_assert_eq!(tokens.len(), shape.area());
    if shape == Shape::CLASSIC && is_candidate_grid(tokens) {
        return with_candidates(tokens.iter().map(candidates_of), at);
    }
    let spelling = Spelling::of(tokens, shape.side());
    let mut board = Board::empty(shape);
    for (value, token) in board.values_mut().iter_mut().zip(tokens) {
        *value = spelling.value(token.symbol).ok_or_else(|| spelling.refuse(token))?;
    }
    Ok(Puzzle { board, origin: Origin { line: at.line, symbols: spelling.symbols } })
}

/// What the symbols of one puzzle mean.
struct Spelling {
    symbols: Symbols,
    side: u32,
    /// The `x` or `X` that is a value, in a grid that needs so many letters.
    x_value: Option<Symbol>,
}

impl Spelling {
    /// Where symbols disagree the majority decides, so that a stray one is the one reported.
    fn of(tokens: &[Token], side: usize) -> Self {
        let count =
            |test: &dyn Fn(Symbol) -> bool| tokens.iter().filter(|t| test(t.symbol)).count();
        let letters = count(&|s| s.letter().is_some() && !s.is_x());
        let lowercase = count(&|s| matches!(s, Symbol::Char('a'..='w' | 'y'))) * 2 > letters;
        let digits = count(&|s| s.number().is_some_and(|n| n > 0));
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
            if words > 0 && letters <= count(&|s| s.number().is_some_and(|n| n > 9)) {
                Alphabet::Decimal
            } else if letters > 0
                && digits <= count(&is_late) / 2
                && !(is_hexadecimal && count(&is_late) == 0)
            {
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

    /// The value of a cell, 0 for a blank.
    fn value(&self, symbol: Symbol) -> Option<u8> {
        if symbol.is_always_blank() || symbol.is_x() && self.x_value != Some(symbol) {
            return Some(0);
        }
        let base_36 = || symbol.number().filter(|&n| n <= 9).or(symbol.letter().map(|n| n + 9));
        let value = match self.symbols.alphabet() {
            Alphabet::Digits => base_36()?,
            Alphabet::Hexadecimal => base_36()? + 1,
            Alphabet::Decimal => symbol.number()?,
            Alphabet::Letters => symbol.letter().or(symbol.number().filter(|&n| n == 0))?,
        };
        (value <= self.side).then_some(value as u8)
    }

    fn refuse(&self, token: &Token) -> Error {
        let spell = |value| self.symbols.spell(Digit::from_index(value as usize - 1));
        let expected = format!("{} to {} or a blank", spell(1), spell(self.side));
        ErrorKind::unexpected(token.symbol.describe(), expected).at(token.at)
    }
}

/// One long number among blanks is a digit too large. Several and no blank are lists.
fn is_candidate_grid(tokens: &[Token]) -> bool {
    let symbols = || tokens.iter().map(|token| token.symbol);
    symbols().any(|symbol| matches!(symbol, Symbol::Placed(_)))
        || symbols().filter(|symbol| symbol.number() > Some(9)).count() >= 2
            && !symbols().any(Symbol::is_usually_blank)
}

fn candidates_of(token: &Token) -> Result<Digits, Error> {
    if token.symbol.is_usually_blank() {
        return Ok(Shape::CLASSIC.digits());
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
fn read_pencil_marks(tokens: &[Token], at: Position) -> Record {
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
    Ok(Puzzle { board, origin: Origin { line: at.line, symbols: Symbols::default() } })
}

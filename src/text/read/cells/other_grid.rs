//! The cells of a grid that is not classic. Its shape is known, so they need no guessing.

use super::text::{Span, is_bar};
use super::token::{Symbol, Token};
use super::where_length_differs;
use crate::engine::board::Board;
use crate::engine::grid::{Cell, Shape};
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Record};
use crate::text::symbols::Symbols;

/// The cells in some text, whatever stands between them. Each is one character, unless `fits` will
/// take only the number of its words.
pub(in crate::text::read) fn tokens(text: Span<'_>, fits: impl Fn(usize) -> bool) -> Vec<Token> {
    let words = text.words(|c| is_bar(c) || " \t=,;/[]\"'".contains(c));
    let each_char: Vec<_> = words.iter().copied().flat_map(Token::each_char).collect();
    let are_numbers =
        !fits(each_char.len()) && fits(words.len()) && words.iter().all(|word| word.len() <= 2);
    if are_numbers { words.into_iter().map(Token::word).collect() } else { each_char }
}

/// Whether these are as many as the cells of the grid, with its extra cells or without.
pub(in crate::text::read) fn is_whole(shape: &Shape, count: usize) -> bool {
    [shape.grid_cells().len(), shape.area()].contains(&count)
}

pub(in crate::text::read) fn read_text(text: Span<'_>, shape: &Shape) -> Record {
    read(&tokens(text, |count| is_whole(shape, count)), shape, text.at)
}

/// Reads a token for each cell in reading order. Those of the extra cells may be left out.
pub(in crate::text::read) fn read(tokens: &[Token], shape: &Shape, at: Position) -> Record {
    if !is_whole(shape, tokens.len()) {
        let (found, in_grid) = (tokens.len(), shape.grid_cells().len());
        let expected = if found > in_grid + 2 { shape.area() } else { in_grid };
        return Err(
            ErrorKind::Length { found, expected }.at(where_length_differs(tokens, expected, at))
        );
    }
    let mut board = Board::empty(shape.clone());
    for (value, Token { symbol, at }) in board.values_mut().iter_mut().zip(tokens) {
        let number = symbol.number().or(symbol.letter().map(|letter| letter + 9));
        *value = match number.and_then(|number| shape.digit(number)) {
            Some(digit) => digit.get(),
            None if symbol.is_usually_blank() => 0,
            None => {
                let expected =
                    format!("{} to {} or a blank", shape.numbers().start(), shape.numbers().end());
                return Err(ErrorKind::unexpected(symbol.describe(), expected).at(*at));
            }
        };
    }
    let symbols = Symbols::default().fit_for(&board);
    Ok(Reading::new(board, symbols, at))
}

/// The Latin square of so many cells, if its side is prime and the caller has asked for no boxes.
pub(in crate::text::read) fn latin_square(cells: usize, options: &Options) -> Option<Shape> {
    let side = cells.isqrt();
    let is_wanted = options.is_latin && options.side().is_none_or(|own| own == side);
    let is_prime = Shape::with_side(side).is_err() && (side >= 5 || options.side().is_some());
    (is_wanted && is_prime && side * side == cells).then(|| Shape::rectangle(side, side).ok())?
}

/// Reads the cells if their number tells what grid they are. That of a Samurai may count its holes.
pub(super) fn read_by_length(tokens: &[Token], at: Position, options: &Options) -> Option<Record> {
    if let Some(square) = latin_square(tokens.len(), options) {
        return Some(read(tokens, &square, at));
    }
    let samurai = matches!(tokens.len(), 369 | 441).then(Shape::samurai)?;
    if tokens.len() == samurai.area() {
        return Some(read(tokens, &samurai, at));
    }
    let place = |cell: Cell| cell.row() * samurai.columns() + cell.column();
    let cells = Vec::from_iter(samurai.cells().map(|cell| tokens[place(cell)]));
    let is_digit =
        |symbol: Symbol| symbol.is_usually_blank() || symbol.number().is_some_and(|it| it <= 9);
    let is_samurai = clues(&cells) == clues(tokens)
        && is_no_21x21(&cells, options)
        && cells.iter().all(|token| is_digit(token.symbol));
    is_samurai.then(|| read(&cells, &samurai, at))
}

/// Whether the cells of a Samurai, whose holes are blank, are too many to be in a 21x21 by chance.
pub(in crate::text::read) fn is_no_21x21(cells: &[Token], options: &Options) -> bool {
    const FEWEST_CLUES: usize = 17;
    options.is_samurai() || options.side() != Some(21) && clues(cells) >= FEWEST_CLUES
}

fn clues(cells: &[Token]) -> usize {
    cells.iter().filter(|token| !token.symbol.is_usually_blank()).count()
}

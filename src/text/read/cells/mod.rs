//! From the cells of one puzzle, as they were written, to a board. The size is settled first, then
//! the alphabet, and then the value of each cell.

mod marks;
pub(super) mod row;
pub(super) mod samurai;
pub(super) mod spelling;
pub(super) mod token;

use itertools::Itertools;

use self::{
    row::{Row, usual_width},
    spelling::{NO_CELL, Spelling, Tally},
    token::{Token, look_like_cells},
};
use super::{
    error::{ErrorKind, Fallible, Fault, Locate, ambiguous, wrong},
    options::Options,
    record::{Reading, Record},
    spot::Spot,
    text::Text,
};
use crate::{Board, Digit, Shape, engine::grid::BoxSize};

pub(super) use self::marks::PLACES;

/// Reads text that is meant for the cells of one puzzle, and for nothing else.
pub(super) fn read_text(text: &str, options: &Options) -> Record {
    let text = text.bare();
    if let Some(reading) = text.is_ascii().then(|| read_codes(text.as_bytes(), options)).flatten() {
        return Ok(reading.at(text));
    }
    let tokens = if let Some(shape) = options.other_grid() {
        tokens_in(text, |count| is_whole(shape, count))
    } else if let Some(rows) = joined_rows(text) {
        return read_rows(&rows, options);
    } else {
        Row::parse(text).map_or_else(|| Token::each_char(text).collect(), |row| row.tokens)
    };
    read_flat(&tokens, text.into(), options)
}

/// Reads a [code](token::Symbol::code) for each cell. `None` if anything is wrong with them, or if
/// only their [tokens](read_flat) can tell what they are.
pub(super) fn read_codes(codes: &[u8], options: &Options) -> Option<Reading> {
    let shape = shape_of(codes.len(), options).ok();
    let shape = shape.filter(|_| !samurai::may_have_holes(codes.len(), options))?;
    spell(codes, &[], shape, &|_| Token::word("")).ok()
}

/// Reads all the cells of a puzzle whose size only their number tells. They start `at` a spot.
pub(super) fn read_flat(tokens: &[Token], at: Spot, options: &Options) -> Record {
    if let Some(cells) = samurai::without_holes(tokens, options).at(at)? {
        return read_on(&cells, &[], Shape::samurai());
    }
    let located = |fault: Fault| match *fault.kind {
        ErrorKind::Length { expected, .. } => fault.at(end_of(tokens, expected, at)),
        _ => fault.at(at),
    };
    read_on(tokens, &[], shape_of(tokens.len(), options).map_err(located)?)
}

/// Reads one or more rows that are known to belong to one grid.
pub(super) fn read_rows(rows: &[impl AsRef<Row>], options: &Options) -> Record {
    let rows = rows.iter().map(AsRef::as_ref).collect_vec();
    let at = rows[0].at;
    let tokens = rows.iter().flat_map(|row| &row.tokens).copied().collect_vec();
    if options.other_grid().is_some() {
        return read_flat(&tokens, at, options);
    }
    let side = options.side.unwrap_or_else(|| usual_width(&rows));
    if let Some(row) = rows.iter().find(|row| row.len() != side) {
        let kind = ErrorKind::RowLength { found: row.len(), expected: side };
        return Err(kind.at(end_of(&row.tokens, side, row.at)));
    } else if rows.len() != side {
        let at = rows.get(side).map_or(at, |extra| extra.at);
        return Err(ErrorKind::RowCount { found: rows.len(), expected: side }.at(at));
    }
    let drawn = rows.iter().map(|row| row.box_width).all_equal_value().unwrap_or_default();
    let shape = options.shape_for(side, drawn).at(at)?;
    match samurai::without_holes(&tokens, options) {
        // A Samurai has no boxes that are seven cells wide.
        _ if drawn == Some(7) => read_on(&tokens, &[], shape),
        Ok(None) => read_on(&tokens, &[], shape),
        _ => read_flat(&tokens, at, options),
    }
}

/// Reads a token for each cell of `shape`. A `key` may list the letters of a wordoku.
pub(super) fn read_on(tokens: &[Token], key: &[u8], shape: Shape) -> Record {
    let reading =
        match shape == Shape::CLASSIC && tokens.len() != PLACES && marks::are_lists(tokens) {
            true => Reading::of(marks::read_lists(tokens)?),
            false => spell(&codes_of(tokens), key, shape, &|index| tokens[index])?,
        };
    Ok(reading.at(tokens[0].at))
}

pub(super) fn codes_of(tokens: &[Token]) -> Vec<u8> {
    tokens.iter().map(|token| token.symbol.code()).collect()
}

/// The board of some codes. A fault is about the `token` of one of them.
fn spell(codes: &[u8], key: &[u8], shape: Shape, token: &dyn Fn(usize) -> Token) -> Record {
    let slip = |index, expected: String| {
        wrong(token(index).symbol.describe(), expected + " or a blank").at(token(index).at)
    };
    if codes.len() == PLACES && shape == Shape::CLASSIC {
        return marks::read_places(codes)
            .map(Reading::of)
            .map_err(|index| slip(index, format!("the pencil mark {}", index % 9 + 1)));
    }
    let is_plain = |blank: u8| {
        codes.iter().fold(true, |all, &code| all & (matches!(code, b'1'..=b'9') | (code == blank)))
    };
    // Most puzzles are this one, which has no alphabet to find.
    if shape == Shape::CLASSIC && (is_plain(b'0') || is_plain(b'.')) {
        let values = std::array::from_fn(|cell| codes[cell].saturating_sub(b'0'));
        return Ok(Reading::of(Board::small(BoxSize::CLASSIC, values)));
    }
    let tally = if key.is_empty() { Tally::of(codes) } else { Tally::of(&[codes, key].concat()) };
    let spelling = Spelling::of(&tally, &shape);
    let mut board = Board::empty(&shape);
    for (value, &code) in board.values_mut().iter_mut().zip(codes) {
        *value = spelling.values[usize::from(code)];
    }
    if let Some(index) = memchr::memchr(NO_CELL, board.values()) {
        let [first, last] = [0, shape.digit_count() - 1]
            .map(|index| spelling.symbols.spell(Digit::from_index(index)));
        return Err(slip(index, format!("{first} to {last}")));
    } else if shape.is_classic()
        && spelling.may_count_from_zero(&tally, board.values(), shape.side())
    {
        return Err(ambiguous(
            "found both zeros and other blanks, so the values may count from 0 or from 1; \
                 write them from 1, with one kind of blank",
            token(0).at,
        ));
    }
    Ok(Reading::new(board, spelling.symbols))
}

/// The grid that has so many cells.
fn shape_of(found: usize, options: &Options) -> Fallible<Shape> {
    let root = found.isqrt();
    let expected = match (options.other_grid(), options.side) {
        (Some(shape), _) if is_whole(shape, found) => return Ok(shape.clone()),
        // A Samurai may be written as five grids.
        (Some(_), _) if found == 81 && options.is_samurai() => return Ok(Shape::CLASSIC),
        (Some(shape), _) if found > shape.grid_cells().len() + 2 => shape.area(),
        (Some(shape), _) => shape.grid_cells().len(),
        (_, None | Some(9)) if found == PLACES => return Ok(Shape::CLASSIC),
        (_, None | Some(9)) if found == samurai::CELLS => return Ok(Shape::samurai()),
        (_, Some(side)) if found != side * side => side * side,
        (_, None) if found != root * root || root < 4 => nearest_length(found),
        _ => return options.shape_for(root, None),
    };
    Err(ErrorKind::Length { found, expected }.into())
}

/// Whether so many cells are all those of the grid, with its extra cells or without.
pub(super) fn is_whole(shape: &Shape, count: usize) -> bool {
    count == shape.area() || count == shape.grid_cells().len()
}

/// The number of cells that a line of this length most likely should have.
pub(super) fn nearest_length(found: usize) -> usize {
    let root = (found + found.isqrt()).isqrt();
    let area = root * root;
    let is_near = area.abs_diff(found) <= 2 + area / 64;
    if is_near && (area == PLACES || Shape::with_side(root).is_ok()) { area } else { 81 }
}

/// The first cell too many, or the place after the last.
fn end_of(tokens: &[Token], expected: usize, start: Spot) -> Spot {
    let after_last = || tokens.last().map_or(start, |last| last.at.plus(1));
    tokens.get(expected).map_or_else(after_last, |extra| extra.at)
}

/// The cells of a grid whose shape is known, whatever stands between them. Each is one character,
/// unless only the number of the words `fits`.
pub(super) fn tokens_in(text: &str, fits: impl Fn(usize) -> bool) -> Vec<Token> {
    let mut words = text.words("|!: \t\n=,;/[]\"'");
    let each_char = words.clone().flat_map(Token::each_char).collect_vec();
    let numbers = words.clone().map(Token::word).collect_vec();
    let are_numbers =
        !fits(each_char.len()) && fits(numbers.len()) && words.all(|word| word.len() <= 2);
    if are_numbers { numbers } else { each_char }
}

/// The rows of a grid that are joined by `/` or by line breaks, or by `;` where commas part the cells.
pub(super) fn joined_rows(text: &str) -> Option<Vec<Row>> {
    let has_lists = text.count_of(b';') >= 3 && text.count_of(b',') >= 3 * text.count_of(b';');
    if !has_lists && text.count_of(b'/') + text.count_of(b'\n') < 2 {
        return None;
    }
    let pieces = text.words(if has_lists { ";" } else { "/\n" }).map(Text::bare);
    let pieces = pieces.filter(|piece| !piece.is_empty() && !row::is_border(piece));
    let row = |piece| {
        Row::parse(piece)
            .unwrap_or_else(|| Row::new(Token::each_char(piece).collect(), piece.into()))
    };
    let rows = pieces.take(100).map(row).collect_vec();
    let symbols = || rows.iter().flat_map(Row::symbols);
    // A date has fewer cells.
    let are_cells = symbols().count() >= 12 && look_like_cells(symbols(), rows.len() + 1);
    (are_cells && rows.len() >= 3).then_some(rows)
}

//! A Samurai that nothing announces: a square of 21 with blank holes, or five grids.

use super::token::Token;
use crate::{
    Board, Cell, Shape,
    read::{error::ErrorKind, options::Options},
};

pub(super) const CELLS: usize = 369;
const SIDE: usize = 21;
/// So many clues do not all miss the holes and the large digits of a 21x21 by chance.
const MANY_CLUES: usize = 17;

/// Whether so many cells may be a Samurai together with its holes.
pub(super) fn may_have_holes(count: usize, options: &Options) -> bool {
    count == SIDE * SIDE
        && (options.is_samurai() || options.side.is_none() && options.shape.is_none())
}

/// The cells of the Samurai, if the tokens are one with blanks for its holes.
pub(super) fn without_holes(
    tokens: &[Token],
    options: &Options,
) -> Result<Option<Vec<Token>>, ErrorKind> {
    if !may_have_holes(tokens.len(), options) {
        return Ok(None);
    }
    let cells = Shape::samurai().cells().map(|cell| tokens[cell.row() * SIDE + cell.column()]);
    let cells = Vec::from_iter(cells);
    let digits = cells.iter().filter(|token| matches!(token.symbol.number(), Some(1..=9))).count();
    let clues = tokens.iter().filter(|token| !token.symbol.is_usually_blank()).count();
    if digits == clues && clues < MANY_CLUES && !options.is_samurai() {
        return Err(ErrorKind::Ambiguous(
            "found 441 cells that may be a 21x21 or a Samurai; --size 21 or --rules samurai settles it",
        ));
    }
    Ok((digits == clues).then_some(cells))
}

/// The Samurai that five grids make, in whatever order they come, if their shared boxes agree.
pub(crate) fn of_five(grids: Vec<&Board>) -> Option<Board> {
    if grids.len() != 5 || grids.iter().any(|grid| grid.plain_classic().is_none()) {
        return None;
    }
    // Unrelated puzzles agree too, if none of them has a clue in any corner.
    let has_corners = |grid: &&Board| (0..4).any(|corner| box_at(grid, corner) != [0; 9]);
    grids.iter().any(has_corners).then_some(())?;
    // Empty boxes may fit in several ways, and then the usual orders come first.
    [2, 4, 0, 1, 3].into_iter().find_map(|middle| {
        let mut outer = grids.clone();
        let middle = outer.remove(middle);
        let mut parts = Vec::new();
        for corner in 0..4 {
            let fits = |grid: &&Board| box_at(grid, 3 - corner) == box_at(middle, corner);
            parts.push(outer.remove(outer.iter().position(fits)?));
        }
        parts.insert(2, middle);
        let mut samurai = Board::empty(Shape::samurai());
        for (part, corner) in parts.into_iter().zip(Shape::samurai().corners()) {
            for (cell, digit) in part.clues() {
                let cell = Cell::at(corner.row() + cell.row(), corner.column() + cell.column());
                samurai.set(cell, Some(digit)).ok()?;
            }
        }
        Some(samurai)
    })
}

/// The values of one of the four corner boxes, which count in reading order.
fn box_at(grid: &Board, corner: usize) -> [u8; 9] {
    let first = corner / 2 * 54 + corner % 2 * 6;
    std::array::from_fn(|at| grid.values()[first + at / 3 * 9 + at % 3])
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    use crate::{Board, Cell, Digit, Shape};

    /// A Samurai with a clue in each box, and the cells of a square part of it.
    fn samurai() -> (Board, impl Fn(Cell, usize) -> String) {
        let mut board = Board::empty(Shape::samurai());
        for cell in Shape::samurai().cells().filter(|cell| cell.row() % 3 + cell.column() % 3 == 0)
        {
            board
                .set(cell, Digit::new(((cell.row() * 2 + cell.column()) / 3 % 9 + 1) as u8))
                .unwrap();
        }
        let whole = board.clone();
        let square = move |corner: Cell, side: usize| {
            let cell = |at: usize| Cell::at(corner.row() + at / side, corner.column() + at % side);
            let clue = |at| whole.clues().find(|clue| clue.0 == cell(at));
            (0..side * side)
                .map(|at| clue(at).map_or(".".into(), |clue| clue.1.to_string()))
                .collect()
        };
        (board, square)
    }

    #[test]
    fn five_grids_whose_shared_boxes_agree_are_one_samurai() {
        let (board, square) = samurai();
        let grids = Vec::from_iter(board.shape().corners().iter().map(|&corner| square(corner, 9)));
        let drawn = Vec::from_iter(grids.iter().map(|cells| rows(cells, String::from)));
        for text in [grids.join("\n"), drawn.join("\n"), format!("{grids:?}")] {
            assert_eq!(text.parse::<Board>().unwrap(), board, "{text}");
        }
        reads(&[LARGE; 5].join("\n"), &[LARGE; 5]);
    }

    #[test]
    fn blanks_may_stand_for_its_holes_if_it_has_enough_clues_to_tell() {
        let (board, square) = samurai();
        let cells = square(Cell::at(0, 0), 21);
        for text in [rows(&cells, String::from), cells] {
            assert_eq!(text.parse::<Board>().unwrap(), board, "{text}");
        }
        refuses(&format!("{:.<441}", 12), "a 21x21 or a Samurai");
    }
}

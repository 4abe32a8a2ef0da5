//! HoDoKu's library lines, such as `:0000:x:CELLS:DELETED:::`.

use crate::engine::board::Board;
use crate::engine::grid::{Cell, Digits};
use crate::text::read::cells::text::Span;
use crate::text::read::error::{Error, ErrorKind, quote};
use crate::text::read::record::Reading;

/// The field after the cells has the candidates that were deleted, each as
/// its digit, its row and its column.
pub(super) fn strike_deleted(
    line: Span<'_>,
    cells: Span<'_>,
    board: &mut Board,
) -> Result<(), Error> {
    let fields: Vec<_> = line.pieces(|c| c == ':').take(5).collect();
    let [start, _, _, own, deleted] = fields[..] else { return Ok(()) };
    if !start.bare().is_empty() || *own != *cells {
        return Ok(());
    }
    for word in deleted.words(|c| c == ' ') {
        let numbers: Vec<_> = word.iter().map(|c| c.to_digit(10).unwrap_or(0) as u8).collect();
        let struck = match numbers[..] {
            [digit @ 1..=9, row @ 1..=9, column @ 1..=9] => {
                let others = Digits::from_bits(!(1 << (digit - 1)));
                board.restrict(Cell::new(row - 1, column - 1), others).ok()
            }
            _ => None,
        };
        let expected = "a deleted candidate as its digit, row and column";
        struck.ok_or_else(|| {
            ErrorKind::unexpected(quote(word.iter().copied()), expected).at(word.at)
        })?;
    }
    Ok(())
}

/// HoDoKu writes `+7` for a placed 7. Then `+` is not the blank.
pub(super) fn marks_placed_digits(span: Span<'_>) -> bool {
    let before_digit = span.windows(2).filter(|pair| matches!(pair, ['+', '1'..='9'])).count();
    let has_other_blank = span.iter().any(|c| matches!(c, '.' | '0'));
    before_digit == span.count('+')
        && span.len() - before_digit < 90
        && (has_other_blank || before_digit > 1 && span.len() - before_digit == 81)
}

/// Leaves the board only its clues, and makes all that it had the player's grid.
pub(super) fn part_placed_digits(cells: Span<'_>, reading: &mut Reading) {
    let mut printed = reading.puzzle.board.without_marks();
    let signs = cells.iter().filter(|&&c| c != '/').enumerate().filter(|it| *it.1 == '+');
    let placed = Vec::from_iter(signs.enumerate().map(|(earlier, (at, _))| at - earlier));
    if marks_placed_digits(cells)
        && placed.last().is_some_and(|&last| last < printed.values().len())
    {
        placed.into_iter().for_each(|cell| printed.values_mut()[cell] = 0);
        reading.game().grid = Some(std::mem::replace(&mut reading.puzzle.board, printed));
    }
}

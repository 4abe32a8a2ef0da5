//! HoDoKu's library lines, such as `:0000:x:CELLS:DELETED:::`, and the moves of its saved games.

use crate::{
    Board, Cell, Digit, Digits,
    read::{
        cells,
        error::{Fallible, unexpected},
        options::Options,
        record::{Leeway, Record},
        text::{Text, regex},
    },
};

/// How many digits of a field are marked as placed, as in `+7`. If none are, a `+` is a blank.
pub(super) fn placed_digits(field: &str) -> usize {
    let signs = field.count_of(b'+');
    let cells = field.len() - signs;
    let are_marks = signs > 0
        && cells < 90
        && (field.contains(['.', '0']) || signs > 1 && cells == 81)
        && field.split('+').skip(1).all(|rest| matches!(rest.as_bytes(), [b'1'..=b'9', ..]));
    if are_marks { signs } else { 0 }
}

/// Reads one field of a line as cells, with the placed digits and the deleted candidates that HoDoKu
/// may have given it.
pub(super) fn read(line: &str, field: &str, options: &Options) -> Record {
    let has_placed_digits = placed_digits(field) > 0;
    let mut reading = match has_placed_digits {
        true => cells::read_text(&field.replace('+', ""), options)?,
        false => cells::read_text(field, options)?,
    };
    let (before, after) = line.around(field);
    if before.bare().starts_with(':') && before.count_of(b':') == 3 {
        for deleted in after.split(':').nth(1).unwrap_or_default().words(" ") {
            strike(deleted, &mut reading.board)?;
            reading.allow_only(Leeway::Nothing);
        }
    }
    if has_placed_digits && options.games {
        let game = reading.board.clone();
        reading.board = game.without_marks();
        for (earlier, (at, _)) in field.replace('/', "").match_indices('+').enumerate() {
            reading.board.values_mut().get_mut(at - earlier).map(std::mem::take);
        }
        reading.keep_game(game);
    }
    Ok(reading)
}

fn strike(word: &str, board: &mut Board) -> Fallible {
    let struck = match *word.as_bytes() {
        [digit @ b'1'..=b'9', row @ b'1'..=b'9', column @ b'1'..=b'9'] => {
            board.restrict(Cell::new(row - b'1', column - b'1'), all_but(digit - b'0')).ok()
        }
        _ => None,
    };
    struck.ok_or_else(|| unexpected(word, "a deleted candidate as its digit, row and column"))
}

fn all_but(digit: u8) -> Digits {
    Digits::from_bits(!(1 << (digit - 1)))
}

/// A line of a saved game. `I021` puts a 1 in the third cell, and `E03002` takes a 2 from the fourth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    cell: Cell,
    digit: Digit,
    is_placed: bool,
}

impl Move {
    pub(crate) fn parse(line: &str) -> Option<Self> {
        (line.starts_with(['I', 'E']) && regex!(r"^(I|E\d\d)\d{3}$").is_match(line))
            .then_some(())?;
        let index: u8 = line[1..3].parse().ok()?;
        let digit = Digit::new(line.bytes().last()? - b'0')?;
        Some(Self {
            cell: Cell::new(index / 9, index % 9),
            digit,
            is_placed: line.starts_with('I'),
        })
    }

    /// Makes the move, unless it does not fit the grid.
    pub(crate) fn make(self, grid: &mut Board) {
        _ = match self.is_placed {
            true => grid.set(self.cell, Some(self.digit)),
            false => grid.restrict(self.cell, all_but(self.digit.get())),
        };
    }
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn the_moves_of_a_saved_game_are_no_clues() {
        reads(&format!("{}\nI014\nE02005\n", rows(LARGE, String::from)), &[LARGE]);
    }
}

//! Positions for the tests of techniques.

use crate::{Board, Digit, Digits, Shape};

/// `r1c1=12` leaves a cell only those digits, and `r1:5=147` leaves the 5 of row 1 only those
/// columns.
pub(super) fn marked(marks: &str) -> Board {
    let mut board = Board::empty(Shape::CLASSIC);
    let all = Shape::CLASSIC.digits();
    for mark in marks.split(' ') {
        let numbers: Vec<_> = mark.bytes().filter(u8::is_ascii_digit).map(|b| b - b'0').collect();
        let row = 9 * usize::from(numbers[0] - 1);
        let list: Digits = numbers[2..].iter().filter_map(|&number| Digit::new(number)).collect();
        if mark.contains(':') {
            for column in (all - list).iter() {
                board.restrict_at(
                    row + column.index(),
                    all - Digit::new(numbers[1]).unwrap().into(),
                );
            }
        } else {
            board.restrict_at(row + usize::from(numbers[1] - 1), list);
        }
    }
    board
}

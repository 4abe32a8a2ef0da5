//! Each technique on an empty 9x9 whose pencil marks hold its pattern and nothing easier.

use super::*;
use crate::engine::board::Board;
use crate::engine::grid::{Digit, Digits, Shape};
use crate::text::symbols::Symbols;
use crate::tools::explain::Technique;

/// `r1c1=12` leaves a cell only those digits, and `r1:5=147` leaves the 5 of row 1 only those
/// columns.
pub(super) fn marked(marks: &str) -> Position {
    let (mut board, all) = (Board::empty(Shape::CLASSIC), Shape::CLASSIC.digits());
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
    Position::new(&board)
}

/// The sentence of the easiest step.
fn first_step(marks: &str) -> (Technique, String) {
    let position = marked(marks);
    let (technique, deduction) = steps::easiest(&position, Technique::Guess).unwrap();
    (technique, path::Path::from(position).take(technique, deduction).sentence(Symbols::default()))
}

#[test]
fn each_technique_finds_its_pattern() {
    use Technique::*;
    let cases = [
        ("r1:5=4", HiddenSingle, "in row 1, 5 can only go in r1c4, so r1c4 is 5"),
        ("r2c3=7", NakedSingle, "only 7 is left for r2c3, so r2c3 is 7"),
        ("r1:5=456789 r2:5=456789", Pointing, "in box 1, 5 can only go in row 3"),
        ("r1:5=12", Claiming, "remove 5 from r2c1, r2c2, r2c3, r3c1, r3c2 and r3c3"),
        ("r1c1=12 r1c4=12", NakedPair, "in row 1, r1c1 and r1c4 can only hold 1 and 2"),
        ("r1:1=14 r1:2=14", HiddenPair, "so remove 3 from r1c1 and r1c4; 4 from"),
        (
            "r1c1=12 r1c4=23 r1c7=13",
            NakedTriple,
            "remove 1 from r1c2, r1c3, r1c5, r1c6, r1c8 and r1c9",
        ),
        ("r1:1=14 r1:2=47 r1:3=17", HiddenTriple, "1, 2 and 3 can only go in r1c1, r1c4 and r1c7"),
        ("r1:5=14 r4:5=14", XWing, "in row 1 and row 4, 5 can only go in column 1 and column 4"),
        ("r1c1=12 r1c4=13 r4c1=23", XyWing, "r1c4 or r4c1 is 3, so remove 3 from r4c4"),
        ("r1:5=14 r4:5=47 r7:5=17", Swordfish, "can only go in column 1, column 4 and column 7"),
        ("r1c1=123 r1c4=13 r2c2=23", XyzWing, "so remove 3 from r1c2 and r1c3"),
        ("r1c1=12 r1c2=23 r1c4=34 r1c7=14", NakedQuad, "can only hold 1, 2, 3 and 4"),
        ("r1:1=14 r1:2=24 r1:3=27 r1:4=17", HiddenQuad, "can only go in r1c1, r1c2, r1c4 and r1c7"),
        ("r1:5=14 r2:5=27 r4:5=24 r7:5=17", Jellyfish, "in row 1, row 2, row 4 and row 7, 5"),
        ("r1:5=14 r4:5=15", Chain, "so remove 5 from r2c5, r3c5, r5c4 and r6c4"),
    ];
    for (marks, technique, words) in cases {
        let (found, sentence) = first_step(marks);
        assert_eq!(found, technique, "{sentence}");
        assert!(sentence.contains(words), "{sentence}");
    }
}

#[test]
fn a_chain_goes_by_the_name_that_players_know() {
    let cases = [
        ("r1:5=14 r4:5=15", "skyscraper"),
        (
            "r1:5=27 r2:5=2345689 r3:5=12345689 r4:5=23456789 r5:5=23456789 r6:5=23456789 r8:5=23456789 r9:5=23456789",
            "two-string kite",
        ),
        ("r1c1=12 r5c5=12 r9:2=15", "W-wing"),
        ("r1:5=14 r4:5=47 r7:5=27", "X-chain"),
        ("r1c1=12 r1c4=23 r4c4=34 r4c7=14", "XY-chain"),
    ];
    for (marks, name) in cases {
        let (technique, sentence) = first_step(marks);
        assert!(technique == Technique::Chain && sentence.starts_with(name), "{sentence}");
    }
}

#[test]
fn an_empty_grid_has_no_step() {
    let position = Position::new(&Board::empty(Shape::CLASSIC));
    assert_eq!(steps::easiest(&position, Technique::Guess), None);
}

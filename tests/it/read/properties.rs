//! Random boards in every layout, whole and damaged.

use fastrand::Rng;
use sudoku_search::read::Reader;
use sudoku_search::write::{self, Grid};
use sudoku_search::{Alphabet, Board, Shape, Symbols};

use super::layouts::{LAYOUTS, Layout};
use crate::support::*;

/// For each layout.
const ROUNDS: usize = 150;

fn boards(text: &str) -> Vec<Result<Board, String>> {
    let records = Reader::new(text.as_bytes());
    records
        .map(|record| record.map(|puzzle| puzzle.board).map_err(|error| error.to_string()))
        .collect()
}

/// Three puzzles of one size, and how they are spelled.
struct Sample {
    boards: [Board; 3],
    cells: [Vec<Vec<String>>; 3],
}

impl Sample {
    fn new(layout: &Layout, rng: &mut Rng) -> Self {
        let side = rng.choice([4, 6, 9, 9, 9, 9, 12, 16, 25]).unwrap();
        let shape = Shape::with_side(side).unwrap();
        let is_decimal = layout.is_spaced && rng.bool();
        let symbols = Symbols::new(if is_decimal { Alphabet::Decimal } else { Alphabet::Digits });
        let blank = *rng.choice(layout.blanks).unwrap();
        let boards = [(); 3].map(|()| solvable(&shape, if side == 4 { 65 } else { 35 }, rng));
        let cells = boards.each_ref().map(|board| {
            let spell =
                |cell| board.get(cell).map_or(blank, |digit| symbols.spell(digit)).to_owned();
            shape.cells().map(spell).collect::<Vec<_>>().chunks(side).map(<[_]>::to_vec).collect()
        });
        Self { boards, cells }
    }

    fn text(&self, layout: &Layout) -> String {
        let shape = self.boards[0].shape();
        self.cells
            .iter()
            .map(|cells| (layout.write)(cells, (shape.box_rows(), shape.box_columns())))
            .collect()
    }
}

#[test]
fn every_layout_reads_back() {
    let mut rng = Rng::with_seed(14);
    for layout in &LAYOUTS {
        for _ in 0..ROUNDS {
            let sample = Sample::new(layout, &mut rng);
            let text = sample.text(layout);
            let is_same = boards(&text) == sample.boards.map(Ok);
            assert!(is_same, "{}:\n{text}{:#?}", layout.name, super::records(&text));
        }
    }
}

#[test]
fn damage_is_one_error_and_never_a_shifted_board() {
    let mut rng = Rng::with_seed(15);
    for layout in &LAYOUTS {
        for _ in 0..ROUNDS {
            let mut sample = Sample::new(layout, &mut rng);
            let victim = rng.usize(..3);
            let side = sample.boards[0].shape().side();
            let rows = &mut sample.cells[victim];
            let row = rng.usize(..side);
            let column = rng.usize(..side);
            match rng.u32(..4) {
                0 => drop(rows[row].remove(column)),
                1 => rows[row].insert(column, "1".into()),
                2 => rows[row][column] = "Z".into(),
                _ => drop(rows.remove(row)),
            }
            let text = sample.text(layout);
            let mut expected = sample.boards.map(Some);
            expected[victim] = None;
            let read: Vec<_> = boards(&text).into_iter().map(Result::ok).collect();
            assert!(read == expected, "{}:\n{text}{:#?}", layout.name, super::records(&text));
        }
    }
}

#[test]
fn what_we_write_reads_back_in_every_size_and_alphabet() {
    let mut rng = Rng::with_seed(16);
    for shape in (4..=25).flat_map(Shape::all_with_side) {
        let alphabets =
            [Alphabet::Digits, Alphabet::Letters, Alphabet::Decimal, Alphabet::Hexadecimal];
        for &alphabet in &alphabets[..if shape.side() == 16 { 4 } else { 3 }] {
            for (symbols, percent) in
                [(Symbols::new(alphabet), 100), (Symbols::new(alphabet).lowercase(), 60)]
            {
                let board = solvable(&shape, percent, &mut rng);
                let marked: Vec<_> =
                    board.clues().map(|clue| clue.0).filter(|_| rng.bool()).collect();
                let grid = Grid::new(&board).symbols(symbols).marking(marked);
                let text = format!("{grid}\n{}", grid.clone().colour(true));
                assert_eq!(boards(&text), [Ok(board.clone()), Ok(board.clone())], "\n{text}");

                let mut line = Vec::new();
                write::line(&board, symbols, &mut line);
                let line = String::from_utf8(line).unwrap();
                assert_eq!(boards(&line), [Ok(board)], "{line}");
            }
        }
    }
}

#[test]
fn an_empty_or_senseless_grid_that_we_draw_reads_back() {
    for shape in (4..=25).flat_map(Shape::all_with_side) {
        for value in [0, 1] {
            let board = Board::from_values(&shape, &vec![value; shape.area()]).unwrap();
            assert_eq!(boards(&Grid::new(&board).to_string()), [Ok(board.clone())], "{shape}");
            assert_eq!(boards(&board.to_string()), [Ok(board)], "{shape}");
        }
    }
}

#[test]
fn scraps_of_puzzles_cause_no_panic_and_at_least_one_record() {
    let mut rng = Rng::with_seed(17);
    for layout in LAYOUTS.iter().cycle().take(1500) {
        let mut bytes = Sample::new(layout, &mut rng).text(layout).into_bytes();
        for _ in 0..rng.u32(1..12) {
            let at = rng.usize(..bytes.len());
            let end = bytes.len().min(at + rng.usize(..20)).min(bytes.len() - 1);
            bytes.splice(at..end, [*rng.choice(b"\n\n,;|[]{}\"#/ .0\xff").unwrap()]);
        }
        assert!(Reader::new(&bytes[..]).count() > 0);
    }
}

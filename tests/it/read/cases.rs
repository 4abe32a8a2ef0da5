//! The fixtures, and inputs that are easy to misread.

use std::fs;

use sudoku_search::read::{Options, Reader};
use sudoku_search::{Board, Cell, Shape};

use super::{records, records_with};
use crate::support::*;

fn rows_of(cells: &str, width: usize) -> Vec<&str> {
    (0..cells.len()).step_by(width).map(|start| &cells[start..start + width]).collect()
}

#[test]
fn every_fixture_holds_the_same_puzzle() {
    let fixtures: Vec<_> =
        fs::read_dir("tests/fixtures").unwrap().map(|f| f.unwrap().path()).collect();
    assert!(fixtures.len() > 30);
    for path in fixtures {
        let read: Vec<_> = Reader::new(fs::File::open(&path).unwrap()).collect();
        let [Ok(puzzle)] = &read[..] else { panic!("{path:?}: {read:?}") };
        if path.to_string_lossy().contains("marks") {
            let marks = puzzle.board.candidates(Cell::new(0, 1));
            assert_eq!(format!("{marks:?}"), "{3, 4, 5, 6}", "{path:?}");
            assert!(is_solution(&board(SOLUTION), &puzzle.board) && count(&puzzle.board, 2) == 1);
        } else {
            assert_eq!(puzzle.board, board(PUZZLE), "{path:?}");
        }
    }
}

#[test]
fn every_blank_is_a_blank() {
    for blank in [".", "0", "_", "-", "*", "?", "·", "x", "X", "+"] {
        assert_eq!(records(PUZZLE.replace('.', blank)), [PUZZLE], "{blank}");
    }
    for blank in ["-1", "00"] {
        let words: Vec<_> = PUZZLE.chars().map(|c| c.to_string().replace('.', blank)).collect();
        assert_eq!(records(words.join(" ")), [PUZZLE], "{blank}");
    }
}

#[test]
fn a_damaged_line_is_one_located_error_between_its_neighbours() {
    let cases = [
        (PUZZLE[..80].to_string(), "2:81: found 80 cells, expected 81"),
        (format!("{PUZZLE}1"), "2:82: found 82 cells, expected 81"),
        (PUZZLE[..40].to_string(), "2:41: found 40 cells, expected 81"),
        (PUZZLE.replacen('.', "O", 1), "2:2: found 'O', expected 1 to 9 or a blank"),
        (PUZZLE.replace('.', "O"), "2:2: found 'O', expected 1 to 9 or a blank"),
        (PUZZLE.replacen('.', "\x07", 1), "2:2: found '\\u{7}', expected 1 to 9 or a blank"),
        (PUZZLE.replacen('.', "#", 1), "2:2: found '#', expected 1 to 9 or a blank"),
        (format!("{},{SOLUTION}", &PUZZLE[1..]), "2:81: found 80 cells, expected 81"),
        ("..5./...1/.1../4...".into(), "2:3: found '5', expected 1 to 4 or a blank"),
        ("..2....1.1..4..".into(), "2:16: found 15 cells, expected 16"),
        ("rubbish".into(), "2:1: found 'rubbish', expected a puzzle"),
        ("z".repeat(90), "2:1: found 'zzzzzzzzzzzzzzzzzzzzzzzz...', expected a puzzle"),
        ("no solution".into(), "2:1: found 'no solution', expected a grid"),
        ("{\"puzzle\": null}".into(), "2:12: found no value, expected a puzzle"),
    ];
    for (line, message) in cases {
        assert_eq!(records([PUZZLE, &line, PUZZLE].join("\n")), [PUZZLE, message, PUZZLE]);
    }
}

#[test]
fn a_damaged_grid_is_one_located_error() {
    let rows = rows_of(PUZZLE, 9);
    let with = |fifth: &[&str]| [&rows[..4], fifth, &rows[5..], &[""], &rows].concat().join("\n");
    assert_eq!(records(with(&[])), ["1:1: found 8 rows, expected 9", PUZZLE]);
    assert_eq!(records(with(&["..2...9."])), ["5:9: found a row of 8 cells, expected 9", PUZZLE]);
    assert_eq!(
        records(with(&["..2...9..."])),
        ["5:10: found a row of 10 cells, expected 9", PUZZLE]
    );
    let too_large = "5:5: found '12', expected 1 to 9 or a blank";
    assert_eq!(records(with(&[". . 12 . . . 9 . ."])), [too_large, PUZZLE]);
}

#[test]
fn a_missing_row_is_found_even_with_nothing_between_the_grids() {
    let mut rng = fastrand::Rng::with_seed(21);
    for count in [4, 1000] {
        let mut grids: Vec<_> =
            (0..count).map(|_| solvable(&Shape::CLASSIC, 100, &mut rng).to_string()).collect();
        let mut rows: Vec<_> = grids.iter().flat_map(|grid| rows_of(grid, 9)).collect();
        rows.remove(12);
        let read = records(rows.join("\n"));
        grids[1] = "10:1: found 8 rows, expected 9".into();
        assert!(read == grids, "{:?}", &read[..3]);
    }
}

#[test]
fn a_title_may_look_like_cells() {
    let grid = rows_of(PUZZLE, 9).join("\n");
    for title in [
        "12.",
        "No. 123456",
        "2026-12-21",
        "9x9",
        "0001",
        "c1 c2 c3 c4 c5 c6 c7 c8 c9",
        "123456789",
    ] {
        for gap in ["", "\n"] {
            assert_eq!(
                records(format!("{title}\n{grid}\n{gap}").repeat(2)),
                [PUZZLE; 2],
                "{title}"
            );
        }
    }
}

#[test]
fn a_damaged_puzzle_is_never_replaced_by_its_solution() {
    for header in ["", "puzzle,solution\n"] {
        for length in [9, 20, 45, 72, 80] {
            let read =
                records(format!("{header}{},{SOLUTION}\n{PUZZLE},{SOLUTION}", &PUZZLE[..length]));
            assert!(
                read[0].contains(&format!("found {length} cells")) && read[1] == PUZZLE,
                "{read:?}"
            );
        }
    }
}

#[test]
fn a_cut_off_json_line_does_not_take_the_next_with_it() {
    let whole = format!("{{\"puzzle\": \"{PUZZLE}\"}}");
    let read = records([&whole, &whole[..40], &whole].join("\n"));
    assert_eq!(read, [PUZZLE, "2:12: found the end of the line, expected a closing quote", PUZZLE]);
}

#[test]
fn sixteen_wide_lines_are_told_apart_or_both_readings_are_named() {
    let small = "..2....1.1..4...";
    assert_eq!(records([small; 16].join("\n")), [small; 16]);
    let large = format!("G{}", ".".repeat(255));
    assert_eq!(records(rows_of(&large, 16).join("\n")), [&*large]);

    let either = format!("1{}", ".".repeat(255));
    let text = rows_of(&either, 16).join("\n");
    assert!(matches!(&records(&text)[..], [message] if message.contains("--size 16 or --size 4")));
    assert_eq!(records_with(&text, Options::new().with_side(16)), [&*either]);
    assert_eq!(records_with(&text, Options::new().with_side(4)), rows_of(&either, 16));
}

#[test]
fn zero_is_a_value_only_in_hexadecimal() {
    let values = |text: String| text.parse::<Board>().unwrap().values()[..3].to_vec();
    assert_eq!(values(format!("0F{}", ".".repeat(254))), [1, 16, 0]);
    assert_eq!(values(format!("1F{}", "0".repeat(254))), [1, 15, 0]);
    assert_eq!(values("0123456789ABCDEF".repeat(16)), [1, 2, 3]);
}

#[test]
fn other_sides_are_refused_with_those_that_work() {
    let refusal = |side| {
        format!(
            "1:1: found a {side}x{side} grid, expected a side of 4, 6, 8, 9, 10, 12, 14, 15, 16, 18, 20, 21, 22, 24 or 25"
        )
    };
    for side in [5, 7, 11, 17, 26, 30, 36] {
        let row: Vec<_> =
            (1..=side).map(|n| if n % 2 == 0 { n.to_string() } else { "0".into() }).collect();
        assert_eq!(records(vec![row.join(" "); side].join("\n")), [refusal(side)]);
    }
    assert_eq!(records(format!("1{}", ".".repeat(48))), [refusal(7)]);
}

#[test]
fn two_fields_with_blanks_need_a_header() {
    let line = format!("{PUZZLE},{}", SOLUTION.replace('1', "."));
    assert!(records(&line)[0].contains("names one column `puzzle`"));
    assert_eq!(records(format!("puzzle,state\n{line}\n{line}\n")), [PUZZLE; 2]);
}

#[test]
fn a_quoted_field_may_hold_a_line_break_and_an_unclosed_one_costs_no_row() {
    let text = format!(
        "id,before,puzzle,after\n1,\"a\nb\",{PUZZLE},\n2,,{PUZZLE},\"c,\nd,e,f\"\n3,,{PUZZLE},\"g\n4,,{PUZZLE},\n"
    );
    assert_eq!(records(text), [PUZZLE; 4]);
}

#[test]
fn solutions_can_be_preferred() {
    let inputs = [
        format!("{PUZZLE}:1:{SOLUTION}"),
        format!("puzzle,solution\n{PUZZLE},{SOLUTION}"),
        format!("{{\"puzzle\":\"{PUZZLE}\",\"solution\":\"{SOLUTION}\"}}"),
    ];
    for input in inputs {
        assert_eq!(records_with(input, Options::new().prefer_solutions()), [SOLUTION]);
    }
}

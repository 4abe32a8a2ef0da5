//! Whatever command writes a puzzle, in whatever box and format, it reads back as that puzzle.

use fastrand::Rng;
use sudoku_search::{Board, Shape, Solver};

use super::{answer, run};
use crate::rules::read_all;
use crate::support::{solvable, without};

const FORMATS: [&str; 4] = ["line", "grid", "json", "csv"];

/// The puzzles that a command writes, which must be the same in every format.
fn written(arguments: &str, input: &str) -> Vec<Board> {
    let [line, others @ ..] = FORMATS.map(|format| {
        let (text, message, status) = run(&format!("{arguments} -f {format}"), input);
        assert_eq!(status, 0, "{arguments} -f {format}: {message}\n{input}");
        Vec::from_iter(read_all(&text).into_iter().map(|record| record.expect(&text)))
    });
    assert!(!line.is_empty() && others.iter().all(|boards| *boards == line), "{arguments}");
    line
}

#[test]
fn every_command_keeps_every_box() {
    let mut rng = Rng::with_seed(1);
    let shapes = Vec::from_iter((4..=25).flat_map(Shape::all_with_side));
    let puzzles = Vec::from_iter(shapes.iter().map(|shape| {
        let grid = solvable(shape, 100, &mut rng);
        without(&grid, shape.cells().take(2))
    }));
    let lines = |puzzles: &[Board]| String::from_iter(puzzles.iter().map(|it| format!("{it}\n")));
    for command in ["convert", "filter --unique"] {
        assert_eq!(written(command, &lines(&puzzles)), puzzles);
    }
    let small = &puzzles[..puzzles.partition_point(|puzzle| puzzle.shape().side() <= 9)];
    for (command, puzzles) in [
        ("shuffle --seed 1", &puzzles[..]),
        ("candidates", &puzzles),
        ("minimize --spare rules --seed 1", &puzzles),
        ("nearby --remove 0 --add 0", &puzzles),
        ("minimize --seed 1", small),
        ("canon", small),
    ] {
        let made = written(command, &lines(puzzles));
        assert!(made.iter().map(Board::shape).eq(puzzles.iter().map(Board::shape)), "{command}");
        assert!(made.iter().all(|puzzle| Solver::new().count(puzzle) == Ok(1)), "{command}");
    }
}

#[test]
fn a_new_puzzle_keeps_its_box_and_its_solution() {
    for (boxes, rules) in [
        ("3x2", ""),
        ("4x2", ""),
        ("2x6", "--clues 90"),
        ("4x3", "--clues 90"),
        ("3x2", "--rules thermo"),
        ("3x2", "--rules killer"),
        ("3x2", "--rules jigsaw"),
        ("3x2", "--rules latin,windoku"),
    ] {
        let arguments = format!("generate 5 --seed 2 --box {boxes} {rules}");
        for puzzle in written(&arguments, "") {
            assert_eq!(puzzle.shape().to_string(), boxes, "{arguments}");
            assert_eq!(Solver::new().count(&puzzle), Ok(1), "{arguments}");
        }
        for format in ["json", "csv"] {
            let beside_solutions = answer(&format!("{arguments} -f {format}"), "").0;
            assert_eq!(answer("check", &beside_solutions), ("ok\n".repeat(5), 0), "{arguments}");
        }
        let puzzles = answer(&arguments, "").0;
        for format in ["record", "fpuzzles", "sudokupad", "iss"] {
            let text = answer(&format!("convert -f {format}"), &puzzles).0;
            assert_eq!(answer("-u", &text), answer("-u", &puzzles), "{arguments} -f {format}");
        }
    }
}

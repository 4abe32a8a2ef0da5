//! Variant puzzles at the command line.

use super::{answer, lines, run};

const PUZZLE: &str = "1............... & thermo r1c1 r1c2 r1c3 r1c4 & cage 5 r2c1 r3c1";

#[test]
fn every_format_keeps_the_rules() {
    let jigsaw = answer("generate --rules jigsaw,diagonal --seed 1", "").0;
    for puzzle in [&format!("{PUZZLE}\n"), &jigsaw] {
        for format in ["line", "grid", "json", "csv"] {
            let written = answer(&format!("convert --format {format}"), &puzzle.repeat(2)).0;
            assert_eq!(answer("convert", &written), (puzzle.repeat(2), 0), "{written}");
            let narrowed = answer(&format!("candidates --format {format}"), puzzle).0;
            assert_eq!(answer("count", &narrowed), answer("count", puzzle), "{narrowed}");
        }
    }
}

#[test]
fn check_holds_a_solution_to_the_rules_beside_it() {
    for format in ["grid", "json", "csv"] {
        let solved = answer(&format!("--format {format}"), PUZZLE).0;
        assert_eq!(answer("check", &solved), lines(&["ok"], 0));
        let broken = solved.replace("cage 5", "cage 3");
        assert_eq!(
            answer("check", &broken),
            lines(&["wrong: it breaks the rule: cage 3 r2c1 r3c1"], 1)
        );
    }
}

#[test]
fn the_option_reaches_every_puzzle_of_a_batch() {
    let (counts, _) = answer("count --rules diagonal", &"1.../..../..../....\n".repeat(100));
    assert_eq!(counts, "12\n".repeat(100));
}

#[test]
fn a_rule_is_never_passed_over() {
    for arguments in [
        "rate --scale se",
        "--strategy simd",
        "cover --rules windoku",
        "--rules killer",
        "generate --rules windoku --rating 4",
    ] {
        let (_, message, status) =
            run(arguments, &format!("{} & region r1c1 r1c2", crate::support::PUZZLE));
        assert!(status == 2 && message.contains("rules"), "{arguments}: {message}");
    }
}

#[test]
fn the_candidates_of_a_9x9_are_always_pencil_marks() {
    assert_eq!(answer("candidates puzzles/classic.txt", "").0.trim().len(), 729);
}

#[test]
fn the_option_names_a_rule_that_needs_boxes() {
    for arguments in ["generate --rules latin,disjoint", "count --rules disjoint"] {
        let (_, message, status) = run(arguments, "size 5\nodd r1c1\n");
        assert!(status == 2 && message.contains("'disjoint' needs boxes"), "{message}");
    }
    let jigsaw = answer("generate --size 5 --rules disjoint,jigsaw --seed 1", "").0;
    assert_eq!(answer("count", &jigsaw), lines(&["1"], 0));
}

#[test]
fn a_stated_grid_is_obeyed_and_no_option_is_overruled_by_it() {
    let cells = ".".repeat(36);
    assert_eq!(
        answer("convert", &format!("box 3x2\n{cells}")).0,
        format!("{cells} & size 6x6 & box 3x2\n")
    );
    for (option, puzzle) in [
        ("--size 9", "size 4\nthermo r1c1 r1c2"),
        ("--size 6", "size 6x8\nodd r1c1"),
        ("--box 3x2", ".Shape~6x6.Thermo~R1C1~R1C2"),
        ("--box 2x3", &format!("{cells} & size 6x6 & box 3x2")),
    ] {
        assert_eq!(
            answer(&format!("convert {option}"), puzzle),
            ("invalid\n".into(), 2),
            "{puzzle}"
        );
    }
    assert_eq!(answer("convert --box 3x2", "size 6\nthermo r1c1 r1c2").1, 0);
}

#[test]
fn as_stated_answers_by_the_rules_that_were_read() {
    let puzzle = "Sudoku X\n1...............";
    let (out, message, status) = super::run("count", puzzle);
    assert!(out == "invalid\n" && status == 2 && message.contains("--as-stated"), "{message}");
    assert_eq!(super::run("count --as-stated", puzzle), ("72\n".into(), String::new(), 0));
}

//! The subcommands.

use super::*;
use crate::support::*;

#[test]
fn check_judges_each_grid() {
    let grids =
        "ABCD/CDAB/DABC/BCDA\nABCD/CDAB/DABC/BCAD\n1423/3241/2134/.412\n1423/3241/2134/4...";
    let verdicts = [
        "ok",
        "wrong: A twice in column 3 (r2c3, r4c3)",
        "wrong: 4 twice in column 2 (r1c2, r4c2)",
        "incomplete: 3 blank cells",
    ];
    assert_eq!(answer("check", grids), lines(&verdicts, 1));
}

#[test]
fn check_audits_a_run_in_any_format() {
    for format in ["line", "grid", "json", "csv"] {
        let solved = answer(&format!("-f {format} puzzles/batch.txt"), "").0;
        assert_eq!(answer("check --puzzle puzzles/batch.txt", &solved), lines(&["ok"; 5], 0));
    }
    let against_two = |grids| answer(&format!("check --puzzle {TWO}"), grids);
    assert_eq!(
        against_two("1342421324313124"),
        lines(&["wrong: r1c3 is 4, but the clue there is 2"], 1)
    );
    assert_eq!(
        against_two("no solution"),
        lines(&["wrong: found 'no solution', expected a grid"], 1)
    );
    assert_eq!(against_two("1324243131424213\n1324243131424213"), lines(&["ok", "invalid"], 2));
    assert!(
        run("check --puzzle puzzles/batch.txt", SOLUTION)
            .1
            .contains("no grid for the last 4 puzzles")
    );
}

#[test]
fn cover_answers_each_question() {
    let matrix = "1001001\n1001000\n0001101\n0010110\n0110011\n0100001\n";
    for question in ["", "--all", "--unique"] {
        assert_eq!(answer(&format!("cover {question}"), matrix), lines(&["2 4 6"], 0));
    }
    assert_eq!(answer("cover --count", "1\n1\n1"), lines(&["3"], 0));
    assert_eq!(answer("cover --count --limit 2", "1\n1\n1"), lines(&["2"], 0));
    assert_eq!(answer("cover --unique", "1\n1"), lines(&["multiple solutions"], 1));
    assert_eq!(answer("cover", "10"), lines(&["no solution"], 1));
    assert_eq!(answer("cover", "10\n1"), lines(&[], 2));
    assert_eq!(answer("cover -f grid", "a b\nb\na"), lines(&["1 2", "  1: b", "  2: a"], 0));
}

#[test]
fn explain_answers_according_to_the_puzzle() {
    let (typo, status) = answer("explain", &PUZZLE.replacen('8', "2", 1));
    assert!(status == 1 && typo.contains("r1c1: 2 -> 8"), "{typo}");
    assert!(answer("explain", TWO).0.starts_with("Multiple solutions: 2."));
    assert_eq!(answer("explain --hint", PUZZLE).0.lines().count(), 1);

    let json = answer("explain -f json", PUZZLE).0;
    assert!(serde_json::from_str::<serde_json::Value>(&json).is_ok(), "{json}");
    assert_eq!(json.matches(r#""placed":[{"#).count(), PUZZLE.matches('.').count());
    assert!(json.ends_with(&format!(",\"solution\":\"{SOLUTION}\"}}\n")), "{json}");
}

#[test]
fn rate_prints_a_line_a_puzzle() {
    let input = ["1.3./.4.2/.14./4.2.", SOLUTION, TWO, NONE].join("\n");
    let ratings = ["easy hidden single", "easy none", "multiple solutions", "no solution"];
    assert_eq!(answer("rate", &input), lines(&ratings, 1));
}

#[test]
fn a_seed_generates_the_same_at_any_thread_count() {
    let (puzzles, status) = answer("generate 300 --seed 1 -j 1", "");
    assert_eq!(answer("generate 300 --seed 1 -j 4", ""), (puzzles.clone(), status));
    assert_eq!(answer("-c", &puzzles), lines(&["1"; 300], 0));
    let with_solutions = answer("generate 2 --box 2x3 -f csv", "").0;
    assert_eq!(answer("check", &with_solutions), lines(&["ok"; 2], 0));
}

#[test]
fn the_se_scale_has_its_three_numbers_in_every_format() {
    let puzzle =
        ".7.....239.2.6..1.........9.5.7.4...1..92.4..4....8....3..5..6...5.8......8...2..";
    let rated = |format| answer(&format!("rate --scale se --format {format}"), puzzle).0;
    assert_eq!(rated("line"), "3.6/3.6/2.6\n");
    assert_eq!(rated("csv"), format!("puzzle,er,ep,ed,status\n{puzzle},3.6,3.6,2.6,solved\n"));
    assert!(rated("json").ends_with("\"er\":3.6,\"ep\":3.6,\"ed\":2.6}\n"));
    assert_eq!(
        answer("rate --scale se puzzles/small.txt puzzles/killer.txt", ""),
        lines(&["invalid"; 2], 2)
    );
    assert_eq!(answer("filter --rating 3.5..4", puzzle), lines(&[puzzle], 0));
}

#[test]
fn a_cover_with_crowded_items_lists_each_solution_once() {
    let listed = answer("cover --all", &format!("a b c\n{}", "a\nb c\n".repeat(300))).0;
    let distinct = std::collections::BTreeSet::from_iter(listed.lines());
    assert_eq!([listed.lines().count(), distinct.len()], [300 * 300; 2]);
}

#[test]
fn blanks_are_written_as_zeros_where_zero_is_no_digit() {
    let zeros = "0020000101004000";
    assert_eq!(answer("convert --blank 0", TWO), lines(&[zeros], 0));
    for format in ["json", "csv"] {
        assert!(
            answer(&format!("convert --blank 0 -f {format}"), TWO).0.contains(zeros),
            "{format}"
        );
    }
    let marks = answer("candidates --blank 0 puzzles/several.txt", "").0;
    assert!(!marks.contains('.'));
    assert_eq!(answer("convert", &marks), answer("candidates puzzles/several.txt", ""));
    let from_zero = format!("{} & size 4x4 & digits 0-3", ".".repeat(16));
    assert!(run("convert --blank 0", &from_zero).1.contains("0 is a digit"));
    for arguments in ["--blank 0", "count --blank 0", "convert --blank 0 -f grid"] {
        assert_eq!(answer(arguments, TWO), lines(&[], 2), "{arguments}");
    }
}

#[test]
fn several_levels_are_made_in_order_and_each_is_a_chapter() {
    let order = "generate 2 --level hard,easy,medium --seed 4";
    let puzzles = answer(order, "").0;
    let rated = answer("rate", &puzzles).0;
    let levels = Vec::from_iter(rated.lines().filter_map(|line| line.split(' ').next()));
    assert_eq!(levels, ["hard", "hard", "easy", "easy", "medium", "medium"]);
    assert_eq!(puzzles.lines().nth(2).unwrap().matches(char::is_numeric).count(), 32);
    let book = answer(&format!("{order} -f html"), "").0;
    assert!([">Hard<", ">Easy<", ">Medium<"].iter().all(|heading| book.contains(heading)));
}

#[test]
fn a_variant_is_made_for_a_technique_and_an_easy_killer_needs_no_clue() {
    let diagonal = answer("generate --rules diagonal --technique hidden-pair --seed 1", "").0;
    assert_eq!(answer("rate", &diagonal), lines(&["medium hidden pair"], 0));
    let killer = answer("generate --rules killer --level easy --clues 0 --seed 1", "").0;
    assert!(killer.starts_with(&".".repeat(81)) && answer("rate", &killer).0.starts_with("easy"));
}

#[test]
fn a_puzzle_that_is_dug_by_logic_has_one_solution() {
    let puzzles = answer("generate 2 --size 14 --level hard --seed 2", "").0;
    assert_eq!(answer("count --limit 2", &puzzles), lines(&["1", "1"], 0));
}

#[test]
fn a_symmetry_that_the_grid_lacks_is_not_blamed_on_the_clues() {
    let message = run("generate --from - --symmetry rotate90", "size 4x6\nodd r1c1\n").1;
    assert!(message.contains("does not have that symmetry"), "{message}");
}

//! `canon`, `shuffle`, `filter` and `minimize`.

use super::*;
use crate::support::PUZZLE;

const ONE: &str = "1.3..4.2.14.4.2.";

#[test]
fn a_seed_gives_the_same_output_on_any_number_of_threads() {
    let puzzles = answer("generate 600 --clues 30 --seed 1", "").0;
    for command in ["shuffle --copies 3 --format csv", "minimize"] {
        let [one, four] =
            [1, 4].map(|threads| answer(&format!("{command} --seed 2 -j {threads}"), &puzzles));
        assert_eq!(one, four);
        assert_ne!(one, answer(&format!("{command} --seed 3"), &puzzles));
    }
}

#[test]
fn a_shuffled_puzzle_has_its_solution_beside_it() {
    let table = answer("shuffle --copies 5 --format csv", PUZZLE).0;
    assert_eq!(answer("check", &table), lines(&["ok"; 5], 0));
    assert_eq!(answer("filter --distinct", &table).0.lines().count(), 1);
}

#[test]
fn distinct_keeps_the_first_of_each_kind_in_order() {
    let puzzles = answer("generate 1500 --seed 4", "").0;
    let copies = answer("shuffle --copies 2", &puzzles).0;
    assert_eq!(answer("filter --distinct -j 4", &(puzzles.clone() + &copies)), (puzzles, 0));
}

#[test]
fn filter_prints_only_what_passes_and_says_what_it_dropped() {
    let input = format!("{ONE}\n{TWO}\n{PUZZLE}\n{NONE}\n");
    let (out, stats, status) = run("filter --clues ..10 --unique --stats", &input);
    assert_eq!((out, status), lines(&[ONE], 0));
    assert!(stats.ends_with("dropped   1 by --clues\ndropped   2 by --unique\n"), "{stats}");
    assert_eq!(answer("filter --level hard", &input), lines(&[], 1));
    assert_eq!(answer("filter --clues 8", &format!("{ONE}\n1.3..4.2.14.4.2O\n")), lines(&[ONE], 2));
    assert_eq!(answer("filter --clues 9..8", &input), lines(&[], 2));
}

#[test]
fn exclude_drops_equivalents_and_needs_all_of_its_input() {
    let input = answer("shuffle", &format!("{PUZZLE}\n")).0 + ONE;
    assert_eq!(answer("filter --exclude puzzles/classic.txt", &input), lines(&[ONE], 0));
    assert_eq!(answer("filter --exclude no-such-file.txt", &input), lines(&[], 2));
    assert_eq!(answer("filter --exclude -", &input), lines(&[], 2));
}

#[test]
fn a_puzzle_that_a_command_cannot_take_keeps_its_line() {
    let (out, status) = answer("minimize", &format!("{TWO}\n{NONE}\n"));
    assert_eq!((out, status), lines(&["multiple solutions", "no solution"], 1));
    for command in ["canon", "shuffle"] {
        assert_eq!(answer(&format!("{command} puzzles/killer.txt"), ""), lines(&["invalid"], 2));
    }
}

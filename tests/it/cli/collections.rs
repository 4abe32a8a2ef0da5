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

/// Whoever changes these has broken a promise.
#[test]
fn a_seed_gives_the_same_output_for_good() {
    #[rustfmt::skip]
    let cases = [
        ("generate --clues 20", "6..9...5......7...5...4...1.....139...2...4..8................8.5..1...496...3..."),
        ("generate --clues 30..36 --technique xy-wing", "97.62...1.6..1..84..1...9....4.3..9..95.7...3...2984.....7.9..8.5..436.9389...54."),
        ("generate --rating 4.5 --symmetry mirror", "6.7...8.2..48.16............8.....2.5.13.79.8...9.8............1.95862.72..7.3..1"),
        ("generate --rules diagonal", ".6.4...5...........1..6.4..8.1.9.7..23............4.......3.8...9.......6..7..9.."),
        ("generate --size 6 --rules jigsaw", ".........25............136.....5.... & jigsaw 11222213322411335416355466354466655"),
        ("generate --size 4 --rules killer", "................ & cage 6 r1c1 r1c2 & cage 5 r1c3 r2c3 & cage 10 r1c4 r2c4 r3c4 r"),
        ("shuffle puzzles/classic.txt", "9....3.84.3..9.5..4...8..1...31....9.2...4..8..627.3.....9...3.6......7...45....."),
        ("minimize puzzles/stuck.txt", "....8.9.5..2...1.7185....6.7....5...2.8.7.4.1...4.......6...3......3...2.4...9..."),
    ];
    for (arguments, start) in cases {
        let output = answer(&format!("{arguments} --seed 7"), "").0;
        assert!(output.starts_with(start), "{arguments}: {output}");
    }
}

//! A picture states the whole puzzle: two that look the same have the same solutions.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use sudoku_search::{Board, Solver};

use super::*;
use crate::any_rule::{empty, rules, typed, with};

/// Some of these differ only in their order, or in a cell that they repeat.
const CELLS: [&str; 6] = [
    "r1c2 r1c3",
    "r1c3 r1c2",
    "r1c2 r1c3 r2c3 r2c2",
    "r2c2 r2c3 r1c3 r1c2",
    "r1c2 r2c3 r1c3 r2c2",
    "r1c2 r1c3 r1c2",
];
const LINES: [&str; 2] = ["r1c1-r1c4", "r1c4-r1c1"];

/// Each text and shape of a figure, and each stroke without its direction. Their order is not seen.
fn seen(figure: &str) -> BTreeSet<String> {
    let figure = &figure[figure.find("</title>").unwrap()..figure.find("</figure>").unwrap()];
    let mut seen = BTreeSet::new();
    for tag in figure.split('<').filter(|tag| !tag.starts_with("g data-rule")) {
        let Some((path, pen)) = tag.strip_prefix("path d=\"").and_then(|rest| rest.split_once('"'))
        else {
            seen.insert(tag.to_owned());
            continue;
        };
        for points in path.split('M').map(|stroke| Vec::from_iter(stroke.split('L'))) {
            seen.extend(
                points.windows(2).map(|step| format!("{:?} {pen}", BTreeSet::from_iter(step))),
            );
        }
    }
    seen
}

/// Returns how many of the puzzles look like an earlier one.
fn assert_told_apart(puzzles: &[Board]) -> usize {
    let mut by_sight = HashMap::new();
    let mut alike = 0;
    for some in puzzles.chunks(4000) {
        // A classic at the end keeps every sentence below its own puzzle.
        let input = String::from_iter(some.iter().map(|puzzle| format!("{puzzle}\n"))) + TWO;
        let book = answer("convert -f html", &input).0;
        let figures = Vec::from_iter(book.split("<figure").skip(1));
        assert_eq!(figures.len(), some.len() + 1);
        for (figure, puzzle) in figures.into_iter().zip(some) {
            let Some(other) = by_sight.insert(seen(figure), puzzle) else { continue };
            let solutions = |board| {
                BTreeSet::from_iter(
                    Solver::new().solutions(board).map(|grid| grid.unwrap().values().to_vec()),
                )
            };
            assert!(
                figure.contains("cannot put into words") || solutions(puzzle) == solutions(other),
                "{puzzle}\n{other}"
            );
            alike += 1;
        }
    }
    alike
}

/// Each rule in some placings, with random numbers.
fn placed(grid: &Board, rng: &mut Rng) -> Vec<Vec<String>> {
    let placings = |rule: &str| {
        let (head, places) = match rule.rsplit_once(' ') {
            Some((head, "C")) => (head, &CELLS[..]),
            Some((head, "L")) => (head, &LINES[..]),
            _ => (rule, &[""][..]),
        };
        let head = typed(head, grid, rng);
        places
            .iter()
            .map(|cells| format!("{head} {cells}"))
            .filter(|rule| with(grid, rule).is_some())
            .collect()
    };
    rules().into_iter().map(placings).collect()
}

#[test]
fn every_rule_is_told_apart_by_its_marks_and_sentences() {
    let grid = empty("size 4");
    let mut rng = Rng::with_seed(1);
    let all = (0..6).flat_map(|_| placed(&grid, &mut rng).concat());
    let puzzles = Vec::from_iter(all.filter_map(|rule| with(&grid, &rule)));
    assert!(puzzles.len() > 1500 && assert_told_apart(&puzzles) > 500);
}

#[test]
fn so_is_every_pair_of_rules_when_they_change_places() {
    let grid = empty("size 4");
    let mut rng = Rng::with_seed(2);
    let [firsts, seconds] = [placed(&grid, &mut rng), placed(&grid, &mut rng)];
    let mut puzzles = Vec::new();
    for (place, first) in firsts.iter().enumerate().filter(|(_, rule)| !rule.is_empty()) {
        for (other, second) in
            seconds.iter().enumerate().skip(place).filter(|(_, rule)| !rule.is_empty())
        {
            let [a, b] = [rng.usize(..CELLS.len()), rng.usize(..CELLS.len())];
            // Two of a kind are the easiest to confuse, so they get every placing.
            let placings = if place == other {
                Vec::from_iter((0..36).map(|both| [both / 6, both % 6]))
            } else {
                vec![[a, b], [b, a]]
            };
            for [a, b] in placings {
                puzzles.extend(with(
                    &grid,
                    &format!("{} & {}", first[a % first.len()], second[b % second.len()]),
                ));
            }
        }
    }
    assert!(puzzles.len() > 5000 && assert_told_apart(&puzzles) > 300);
}

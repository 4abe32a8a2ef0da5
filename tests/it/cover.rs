//! Exact cover beyond Sudoku.

use std::collections::BTreeSet;
use std::num::NonZeroU32;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fastrand::Rng;
use sudoku_search::cover::{Problem, Solver};
use sudoku_search::read::CoverProblem;
use sudoku_search::{Budget, Collect, Count, End};

fn solutions(problem: &Problem) -> Vec<Vec<usize>> {
    let mut all = Collect::new();
    Solver::new().search(problem, &mut all, &Budget::unlimited());
    all.into_solutions()
}

fn read(text: &str) -> Result<Problem, String> {
    let read = CoverProblem::read(text.as_bytes());
    read.map(|text| text.problem().clone()).map_err(|error| error.to_string())
}

#[test]
fn a_matrix_reads_the_same_in_every_form() {
    let rows = ["1001001", "1001000", "0001101", "0010110", "0110011", "0100001"];
    let joined =
        |glue: &str| rows.map(|row| row.chars().map(String::from).collect::<Vec<_>>().join(glue));
    let json = format!("[[{}]]", joined(", ").join("],\n ["));
    let dlx = "| a comment\na b c d e f g\na d g\na d\nd e g\nc e f\nb c f g\nb g";
    for text in [&rows.join("\n"), &joined(" ").join("\r\n"), &joined(",").join("\n"), &json, dlx] {
        assert_eq!(solutions(&read(text).unwrap()), [[1, 3, 5]], "{text}");
    }
}

#[test]
fn faults_are_located() {
    let cases = [
        ("101\n10\n", "2:1: found a row of 2 cells, expected 3"),
        ("101\n121\n", "2:2: found '2', expected 0 or 1"),
        ("[[1,0],[10]]", "1:9: found '10', expected 0 or 1"),
        ("[[1,0],[no 1]]", "1:9: found 'no', expected one array of arrays of 0 and 1"),
        ("[[1]] [[1]]", "1:7: found '[[1]]', expected one array of arrays of 0 and 1"),
        ("[1,0]", "1:2: found '1', expected a row"),
        ("[[1,0]", "1:1: found a bracket that never closes, expected a whole array or object"),
        (
            "a | x\na:red",
            "2:1: found 'a:red', a primary item with a colour, expected a secondary one",
        ),
        (
            "a 1:5|x",
            "1:3: found '1:5|x', an item with bounds, expected one that is covered just once",
        ),
        ("2 4\n101\n010", "1:1: found the sizes 2 and 4, expected 2 and 3, as the matrix has"),
        (
            "3 2\n101\n010",
            "1:1: found a header whose second number may count the rows or the secondary \
             columns; leave it out, or write the rows first",
        ),
        ("a b\na c\n", "2:3: found 'c', expected an item of the first line"),
        ("a b\nb a b\n", "2:5: found 'b' again, expected each item once"),
        ("a b a\n", "1:5: found 'a' again, expected each item once"),
        ("", "found nothing, expected a matrix or a line of items"),
    ];
    for (text, message) in cases {
        assert_eq!(read(text).unwrap_err(), message);
    }
}

#[test]
fn eight_queens_have_92_placings() {
    let mut problem = Problem::new(16, 30).unwrap();
    for (row, column) in (0..64).map(|square| (square / 8, square % 8)) {
        problem.add_option(&[row, 8 + column, 16 + row + column, 38 + row - column]).unwrap();
    }
    assert_eq!(solutions(&problem).len(), 92);
}

#[test]
fn the_pentominoes_fill_6x10_in_9356_ways() {
    let pieces = ".xx/xx./.x. xxxxx xxxx/x... xx../.xxx xxx/xx. xxx/.x./.x. x.x/xxx x../x../xxx \
                  x../xx./.xx .x./xxx/.x. xxxx/.x.. xx./.x./.xx";
    let mut options = BTreeSet::new();
    for (piece, drawing) in pieces.split(' ').enumerate() {
        let row =
            |(r, row): (i32, &'static str)| row.match_indices('x').map(move |(c, _)| (r, c as i32));
        let mut cells: Vec<_> = (0..).zip(drawing.split('/')).flat_map(row).collect();
        for turn in 0..8 {
            for (r, c) in &mut cells {
                (*r, *c) = if turn % 2 == 0 { (*c, *r) } else { (-*r, *c) };
            }
            for (top, left) in (-4..14).flat_map(|top| (-4..14).map(move |left| (top, left))) {
                let item = |&(r, c): &(i32, i32)| {
                    let r = r + top;
                    let c = c + left;
                    ((0..6).contains(&r) && (0..10).contains(&c))
                        .then(|| (12 + 10 * r + c) as usize)
                };
                options.extend(
                    cells.iter().map(item).chain([Some(piece)]).collect::<Option<BTreeSet<_>>>(),
                );
            }
        }
    }
    let mut problem = Problem::new(72, 0).unwrap();
    let mut count = Count::new();
    for option in options {
        problem.add_option(&Vec::from_iter(option)).unwrap();
    }
    Solver::new().search(&problem, &mut count, &Budget::unlimited());
    assert_eq!(count.get(), 9356);
}

#[test]
fn a_solution_may_have_100_000_options() {
    let mut problem = Problem::new(100_000, 0).unwrap();
    for item in 0..100_000 {
        assert_eq!(problem.add_option(&[item]), Ok(item));
    }
    assert_eq!(solutions(&problem), [Vec::from_iter(0..100_000)]);
}

#[test]
fn the_budget_is_obeyed_between_guesses() {
    // One guess, on item 0. Its first option is a solution, and each of the others fails slowly.
    let mut problem = Problem::new(3, 0).unwrap();
    problem.add_option(&[0, 1, 2]).unwrap();
    for option in [[0, 1], [1, 2]].iter().flat_map(|option| [option; 3000]) {
        problem.add_option(option).unwrap();
    }
    let flag = Arc::new(AtomicBool::new(false));
    let mut cancel = |_| {
        flag.store(true, Relaxed);
        ControlFlow::Continue(())
    };
    let report =
        Solver::new().search(&problem, &mut cancel, &Budget::unlimited().cancel_on(flag.clone()));
    assert_eq!((report.end, report.guesses), (End::Cancelled, 1));
}

#[test]
fn odd_names_sizes_and_colours_are_read() {
    let cases: [(&str, &[&[usize]]); 6] = [
        ("# a\n# a\na", &[&[0]]),
        ("# a comment\na b\n# another\na b", &[&[0]]),
        ("00 01 10\n00 10\n01", &[&[0, 1]]),
        ("2 3\n101\n010", &[&[0, 1]]),
        ("1 0\n0 1", &[&[0, 1]]),
        ("a b | x\na x:red\nb x:blue\nb x\nb x:red", &[&[0, 3]]),
    ];
    for (text, expected) in cases {
        assert_eq!(
            solutions(CoverProblem::read(text.as_bytes()).unwrap().problem()),
            expected,
            "{text}"
        );
    }
    let coloured = CoverProblem::read("a | x\na x:red".as_bytes()).unwrap();
    assert_eq!(coloured.describe(0).unwrap(), "a x:red");
}

#[test]
fn random_problems_agree_with_trying_every_subset() {
    let mut rng = Rng::with_seed(4);
    for round in 0..400 {
        // Four primary items and two secondary ones, which may have a colour.
        let mut option = |_| {
            let mask = rng.u32(..64) & (rng.u32(..64) | 48) | 1 << rng.u32(..4);
            let items = (0..6).filter(|item| mask >> item & 1 == 1);
            items.map(|item| (item, NonZeroU32::new(rng.u32(..3)).filter(|_| item >= 4))).collect()
        };
        let options: Vec<Vec<_>> = (0..10).map(&mut option).collect();
        // So many items call for the other engine.
        let mut problem = Problem::new(4, [2, 5000][round % 2]).unwrap();
        for option in &options {
            _ = problem.add_coloured_option(option).unwrap();
        }
        let is_cover = |taken: &Vec<usize>| {
            (0..6).all(|item| {
                let uses: Vec<_> =
                    taken.iter().flat_map(|&o| &options[o]).filter(|e| e.0 == item).collect();
                uses.len() == 1
                    || item >= 4 && uses.iter().all(|e| e.1.is_some() && e.1 == uses[0].1)
            })
        };
        let members = |set: u32| (0..10).filter(|&bit| set >> bit & 1 == 1).collect::<Vec<usize>>();
        let mut expected: Vec<_> = (0..1024).map(members).filter(is_cover).collect();
        let mut found = solutions(&problem);
        let mut shared = on_threads(&problem, 2);
        for list in [&mut expected, &mut found, &mut shared] {
            list.sort();
        }
        assert_eq!((found, &shared), (expected.clone(), &expected));
    }
}

fn on_threads(problem: &Problem, threads: usize) -> Vec<Vec<usize>> {
    let solver = sudoku_search::Solver::with_threads(threads.try_into().unwrap());
    let mut all = Vec::new();
    let listed = solver.list_covers(problem, |options| {
        all.push(options);
        std::ops::ControlFlow::Continue(())
    });
    assert_eq!([listed, solver.count_covers(problem, None)], [Ok(all.len() as u128); 2]);
    all
}

#[test]
fn a_list_has_the_same_order_on_any_number_of_threads() {
    // The ways to pair off 12 items.
    let mut problem = Problem::new(12, 0).unwrap();
    for pair in (0..12).flat_map(|a| (0..a).map(move |b| [a, b])) {
        problem.add_option(&pair).unwrap();
    }
    let alone = on_threads(&problem, 1);
    assert_eq!(alone.len(), 11 * 9 * 7 * 5 * 3);
    assert!(alone == on_threads(&problem, 4));
}

/// This would take hours if each solution still cost a pass over the others.
#[test]
fn a_million_options_of_one_item_are_counted() {
    let mut problem = Problem::new(1, 0).unwrap();
    for _ in 0..1_000_000 {
        _ = problem.add_option(&[0]).unwrap();
    }
    let mut count = Count::new();
    Solver::new().search(&problem, &mut count, &Budget::unlimited());
    assert_eq!(count.get(), 1_000_000);
}

//! Links read back as the same puzzle, or are refused by name.

use fastrand::Rng;
use sudoku_search::read::{Batch, Options, Reader};
use sudoku_search::stream::Source;
use sudoku_search::write::{App, Link};
use sudoku_search::{Board, Solver};

use crate::any_rule::{GRIDS, empty, loosened, rules, some_solution, typed, with};
use crate::rules::ruled;

fn read_back(link: &str) -> Batch {
    let mut batch = Batch::default();
    let options = Options::new().with_titles();
    Reader::with_options(link.as_bytes(), options).fill(&mut batch, 2);
    assert!(
        batch.boards().len() == 1 && batch.error().is_none() && batch.warnings().is_empty(),
        "{link}"
    );
    batch
}

/// The digits of the grid itself, in each solution.
fn solutions(puzzle: &Board) -> Vec<Vec<u8>> {
    let area = puzzle.shape().grid_cells().len();
    let mut all = Vec::from_iter(
        Solver::new().solutions(puzzle).map(|it| it.unwrap().values()[..area].to_vec()),
    );
    all.sort_unstable();
    all
}

#[test]
fn a_link_has_the_solutions_of_its_puzzle_whatever_the_rule_and_the_grid() {
    let mut rng = Rng::with_seed(8);
    let mut stated = [0; 3];
    let more = [
        "white r1c1 r1c2 & no-difference 1 r1c1 r1c2 & no-ratio 2 r1c1 r1c2",
        "x r1c1 r1c2 & no-pair-sum 5",
        "non-consecutive & black r1c1 r1c2",
        "little-killer S r1c2 r2c1",
        "maximum C & maximum C",
        "sum 300 101 99 r1c1 r1c3",
    ];
    for rule in rules().into_iter().chain(more) {
        for grid in GRIDS
            .iter()
            .chain(&["size 6x6 & box 3x2", "size 4 & jigsaw 1112132233243444"])
            .map(|grid| empty(grid))
        {
            let Some(frame) = (0..8).find_map(|_| with(&grid, &typed(rule, &grid, &mut rng)))
            else {
                continue;
            };
            let Some(solution) =
                some_solution(&frame, &mut rng).or_else(|| some_solution(&grid, &mut rng))
            else {
                continue;
            };
            // A rule that adds cells gives the frame a grid of its own.
            let bare = solution.under_rules_of(&grid).unwrap_or(solution);
            let Some(puzzle) = loosened(bare, &mut rng).under_rules_of(&frame) else { continue };
            for (app, stated) in
                [App::FPuzzles, App::SudokuPad, App::Iss].into_iter().zip(&mut stated)
            {
                if let Ok(link) = Link::new(&puzzle).to(app) {
                    assert_eq!(
                        solutions(&read_back(&link).boards()[0]),
                        solutions(&puzzle),
                        "{app}: {puzzle}"
                    );
                    *stated += 1;
                }
            }
        }
    }
    assert!(stated[0] > 200 && stated[1] == stated[0] && stated[2] > 900, "{stated:?}");
}

#[test]
fn the_usual_rules_keep_their_names() {
    let puzzle = ruled(
        "size 9 & r1c1=5 & anti-knight & arrow r2c1-r2c3 & cage 9 r3c1 r3c2 & renban r4c1-r4c3 & sandwich 7 r5",
    );
    for app in [App::FPuzzles, App::Iss] {
        assert_eq!(
            read_back(&Link::new(&puzzle).to(app).unwrap()).boards(),
            std::slice::from_ref(&puzzle)
        );
    }
}

#[test]
fn a_title_stays_text_and_what_cannot_be_stated_is_named() {
    let puzzle = ruled("size 4 & odd r1c1");
    let title = "\"<b>é 🂡 & ?load=\\";
    let batch =
        read_back(&Link::new(&puzzle).title(title).author("Ann").to(App::SudokuPad).unwrap());
    assert_eq!([batch.details(0).title, batch.details(0).author], [Some(title), Some("Ann")]);
    for (app, text, part) in [
        (App::FPuzzles, "size 4 & sum 5 r1c1 r2c2", "sum 5 r1c1 r2c2"),
        (App::Iss, "samurai & odd r1c1", "samurai"),
    ] {
        assert_eq!(Link::new(&ruled(text)).to(app).unwrap_err().to_string(), part);
    }
}

#[test]
fn an_iss_link_has_each_automaton_once_and_is_refused_if_it_is_too_long() {
    let source =
        ".Shape~4x4.NFA~AjFAGhA~_Two%2520cells~R1C1~R2C1~~R3C3~R3C4.Or.XSum~R1~3.XSum~R1~6.End";
    let link = format!("https://sigh.github.io/Interactive-Sudoku-Solver/?q={source}");
    assert_eq!(Link::new(&read_back(&link).boards()[0]).to(App::Iss), Ok(link));
    let crowded = ruled(&format!("size 9{}", " & renban r1".repeat(200)));
    assert!(Link::new(&crowded).to(App::Iss).unwrap_err().to_string().contains("8192"));
}

#[test]
fn stored_links_to_drafts_still_open() {
    let drafts = sudoku_search::read::Reader::new(include_str!("stored/drafts.txt").as_bytes());
    let drafts = Vec::from_iter(drafts.map(|draft| draft.unwrap().board));
    assert_eq!(Vec::from_iter(drafts.iter().map(|draft| draft.rules().len())), [6, 5, 13, 9]);
}

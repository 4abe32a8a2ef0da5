//! The small things that a Rust user reaches for.

use sudoku_search::explain::{Level, Technique};
use sudoku_search::generate::Symmetry;
use sudoku_search::read::Reader;
use sudoku_search::search::Backtrack;
use sudoku_search::{Budget, Count, Digit, Digits, Search};

use crate::support::*;

#[test]
fn a_set_of_digits_iterates_smallest_first() {
    let set: Digits = [25, 1, 7].into_iter().filter_map(Digit::new).collect();
    assert_eq!(set.into_iter().len(), 3);
    assert_eq!(set.into_iter().map(Digit::get).collect::<Vec<_>>(), [1, 7, 25]);
}

#[test]
fn names_parse_as_they_are_displayed_or_typed() {
    for &technique in Technique::ALL {
        assert_eq!(technique.to_string().parse(), Ok(technique));
    }
    assert_eq!("naked-pair".parse(), Ok(Technique::NakedPair));
    assert_eq!("X-Wing".parse(), Ok(Technique::XWing));
    assert_eq!("chain".parse(), Ok(Technique::Chain));
    assert_eq!("rotate90".parse(), Ok(Symmetry::Rotate90));
    assert_eq!(
        "evil".parse::<Level>().unwrap_err().to_string(),
        r#"found "evil", expected one of: easy, medium, hard, expert, extreme"#
    );
}

#[test]
fn a_strategy_may_be_borrowed_or_boxed() {
    fn count_with(mut search: impl Search) -> u64 {
        let mut count = Count::new();
        search.search(&board("..2./...1/.1../4..."), &mut count).unwrap();
        count.get()
    }
    let mut search = Backtrack::new();
    assert_eq!([count_with(&mut search), count_with(Box::new(search))], [2, 2]);
}

#[test]
fn a_meter_tells_what_is_left() {
    let budget = Budget::unlimited().guesses(10);
    let mut meter = budget.start();
    meter.add_guesses(4);
    assert_eq!((meter.guesses_left(), meter.time_left()), (Some(6), None));
    assert_eq!(meter.remaining().start().guesses_left(), Some(6));
}

#[test]
fn a_reader_opens_a_path() {
    assert_eq!(Reader::open("puzzles/batch.txt").unwrap().flatten().count(), 5);
    assert!(Reader::open("puzzles/missing.txt").unwrap_err().is_fatal());
}

#[test]
fn a_drawing_keeps_the_pencil_marks_of_a_9x9() {
    let mut puzzle = sudoku_search::Board::empty(sudoku_search::Shape::CLASSIC);
    let odd = (1..=9).step_by(2).filter_map(sudoku_search::Digit::new).collect();
    puzzle.restrict(sudoku_search::Cell::new(4, 4), odd).unwrap();
    let drawing = sudoku_search::write::Grid::new(&puzzle).to_string();
    assert_eq!(drawing.parse::<sudoku_search::Board>().unwrap(), puzzle, "{drawing}");
}

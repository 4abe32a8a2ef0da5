//! Each constraint on its own, on the first cells of a 9x9. Those of a row are known to differ.

use super::*;
use crate::{
    Board, Cell, Shape,
    engine::vector::{Vectors, vectorized},
    rule::{CountRange, Kind, Rule, Statement},
};

/// What one run leaves of the candidates, which are written like `12 3 456`.
struct Bench {
    constraint: Constraint,
    workspace: Workspace,
    cells: Cells,
}

impl Bench {
    fn new(shape: &Shape, said: impl FnOnce(&Board) -> Statement) -> Self {
        let board = Board::empty(shape.clone());
        let mut peers = Peers::new(81, 9);
        for unit in &board.unit_table().units {
            peers.join(unit);
        }
        let mut builder = Builder::new(&board, &peers, &[]);
        let mut built = Vec::new();
        match said(&board) {
            Statement::Sum(terms, total) => builder.add_sum(&terms, total, &mut built),
            said @ Statement::Distinct(_) if shape.is_free() => {
                built.extend(builder.confined(said, &[]))
            }
            said => built.extend(builder.constraint(said)),
        }
        let workspace = Workspace { memory: builder.memory, ..Workspace::default() };
        Self { constraint: built.pop().unwrap(), workspace, cells: Cells::default() }
    }

    /// The first statement of a rule on so many cells of the first row.
    fn of(shape: &Shape, kind: Kind, count: u8) -> Self {
        Self::new(shape, |board| {
            let mut board = board.clone();
            board.add_rule(Rule::new(kind, (0..count).map(|at| Cell::new(0, at)))).unwrap();
            board.statements().all[0].clone()
        })
    }

    fn run(&mut self, candidates: &str) -> Option<String> {
        let bits = |word: &str| word.bytes().map(|digit| 1 << (digit - b'1')).sum();
        let given = Vec::from_iter(
            candidates.split(' ').map(|word| if word == "." { 0x1ff } else { bits(word) }),
        );
        self.cells.0[..81].fill(0x1ff);
        self.cells.0[..given.len()].copy_from_slice(&given);
        let Self { constraint, workspace, cells } = self;
        let holds =
            vectorized!(Vectors::default(), simd => constraint.propagate(simd, cells, workspace));
        let word = |&digits: &u32| digits.ones().map(|at| (at + 1).to_string()).collect::<String>();
        holds.then(|| Vec::from_iter(cells.0[..given.len()].iter().map(word)).join(" "))
    }
}

fn classic() -> Shape {
    Shape::CLASSIC
}

fn free() -> Shape {
    classic().free()
}

#[test]
fn a_house_finds_hidden_singles() {
    let mut house = Bench::of(&classic(), Kind::Region, 9);
    assert_eq!(house.run("123 23 23 4 5 6 7 8 9").unwrap(), "1 23 23 4 5 6 7 8 9");
    assert_eq!(house.run("23 23 23 4 5 6 7 8 9"), None);
}

#[test]
fn cells_that_differ_need_enough_digits() {
    let mut group = Bench::of(&free(), Kind::Region, 3);
    assert_eq!(group.run("1 123 1234").unwrap(), "1 23 234");
    assert_eq!(group.run("12 12 123").unwrap(), "12 12 3");
    assert_eq!((group.run("12 12 12"), group.run("1 1 .")), (None, None));
}

#[test]
fn a_cage_keeps_its_sets_and_strikes_a_needed_digit_outside() {
    let mut cage = Bench::of(&classic(), Kind::Cage(Some(8)), 3);
    assert_eq!(cage.run(". . . .").unwrap(), "12345 12345 12345 23456789");
    assert_eq!(cage.run("5 . .").unwrap(), "5 12 12");
    assert_eq!(cage.run("5 3 ."), None);
}

#[test]
fn a_sum_is_bounded_and_its_last_cells_are_solved() {
    let sum =
        |total, coefficients: &[i32]| Kind::Sum { total, coefficients: coefficients.to_vec() };
    assert_eq!(Bench::of(&free(), sum(34, &[]), 4).run(". . . .").unwrap(), "789 789 789 789");
    assert_eq!(Bench::of(&free(), sum(3, &[1, -1]), 2).run("159 .").unwrap(), "59 26");
    assert_eq!(Bench::of(&free(), sum(25, &[10, 1]), 2).run("2 .").unwrap(), "2 5");
    assert_eq!(Bench::of(&free(), sum(3, &[]), 2).run("2 23"), None);
}

#[test]
fn counts_add_up_to_the_number_of_cells() {
    let mut exactly = Bench::of(&free(), Kind::ContainExactly(vec![1, 1]), 3);
    assert_eq!(exactly.run("1 1 123").unwrap(), "1 1 23");
    assert_eq!(exactly.run("12 13 23").unwrap(), "1 1 23");
    let mut circles = Bench::of(&free(), Kind::CountingCircles, 4);
    assert_eq!(circles.run(". . . .").unwrap(), "134 134 134 134");
    assert_eq!(Bench::of(&classic(), Kind::CountingCircles, 4).run(". . . ."), None);
}

#[test]
fn a_path_keeps_the_digits_of_whole_words_and_forgets_on_undo() {
    let mut path = Bench::of(&free(), Kind::Regex("123|145|6[78]9".parse().unwrap()), 3);
    assert_eq!(path.run(". . .").unwrap(), "16 2478 359");
    let mark = path.workspace.memory.mark();
    assert_eq!(path.run("16 2478 35").unwrap(), "1 24 35");
    assert_eq!(path.run("1 2 5"), None);
    path.workspace.memory.undo(mark);
    assert_eq!(path.run("16 47 359").unwrap(), "16 47 59");
}

#[test]
fn so_does_a_path_with_too_many_nodes_for_a_word() {
    let mut path = Bench::of(&free(), Kind::CountDistinct, 5);
    assert!(matches!(path.constraint.form, ConstraintKind::WidePath(_)));
    let mark = path.workspace.memory.mark();
    assert_eq!(path.run("4 12 12 123 1234").unwrap(), "4 12 12 3 4");
    path.workspace.memory.undo(mark);
    assert_eq!(path.run(". 1 1 2 12").unwrap(), "2 1 1 2 12");
    assert_eq!(path.run("3 1 1 2 12"), None);
}

#[test]
fn a_count_that_needs_a_row_keeps_its_digit_there() {
    let mut exactly = Bench::new(&classic(), |_| {
        Statement::Counts(
            vec![0, 1, 12, 13],
            vec![CountRange { digits: 1, least: 2, most: 2, or_none: false }],
        )
    });
    assert_eq!(exactly.run("12 13 145").unwrap(), "12 13 45");
}

#[test]
fn an_any_of_keeps_what_some_branch_leaves() {
    let mut index = Bench::of(&free(), Kind::ValueIndex, 4);
    assert_eq!(index.run("1234 . 15 26").unwrap(), "12 12 15 26");
    assert_eq!(index.run("2 12 15 26").unwrap(), "2 2 15 2");
    assert_eq!(index.run("2 2 15 6"), None);
}

#[test]
fn a_plain_test_narrows_the_last_open_cell() {
    let rule = Rule::new(Kind::Thermo, (0..3).map(|at| Cell::new(0, at)));
    let mut tested = Bench::new(&free(), |_| Statement::Tested(vec![0, 1, 2], rule));
    assert_eq!(tested.run("3 . 6").unwrap(), "3 45 6");
    assert_eq!(tested.run("3 12 56").unwrap(), "3 12 56");
    assert_eq!(tested.run("3 2 ."), None);
}

#[test]
fn a_balance_matches_each_digit_of_one_side_with_one_of_the_other() {
    let mut balance = Bench::of(&free(), Kind::SameValues(2), 4);
    assert_eq!(balance.run("1 2359 129 349").unwrap(), "1 239 1 39");
    assert_eq!(balance.run("1 1 1 2"), None);
}

#[test]
fn connected_digits_fill_the_gap_between_them() {
    let mut area = Bench::of(&free(), Kind::Connected { numbers: vec![1, 2], size: None }, 5);
    assert_eq!(area.run("1 123 2 3 14").unwrap(), "1 12 2 3 4");
    assert_eq!(area.run("1 3 2 . ."), None);
}

//! Boards for the tests of searches that work together.

use crate::{
    Board, Cell, Shape,
    rule::{Kind, Rule},
};

/// Eight cells that must differ, with only seven digits. As that is said pair by pair, propagation
/// takes thousands of guesses to see that they cannot. If `is_possible`, they may instead be six 7s
/// and two digits that rise, which gives 21 solutions.
pub(crate) fn pigeons(is_possible: bool) -> Board {
    let shape = Shape::rectangle(1, 8).unwrap().free().with_digits(1..=7).unwrap();
    let mut board = Board::empty(shape);
    let cells = || (0..8).map(|column| Cell::new(0, column));
    let pairs = cells().flat_map(|a| cells().filter(move |&b| a < b).map(move |b| [a, b]));
    let all_differ =
        Rule::new(Kind::AllOf(pairs.map(|pair| Rule::new(Kind::Region, pair)).collect()), []);
    let rising = [
        Rule::new(Kind::Among(vec![7]), cells().take(6)),
        Rule::new(Kind::Thermo, cells().skip(6)),
    ];
    let way_out = Rule::new(Kind::AllOf(rising.into()), []);
    let ways = [all_differ].into_iter().chain(is_possible.then_some(way_out));
    board.add_rule(Rule::new(Kind::AnyOf(ways.collect()), [])).unwrap();
    board
}

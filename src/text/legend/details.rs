//! The sentences that depend on the grid, or on more than the kind of a rule.

use itertools::Itertools;

use super::mark::exceptions;
use crate::{
    Board, Cell, Symbols,
    rule::{Kind, Relation, Rule, entropy_class},
    support::list,
};

/// What a drawing of the grid does not show.
pub(super) fn of_the_grid(
    puzzle: &Board,
    symbols: Symbols,
) -> impl Iterator<Item = String> + use<> {
    let shape = puzzle.shown_shape();
    let (rows, columns) = shape.grid_size();
    let numbers = shape.numbers();
    let spelled = shape.digits().iter().map(|digit| symbols.spell(digit)).collect_vec();
    let are_numbers =
        numbers.clone().zip(&spelled).all(|(number, symbol)| number.to_string() == *symbol);
    let range = format!("{} to {}", numbers.start(), numbers.end());
    let digits = match (are_numbers, puzzle.has_rules()) {
        (true, _) => format!("The digits are {range}"),
        (false, false) => format!("The symbols are {}", spelled.join(" ")),
        (false, true) => format!("The symbols are {}, which count as {range}", spelled.join(" ")),
    };
    let labels = puzzle.label_cells();
    let extra = shape.extra_cells();
    let hopeless = shape.cells().filter(|&cell| puzzle.candidates(cell).is_empty()).collect_vec();
    let sentences = [
        (numbers != (1..=rows as u8) || rows != columns || rows > 9 || !are_numbers, digits),
        (shape.is_free(), "Digits may repeat in rows and columns".into()),
        (shape.corners().len() > 1, format!("Each {rows}x{columns} grid is a Sudoku of its own")),
        (
            extra.iter().any(|cell| labels.contains(cell)),
            "The copy of the grid below it has the number of each cell's region".into(),
        ),
        (
            extra.iter().any(|cell| !labels.contains(cell)),
            "The cells below the grid take digits too".into(),
        ),
        (puzzle.has_marks(), MARKS_ARE_CLUES.into()),
        (!hopeless.is_empty(), format!("No digit may go in {}", list(hopeless, "or"))),
    ];
    sentences.into_iter().filter_map(|(is_needed, sentence)| is_needed.then_some(sentence))
}

pub(in crate::text) const MARKS_ARE_CLUES: &str = "A cell with small digits has one of them";

/// What a player must know of a rule in this puzzle, besides its usual sentence.
pub(super) fn of_a_rule(rule: &Rule, puzzle: &Board) -> Option<String> {
    let shape = puzzle.shape();
    let numbers = |is_one: &dyn Fn(u32) -> bool| {
        list(shape.numbers().filter(|&number| is_one(number.into())), "and")
    };
    let ends = u32::from(shape.numbers().start() + shape.numbers().end());
    Some(match *rule.kind() {
        Kind::Entropic | Kind::GlobalEntropy => {
            let [low, high] = [0, 2].map(|class| numbers(&|number| entropy_class(shape, number) == class));
            format!("Low is {low}, and high is {high}")
        }
        Kind::EqualityCage => format!("Low is {}, and high is {}", numbers(&|number| 2 * number < ends), numbers(&|number| 2 * number > ends)),
        Kind::Arrow(2..) => "A longer bulb is one number, read from the left or from the top".into(),
        Kind::Skyscraper(_) if shape.digit(0).is_some() => "A 0 never counts".into(),
        Kind::ChaosConstruction(None) => format!("Each has {} cells", shape.grid_size().0.max(shape.grid_size().1)),
        Kind::Doppelganger if !rule.cells().is_empty() => "Its cells hold the digits that are lacking: those of the rows, then the columns, then any boxes".into(),
        Kind::Never(_) if rule.cells().is_empty() => return None,
Kind::Never(Relation::Sum(_)) if has_dots_and_letters(puzzle) => "A dot is no such mark".into(),
        Kind::Never(_) if has_dots_and_letters(puzzle) => "Only a dot is such a mark".into(),
        Kind::Jigsaw(ref labels) if labels.contains(&0) && labels.iter().any(|&label| label > 0) => {
            let free = shape.cells().zip(labels).filter(|&(_, &label)| label == 0);
            format!("No region has {}", list(free.map(|(cell, _)| cell), "or"))
        }
        Kind::Jigsaw(_) if !puzzle.boxes().iter().all(|region| Cell::are_joined(region)) => "Areas with the same J and number are one region".into(),
        _ => return None,
    })
}

/// Whether it has both kinds of mark on its borders, of which only one lifts each ban.
fn has_dots_and_letters(puzzle: &Board) -> bool {
    [Relation::Difference(1), Relation::Sum(5)]
        .into_iter()
        .all(|ban| exceptions(puzzle, ban).next().is_some())
}

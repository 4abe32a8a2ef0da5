//! The keys that f-puzzles has for our rules, and the prose that we give its players.

use std::mem::discriminant;

use crate::engine::board::Board;
use crate::engine::grid::Cell;
use crate::engine::rule::{Frame, Kind, Look, Relation, Rule};

/// The keys that are `true` or missing.
pub(in crate::text) const FLAGS: &[(&str, Kind)] = &[
    ("diagonal+", Kind::RisingDiagonal),
    ("diagonal-", Kind::FallingDiagonal),
    ("antiknight", Kind::AntiKnight),
    ("antiking", Kind::AntiKing),
    ("disjointgroups", Kind::Disjoint),
];

/// The keys whose entries have nothing but `cells`.
pub(in crate::text) const SETS: &[(&str, Kind)] = &[
    ("extraregion", Kind::Region),
    ("rowindexer", Kind::RowIndex),
    ("columnindexer", Kind::ColumnIndex),
    ("boxindexer", Kind::BoxIndex),
];

/// The keys whose entries have `lines`. Whispers and lockouts have these numbers unless they state one.
pub(in crate::text) fn lines(side: u32) -> [(&'static str, Kind); 13] {
    [
        ("thermometer", Kind::Thermo),
        ("slowthermometer", Kind::SlowThermo),
        ("palindrome", Kind::Palindrome),
        ("renban", Kind::Renban),
        ("whispers", Kind::Whisper(side.div_ceil(2))),
        ("regionsumline", Kind::RegionSum),
        ("betweenline", Kind::Between),
        ("lockout", Kind::Lockout(side / 2)),
        ("entropicline", Kind::Entropic),
        ("modularline", Kind::Modular(3)),
        ("nabner", Kind::Nabner),
        ("doublearrow", Kind::DoubleArrow),
        ("zipperline", Kind::Zipper),
    ]
}

/// The directions of little killers, down and across.
pub(in crate::text) const DIRECTIONS: [(&str, (i32, i32)); 4] =
    [("UL", (-1, -1)), ("UR", (-1, 1)), ("DL", (1, -1)), ("DR", (1, 1))];

/// The region of each cell that states none, from 0. Where no box fits, each row is a region.
pub(in crate::text) fn usual_regions(side: usize) -> Vec<Option<u32>> {
    let tall = (1..=side.isqrt()).rfind(|&tall| side.is_multiple_of(tall)).unwrap_or(1);
    let region = |cell: usize| cell / side / tall * tall + cell % side / (side / tall);
    (0..side * side).map(|cell| Some(region(cell) as u32)).collect()
}

/// The dots, or else the X and V marks, that lift a ban on the relation between their cells.
pub(in crate::text) fn exceptions(
    board: &Board,
    banned: Relation,
) -> impl Iterator<Item = (Relation, &[Cell])> {
    let is_letter = |relation| matches!(relation, Relation::Sum(_));
    board.rules().iter().filter_map(move |rule| match *rule.kind() {
        Kind::Dot(own) if is_letter(own) == is_letter(banned) => Some((own, rule.cells())),
        _ => None,
    })
}

/// The relations that a word in `negative` bans; `None` if the word is unknown.
pub(in crate::text) fn banned_by(word: &str, board: &Board) -> Option<Vec<Relation>> {
    let usual = match word {
        "ratio" => Relation::Ratio(2),
        "difference" => Relation::Difference(1),
        "xv" => return Some(vec![Relation::Sum(5), Relation::Sum(10)]),
        "foglight" => return Some(Vec::new()),
        _ => return None,
    };
    let dots = exceptions(board, usual).map(|dot| dot.0);
    let used = Vec::from_iter(dots.filter(|own| discriminant(own) == discriminant(&usual)));
    Some(if used.is_empty() { vec![usual] } else { used })
}

/// The rules of a board that was read from f-puzzles, with a line for each kind.
pub(in crate::text) fn ruleset(board: &Board) -> String {
    let units = match board.boxes().is_empty() {
        true => "a row or a column",
        false => "a row, a column or an area with a thick border",
    };
    let mut lines = vec![format!(
        "Fill the grid with 1 to {}, so that no digit repeats in {units}.",
        board.digits().len()
    )];
    lines.extend(board.has_marks().then(|| "A cell with small digits has one of them.".into()));
    for rule in board.rules().iter().filter(|rule| !rule.kind().is_layout()) {
        let listed = (!is_clear(rule)).then(|| format!("It holds for: {rule}."));
        let line = [sentence(rule) + "."].into_iter().chain(listed).collect::<Vec<_>>().join(" ");
        lines.extend((!lines.contains(&line)).then_some(line));
    }
    lines.join("\n")
}

/// A legend can show the mark beside the sentence, but prose has to name it.
fn sentence(rule: &Rule) -> String {
    let sentence = rule.sentence();
    match (rule.kind(), rule.look()) {
        (Kind::Region, _) => "Extra region: no digit repeats in a shaded area".into(),
        (Kind::Clone, _) => "Clone: the second half of its cells repeats the first".into(),
        (Kind::Never(_), _) if !rule.cells().is_empty() => sentence + ", unless marked",
        (_, Look::Odd) => sentence + " in a grey circle",
        (_, Look::Even) => sentence + " in a grey square",
        (_, Look::Outside(Frame::Circle, _)) => sentence + " (in a circle)",
        (_, Look::Outside(Frame::Square, _)) => sentence + " (in a square)",
        _ => sentence,
    }
}

/// Whether its drawing tells which cells it is about.
fn is_clear(rule: &Rule) -> bool {
    let is_a_walk = |cells: &[Cell]| cells.windows(2).all(|pair| pair[0].touches(pair[1]));
    let cells = rule.cells();
    match rule.look() {
        Look::Clone | Look::Shaded(_) => false,
        Look::Arrow(bulb) => {
            is_a_walk(&cells[bulb..])
                && cells[..bulb].is_sorted()
                && cells[..bulb].iter().any(|it| it.touches(cells[bulb]))
        }
        Look::Quadruple(_) => Cell::are_a_square(cells),
        Look::Line(..)
        | Look::Branching(..)
        | Look::Ended { .. }
        | Look::Thermo { .. }
        | Look::Dot { .. }
        | Look::Sign(_) => is_a_walk(cells),
        _ => true,
    }
}

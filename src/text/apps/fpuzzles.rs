//! The keys that f-puzzles has for our rules.

use std::mem::discriminant;

use crate::{
    Board,
    rule::{Kind, Relation},
    text::legend::exceptions,
};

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

//! Times the strategies, variants, counts, filters, the reader and the writers on puzzles from our own generator.

use std::sync::LazyLock;

use divan::counter::{BytesCount, ItemsCount};
use divan::{Bencher, black_box};
use sudoku_search::generate::{Mark, Recipe, Variant};
use sudoku_search::read::{Batch, Reader};
use sudoku_search::rule::{Kind, Rule};
use sudoku_search::search::{Simd, SimdLevel};
use sudoku_search::stream::{Source, Supply};
use sudoku_search::write::{App, Grid, Link};
use sudoku_search::{Board, Budget, Digit, Search, Shape, Solver, Strategy, Unique, ask};

static CLASSIC: LazyLock<Vec<Board>> = LazyLock::new(|| puzzles(9, 512));
static LARGER: LazyLock<Vec<Board>> = LazyLock::new(|| puzzles(12, 16));

fn puzzles(side: usize, count: u64) -> Vec<Board> {
    let recipe = Recipe::new(Shape::with_side(side).unwrap(), 1);
    let made = recipe.generate(0..count, &Budget::unlimited());
    made.into_iter().map(|made| made.unwrap().puzzle).collect()
}

/// Times the proof that each puzzle is unique.
fn prove(bencher: Bencher<'_, '_>, strategy: Strategy, puzzles: &[Board]) {
    let solver = Solver::with_threads(std::num::NonZeroUsize::MIN).strategy(strategy);
    let bencher = bencher.counter(ItemsCount::new(puzzles.len()));
    bencher.bench(|| solver.answer_all(&ask::Unique, puzzles));
}

#[divan::bench(args = Strategy::ALL)]
fn prove_9x9(bencher: Bencher<'_, '_>, strategy: Strategy) {
    prove(bencher, strategy, &CLASSIC);
}

#[divan::bench(args = Strategy::ALL.iter().copied().filter(|&it| it != Strategy::Simd))]
fn prove_12x12(bencher: Bencher<'_, '_>, strategy: Strategy) {
    prove(bencher, strategy, &LARGER);
}

/// Puzzles that have these rules.
fn variants(side: usize, rules: &str, count: u64) -> Vec<Board> {
    let variant = match rules {
        "jigsaw" => Variant::default().jigsaw(),
        "killer" => Variant::default().killer(),
        "thermo" => Variant::default().marked(Mark::Thermo),
        "windoku" => Variant::new([Rule::new(Kind::Windoku, [])]),
        _ => Variant::new(
            [Kind::FallingDiagonal, Kind::RisingDiagonal].map(|kind| Rule::new(kind, [])),
        ),
    };
    let recipe = Recipe::new(Shape::with_side(side).unwrap(), 1);
    let make = |number| recipe.generate_variant(&variant, number, &Budget::unlimited());
    (0..count).map(|number| make(number).unwrap().puzzle).collect()
}

#[divan::bench(args = ["diagonal", "windoku", "jigsaw", "killer", "thermo"], sample_count = 20)]
fn prove_variant(bencher: Bencher<'_, '_>, rules: &str) {
    prove(bencher, Strategy::Auto, &variants(9, rules, 64));
}

#[divan::bench(sample_count = 10)]
fn prove_16x16_with_diagonals(bencher: Bencher<'_, '_>) {
    prove(bencher, Strategy::Auto, &variants(16, "diagonal", 2));
}

/// Times puzzles whose clues have become pencil marks of two digits each.
#[divan::bench(sample_count = 20)]
fn solve_pencil_marks(bencher: Bencher<'_, '_>) {
    let marked = |puzzle: &Board| {
        let mut marked = Board::empty(Shape::CLASSIC);
        for (cell, digit) in puzzle.clues() {
            let next = Digit::new(digit.get() % 9 + 1).unwrap();
            marked.restrict(cell, [digit, next].into_iter().collect()).unwrap();
        }
        marked
    };
    let puzzles = Vec::from_iter(CLASSIC.iter().map(marked));
    bencher
        .counter(ItemsCount::new(puzzles.len()))
        .bench(|| Solver::new().answer_all(&ask::Solve, &puzzles));
}

#[divan::bench(sample_count = 10)]
fn count_with_an_odd_cell(bencher: Bencher<'_, '_>) {
    let puzzle: Board = format!("{:.<81} & odd r5c1", "123456789456789123").parse().unwrap();
    bencher.bench(|| Solver::new().count(&puzzle).unwrap());
}

/// Times the filter on minimal puzzles, and on full grids, which it soon rejects.
#[divan::bench(args = [true, false], sample_count = 20)]
fn filter_minimal(bencher: Bencher<'_, '_>, is_minimal: bool) {
    let solver = Solver::with_threads(std::num::NonZeroUsize::MIN);
    let board =
        |puzzle: &Board| if is_minimal { puzzle.clone() } else { solver.solve(puzzle).unwrap() };
    let boards = Vec::from_iter(CLASSIC.iter().map(board));
    let filter = ask::Filter::new([ask::Criterion::Minimal]);
    bencher.counter(ItemsCount::new(boards.len())).bench(|| solver.answer_all(&filter, &boards));
}

#[divan::bench(args = ["line", "grid", "fpuzzles", "iss"], sample_count = 20)]
fn write(bencher: Bencher<'_, '_>, format: &str) {
    let write = |puzzle| match format {
        "fpuzzles" => Link::new(puzzle).to(App::FPuzzles).unwrap(),
        "iss" => Link::new(puzzle).to(App::Iss).unwrap(),
        _ => written(puzzle, format),
    };
    bencher
        .counter(ItemsCount::new(CLASSIC.len()))
        .bench(|| Vec::from_iter(CLASSIC.iter().map(write)));
}

/// Times the kernel at each vector level, on batches of `SIZE` puzzles.
#[divan::bench(args = SimdLevel::available(), consts = [1, 512])]
fn kernel<const SIZE: usize>(bencher: Bencher<'_, '_>, level: SimdLevel) {
    let mut simd = Simd::with_level(level).unwrap();
    bencher.counter(ItemsCount::new(CLASSIC.len())).bench_local(|| {
        for batch in CLASSIC.chunks(SIZE) {
            let mut handlers = vec![Unique::new(); SIZE];
            black_box(simd.search_batch(batch, &mut handlers, &Budget::unlimited()));
        }
    });
}

/// Times the count of one puzzle as it loses its clues.
#[divan::bench(args = [20, 16, 12, 9, 6, 0], sample_count = 10)]
fn count(bencher: Bencher<'_, '_>, clues: usize) {
    let mut sparse = Board::empty(Shape::CLASSIC);
    let all = Vec::from_iter(CLASSIC[0].clues());
    for (cell, digit) in (0..clues).map(|index| all[index * all.len() / clues]) {
        sparse.set(cell, Some(digit)).unwrap();
    }
    bencher.bench(|| Solver::new().count(&sparse).unwrap());
}

/// A puzzle in one of the layouts of collections.
fn written(puzzle: &Board, layout: &str) -> String {
    let line = puzzle.to_string();
    match layout {
        "letters" => line
            .replace('.', "0")
            .bytes()
            .map(|digit| b".ABCDEFGHI"[usize::from(digit - b'0')] as char)
            .collect(),
        "table" => format!("7,{line},easy"),
        "json" => format!(r#"{{"id": 7, "puzzle": "{line}"}}"#),
        "array" => format!("{:?}", puzzle.values()),
        "grid" => Grid::new(puzzle).to_string(),
        "diagonal" => line + " & diagonal",
        _ => line,
    }
}

#[divan::bench(args = ["line", "letters", "table", "json", "array", "grid", "diagonal"])]
fn read(bencher: Bencher<'_, '_>, layout: &str) {
    let text =
        String::from_iter(CLASSIC.iter().map(|puzzle| written(puzzle, layout) + "\n")).repeat(100);
    bencher.counter(BytesCount::of_str(&text)).bench(|| {
        let mut reader = Reader::new(text.as_bytes());
        let mut batch = Batch::default();
        while reader.fill(&mut batch, 1024) != Supply::Ended {
            black_box(&batch);
        }
    });
}

fn main() {
    divan::main();
}

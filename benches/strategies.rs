//! Times each strategy and vector level on puzzles from our own generator, long counts, and the reader.

use std::sync::LazyLock;

use divan::counter::{BytesCount, ItemsCount};
use divan::{Bencher, black_box};
use sudoku_search::generate::Recipe;
use sudoku_search::read::{Batch, Reader};
use sudoku_search::search::{Simd, SimdLevel};
use sudoku_search::stream::{Source, Supply};
use sudoku_search::write::Grid;
use sudoku_search::{Board, Budget, Search, Shape, Solver, Strategy, Unique, ask};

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
    let (mut sparse, all) = (Board::empty(Shape::CLASSIC), Vec::from_iter(CLASSIC[0].clues()));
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
        let (mut reader, mut batch) = (Reader::new(text.as_bytes()), Batch::default());
        while reader.fill(&mut batch, 1024) != Supply::Ended {
            black_box(&batch);
        }
    });
}

fn main() {
    divan::main();
}

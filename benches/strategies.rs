//! Each strategy on puzzles from our own generator, one at a time and in a batch; long counts; and
//! the reader.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use sudoku_search::generate::Recipe;
use sudoku_search::read::{Batch, Reader};
use sudoku_search::search::{Auto, Backtrack, ExactCover, Propagate, Sat, Simd, SimdLevel};
use sudoku_search::{Board, Budget, Search, Shape, Solver, Unique};

fn puzzles(side: usize, count: u64) -> Vec<Board> {
    let recipe = Recipe::new(Shape::with_side(side).unwrap(), 1);
    let made = recipe.generate(0..count, &Budget::unlimited());
    made.into_iter().map(|made| made.unwrap().puzzle).collect()
}

/// Times the proof that each puzzle is unique.
fn prove(criterion: &mut Criterion, name: &str, mut search: impl Search, puzzles: &[Board]) {
    let mut group = criterion.benchmark_group(format!("{0}x{0}/{name}", puzzles[0].shape().side()));
    group.throughput(Throughput::Elements(puzzles.len() as u64)).sample_size(20);
    group.bench_function("single", |bencher| {
        bencher.iter(|| {
            for puzzle in puzzles {
                black_box(search.search(puzzle, &mut Unique::new()).unwrap());
            }
        });
    });
    group.bench_function("batch", |bencher| {
        bencher.iter(|| {
            let mut handlers = vec![Unique::new(); puzzles.len()];
            search.search_batch(puzzles, &mut handlers, &Budget::unlimited())
        });
    });
}

/// Times the count of one puzzle as it loses its clues.
fn count(criterion: &mut Criterion, puzzle: &Board) {
    let mut group = criterion.benchmark_group("count");
    group.sample_size(10);
    for clues in [20, 16, 12, 9, 6, 0] {
        let (mut sparse, all) = (Board::empty(Shape::CLASSIC), puzzle.clues().collect::<Vec<_>>());
        for (cell, digit) in (0..clues).map(|index| all[index * all.len() / clues]) {
            sparse.set(cell, Some(digit)).unwrap();
        }
        group.bench_function(format!("{clues} clues"), |bencher| {
            bencher.iter(|| Solver::new().count(&sparse).unwrap())
        });
    }
}

fn read(criterion: &mut Criterion, puzzles: &[Board]) {
    let text = puzzles.iter().map(|puzzle| format!("{puzzle}\n")).collect::<String>().repeat(100);
    let mut group = criterion.benchmark_group("read");
    group.throughput(Throughput::Elements(100 * puzzles.len() as u64));
    group.bench_function("lines", |bencher| {
        bencher.iter(|| {
            let (mut reader, mut batch) = (Reader::new(text.as_bytes()), Batch::default());
            while reader.read_batch(&mut batch, 1024).is_ok() && !batch.is_empty() {
                black_box(&batch);
            }
        });
    });
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let (classic, larger) = (puzzles(9, 512), puzzles(12, 16));
    for simd in SimdLevel::available().filter_map(Simd::with_level) {
        prove(&mut criterion, &format!("simd-{}", simd.level()), simd, &classic);
    }
    for set in [&classic, &larger] {
        prove(&mut criterion, "auto", Auto::new(), set);
        prove(&mut criterion, "backtrack", Backtrack::new(), set);
        prove(&mut criterion, "propagate", Propagate::new(), set);
        prove(&mut criterion, "exact-cover", ExactCover::new(), set);
        prove(&mut criterion, "sat", Sat::new(), set);
    }
    count(&mut criterion, &classic[0]);
    read(&mut criterion, &classic);
    criterion.final_summary();
}

//! Solves each puzzle of a file, whatever its layout.

use sudoku_search::Solver;
use sudoku_search::read::Reader;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let solver = Solver::new();
    for record in Reader::open("puzzles/batch.txt")? {
        let puzzle = record?.board;
        let solution = solver.unique(&puzzle)?;
        assert!(solution.solves(&puzzle));
        println!("{solution}");
    }
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}

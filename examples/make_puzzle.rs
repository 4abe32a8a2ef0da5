//! Makes a symmetric killer of a level, and a link to play it.

use sudoku_search::explain::Level;
use sudoku_search::generate::{Recipe, Symmetry, Variant};
use sudoku_search::write::{App, Link};
use sudoku_search::{Budget, Shape, Solver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let seed = 7;
    let recipe =
        Recipe::new(Shape::CLASSIC, seed).level(Level::Medium).symmetry(Symmetry::Rotate180);
    let made = recipe.generate_variant(&Variant::default().killer(), 0, &Budget::unlimited())?;
    assert_eq!(Solver::new().rate(&made.puzzle)?.level, Level::Medium);
    println!("{}", Link::new(&made.puzzle).solution(&made.solution).to(App::SudokuPad)?);
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}

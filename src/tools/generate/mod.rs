//! New puzzles, each with one solution, and with no clue to spare unless more are asked for,
//! or a level needs them.
//!
//! ```
//! use sudoku_search::generate::{Recipe, Symmetry};
//! use sudoku_search::{Budget, Shape};
//!
//! let recipe = Recipe::new(Shape::CLASSIC, 7).symmetry(Symmetry::Rotate180);
//! for made in recipe.generate(0..3, &Budget::unlimited()) {
//!     let made = made?;
//!     assert!(made.solution.solves(&made.puzzle));
//! }
//! # Ok::<(), sudoku_search::generate::GenerateError>(())
//! ```

mod cages;
mod climb;
mod dig;
mod fill;
mod lines;
mod made;
mod marks;
mod minimize;
mod nearby;
mod neighbours;
mod order;
mod recipe;
mod regions;
mod setter;
mod symmetry;
mod variant;
mod workshop;

pub use self::made::{GenerateError, Generated};
pub use self::marks::Mark;
pub use self::minimize::{minimize, minimize_rules};
pub use self::nearby::nearby;
pub use self::recipe::Recipe;
pub use self::symmetry::Symmetry;
pub use self::variant::Variant;

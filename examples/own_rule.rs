//! A rule of your own: the digits of some cells multiply to a number.

use sudoku_search::rule::{CustomRule, Rule};
use sudoku_search::{Board, Cell, Digit, Digits, Shape, Solver};

/// The digits of the cells multiply to a number.
struct Product {
    cells: Vec<Cell>,
    product: u32,
}

impl CustomRule for Product {
    fn cells(&self) -> Vec<Cell> {
        self.cells.clone()
    }

    fn test(&self, digits: &[Digit]) -> bool {
        digits.iter().map(|digit| u32::from(digit.get())).product::<u32>() == self.product
    }

    /// Only a factor of the product can be right.
    fn narrow(&self, candidates: &mut [Digits]) {
        for digits in candidates {
            *digits = digits
                .iter()
                .filter(|digit| self.product.is_multiple_of(digit.get().into()))
                .collect();
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let cells = vec![Cell::new(0, 0), Cell::new(0, 1)];
    let mut puzzle = Board::empty(Shape::with_side(4)?);
    puzzle.add_rule(Rule::custom(Product { cells, product: 6 }))?;

    let solver = Solver::new();
    assert_eq!(solver.count(&puzzle)?, 48);
    assert_eq!(solver.candidates(&puzzle)?.candidates(Cell::new(0, 0)).len(), 2);
    println!("{}", solver.solve(&puzzle)?);
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}

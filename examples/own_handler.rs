//! A handler of your own, which works with any strategy.

use std::ops::ControlFlow;

use sudoku_search::search::Auto;
use sudoku_search::{Board, Handler, Search};

/// Notes the second digit of each solution.
struct SecondDigits(Vec<u8>);

impl Handler for SecondDigits {
    fn offer(&mut self, solution: impl FnOnce() -> Board) -> ControlFlow<()> {
        self.0.push(solution().values()[1]);
        ControlFlow::Continue(())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut digits = SecondDigits(Vec::new());
    Auto::new().search(&"..2./...1/.1../4...".parse()?, &mut digits)?;
    digits.0.sort_unstable();
    assert_eq!(digits.0, [3, 4]);
    println!("r1c2 is one of {:?}", digits.0);
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}

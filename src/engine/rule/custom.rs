//! Rules that users of the library write themselves.

use std::{
    fmt,
    hash::{Hash, Hasher},
    panic::{RefUnwindSafe, UnwindSafe},
    sync::Arc,
};

use crate::{Cell, Digit, Digits};

/// A rule of your own: some cells, and a test of their digits.
///
/// [`Solver`](crate::Solver), [`Backtrack`](crate::search::Backtrack) and
/// [`Propagate`](crate::search::Propagate) honour it. It has no text form that reads back.
///
/// ```
/// use sudoku_search::rule::{CustomRule, Rule};
/// use sudoku_search::{Board, Cell, Digit, Shape, Solver};
///
/// struct Product(u32, Vec<Cell>);
///
/// impl CustomRule for Product {
///     fn cells(&self) -> Vec<Cell> {
///         self.1.clone()
///     }
///
///     fn test(&self, digits: &[Digit]) -> bool {
///         digits.iter().map(|digit| u32::from(digit.get())).product::<u32>() == self.0
///     }
/// }
///
/// let mut puzzle = Board::empty(Shape::with_side(4)?);
/// puzzle.add_rule(Rule::custom(Product(12, vec![Cell::new(0, 0), Cell::new(0, 1)])))?;
/// assert_eq!(Solver::new().count(&puzzle), Ok(48));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait CustomRule: Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    /// The cells that it is about. The other methods get theirs in this order.
    fn cells(&self) -> Vec<Cell>;

    /// Whether the rule holds, once all its cells are filled.
    fn test(&self, digits: &[Digit]) -> bool;

    /// Strikes candidates that cannot be right, which makes a search faster. It need not find them
    /// all, but it must never strike a digit of a filling that passes the test.
    ///
    /// To say that no filling passes, leave a cell without candidates.
    fn narrow(&self, candidates: &mut [Digits]) {
        let _ = candidates;
    }
}

/// A [`CustomRule`] that is shared among boards. It is equal only to its own clones.
#[derive(Clone)]
pub struct Custom {
    pub(crate) rule: Arc<dyn CustomRule>,
    pub(super) name: &'static str,
}

impl fmt::Debug for Custom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Custom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.rule, &other.rule)
    }
}

impl Eq for Custom {}

impl Hash for Custom {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

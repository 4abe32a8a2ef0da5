//! The small things that a Rust user reaches for.

use sudoku_search::{Digit, Digits};

#[test]
fn a_set_of_digits_iterates_smallest_first() {
    let set: Digits = [25, 1, 7].into_iter().filter_map(Digit::new).collect();
    assert_eq!(set.into_iter().len(), 3);
    assert_eq!(set.into_iter().map(Digit::get).collect::<Vec<_>>(), [1, 7, 25]);
}

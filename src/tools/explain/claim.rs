//! The claims that a chain is made of, and the consequences of a supposition.

use crate::{Cell, Digit};

/// "The digit is in one of these cells."
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The digit.
    pub digit: Digit,
    /// One cell, or a few of one unit.
    pub cells: Vec<Cell>,
    /// The cells of the almost locked set that makes it true, if one does.
    pub locked_set: Vec<Cell>,
}

/// A digit that is supposed, or that follows from that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Consequence {
    /// The clause that tells of it. The supposition is clause 0.
    pub clause: usize,
    /// Where it goes.
    pub cell: Cell,
    /// The digit.
    pub digit: Digit,
}

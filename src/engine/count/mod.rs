//! Counting without listing: a 9x9 exactly, and any size by estimate.
//!
//! A box's *column split* is the three sets of digits in its columns. Once every box has one, the
//! bands no longer affect each other, so
//!
//! ```text
//! count = sum over a, b, c of  N1[a1, b1, c1] * N2[a2, b2, c2] * N3[a3, b3, c3]
//! ```
//!
//! where `a`, `b` and `c` are the *triples* of splits that fit in the three stacks, and `Nk` is the
//! number of ways to fill band `k` with those splits.
//!
//! 1. **List the triples** of each stack and each band that the candidates allow.
//! 2. **Merge what counts alike.** In a box without pencil marks, `Nk` depends on a split's three sets but
//!    not on their order. That leaves 280 *classes* at most. Triples of the same classes become one, with
//!    a weight.
//! 3. **Use the digits that no clue uses.** Renaming them changes no count, so the first stack needs only one
//!    triple of each set that differ in that way. In the empty grid there are two such sets.
//! 4. **Choose the roles.** Any stack may be first, and rows may play the part of columns. A model of the
//!    loops gives the cost of each arrangement, and the cheapest is taken.
//! 5. **Take 16 triples of the first stack at a time**, one in each lane of a vector. For those, build each
//!    `Nk` as a table over the classes of the other two boxes. It is made from the band's own triples, by
//!    summing out one box's row splits at a time.
//! 6. **Sum** over the second stack's triples in an outer loop, and over the third's in an inner one. Triples
//!    that share their top split stand together, so the inner loop has only two factors.

mod chute;
mod estimate;
mod magnitude;
mod plan;
mod probe;
mod split;
mod subtotal;
mod sum;
mod table;

pub use estimate::Estimate;
pub(crate) use estimate::{ProbeRound, rough_count};
pub use magnitude::Magnitude;
pub(crate) use plan::Plan;
pub(crate) use subtotal::Subtotal;

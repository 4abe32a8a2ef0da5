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
//! number of ways to fill band `k` with those splits. `docs/counting.md` has the whole method.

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

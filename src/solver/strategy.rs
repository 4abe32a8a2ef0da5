//! A solver chooses its strategy at run time, so it holds the strategy as a trait object.

use std::{
    fmt,
    panic::RefUnwindSafe,
    str::FromStr,
    sync::{Arc, Mutex},
};

use strum::{Display, VariantArray};

use crate::{
    Search, UnknownName,
    engine::vector::Vectors,
    search::{Auto, Backtrack, CustomSearch, ExactCover, Propagate, Resumable, Sat, Simd},
    support::{names, threads::lock},
};

/// The name of one of the strategies in [`search`](crate::search).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Strategy {
    /// [`Auto`]: the fastest for each puzzle.
    #[default]
    Auto,
    /// [`Simd`], for 9x9 alone.
    Simd,
    /// [`Propagate`].
    Propagate,
    /// [`Backtrack`].
    Backtrack,
    /// [`ExactCover`].
    ExactCover,
    /// [`Sat`].
    Sat,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Self] = Self::VARIANTS;
}

/// Reads a strategy as it is displayed.
impl FromStr for Strategy {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find(name, Self::ALL)
    }
}

/// The strategy of a solver: one of ours by name, or a function that copies a user's own.
#[derive(Clone)]
pub(super) enum Choice {
    Named(Strategy),
    Custom(Arc<dyn Fn() -> Box<dyn Resumable> + Send + Sync + RefUnwindSafe>),
}

impl Choice {
    pub(super) fn custom(search: impl Search + Clone + Send + 'static) -> Self {
        // The lock spares the strategy from having to be `Sync`.
        let original = Mutex::new(search);
        Self::Custom(Arc::new(move || Box::new(CustomSearch::new(lock(&original).clone()))))
    }

    pub(super) fn name(&self) -> Option<Strategy> {
        if let Self::Named(name) = self { Some(*name) } else { None }
    }

    pub(super) fn new_search(&self, vectors: Vectors) -> Box<dyn Resumable> {
        match self {
            Self::Named(Strategy::Auto) => Box::new(Auto::from(Simd::with_vectors(vectors))),
            Self::Named(Strategy::Simd) => Box::new(Simd::with_vectors(vectors)),
            Self::Named(Strategy::Backtrack) => Box::new(Backtrack::new()),
            Self::Named(Strategy::ExactCover) => Box::new(ExactCover::new()),
            Self::Named(Strategy::Sat) => Box::new(Sat::new()),
            Self::Named(Strategy::Propagate) => Box::new(Propagate::with_vectors(vectors)),
            Self::Custom(copy) => copy(),
        }
    }
}

impl fmt::Debug for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => name.fmt(f),
            Self::Custom(_) => f.write_str("Custom"),
        }
    }
}

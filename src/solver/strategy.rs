//! A strategy chosen at run time.

use std::fmt;
use std::str::FromStr;

use crate::engine::board::Board;
use crate::engine::budget::{Budget, Report};
use crate::engine::handler::Handler;
use crate::engine::search::{
    Auto, Backtrack, ExactCover, Propagate, Sat, Search, Simd, Unsupported,
};
use crate::engine::vector::Vectors;
use crate::support::names::{self, UnknownName};

/// The name of one of the strategies in [`search`](crate::search).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// [`Auto`]: the fastest for each puzzle.
    #[default]
    Auto,
    /// [`Simd`], for 9x9 alone.
    Simd,
    /// [`Backtrack`].
    Backtrack,
    /// [`ExactCover`].
    ExactCover,
    /// [`Sat`].
    Sat,
    /// [`Propagate`].
    Propagate,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Simd, Self::Propagate, Self::Backtrack, Self::ExactCover, Self::Sat];
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Simd => "simd",
            Self::Backtrack => "backtrack",
            Self::ExactCover => "exact-cover",
            Self::Sat => "sat",
            Self::Propagate => "propagate",
        })
    }
}

/// Reads a strategy as it is displayed.
impl FromStr for Strategy {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find(name, Self::ALL)
    }
}

/// The strategy itself. [`Search`] is generic over handlers, so it cannot be a trait object.
#[derive(Clone, Debug)]
pub(super) enum Engine {
    Auto(Box<Auto>),
    Simd(Box<Simd>),
    Backtrack(Backtrack),
    ExactCover(Box<ExactCover>),
    Sat(Sat),
    Propagate(Box<Propagate>),
}

impl Engine {
    pub(super) fn new(strategy: Strategy, vectors: Vectors) -> Self {
        match strategy {
            Strategy::Auto => Self::Auto(Box::new(Simd::with_vectors(vectors).into())),
            Strategy::Simd => Self::Simd(Box::new(Simd::with_vectors(vectors))),
            Strategy::Backtrack => Self::Backtrack(Backtrack::new()),
            Strategy::ExactCover => Self::ExactCover(Box::default()),
            Strategy::Sat => Self::Sat(Sat::new()),
            Strategy::Propagate => Self::Propagate(Box::new(Propagate::with_vectors(vectors))),
        }
    }
}

macro_rules! with_each {
    ($engine:expr, $search:ident => $call:expr) => {
        match $engine {
            Engine::Auto($search) => $call,
            Engine::Simd($search) => $call,
            Engine::Backtrack($search) => $call,
            Engine::ExactCover($search) => $call,
            Engine::Sat($search) => $call,
            Engine::Propagate($search) => $call,
        }
    };
}

impl Search for Engine {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        with_each!(self, search => search.search_within(board, handler, budget))
    }

    fn search_batch<H: Handler>(
        &mut self,
        boards: &[Board],
        handlers: &mut [H],
        budget: &Budget,
    ) -> Vec<Result<Report, Unsupported>> {
        with_each!(self, search => search.search_batch(boards, handlers, budget))
    }
}

//! The strategy that the command line names.

use std::fmt;

use anyhow::Context;
use sudoku_search::search::{Auto, Backtrack, ExactCover, Sat, Simd, SimdLevel, Unsupported};
use sudoku_search::{Board, Budget, Handler, Report, Search};

use crate::args::{SimdName, StrategyName};

#[derive(Clone, Debug)]
pub(crate) enum Strategy {
    Auto(Box<Auto>),
    Simd(Box<Simd>),
    Backtrack(Backtrack),
    ExactCover(Box<ExactCover>),
    Sat(Sat),
}

impl Strategy {
    pub(crate) fn new(name: StrategyName, simd: Simd) -> Self {
        match name {
            StrategyName::Auto => Self::Auto(Box::new(simd.into())),
            StrategyName::Simd => Self::Simd(Box::new(simd)),
            StrategyName::Backtrack => Self::Backtrack(Backtrack::new()),
            StrategyName::ExactCover => Self::ExactCover(Box::default()),
            StrategyName::Sat => Self::Sat(Sat::new()),
        }
    }
}

/// The vector kernel at the level asked for.
pub(crate) fn kernel(name: SimdName) -> anyhow::Result<Simd> {
    let level = match name {
        SimdName::Auto => return Ok(Simd::new()),
        SimdName::Avx512 => SimdLevel::Avx512,
        SimdName::Avx2 => SimdLevel::Avx2,
        SimdName::Portable => SimdLevel::Portable,
    };
    Simd::with_level(level).with_context(|| {
        format!("this processor lacks {level}; its best is --simd {}", Simd::new().level())
    })
}

macro_rules! with_each {
    ($strategy:expr, $search:ident => $call:expr) => {
        match $strategy {
            Strategy::Auto($search) => $call,
            Strategy::Simd($search) => $call,
            Strategy::Backtrack($search) => $call,
            Strategy::ExactCover($search) => $call,
            Strategy::Sat($search) => $call,
        }
    };
}

impl Search for Strategy {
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

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto(_) => "auto",
            Self::Simd(_) => "simd",
            Self::Backtrack(_) => "backtrack",
            Self::ExactCover(_) => "exact-cover",
            Self::Sat(_) => "sat",
        })
    }
}

//! The vector kernel: a 9x9 puzzle in each lane. `docs/performance.md` tells how it works.

mod guess;
mod lanes;
mod layout;
mod sweep;
mod tail;

use std::{fmt, slice};

use fearless_simd::{Level, dispatch};

use self::lanes::{Batch, Scratch};
use super::{Search, Unsupported};
use crate::board::{Board, Shape};
use crate::budget::{Budget, End, Report};
use crate::handler::Handler;

/// A family of vector instructions. All of them give the same answers in the same order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SimdLevel {
    /// 16 lanes, on x86 from Ice Lake and Zen 4.
    Avx512,
    /// 8 lanes, on x86 from Haswell.
    Avx2,
    /// 4 lanes, on any processor: SSE2, NEON, or plain integers.
    Portable,
}

impl SimdLevel {
    /// The levels that this processor has, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [Self::Avx512, Self::Avx2, Self::Portable];
        all.into_iter().filter(|level| level.detect().is_some())
    }

    fn detect(self) -> Option<Level> {
        match self {
            Self::Portable => Some(Level::baseline()),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => Level::new().as_avx512().map(Level::Avx512),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => Level::new().as_avx2().map(Level::Avx2),
            #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
            Self::Avx512 | Self::Avx2 => None,
        }
    }
}

impl fmt::Display for SimdLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Portable => "portable",
        })
    }
}

/// The fastest strategy for 9x9, and [`Unsupported`] for any other size.
///
/// It works on a puzzle in each lane of a vector, so it is at its best in
/// [`search_batch`](Search::search_batch), or when counting, which spreads one puzzle over the
/// idle lanes.
#[derive(Clone, Debug)]
pub struct Simd {
    name: SimdLevel,
    /// Holding it proves that the processor has the instructions.
    level: Level,
    scratch: Scratch,
}

impl Simd {
    /// The strategy, at the fastest level that this processor has.
    pub fn new() -> Self {
        let fastest = SimdLevel::available().find_map(Self::with_level);
        fastest.expect("the portable level is always available")
    }

    /// The strategy at the given level; `None` if this processor lacks it.
    pub fn with_level(level: SimdLevel) -> Option<Self> {
        Some(Self { name: level, level: level.detect()?, scratch: Scratch::default() })
    }

    /// The level in use.
    pub fn level(&self) -> SimdLevel {
        self.name
    }

    fn run<H: Handler>(&mut self, batch: Batch<'_, H>) {
        dispatch!(self.level, simd => lanes::run(simd, &mut self.scratch, batch));
    }
}

impl Default for Simd {
    fn default() -> Self {
        Self::new()
    }
}

/// A board's report before its search.
#[inline]
fn admit(board: &Board) -> Result<Report, Unsupported> {
    match board.shape() {
        Shape::CLASSIC => Ok(Report { end: End::Finished, guesses: 0 }),
        other => Err(Unsupported::new(other)),
    }
}

impl Search for Simd {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        let mut reports = [admit(board)];
        let (boards, handlers) = (slice::from_ref(board), slice::from_mut(handler));
        self.run(Batch { boards, handlers, reports: &mut reports, budget });
        reports[0]
    }

    fn search_batch<H: Handler>(
        &mut self,
        boards: &[Board],
        handlers: &mut [H],
        budget: &Budget,
    ) -> Vec<Result<Report, Unsupported>> {
        let boards = &boards[..boards.len().min(handlers.len())];
        let mut reports: Vec<_> = boards.iter().map(admit).collect();
        self.run(Batch { boards, handlers, reports: &mut reports, budget });
        reports
    }
}

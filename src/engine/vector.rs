//! The processor is asked at run time which vector instructions it has. Vector code is written
//! once, and `vectorized!` compiles it for each level and picks one.

use std::{
    str::FromStr,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use fearless_simd::Level;
use strum::{Display, VariantArray};

use crate::{UnknownName, support::names};

/// The place in [`SimdLevel::ALL`] of the fastest level that may be used by default.
static FIRST_CHOICE: AtomicUsize = AtomicUsize::new(0);

/// A family of vector instructions. All of them give the same answers in the same order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, VariantArray)]
#[strum(serialize_all = "lowercase")]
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
    /// Every level, the fastest first.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The levels that this processor has, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|&level| Vectors::at(level).is_some())
    }

    /// Makes this the level of all that the process starts from now on: reading, searching, rating
    /// and the rest. It returns false, and changes nothing, if the processor lacks the level.
    pub fn make_default(self) -> bool {
        Vectors::at(self).inspect(|_| FIRST_CHOICE.store(self as usize, Relaxed)).is_some()
    }
}

/// Reads a level as it is displayed.
impl FromStr for SimdLevel {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find(name, Self::ALL)
    }
}

/// A level, with the proof that this processor has it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Vectors {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Portable(fearless_simd::Sse2),
    #[cfg(not(target_arch = "x86_64"))]
    Other(SimdLevel, Level),
}

/// The fastest level, unless the program has [chosen another](SimdLevel::make_default).
impl Default for Vectors {
    fn default() -> Self {
        let mut levels = SimdLevel::ALL[FIRST_CHOICE.load(Relaxed)..].iter();
        levels.find_map(|&level| Self::at(level)).expect("the portable level is always available")
    }
}

impl Vectors {
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn at(level: SimdLevel) -> Option<Self> {
        match level {
            SimdLevel::Avx512 => Level::new().as_avx512().map(Self::Avx512),
            SimdLevel::Avx2 => Level::new().as_avx2().map(Self::Avx2),
            SimdLevel::Portable => Level::new().as_sse2().map(Self::Portable),
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub(crate) fn at(level: SimdLevel) -> Option<Self> {
        let proof = match level {
            SimdLevel::Portable => Level::baseline(),
            #[cfg(target_arch = "x86")]
            SimdLevel::Avx512 => Level::Avx512(Level::new().as_avx512()?),
            #[cfg(target_arch = "x86")]
            SimdLevel::Avx2 => Level::Avx2(Level::new().as_avx2()?),
            #[cfg(not(target_arch = "x86"))]
            SimdLevel::Avx512 | SimdLevel::Avx2 => return None,
        };
        Some(Self::Other(level, proof))
    }

    pub(crate) fn level(self) -> SimdLevel {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => SimdLevel::Avx512,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => SimdLevel::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Portable(_) => SimdLevel::Portable,
            #[cfg(not(target_arch = "x86_64"))]
            Self::Other(level, _) => level,
        }
    }
}

/// Evaluates an expression at exactly the level of some [`Vectors`].
///
/// The `dispatch!` of `fearless_simd` would raise it to the level that the build was compiled for.
macro_rules! vectorized {
    ($vectors:expr, $simd:ident => $body:expr) => {
        match $vectors {
            #[cfg(target_arch = "x86_64")]
            $crate::engine::vector::Vectors::Avx512($simd) => vectorized!(@with $simd => $body),
            #[cfg(target_arch = "x86_64")]
            $crate::engine::vector::Vectors::Avx2($simd) => vectorized!(@with $simd => $body),
            #[cfg(target_arch = "x86_64")]
            $crate::engine::vector::Vectors::Portable($simd) => vectorized!(@with $simd => $body),
            #[cfg(not(target_arch = "x86_64"))]
            $crate::engine::vector::Vectors::Other(_, level) => fearless_simd::dispatch!(level, $simd => $body),
        }
    };
    (@with $simd:ident => $body:expr) => {
        fearless_simd::Simd::vectorize($simd, #[inline(always)] || $body)
    };
}

/// Evaluates an expression at the level of `$simd`, but in a function of its own.
///
/// Vector code has to be inlined into the function that enables its instructions. This keeps that
/// function small, as the time to compile it grows faster than its length.
macro_rules! out_of_line {
    ($simd:expr, $body:expr) => {
        fearless_simd::Simd::vectorize(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}

pub(crate) use {out_of_line, vectorized};

#[cfg(test)]
mod tests {
    use fearless_simd::prelude::*;

    use super::*;

    #[test]
    fn a_level_has_its_own_width_whatever_the_build_was_compiled_for() {
        fn lanes<S: Simd>(_: S) -> usize {
            S::u32s::LEN
        }
        for (&level, width) in SimdLevel::ALL.iter().zip([16, 8, 4]) {
            let Some(vectors) = Vectors::at(level) else { continue };
            assert_eq!(vectorized!(vectors, simd => lanes(simd)), width, "{level}");
        }
    }
}

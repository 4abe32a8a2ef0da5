//! Numbers too large for `f64`.

use std::fmt;

/// A rough number of any size. An empty 25x25 has more solutions than `f64` can hold.
///
/// It is displayed with three digits, as `6.67e21`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    log10: f64,
}

impl Magnitude {
    pub(super) fn from_ln(ln: f64) -> Self {
        Self { log10: ln / std::f64::consts::LN_10 }
    }

    /// The power of ten that it is.
    pub fn log10(self) -> f64 {
        self.log10
    }

    /// The number, or infinity if it is too large.
    pub fn to_f64(self) -> f64 {
        10_f64.powf(self.log10)
    }
}

impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exponent = self.log10.floor();
        match (100.0 * 10_f64.powf(self.log10 - exponent)).round() {
            1000.0.. => f.pad(&format!("1.00e{}", exponent + 1.0)),
            hundredths => f.pad(&format!("{:.2}e{exponent}", hundredths / 100.0)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_shown_with_three_digits() {
        let shown = |ln| Magnitude::from_ln(ln).to_string();
        assert_eq!(shown(6.6709e21_f64.ln()), "6.67e21");
        assert_eq!(shown(9996_f64.ln()), "1.00e4");
        assert_eq!(shown(0.0), "1.00e0");
        assert_eq!(shown(2.0 * 2e200_f64.ln()), "4.00e400");
    }
}

//! The customary look of each rule, and what the legend says of it.

use sudoku_search::rule::{Kind, Relation};

pub(super) enum Look {
    /// Only the legend tells of it.
    Unseen,
    /// Its cells are spelled out in the legend.
    Listed,
    Diagonal {
        is_rising: bool,
    },
    Windows,
    /// The cells are shaded, and have this letter.
    Shaded(&'static str),
    /// The same, with a number that pairs each cell with its copy.
    Clone,
    /// A dashed outline with this in its corner.
    Cage(String),
    /// A line of a colour, with a tag so that the colour need not be seen.
    Line(&'static str, String),
    /// A line between two circles, or two diamonds.
    Ended {
        colour: &'static str,
        tag: String,
        has_diamonds: bool,
    },
    Thermo {
        is_slow: bool,
    },
    /// From a bulb of so many cells.
    Arrow(usize),
    /// On the border between two cells.
    Dot {
        is_black: bool,
        text: String,
    },
    Sign(String),
    Greater,
    /// Grey cells, with points that face outward or inward.
    Extreme {
        is_maximum: bool,
    },
    Odd,
    Even,
    /// At the corner that four cells share.
    Quadruple(Vec<sudoku_search::Digit>),
    /// Before the first cell of a row or column.
    Outside(Frame, u32),
    /// The same for a diagonal, with an arrow.
    Slanted(u32),
}

#[derive(Clone, Copy)]
pub(super) enum Frame {
    None,
    Circle,
    Square,
}

/// The look, and the legend's entry.
pub(super) fn of(kind: &Kind) -> (Look, String) {
    use Look::*;
    let line = |colour, tag: &str| Line(colour, tag.into());
    let ended = |colour, tag: &str, has_diamonds| Ended { colour, tag: tag.into(), has_diamonds };
    let dot = |is_black, number: u32, usual| Dot {
        is_black,
        text: if number == usual { String::new() } else { number.to_string() },
    };
    let (look, words) = match *kind {
        Kind::Jigsaw(_) => (Unseen, "Jigsaw: no digit repeats in a region with a thick border"),
        Kind::FallingDiagonal | Kind::RisingDiagonal => (
            Diagonal { is_rising: *kind == Kind::RisingDiagonal },
            "Diagonal: no digit repeats along it",
        ),
        Kind::Windoku => (Windows, "Windoku: no digit repeats in a shaded box"),
        Kind::Disjoint => {
            (Unseen, "Disjoint groups: cells at the same place in their boxes differ")
        }
        Kind::AntiKnight => (Unseen, "Anti-knight: cells a knight's move apart differ"),
        Kind::AntiKing => (Unseen, "Anti-king: cells a king's move apart differ"),
        Kind::Never(relation) => {
            return (Unseen, format!("Cells side by side never {}", related(relation)));
        }
        Kind::Region => {
            (Shaded("R"), "Extra region (R): no digit repeats in the cells with one label")
        }
        Kind::Cage(sum) => (
            Cage(sum.map_or(String::new(), |sum| sum.to_string())),
            "Cage: no digit repeats, and a number is their sum",
        ),
        Kind::Sum { total, ref coefficients } if coefficients.iter().all(|&k| k == 1) => {
            (Cage(format!("Σ{total}")), "Sum (Σ): the digits add up to the number, and may repeat")
        }
        Kind::Sum { .. } => {
            (Listed, "Sum: its first number is the total of the digits, each times the next number")
        }
        Kind::LittleKiller(sum) => {
            (Slanted(sum), "Little killer: the sum along the diagonal; digits may repeat")
        }
        Kind::Arrow(bulb) => {
            (Arrow(bulb.into()), "Arrow: the digits along it add up to the number in its bulb")
        }
        Kind::DoubleArrow => (
            ended("#c98a8a", "D", false),
            "Double arrow (D): the two ends have the same sum as the line",
        ),
        Kind::Zipper => (
            line("#c9b8f0", "Z"),
            "Zipper (Z): cells equally far from the middle have one sum, the middle cell's digit if there is one",
        ),
        Kind::RegionSum => (
            line("#8cc8f5", "S"),
            "Region sum (S): the line has the same sum in each box that it passes through",
        ),
        Kind::Sandwich(sum) => (
            Outside(Frame::None, sum),
            "Sandwich: the sum between the least and the greatest digit of the row or column",
        ),
        Kind::XSum(sum) => (
            Outside(Frame::Circle, sum),
            "X-sum: the sum of the first X digits, where X is the first",
        ),
        Kind::Skyscraper(seen) => (
            Outside(Frame::Square, seen),
            "Skyscraper: how many digits are greater than all before them",
        ),
        Kind::Dot(relation) => {
            let look = match relation {
                Relation::Difference(number) => dot(false, number, 1),
                Relation::Ratio(number) => dot(true, number, 2),
                Relation::Sum(10) => Sign("X".into()),
                Relation::Sum(5) => Sign("V".into()),
                Relation::Sum(sum) => Sign(sum.to_string()),
                _ => Listed,
            };
            return (look, format!("The two digits {}", related(relation)));
        }
        Kind::Greater => (Greater, "Inequality: it points at the smaller digit"),
        Kind::Maximum => {
            (Extreme { is_maximum: true }, "Maximum: greater than each cell that it points at")
        }
        Kind::Minimum => {
            (Extreme { is_maximum: false }, "Minimum: less than each cell that points at it")
        }
        Kind::Odd => (Odd, "Odd digit"),
        Kind::Even => (Even, "Even digit"),
        Kind::Quadruple(ref digits) => {
            (Quadruple(digits.clone()), "Quadruple: these digits are in the four cells around it")
        }
        Kind::Clone => (Clone, "Clone (C): cells with the same label have the same digit"),
        Kind::RowIndex => (
            Shaded("ri"),
            "Row index (ri): its digit says in which row this column has the cell's row number",
        ),
        Kind::ColumnIndex => (
            Shaded("ci"),
            "Column index (ci): its digit says in which column this row has the cell's column number",
        ),
        Kind::BoxIndex => (
            Shaded("bi"),
            "Box index (bi): its digit says at which place this box has the number of the cell's place",
        ),
        Kind::Pairs(_) | Kind::AllPairs(_) => (
            Listed,
            "Pairs: after the digit D comes one of the Dth mask, in which 1 stands for 1, 2 for 2, 4 for 3 and so on",
        ),
        Kind::Thermo => (Thermo { is_slow: false }, "Thermometer: the digits rise from the bulb"),
        Kind::SlowThermo => {
            (Thermo { is_slow: true }, "Slow thermometer: the digits never fall from the bulb")
        }
        Kind::Renban => (line("#eea8ee", "R"), "Renban (R): consecutive digits, in any order"),
        Kind::Whisper(least) => {
            return (
                line("#8fe08f", &format!("W{least}")),
                format!("Whisper (W{least}): neighbours on it differ by at least {least}"),
            );
        }
        Kind::Palindrome => {
            (line("#c4c4c4", "P"), "Palindrome (P): it reads the same from both ends")
        }
        Kind::Between => (
            ended("#999", "", false),
            "Between: the digits on the line lie between those in the circles",
        ),
        Kind::Lockout(least) => {
            return (
                ended("#6f9be0", "", true),
                format!(
                    "Lockout: the diamonds differ by at least {least}, and the line's digits lie outside their range"
                ),
            );
        }
        Kind::Entropic => (
            line("#ffc299", "E"),
            "Entropic (E): any three in a row have a low, a middle and a high digit",
        ),
        Kind::Modular(modulus) => {
            return (
                line("#7fd6cf", &format!("M{modulus}")),
                format!(
                    "Modular (M{modulus}): any {modulus} in a row leave different remainders when divided by {modulus}"
                ),
            );
        }
        Kind::Nabner => {
            (line("#eed55e", "N"), "Nabner (N): no two digits on it are equal or consecutive")
        }
        _ => (Listed, "Another rule"),
    };
    (look, words.into())
}

fn related(relation: Relation) -> String {
    match relation {
        Relation::Difference(number) => format!("differ by {number}"),
        Relation::Ratio(number) => format!("have a ratio of {number}"),
        Relation::Sum(number) => format!("add up to {number}"),
        other => format!("have {other:?}"),
    }
}

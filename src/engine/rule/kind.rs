//! What a rule can say.

use super::{Automaton, Custom, Pattern, Rule};
use crate::{Digit, Digits};

/// What a [`Rule`](super::Rule) says of its cells. Digits may repeat unless it says otherwise.
///
/// [`Region`](Self::Region), [`Sum`](Self::Sum), [`Pairs`](Self::Pairs), [`Regex`](Self::Regex) and
/// [`AnyOf`](Self::AnyOf) are general forms, from which you can build rules of your own. For
/// anything else, there is [`CustomRule`](super::CustomRule).
///
/// A rule speaks of the [numbers](crate::Shape::number) that digits stand for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// In place of the boxes, the cells that share a label have no digit twice. There is a label for
    /// each cell in reading order, and 0 is for a cell in no region.
    Jigsaw(Vec<u8>),
    /// No digit twice from the top left corner to the bottom right.
    FallingDiagonal,
    /// No digit twice from the bottom left corner to the top right.
    RisingDiagonal,
    /// No digit twice in the extra boxes that stand one cell from the edges and from each other.
    Windoku,
    /// The cells at the same place in each box, or region, all differ.
    Disjoint,
    /// Cells a knight's move apart differ.
    AntiKnight,
    /// Cells a king's move apart differ.
    AntiKing,
    /// No two cells with a side in common are so related, except the rule's cells, taken in pairs.
    Never(Relation),
    /// No digit twice.
    Region,
    /// No digit twice; and the digits have this sum, if there is one.
    Cage(Option<u32>),
    /// The digits, each times its coefficient, add up to the total.
    Sum {
        /// What they add up to.
        total: i32,
        /// One for each cell; or none, if all are 1.
        coefficients: Vec<i32>,
    },
    /// The digits along a diagonal have this sum.
    LittleKiller(u32),
    /// The first so many cells, written one after another, spell the sum of the others. So 1 and 11
    /// are 111.
    Arrow(u8),
    /// The two ends have the same sum as the cells between them.
    DoubleArrow,
    /// Cells equally far from the middle have one sum, which is the middle cell if there is one.
    Zipper,
    /// The line is cut wherever it enters another box or region, and all the pieces have one sum.
    RegionSum,
    /// In a row or column, the digits between the least and the greatest have this sum.
    Sandwich(u32),
    /// In a row or column, the first X digits have this sum, where X is the first.
    XSum(u32),
    /// In a row or column, so many digits are greater than all those before them.
    Skyscraper(u32),
    /// Each cell is so related to the next: Kropki's dots, X and V.
    Dot(Relation),
    /// Each cell is greater than the next.
    Greater,
    /// Each cell is greater than those beside it that are not among the rule's own.
    Maximum,
    /// Each cell is less than those beside it that are not among the rule's own.
    Minimum,
    /// Each cell is odd.
    Odd,
    /// Each cell is even.
    Even,
    /// The cells have each of these digits at least as often as it is listed.
    Quadruple(Vec<Digit>),
    /// The second half of the cells repeats the first.
    Clone,
    /// Where a cell in row R has the digit D, row D has R in that column.
    RowIndex,
    /// Where a cell in column C has the digit D, column D has C in that row.
    ColumnIndex,
    /// Where the Pth cell of a box or region has the digit D, its Dth cell has P.
    BoxIndex,
    /// After a cell with the digit D, the next has a digit of the Dth set.
    Pairs(Vec<Digits>),
    /// After a cell with the digit D, every later cell has a digit of the Dth set.
    AllPairs(Vec<Digits>),
    /// Each cell is less than the next.
    Thermo,
    /// No cell is greater than the next.
    SlowThermo,
    /// The digits are different and consecutive, in any order.
    Renban,
    /// Each cell differs from the next by at least so much.
    Whisper(u32),
    /// The line reads the same from both ends.
    Palindrome,
    /// The other cells are strictly between the two ends.
    Between,
    /// The ends differ by at least so much, and the other cells are outside their range.
    Lockout(u32),
    /// Any three cells in a row have a low, a middle and a high digit.
    Entropic,
    /// Any so many cells in a row leave different remainders when divided by that number.
    Modular(u32),
    /// No two digits are equal or consecutive.
    Nabner,
    /// The grid has no boxes.
    Latin,
    /// The largest units all have the same digits, where they have too few cells for every digit.
    SameDigits,
    /// Each unit has a 0 and lacks one other digit. No two rows lack the same digit, nor two columns,
    /// nor two boxes, nor any two of the units that meet at a 0.
    ///
    /// It may name the cells that hold the missing digits: those of the rows, the columns and the boxes.
    Doppelganger,
    /// No two cells with the digit D are D steps apart, counting along rows and columns.
    AntiTaxicab,
    /// Every 2x2 square has a low, a middle and a high digit.
    GlobalEntropy,
    /// Every 2x2 square has a digit with each remainder, when divided by 3.
    GlobalModulo,
    /// Every 5 has a 1 just above it, or a 9 just below it.
    DutchFlatMates,
    /// The line can be cut into pieces that each have this sum.
    SumLine(u32),
    /// The line, whose last cell is followed by its first, can be cut into pieces that each have this sum.
    SumLoop(u32),
    /// No digit twice, and no choice of the digits has this sum.
    RellikCage(u32),
    /// No digit twice; half are odd and half even, and half are low and half high.
    EqualityCage,
    /// No digit twice, and those that stand between the least and the greatest have this sum.
    Lunchbox(u32),
    /// In a row or column, this is the first digit that is less than one before it.
    HiddenSkyscraper(u32),
    /// In a row or column, this is the Xth digit, where X is the first.
    NumberedRoom(u32),
    /// Read each row and column as a number, from both ends. This one has this rank among them,
    /// from the least, and no other is equal to it.
    FullRank(u32),
    /// A [full rank](Self::FullRank) that other lines may share. It is 1 more than the count of those that are less.
    FullRankTied(u32),
    /// No two rows or columns read the same, from either end.
    NoRankTies,
    /// The first cell has the same digit as the Xth cell after the second, where X is the second.
    ValueIndex,
    /// Each cell has one of these numbers.
    Among(Vec<u32>),
    /// The cells have each of these numbers at least as often as it is listed.
    ContainAtLeast(Vec<u32>),
    /// The cells have each of these numbers just as often as it is listed.
    ContainExactly(Vec<u32>),
    /// Pairs of a count and a number: the cells have that number just so often.
    LookAndSay(Vec<[u32; 2]>),
    /// Each cell's digit says how many of the cells have that digit.
    CountingCircles,
    /// The first cell says how many different digits the others have.
    CountDistinct,
    /// The cells are cut into so many equal parts, which all have the same digits in any order.
    SameValues(u32),
    /// The cells that have any of these numbers form one area, joined by their sides. It looks at the
    /// whole grid, unless it names cells.
    Connected {
        /// The numbers that count.
        numbers: Vec<u32>,
        /// How many cells the area has, if that is known.
        size: Option<u32>,
    },
    /// In place of the boxes there are regions that have to be found. Each is joined by its sides and
    /// has no digit twice. It has so many cells, or else as many as the longer side of the grid.
    ///
    /// [Adding](crate::Board::add_rule) this rule gives the board a [label
    /// cell](crate::Shape::label_cell) for each cell of the grid. Regions are labelled in the
    /// order of their first cells.
    ChaosConstruction(Option<u32>),
    /// The first cell says how many of the others are in the region of the second, less this offset.
    /// If it is alone, the others are itself and the eight around it.
    ChaosCount(u32),
    /// The other cells are arms, which each start at the second. The first cell says how many cells
    /// of the arms come before their first borders, less this offset. The start counts once. If it
    /// is alone, its arms run to the four edges.
    ChaosArrow(u32),
    /// The digits, in order, match the regular expression.
    Regex(Pattern),
    /// The automaton accepts the digits, in order.
    Automaton(Automaton),
    /// At least one of these rules holds. It has no cells of its own.
    AnyOf(Vec<Rule>),
    /// All of these rules hold. It has no cells of its own.
    AllOf(Vec<Rule>),
    /// A rule of your own. See [`Rule::custom`].
    Custom(Custom),
}

/// How two digits can be related.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// They differ by so much. A white dot is 1.
    Difference(u32),
    /// One is so many times the other. A black dot is 2.
    Ratio(u32),
    /// They have this sum. An X is 10, and a V is 5.
    Sum(u32),
}

impl Relation {
    pub(crate) fn holds(self, a: u32, b: u32) -> bool {
        match self {
            Self::Difference(difference) => a.abs_diff(b) == difference,
            Self::Ratio(ratio) => a == ratio * b || b == ratio * a,
            Self::Sum(sum) => a + b == sum,
        }
    }
}

impl Kind {
    /// Cells with a side in common never differ by 1.
    pub const NON_CONSECUTIVE: Self = Self::Never(Relation::Difference(1));
}

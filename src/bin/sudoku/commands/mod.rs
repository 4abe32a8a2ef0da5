//! A file for each subcommand, and `solve` for the main command.

mod answer;
mod check;
mod cover;
mod explain;
mod generate;
mod rate;
mod solve;

use sudoku_search::{Board, Clash, Shape, Symbols};

pub(crate) use self::check::check;
pub(crate) use self::cover::cover;
pub(crate) use self::explain::explain;
pub(crate) use self::generate::generate;
pub(crate) use self::rate::rate;
pub(crate) use self::solve::solve;
use crate::output::{Page, Subject};

/// `4 twice in column 2 (r1c2, r4c2)`.
fn describe_clash(clash: Clash, symbols: Symbols) -> String {
    let Clash { digit, unit, cells: [first, second], .. } = clash;
    format!("{} twice in {unit} ({first}, {second})", symbols.spell(digit))
}

/// Names the `--box` to try, if the clues clash only because of the boxes that we assumed.
fn suggest_box(page: &mut Page, subject: &Subject<'_>) {
    let (board, assumed) = (subject.board, subject.board.shape());
    let fits = |shape: &Shape| {
        *shape != assumed
            && Board::from_values(*shape, board.values())
                .is_ok_and(|b| b.clashes().next().is_none())
    };
    let others = Shape::all_with_side(assumed.side()).filter(fits);
    let options: Vec<_> = others.map(|shape| format!("--box {shape}")).collect();
    if !options.is_empty() && board.clashes().next().is_some() {
        let options = options.join(" or ");
        page.message(format_args!(
            "{subject}: the clues clash in boxes of {assumed}; try {options}"
        ));
    }
}

/// `1 cell`, `2 cells`.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

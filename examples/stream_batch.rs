//! Solves a batch of any length on every core, as fast as the command does, with a line for each record.

use std::io::{self, Write};

use sudoku_search::read::Reader;
use sudoku_search::stream::Outlet;
use sudoku_search::{Solver, ask, write};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut answers = 0;
    let mut written = Ok(());
    Solver::new().stream(
        Reader::open("puzzles/batch.txt")?,
        // This runs on any thread, for some puzzles at a time.
        |batch, outlet: &mut Outlet<Vec<u8>>| {
            outlet.answer(&ask::Solve, batch.boards(), |text, index, answer| {
                match answer {
                    Ok(solution) => write::solution(solution, batch.symbols(index), text),
                    Err(why) => text.extend(why.to_string().bytes()),
                }
                text.push(b'\n');
            });
            if let Some(error) = batch.error() {
                outlet.extend(format!("{error}\n").bytes());
            }
        },
        // This gets the text in the order of the input.
        |text| {
            answers += text.iter().filter(|&&byte| byte == b'\n').count();
            if written.is_ok() {
                written = io::stdout().write_all(text);
            }
            text.clear();
        },
    );
    assert_eq!(answers, 5);
    Ok(written?)
}

#[test]
fn it_runs() {
    main().unwrap();
}

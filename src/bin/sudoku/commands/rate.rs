//! `sudoku rate`: the level of each puzzle.

use sudoku_search::explain::{self, Level, Technique};
use sudoku_search::{Count, End, Search};

use super::suggest_box;
use crate::args::Inputs;
use crate::input::Job;
use crate::output::{Exit, Field, Outlet, Page, Status, Subject};
use crate::session::Session;

pub(crate) fn rate(inputs: &Inputs, mut session: Session) -> Exit {
    session.printer.columns = &["puzzle", "level", "technique", "status"];
    session.printer.is_spaced = false;
    let session = &session;
    session.answer_inputs(&inputs.names, || {
        let mut strategy = session.strategy.clone();
        move |job: &Job, page: &mut Outlet<'_, '_>| {
            let (printer, budget) = (&session.printer, session.budget());
            let mut counts = vec![Count::up_to(2); job.batch.len()];
            let reports = strategy.search_batch(job.batch.boards(), &mut counts, &budget);
            for ((subject, count), report) in job.subjects().zip(counts).zip(reports) {
                match (report.map(|report| report.end), count.get()) {
                    (Err(_), _) => printer.unsupported(page, &subject),
                    (Ok(End::Stopped), _) => printer.bare(page, &subject, Status::Multiple),
                    (Ok(End::Finished), 0) => {
                        suggest_box(page, &subject);
                        printer.bare(page, &subject, Status::NoSolution);
                    }
                    (Ok(End::Finished), _) => match explain::rate(subject.board, &budget) {
                        Ok(hardest) => write(session, page, &subject, hardest),
                        Err(_) => printer.timed_out(page, &subject),
                    },
                    (Ok(End::Cancelled), _) => printer.timed_out(page, &subject),
                }
            }
        }
    })
}

fn write(session: &Session, page: &mut Page, subject: &Subject<'_>, hardest: Option<Technique>) {
    let level = hardest.map_or(Level::Easy, Technique::level).to_string();
    let technique = hardest.map_or("none".into(), |technique| technique.to_string());
    page.tally.count(Status::Solved);
    if session.printer.is_data() {
        let fields = vec![("level", Field::Text(&level)), ("technique", Field::Text(&technique))];
        session.printer.data(page, subject, Status::Solved, fields);
    } else {
        page.line(format_args!("{level} {technique}"));
    }
}

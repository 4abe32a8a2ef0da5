//! Any number of puzzles, on all threads, in order and in bounded memory. Start at [`Solver::stream`].

use std::{
    fmt,
    ops::{Deref, DerefMut},
};

use super::{Listed, Solver, Unsolved, ask::Question, list::List};
use crate::{
    Board,
    engine::batch::{self, Gathered, Slot},
};

pub use crate::engine::batch::{Source, Supply};

impl Solver {
    /// Works through the jobs of `source` on all threads. This is how the command gets its speed.
    ///
    /// `work` turns a job into an output, such as text. It runs on many threads at once, so let it
    /// do all that it can. `deliver` gets the outputs in the order of the puzzles, and must leave
    /// each empty, as it is used again.
    ///
    /// ```
    /// use sudoku_search::read::Reader;
    /// use sudoku_search::stream::Outlet;
    /// use sudoku_search::{Solver, ask, write};
    ///
    /// let mut text = Vec::new();
    /// Solver::new().stream(
    ///     Reader::new("1.3./.4.2/.14./4.2.\n123./...4/..../....\n".as_bytes()),
    ///     |batch, outlet: &mut Outlet<Vec<u8>>| {
    ///         outlet.answer(&ask::Solve, batch.boards(), |out, index, answer| {
    ///             match answer {
    ///                 Ok(solution) => write::solution(solution, batch.symbols(index), out),
    ///                 Err(why) => out.extend(why.to_string().bytes()),
    ///             }
    ///             out.push(b'\n');
    ///         });
    ///         if let Some(error) = batch.error() {
    ///             outlet.extend(format!("{error}\n").bytes());
    ///         }
    ///     },
    ///     |out| text.append(out),
    /// );
    /// assert_eq!(text, b"1234341221434321\nthe puzzle has no solution\n");
    /// ```
    pub fn stream<S: Source, Output: Default + Send>(
        &self,
        mut source: S,
        work: impl Fn(&S::Job, &mut Outlet<'_, '_, Output>) + Sync,
        mut deliver: impl FnMut(&mut Output) + Send,
    ) {
        let work = |job: &mut S::Job, slot: &mut Slot<'_, Output>| {
            S::finish(job, &mut |job| work(job, &mut Outlet { solver: self, slot }));
        };
        batch::run(self.threads, &mut source, &work, &mut deliver);
    }

    /// An answer for each puzzle, in order. It uses every thread, and on each of them is several
    /// times faster than a loop.
    pub fn answer_all<Q: Question>(
        &self,
        question: &Q,
        puzzles: &[Board],
    ) -> Vec<Result<Q::Answer, Unsolved>> {
        let mut answers = Vec::with_capacity(puzzles.len());
        let work = |job: &&[Board], outlet: &mut Outlet<'_, '_, Vec<_>>| {
            outlet.answer(question, job, |output, _, answer| output.push(answer.cloned()));
        };
        self.stream(puzzles, work, |output| answers.append(output));
        answers
    }

    /// Like [`answer_all`](Self::answer_all), for a stream of any length: `each` gets every puzzle
    /// with its answer, in order. Only a few thousand puzzles are held at a time.
    ///
    /// ```
    /// use sudoku_search::{Solver, ask, read::Reader};
    ///
    /// let puzzles = Reader::open("puzzles/batch.txt")?.filter_map(|record| match record {
    ///     Ok(puzzle) => Some(puzzle.board),
    ///     Err(error) => {
    ///         eprintln!("{error}");
    ///         None
    ///     }
    /// });
    /// Solver::new().answer_each(&ask::Rate, puzzles, |puzzle, rating| match rating {
    ///     Ok(rating) => println!("{puzzle} is {}", rating.level),
    ///     Err(why) => println!("{puzzle}: {why}"),
    /// });
    /// # Ok::<(), sudoku_search::read::Error>(())
    /// ```
    pub fn answer_each<Q: Question>(
        &self,
        question: &Q,
        puzzles: impl IntoIterator<Item = Board, IntoIter: Send>,
        mut each: impl FnMut(Board, Result<Q::Answer, Unsolved>) + Send,
    ) {
        let work = |job: &Vec<Board>, outlet: &mut Outlet<'_, '_, Vec<_>>| {
            outlet.answer(question, job, |output, index, answer| {
                output.push((job[index].clone(), answer.cloned()));
            });
        };
        self.stream(Gathered(puzzles.into_iter().fuse()), work, |output| {
            for (puzzle, answer) in output.drain(..) {
                each(puzzle, answer);
            }
        });
    }
}

/// The output of one job of a [stream](Solver::stream), to which it dereferences.
pub struct Outlet<'job, 'stream, Output> {
    solver: &'job Solver,
    slot: &'job mut Slot<'stream, Output>,
}

impl<Output: Default + Send> Outlet<'_, '_, Output> {
    /// Puts a question to some puzzles. `write` adds to an output the answer for the puzzle at an
    /// index, and is called for each puzzle once.
    ///
    /// If some puzzles prove slow, the answers before them are delivered early, and they are spread
    /// over the threads.
    pub fn answer<Q: Question>(
        &mut self,
        question: &Q,
        puzzles: &[Board],
        write: impl Fn(&mut Output, usize, Result<&Q::Answer, Unsolved>) + Sync,
    ) {
        self.solver.run_job(question, puzzles, self.slot, &write);
    }

    /// Lists the solutions of some puzzles. `write` gets each solution of the puzzle at an index,
    /// up to `limit`, and then the end of its list. A long list is delivered as it is found.
    pub fn list(
        &mut self,
        limit: Option<u128>,
        puzzles: &[Board],
        write: impl Fn(&mut Output, usize, &Listed) + Sync,
    ) {
        let question = List { limit: limit.unwrap_or(u128::MAX) };
        self.answer(&question, puzzles, |output, index, piece| match piece {
            Ok(piece) => write(output, index, piece),
            Err(unsolved) => write(output, index, &Listed::End(Err(unsolved))),
        });
    }

    /// Waits until every earlier job has been delivered, and delivers the output so far.
    /// A job that writes a lot calls this to keep its memory small.
    pub fn flush(&mut self) {
        self.slot.flush();
    }
}

impl<Output> Deref for Outlet<'_, '_, Output> {
    type Target = Output;

    fn deref(&self) -> &Output {
        self.slot
    }
}

impl<Output> DerefMut for Outlet<'_, '_, Output> {
    fn deref_mut(&mut self) -> &mut Output {
        self.slot
    }
}

impl<Output> fmt::Debug for Outlet<'_, '_, Output> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outlet").finish_non_exhaustive()
    }
}

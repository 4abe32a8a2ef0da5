//! Where the jobs of a stream come from.

use crate::Board;

/// Gives out the work of a [stream](crate::Solver::stream) in jobs. A [`Reader`](crate::read::Reader)
/// is a source, and so is a slice of boards.
pub trait Source: Send {
    /// What one thread takes at a time. Each thread has one, which is filled again and again.
    type Job: Default;

    /// Replaces what `job` holds by at most `most` puzzles.
    fn fill(&mut self, job: &mut Self::Job, most: usize) -> Supply;

    /// Fills a job as a stream does. Only one thread at a time can do this, so it may leave slow work
    /// to [`finish`](Self::finish), which runs on all of them.
    fn claim(&mut self, job: &mut Self::Job, most: usize) -> Supply {
        self.fill(job, most)
    }

    /// Does what [`claim`](Self::claim) has left, and gives the job to `work`, perhaps in several parts.
    fn finish(job: &mut Self::Job, work: &mut dyn FnMut(&Self::Job))
    where
        Self: Sized,
    {
        work(job);
    }
}

/// What a [`Source`] has to say when it is asked for a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Supply {
    /// It has filled the job, and has more.
    More,
    /// It has filled the job with all that it has for now. If that was the first job, no other
    /// thread is started yet, which spares a lone puzzle a millisecond.
    AllForNow,
    /// It has no job, and will have none.
    Ended,
}

impl<'a> Source for &'a [Board] {
    type Job = &'a [Board];

    fn fill(&mut self, job: &mut &'a [Board], most: usize) -> Supply {
        (*job, *self) = self.split_at(most.min(self.len()));
        match (job.len(), self.len()) {
            (0, _) => Supply::Ended,
            (_, 0) => Supply::AllForNow,
            _ => Supply::More,
        }
    }
}

/// Gives each item a job of its own.
pub(crate) struct OneByOne<Items>(pub(crate) Items);

impl<Items: Iterator + Send> Source for OneByOne<Items> {
    type Job = Option<Items::Item>;

    fn fill(&mut self, job: &mut Self::Job, _: usize) -> Supply {
        *job = self.0.next();
        if job.is_some() { Supply::More } else { Supply::Ended }
    }
}

/// Gathers items into jobs.
pub(crate) struct Gathered<Items>(pub(crate) Items);

impl<Items: Iterator + Send> Source for Gathered<Items> {
    type Job = Vec<Items::Item>;

    fn fill(&mut self, job: &mut Self::Job, most: usize) -> Supply {
        job.clear();
        job.extend(self.0.by_ref().take(most));
        if job.is_empty() { Supply::Ended } else { Supply::More }
    }
}

//! The sink is the one place that writes answers, so they never get mixed up with the progress bar.

use std::{
    io,
    sync::{LazyLock, Mutex, MutexGuard, Once, PoisonError},
    thread,
    time::Duration,
};

use super::{Exit, Page, progress::Bar, say, status::Totals, write_or_exit};
use crate::{interrupt, picture::Figure};

/// How often the bar is drawn, and how long text may wait for more.
const TICK: Duration = Duration::from_millis(100);
const MOST_HELD: usize = 64 << 10;
/// The puzzles of a document wait in memory until all are known.
const MOST_FIGURES: usize = 5000;

static SINK: LazyLock<Sink> = LazyLock::new(Sink::default);

#[derive(Default)]
pub(crate) struct Sink(Mutex<SinkState>);

#[derive(Default)]
struct SinkState {
    /// Whole lines that have not been written yet.
    held: Vec<u8>,
    totals: Totals,
    figures: Vec<Figure>,
    bar: Option<Bar>,
    /// Whether a line has only been begun.
    is_in_a_line: bool,
}

impl Sink {
    /// The sink of this process.
    pub(crate) fn start(solver: &sudoku_search::Progress) -> &'static Self {
        if let Some(bar) = Bar::new(solver) {
            SINK.lock().bar = Some(bar);
            start_ticking();
        }
        &SINK
    }

    /// Writes the page and empties it.
    pub(crate) fn deliver(&self, page: &mut Page) {
        let mut state = self.lock();
        state.totals.add(std::mem::take(&mut page.totals));
        state.figures.append(&mut page.figures);
        if state.figures.len() > MOST_FIGURES {
            page.error(format_args!(
                "svg and html take at most {MOST_FIGURES} pictures; nothing was written"
            ));
            page.end_run(Exit::Error);
        }
        if let Some((length, _)) = page.end {
            page.text.truncate(length);
        }
        if std::mem::take(&mut page.is_partial)
            && state.held.len() < MOST_HELD
            && page.messages.is_empty()
        {
            state.held.append(&mut page.text);
            return start_ticking();
        }
        state.write(page);
        page.text.clear();
        if let Some((_, exit)) = page.end {
            state.end(exit);
        }
    }

    /// Writes what is left, and returns the outcomes and the figures.
    pub(crate) fn finish(&self) -> (Totals, Vec<Figure>) {
        let mut state = self.lock();
        if interrupt::has_come() {
            state.end(Exit::Interrupted);
        }
        state.close();
        (state.totals, std::mem::take(&mut state.figures))
    }

    fn lock(&self) -> MutexGuard<'_, SinkState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Takes the text that follows the last page, up to Ctrl-C.
impl io::Write for &Sink {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        if !self.lock().is_in_a_line && interrupt::has_come() {
            Exit::Interrupted.now();
        }
        write_or_exit(text);
        self.lock().is_in_a_line = !text.ends_with(b"\n");
        Ok(text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl SinkState {
    fn write(&mut self, page: &mut Page) {
        if self.held.is_empty() && page.text.is_empty() && page.messages.is_empty() {
            return;
        }
        if let Some(bar) = &self.bar {
            bar.make_way(!page.messages.is_empty());
        }
        write_or_exit(&self.held);
        self.held.clear();
        let mut written = 0;
        for (length, message) in page.messages.drain(..) {
            write_or_exit(&page.text[written..length]);
            say(format_args!("{message}"));
            written = length;
        }
        write_or_exit(&page.text[written..]);
    }

    fn close(&mut self) {
        self.bar = None;
        self.write(&mut Page::default());
    }

    fn end(&mut self, exit: Exit) -> ! {
        self.close();
        exit.now()
    }
}

fn start_ticking() {
    static STARTED: Once = Once::new();
    let tick = || {
        loop {
            thread::sleep(TICK);
            let mut state = SINK.lock();
            state.write(&mut Page::default());
            let records = state.totals.records();
            if let Some(bar) = &mut state.bar {
                bar.draw(records);
            }
        }
    };
    // Without this thread there is no bar, and held text waits for the next page.
    STARTED.call_once(|| drop(thread::Builder::new().spawn(tick)));
}

//! The inputs on the command line are opened one after another, and read as one series of jobs.

use std::{
    ffi::{OsStr, OsString},
    fs,
    io::{self, Cursor, IsTerminal},
    sync::Arc,
};

use sudoku_search::{
    Shape,
    read::{self, Batch, ErrorKind, Options, Reader},
    stream::{Source, Supply},
};

use crate::{
    outcome::Subject,
    output::PROGRESS,
    rules::{self, Named},
    stream::Stream,
    words::printable,
};

/// The source of a puzzle that was typed as an argument.
pub(crate) const TYPED: &str = "<argument>";
/// The name of standard input.
pub(crate) const STANDARD: &str = "<stdin>";

/// Puzzles from one input, and the error that came after them.
#[derive(Debug, Default)]
pub(crate) struct Job {
    pub source: Arc<str>,
    pub batch: Batch,
    /// How many records came before these, in all the inputs.
    pub records_before: u64,
    /// Whether the batch has a header, and another than the last.
    pub has_new_header: bool,
}

impl Job {
    /// The puzzle at `index`, with all that an answer says about it.
    #[inline]
    pub(crate) fn subject(&self, index: usize) -> Subject<'_> {
        let details = self.batch.details(index);
        Subject {
            source: Some(&self.source),
            line: Some(details.line),
            puzzle: Some(&self.batch.boards()[index]),
            symbols: self.batch.symbols(index),
            record: Some((&self.batch, index)),
            title: details.title,
            author: details.author,
            follows_another: self.records_before > 0 || index > 0,
            ..Subject::default()
        }
    }

    /// The record that the error stands for, unless it is about the whole input.
    pub(crate) fn unreadable_subject(&self) -> Option<Subject<'_>> {
        let position = self.batch.error().filter(|error| !error.is_fatal())?.position()?;
        Some(Subject {
            source: Some(&self.source),
            line: Some(position.line),
            record: Some((&self.batch, self.batch.boards().len())),
            follows_another: self.records_before > 0 || !self.batch.boards().is_empty(),
            ..Subject::default()
        })
    }

    /// The messages about what may have been misread.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        let warnings = self.batch.warnings().iter();
        warnings.map(|warning| format!("{}:{}: warning: {warning}", self.source, warning.line()))
    }

    /// The puzzles, and the error if it stands for one.
    pub(crate) fn records(&self) -> usize {
        self.batch.records()
    }
}

pub(crate) struct Jobs {
    waiting: std::vec::IntoIter<OsString>,
    options: Options,
    rules: Vec<Named>,
    /// The grids that bare lines of cells may be for.
    expected: Vec<Shape>,
    current: Option<Reader<'static>>,
    source: Arc<str>,
    records: u64,
    /// The last line of the last header.
    header: Vec<u8>,
}

impl Jobs {
    pub(crate) fn new(names: &[OsString], options: Options, rules: Vec<Named>) -> Self {
        let names = if names.is_empty() { vec!["-".into()] } else { names.to_vec() };
        let size = |name: &OsString| {
            let metadata =
                if name == "-" { fs::metadata("/dev/stdin") } else { fs::metadata(name) };
            metadata.ok().filter(fs::Metadata::is_file).map(|file| file.len())
        };
        PROGRESS.expect_bytes(names.iter().map(size).sum());
        Self {
            waiting: names.into_iter(),
            options,
            rules,
            expected: Vec::new(),
            current: None,
            source: "".into(),
            records: 0,
            header: Vec::new(),
        }
    }

    /// From now on, a bare line of cells is read on one of these grids if it fits.
    pub(crate) fn expect_grids(&mut self, grids: Vec<Shape>) {
        if let Some(reader) = &mut self.current {
            reader.expect_grids(grids.clone());
        }
        self.expected = grids;
    }

    fn is_a_latin_square(&self, text: &str) -> bool {
        let mut reader = Reader::with_options(text.as_bytes(), self.options.clone().as_stated())
            .adding(rules::global(&self.rules));
        self.rules.contains(&Named::LATIN) && reader.next().is_some_and(|puzzle| puzzle.is_ok())
    }

    fn open(&mut self, name: &OsStr) -> io::Result<()> {
        self.source = display_name(name).into();
        let reader = match Stream::open(name) {
            Ok(stream) => {
                let probe = stream.clone();
                let is_typed = name == "-" && io::stdin().is_terminal();
                Reader::with_options(stream, self.options.clone().typed(is_typed))
                    .interactive(move || probe.is_flowing())
            }
            Err(error) => {
                let text = name
                    .to_str()
                    .filter(|text| is_a_puzzle(text) || self.is_a_latin_square(text))
                    .ok_or(error)?;
                self.source = TYPED.into();
                Reader::with_options(Cursor::new(text.to_owned()), self.options.clone())
            }
        };
        let mut reader = reader.adding(rules::global(&self.rules));
        reader.expect_grids(self.expected.clone());
        self.current = Some(reader);
        Ok(())
    }
}

impl Source for Jobs {
    type Job = Job;

    fn fill(&mut self, job: &mut Job, most: usize) -> Supply {
        self.next(job, |reader, batch| reader.fill(batch, most))
    }

    fn claim(&mut self, job: &mut Job, most: usize) -> Supply {
        self.next(job, |reader, batch| reader.claim(batch, most))
    }

    fn finish(job: &mut Job, work: &mut dyn FnMut(&Job)) {
        loop {
            let records = job.records_before + job.records() as u64;
            job.batch.read_on();
            work(job);
            if !job.batch.pass() {
                return;
            }
            job.records_before = records - job.records() as u64;
            job.has_new_header = false;
        }
    }
}

impl Jobs {
    /// Has a job filled from the first input that has not ended.
    fn next(
        &mut self,
        job: &mut Job,
        fill: impl Fn(&mut Reader<'static>, &mut Batch) -> Supply,
    ) -> Supply {
        while self
            .current
            .as_mut()
            .is_none_or(|reader| fill(reader, &mut job.batch) == Supply::Ended)
        {
            self.current = None;
            let Some(name) = self.waiting.next() else {
                job.batch = Batch::default();
                return Supply::Ended;
            };
            if let Err(error) = self.open(&name) {
                job.batch = read::Error::from(error).into();
                break;
            }
        }
        job.source.clone_from(&self.source);
        job.records_before = self.records;
        let header = job.batch.header().filter(|header| header.text != self.header);
        header.inspect(|header| self.header = header.text.into());
        job.has_new_header = header.is_some();
        self.records += job.records() as u64;
        let unparsed = self.current.as_ref().map_or(0, Reader::buffered_len);
        PROGRESS.note_parsed(self.records, unparsed);
        if unparsed + self.waiting.len() > 0 { Supply::More } else { Supply::AllForNow }
    }
}

/// Whether an argument that names no file is a puzzle typed in place, if perhaps a damaged one.
pub(crate) fn is_a_puzzle(text: &str) -> bool {
    let extension = text.rsplit_once('.').map_or("", |(_, extension)| extension);
    let has_extension = (2..=4).contains(&extension.len())
        && extension.bytes().all(|byte| byte.is_ascii_lowercase());
    match Reader::with_options(text.as_bytes(), Options::new().as_stated()).next() {
        _ if text.starts_with("http://") || text.starts_with("https://") => true,
        Some(Ok(_)) => true,
        Some(Err(error)) => {
            !has_extension && !matches!(error.kind(), ErrorKind::NoPuzzle | ErrorKind::Outcome(_))
        }
        None => false,
    }
}

/// An input's name in messages.
pub(crate) fn display_name(name: &OsStr) -> String {
    if name == "-" { STANDARD.into() } else { printable(&name.to_string_lossy()) }
}

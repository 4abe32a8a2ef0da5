//! From whatever bytes an input has to plain ones: unpacked, and not UTF-16.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;

use crate::text::read::error::{Error, ErrorKind};

pub(super) type Input<'a> = Box<dyn Read + Send + 'a>;

const GZIP: &[u8] = b"\x1f\x8b";
const SIGNATURES: [(&[u8], &str); 13] = [
    (b"\x89PNG", "an image"),
    (b"\xff\xd8\xff", "an image"),
    (b"GIF8", "an image"),
    (b"RIFF", "an image"),
    (b"II*\0", "an image"),
    (b"%PDF", "a PDF"),
    (b"PK\x03\x04", "a workbook or a zip archive"),
    (b"\xd0\xcf\x11\xe0", "a workbook or an office document"),
    (b"BZh9", "a bzip2 archive"),
    (b"\xfd7zX", "an xz archive"),
    (b"\x28\xb5\x2f\xfd", "a zstd archive"),
    (b"\xff\xfe\0\0", "UTF-32"),
    (GZIP, "gzip inside gzip"),
];

/// Looks at the first bytes, and wraps the input in the decoders that they call for.
pub(super) fn decode(mut input: Input<'_>) -> Result<Input<'_>, Error> {
    let mut head = read_head(&mut input)?;
    if head.starts_with(GZIP) {
        input = Box::new(Gzip(Some(GzDecoder::new(BufReader::with_capacity(
            32 << 10,
            Cursor::new(head).chain(input),
        )))));
        head = read_head(&mut input)?;
    }
    if let Some((_, name)) = SIGNATURES.iter().find(|(start, _)| head.starts_with(start)) {
        return Err(ErrorKind::Binary(name).into());
    }
    let encoding = utf16(&head);
    if encoding.is_none() && is_binary(&head) {
        return Err(ErrorKind::Binary("binary data").into());
    }
    let whole = Cursor::new(head).chain(input);
    Ok(match encoding {
        Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole)),
        None => Box::new(whole),
    })
}

/// Enough to tell a signature, and no more than has arrived: the writer may be waiting for us.
fn read_head(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = vec![0; 1024];
    let mut length = 0;
    while length < 4 {
        match read_some(input, &mut head[length..])? {
            0 => break,
            count => length += count,
        }
    }
    head.truncate(length);
    Ok(head)
}

pub(super) fn read_some(input: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match input.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// Without a byte-order mark, UTF-16 shows itself by a zero in every other byte.
fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (most, few) = (head.len() / 4, head.len() / 16);
    match head {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if zeros(1) > most && zeros(0) <= few => Some(UTF_16LE),
        _ if zeros(0) > most && zeros(1) <= few => Some(UTF_16BE),
        _ => None,
    }
}

/// Text that starts well and has a few wild bytes is still text: its other lines are not lost.
fn is_binary(head: &[u8]) -> bool {
    let is_control = |byte: &&u8| byte.is_ascii_control() && !b"\t\n\r\x0c\x1a\x1b".contains(byte);
    let starts_well =
        head.len() > 16 && head[..16].is_ascii() && !head[..16].iter().any(|b| is_control(&b));
    !starts_well && head.iter().filter(is_control).count() > (head.len() / 25).max(1)
}

/// Unpacks one member after another, and passes over the zeros that tapes and tar pad them with.
struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let explain = |error: io::Error| {
            io::Error::new(error.kind(), format!("the gzip data is broken or cut off ({error})"))
        };
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer).map_err(explain)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 =
                self.0.take().filter(|_| has_more).map(|last| GzDecoder::new(last.into_inner()));
        }
        Ok(0)
    }
}

/// Whether anything comes after them.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let ahead = input.fill_buf()?;
        match ahead.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!ahead.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

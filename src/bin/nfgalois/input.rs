//! The lines of a file or a stream, however it was saved.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::os::fd::AsRawFd;
use std::os::unix::fs::FileExt;
use std::time::Duration;

/// A longest line takes a thousand reads of this size.
const BUFFER_BYTES: usize = 1 << 16;

/// A line end is sought in blocks of this many bytes, which vector instructions take at once.
const BLOCK: usize = 64;

pub struct InputLine {
    /// Counted from 1, blank lines and comments included.
    pub number: usize,
    /// Bytes that belong to no character have become U+FFFD, which the parser refuses by name.
    pub text: String,
    /// It is a further piece of a line that was cut.
    pub is_rest: bool,
}

pub struct Lines {
    source: BufReader<Box<dyn Read + Send>>,
    /// A line is cut a little past this many bytes, so that the parser refuses it for its length.
    pub limit: usize,
    /// The file under `source`, to ask whether more has arrived.
    file: File,
    number: usize,
    after_carriage_return: bool,
    /// The last line was cut, and its rest is still to be read.
    cut: bool,
}

impl Lines {
    /// Reads UTF-8, or UTF-16 or UTF-32 in either byte order.
    pub fn new(file: File, limit: usize) -> io::Result<Self> {
        Self::of(file.try_clone()?, file, limit)
    }

    /// The lines that `file` has left, read without moving its position. Only a plain file can be read twice.
    pub fn alongside(mut file: &File, limit: usize) -> io::Result<Self> {
        if !file.metadata()?.is_file() {
            return Err(io::ErrorKind::NotSeekable.into());
        }
        let source = SecondReader { position: file.stream_position()?, file: file.try_clone()? };
        Self::of(source, file.try_clone()?, limit)
    }

    fn of(mut source: impl Read + Send + 'static, file: File, limit: usize) -> io::Result<Self> {
        // A line typed at a terminal may have only two bytes, so look further only at a sign of wide text.
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        if start.contains(&0) || start.contains(&0xff) {
            source.by_ref().take(2).read_to_end(&mut start)?;
        }
        // A byte-order mark, or else the zero bytes of a first character in ASCII.
        let wide = match start[..] {
            [0xff, 0xfe, 0, 0] | [1..=0x7f, 0, 0, 0] => Some((4, false)),
            [0, 0, 0xfe, 0xff] | [0, 0, 0, 1..=0x7f] => Some((4, true)),
            [0xff, 0xfe, ..] | [1..=0x7f, 0, _, 0] => Some((2, false)),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, _] => Some((2, true)),
            _ => None,
        };
        let mut source: Box<dyn Read + Send> = Box::new(io::Cursor::new(start).chain(source));
        if let Some((width, big_endian)) = wide {
            source =
                Box::new(WideText { source, width, big_endian, undecoded: Vec::new(), decoded: Default::default() });
        }
        Ok(Self {
            source: BufReader::with_capacity(BUFFER_BYTES, source),
            limit,
            file,
            number: 0,
            after_carriage_return: false,
            cut: false,
        })
    }

    /// The next line, or `None` at the end.
    pub fn next_line(&mut self) -> io::Result<Option<InputLine>> {
        let is_rest = self.cut;
        let Some(bytes) = self.read_to_line_end()? else { return Ok(None) };
        self.number += usize::from(!is_rest);
        let text = String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
        Ok(Some(InputLine { number: self.number, text, is_rest }))
    }

    /// Whether more text, or the end, can be read within `pause`. From a plain file it always can.
    pub fn arrives_within(&self, pause: Duration) -> bool {
        let mut request = libc::pollfd { fd: self.file.as_raw_fd(), events: libc::POLLIN, revents: 0 };
        // SAFETY: the pointer is to one `pollfd`, which outlives the call.
        unsafe { libc::poll(&raw mut request, 1, pause.as_millis() as libc::c_int) != 0 }
    }

    /// Whether more text has already arrived.
    pub fn has_more(&self) -> bool {
        !self.source.buffer().trim_ascii_start().is_empty()
    }

    /// The bytes up to the next LF, CRLF or CR, or up to the cut.
    fn read_to_line_end(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut bytes = Vec::new();
        self.cut = false;
        while bytes.len() <= self.limit {
            let buffer = match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Ok([]) => return Ok((!bytes.is_empty()).then_some(bytes)),
                buffer => buffer?,
            };
            let start = usize::from(std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n');
            let end = line_end(&buffer[start..]).map(|length| start + length);
            bytes.extend_from_slice(&buffer[start..end.unwrap_or(buffer.len())]);
            self.after_carriage_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.source.consume(used);
            if end.is_some() {
                return Ok(Some(bytes));
            }
        }
        self.cut = true;
        Ok(Some(bytes))
    }
}

/// The place of the first CR or LF.
fn line_end(bytes: &[u8]) -> Option<usize> {
    let ends = |byte: &u8| (*byte == b'\r') | (*byte == b'\n');
    let is_clear = |block: &&[u8; BLOCK]| !block.iter().fold(false, |any, byte| any | ends(byte));
    let clear = BLOCK * bytes.as_chunks().0.iter().take_while(is_clear).count();
    bytes[clear..].iter().position(ends).map(|length| clear + length)
}

/// Reads a file from a position of its own. Copies of a descriptor share theirs.
struct SecondReader {
    file: File,
    position: u64,
}

impl Read for SecondReader {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.file.read_at(out, self.position).inspect(|&count| self.position += count as u64)
    }
}

/// UTF-16 or UTF-32, read as UTF-8. Surrogate pairs become U+FFFD: no notation needs them.
struct WideText {
    source: Box<dyn Read + Send>,
    width: usize,
    big_endian: bool,
    undecoded: Vec<u8>,
    decoded: io::Cursor<String>,
}

impl Read for WideText {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            let count = self.source.read(out)?;
            self.undecoded.extend_from_slice(&out[..count]);
            if self.undecoded.is_empty() {
                break;
            }
            let whole = self.undecoded.len() - if count > 0 { self.undecoded.len() % self.width } else { 0 };
            let bytes = &self.undecoded[..whole];
            self.decoded = io::Cursor::new(match (self.width, self.big_endian) {
                (2, false) => decode(bytes, |unit| u16::from_le_bytes(unit).into()),
                (2, true) => decode(bytes, |unit| u16::from_be_bytes(unit).into()),
                (_, false) => decode(bytes, u32::from_le_bytes),
                (_, true) => decode(bytes, u32::from_be_bytes),
            });
            self.undecoded.drain(..whole);
        }
        self.decoded.read(out)
    }
}

/// The characters whose codes are the units of `bytes`. A last unit that is cut short is U+FFFD.
fn decode<const WIDTH: usize>(bytes: &[u8], code: impl Fn([u8; WIDTH]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    if rest.is_empty() && units.iter().fold(0, |all, &unit| all | code(unit)) < 0x80 {
        return String::from_utf8(units.iter().map(|&unit| code(unit) as u8).collect()).unwrap_or_default();
    }
    let codes = units.iter().map(|&unit| code(unit)).chain((!rest.is_empty()).then_some(u32::MAX));
    codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

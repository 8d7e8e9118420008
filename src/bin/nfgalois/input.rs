//! The lines of a file or a stream, however it was saved.

use std::io::{self, BufRead, BufReader, Read};

/// A line that is neither blank nor a comment.
pub struct Line {
    /// Counted from 1, blank lines and comments included.
    pub number: usize,
    /// Bytes that belong to no character have become U+FFFD, which the parser refuses by name.
    pub text: String,
}

pub struct Lines {
    source: BufReader<Box<dyn Read + Send>>,
    /// A line is cut a little past this many bytes, so that the parser refuses it for its length.
    limit: usize,
    number: usize,
    after_carriage_return: bool,
    /// The last line was cut, and its rest is still to be passed over.
    cut: bool,
}

impl Lines {
    /// Reads UTF-8, or UTF-16 or UTF-32 in either byte order.
    pub fn new(mut source: Box<dyn Read + Send>, limit: usize) -> io::Result<Self> {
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
        Ok(Self { source: BufReader::new(source), limit, number: 0, after_carriage_return: false, cut: false })
    }

    /// The next line that holds something, or `None` at the end.
    pub fn next_line(&mut self) -> io::Result<Option<Line>> {
        loop {
            while self.cut {
                self.read_to_line_end()?;
            }
            let Some(bytes) = self.read_to_line_end()? else { return Ok(None) };
            self.number += 1;
            let text =
                String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
            // U+001A ends the files of old Windows programs.
            let content = text.trim_start_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}\u{1a}".contains(c));
            let blank = content.is_empty() && !self.cut;
            if !(blank || content.starts_with('#') || content.starts_with("\\\\")) {
                return Ok(Some(Line { number: self.number, text }));
            }
        }
    }

    /// Whether more text has already arrived.
    pub fn has_more(&self) -> bool {
        !self.source.buffer().trim_ascii().is_empty()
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
            let end = buffer[start..].iter().position(|byte| b"\r\n".contains(byte)).map(|length| start + length);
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
            let character = |unit: &[u8]| {
                let shift = |i| 8 * if self.big_endian { self.width - 1 - i } else { i };
                let code = unit.iter().enumerate().map(|(i, &byte)| u32::from(byte) << shift(i)).sum();
                char::from_u32(code).filter(|_| unit.len() == self.width).unwrap_or(char::REPLACEMENT_CHARACTER)
            };
            let whole = self.undecoded.len() - if count > 0 { self.undecoded.len() % self.width } else { 0 };
            self.decoded = io::Cursor::new(self.undecoded[..whole].chunks(self.width).map(character).collect());
            self.undecoded.drain(..whole);
        }
        self.decoded.read(out)
    }
}

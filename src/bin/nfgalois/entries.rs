//! The polynomials of a file or a stream, each with all its lines.

use std::io;
use std::time::Duration;

use crate::csv::{self, CsvReader};
use crate::input::{InputLine, Lines};
use crate::wrapping::{Content, Link, Wrapping};

/// On a terminal or a pipe, a whole polynomial is answered if no line follows within this time.
const PAUSE: Duration = Duration::from_millis(25);

/// The same for one with no constant term, which is more often the first piece of a longer one.
const LONG_PAUSE: Duration = Duration::from_secs(2);

const TABLE: &str = "this is a table: choose the column of the polynomials with --column NAME or --column NUMBER";
const LATE: &str = "this continues the line before, but came after that was answered: that answer is for a fragment";

/// The text of one polynomial.
#[derive(Default)]
pub struct InputEntry {
    /// Its first line.
    pub line: usize,
    pub text: String,
    /// Why it must get no answer.
    pub refusal: Option<String>,
    /// In a table, the other cells of its row, each with the name of its column.
    pub row: Option<Vec<(String, String)>>,
}

pub struct Entries {
    lines: Lines,
    table: Option<CsvReader>,
    /// A line that was read, and belongs to the next entry.
    ahead: Option<InputLine>,
    /// The state of the last entry, if that was given out before the line after it was seen.
    unsettled: Option<Wrapping>,
    /// The last entry was past the limit, so that its refusal covers the rest of it.
    was_too_long: bool,
    /// The last line was past the limit and had a comment, to which any further pieces of it belong.
    is_in_comment: bool,
    has_started: bool,
    has_ended: bool,
}

impl Entries {
    /// With `column`, the lines are a table.
    pub fn new(lines: Lines, column: Option<&str>) -> Self {
        let table = column.map(CsvReader::new);
        Self {
            lines,
            table,
            ahead: None,
            unsettled: None,
            was_too_long: false,
            is_in_comment: false,
            has_started: false,
            has_ended: false,
        }
    }

    /// Whether more text has already arrived.
    pub fn has_more(&self) -> bool {
        self.ahead.is_some() || self.lines.has_more()
    }

    /// How many entries are left.
    pub fn count(mut self) -> io::Result<usize> {
        std::iter::from_fn(|| self.next_entry().transpose()).try_fold(0, |count, entry| entry.map(|_| count + 1))
    }

    /// The next entry, or `None` at the end.
    pub fn next_entry(&mut self) -> io::Result<Option<InputEntry>> {
        if let Some(table) = &mut self.table {
            return table.next_row(&mut self.lines);
        }
        let Some((mut entry, mut wrapping)) = self.first_line()? else { return Ok(None) };
        let mut last = entry.line;
        while !self.has_ended {
            self.was_too_long = entry.text.len() > self.lines.limit;
            if self.was_too_long || self.is_pausing(&wrapping) {
                self.unsettled = Some(wrapping);
                break;
            }
            let Some(line) = self.next_line()? else { break };
            let content = Content::of(&line.text, wrapping.in_latex());
            if line.is_rest || self.is_empty(&line, content) {
                continue;
            }
            let link = wrapping.link(content);
            match link {
                Link::Apart => {
                    self.ahead = Some(line);
                    break;
                }
                Link::Unclear(cause) => drop(entry.refusal.get_or_insert_with(|| cause.to_owned())),
                Link::Joined => {}
            }
            wrapping.is_cut_by_screen |= link.is_cut_by_screen();
            wrapping.add(content);
            // Blank lines and comments keep their places, so that a fault can be traced to its line.
            entry.text.extend(std::iter::repeat_n('\n', (line.number - last).min(self.lines.limit)));
            entry.text.push_str(&line.text);
            last = line.number;
        }
        Ok(Some(entry))
    }

    fn first_line(&mut self) -> io::Result<Option<(InputEntry, Wrapping)>> {
        while let Some(line) = self.next_line()? {
            let content = Content::of(&line.text, self.unsettled.as_ref().is_some_and(Wrapping::in_latex));
            if self.is_empty(&line, content) || line.is_rest && self.unsettled.is_none() {
                continue;
            }
            let before = self.unsettled.take();
            let before = before.filter(|before| line.is_rest || !matches!(before.link(content), Link::Apart));
            let is_continued = before.is_some();
            let mut wrapping = before.unwrap_or_default();
            wrapping.add(content);
            if is_continued && (self.was_too_long || line.is_rest) {
                self.unsettled = Some(wrapping);
                continue;
            }
            let is_first = !std::mem::replace(&mut self.has_started, true);
            let is_table = line.text.len() <= self.lines.limit && csv::is_row(content.text, is_first);
            self.has_ended |= is_table && is_first;
            let refusal = is_continued.then_some(LATE).or(is_table.then_some(TABLE)).map(str::to_owned);
            return Ok(Some((InputEntry { line: line.number, text: line.text, refusal, row: None }, wrapping)));
        }
        Ok(None)
    }

    fn next_line(&mut self) -> io::Result<Option<InputLine>> {
        if self.has_ended || self.ahead.is_some() {
            return Ok(self.ahead.take());
        }
        let mut line = self.lines.next_line()?;
        while self.is_in_comment && line.as_ref().is_some_and(|line| line.is_rest) {
            line = self.lines.next_line()?;
        }
        self.is_in_comment = line.as_ref().is_some_and(|InputLine { text, .. }| {
            text.len() > self.lines.limit && nfgalois::bare_line(text, false).end < text.len()
        });
        self.has_ended = line.is_none();
        Ok(line)
    }

    /// Whether `line` is blank or a comment. Blanks that reach the limit may hide anything.
    fn is_empty(&self, line: &InputLine, content: Content) -> bool {
        content.text.is_empty() && (line.text.len() <= self.lines.limit || !line.text.trim_ascii_start().is_empty())
    }

    /// Whether the writer of a stream waits for the answer to what it has written.
    fn is_pausing(&self, wrapping: &Wrapping) -> bool {
        !self.lines.has_more()
            && !wrapping.is_unfinished()
            && !self.lines.arrives_within(if wrapping.lacks_last_terms() { LONG_PAUSE } else { PAUSE })
    }
}

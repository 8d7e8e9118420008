//! One column of a CSV or TSV file.

use std::io;

use crate::entries::InputEntry;
use crate::input::Lines;
use crate::spelling::did_you_mean;
use crate::wrapping::{is_operator, is_sign};

/// The first of these that parts the first row is the separator.
const SEPARATORS: [char; 3] = ['\t', ',', ';'];

/// Whether a line is a row is judged by this many bytes.
const CONTEXT: usize = 1 << 16;

/// A row is parted into at most this many cells, far more than a spreadsheet holds.
const MOST_CELLS: usize = 1 << 16;

pub struct CsvReader {
    /// The value of `--column`.
    wanted: String,
    /// Known after the first row.
    layout: Option<CsvLayout>,
}

struct CsvLayout {
    separator: char,
    /// The names of the columns, or their numbers if there is no header.
    names: Vec<String>,
    column: usize,
}

impl CsvReader {
    pub fn new(wanted: &str) -> Self {
        Self { wanted: wanted.trim().to_owned(), layout: None }
    }

    /// The next row, or `None` at the end. A column that the table lacks is an error.
    pub fn next_row(&mut self, lines: &mut Lines) -> io::Result<Option<InputEntry>> {
        // The last comment that names the column, which is the header if the first row is none.
        let mut commented = None;
        while let Some(line) = lines.next_line()? {
            let start = line.text.trim_start_matches(['\u{feff}', '\u{1a}']);
            if line.is_rest || start.trim().is_empty() {
                continue;
            }
            if let Some(comment) = start.strip_prefix('#').or_else(|| start.strip_prefix("\\\\")) {
                let fits = |layout: &CsvLayout| cells(start, layout.separator, true).len() == layout.names.len();
                if self.layout.is_none() {
                    commented = Some(first_row(comment).1).filter(|names| self.place(names).is_some()).or(commented);
                }
                if comment.starts_with([' ', '#']) || !self.layout.as_ref().is_some_and(fits) {
                    continue;
                }
            }
            let mut text = start.to_owned();
            let separator = self.layout.as_ref().map_or_else(|| first_row(&text).0, |layout| layout.separator);
            let mut is_open = text.len() <= lines.limit && split(&text, separator, false).1;
            while is_open && text.len() <= lines.limit {
                let Some(more) = lines.next_line()? else { break };
                is_open = split(&format!("\"{}", more.text), separator, false).1;
                text.extend(["\n", &more.text]);
            }
            if text.len() > lines.limit || is_open {
                let refusal = (text.len() <= lines.limit).then(|| "a quotation mark is never closed".to_owned());
                return Ok(Some(InputEntry { line: line.number, text, refusal, row: None }));
            }
            if self.layout.is_none() && self.read_layout(&text, commented.take())? {
                continue;
            }
            if let Some(layout) = &self.layout {
                return Ok(Some(layout.entry(line.number, &text)));
            }
        }
        Ok(None)
    }

    fn place(&self, names: &[String]) -> Option<usize> {
        let exact = names.iter().position(|name| *name == self.wanted);
        exact.or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(&self.wanted)))
    }

    /// Learns the layout from the first row, and tells whether that is a header.
    fn read_layout(&mut self, text: &str, commented: Option<Vec<String>>) -> io::Result<bool> {
        let (separator, first) = first_row(text);
        let number = self.wanted.parse::<usize>().ok();
        let (column, is_header, names) = if let Some(column) = self.place(&first).filter(|_| number.is_none()) {
            (column, true, first)
        } else if let Some(number) = number.filter(|number| (1..=first.len()).contains(number)) {
            let is_header = is_heading(&first[number - 1]) && first[number - 1] != "x";
            (number - 1, is_header, if is_header { first } else { vec![String::new(); first.len()] })
        } else if let Some(names) = commented.filter(|names| names.len() == first.len()) {
            (self.place(&names).unwrap_or(0), false, names)
        } else {
            let shown: Vec<_> = first.iter().take(32).map(|name| format!("{name:.40}")).collect();
            let (wanted, guess) = (&self.wanted, did_you_mean(&self.wanted, &first));
            let message = format!("--column {wanted:?} is not in the table, whose first row is {shown:?}.{guess}");
            return Err(io::Error::other(message));
        };
        // Each name is a key in JSON, and so must be there, and be there once.
        let mut seen = std::collections::HashSet::new();
        let key = |(place, name): (usize, String)| match name {
            _ if name.is_empty() => (place + 1).to_string(),
            _ if !seen.insert(name.clone()) => format!("{name} ({})", place + 1),
            _ => name,
        };
        self.layout = Some(CsvLayout { separator, names: names.into_iter().enumerate().map(key).collect(), column });
        Ok(is_header)
    }
}

impl CsvLayout {
    fn entry(&self, line: usize, text: &str) -> InputEntry {
        let mut found = cells(text, self.separator, true);
        // A bracket in a remark need not close.
        if found.len() < self.names.len() && !found.get(self.column).is_some_and(|cell| cell.starts_with('[')) {
            found = cells(text, self.separator, false);
        }
        if found.len() != self.names.len() {
            let refusal = format!(
                "this row has {} cells, and the first has {}: put a cell that holds the separator in quotes",
                found.len(),
                self.names.len()
            );
            return InputEntry { line, refusal: Some(refusal), ..InputEntry::default() };
        }
        let mut row: Vec<_> = self.names.iter().cloned().zip(found).collect();
        InputEntry { line, text: row.remove(self.column).1, refusal: None, row: Some(row) }
    }
}

/// Whether `text` is a row of a table, and no polynomial. Past the first line, only tabs are
/// sought: the parser takes them for blanks, and refuses the other separators by itself.
pub fn is_row(text: &str, is_first: bool) -> bool {
    let text = (0..=text.len().min(CONTEXT)).rev().find_map(|end| text.get(..end)).unwrap_or_default();
    if !is_first && !text.contains('\t') {
        return false;
    }
    let (separator, mut cells) = first_row(text);
    cells.retain(|cell| !cell.is_empty());
    let is_number = |cell: &String| cell.chars().all(|c| c.is_ascii_digit() || is_sign(c) || "/ ,;".contains(c));
    if cells.len() < 2 || cells.iter().all(is_number) {
        return false;
    }
    if separator == '\t' {
        let is_gap = |pair: &[String]| {
            !pair[0].ends_with(|c| is_operator(c) || "&\\$".contains(c))
                && !pair[1].starts_with(|c| is_operator(c) || "&\\$;:".contains(c))
        };
        // A polynomial and its discriminant.
        let is_signed_number =
            |cell: &String| cell.strip_prefix('-').is_some_and(|n| n.bytes().all(|b| b.is_ascii_digit()));
        let is_sum = cells[0].trim_matches(is_sign).contains(is_sign) || cells[0].starts_with('[');
        return cells.windows(2).any(is_gap) || is_sum && cells[1].len() > 1 && is_signed_number(&cells[1]);
    }
    let is_statement = text.contains(['=', '\\', '$', '&']) && !text.contains("=HYPERLINK") || text.ends_with(',');
    let is_decimal = cells.len() == 2 && is_number(&cells[1]) && !cells[0].starts_with('[') && !text.contains('"');
    cells.iter().all(|cell| is_heading(cell)) || separator == ',' && !is_statement && !is_decimal
}

/// Whether `cell` may be the name of a column.
fn is_heading(cell: &str) -> bool {
    let is_hyphenated = |(_, after): (&str, &str)| after.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2;
    cell.starts_with(char::is_alphabetic)
        && cell.chars().all(|c| c.is_alphanumeric() && !"²³".contains(c) || " _.()-".contains(c))
        && cell.split_once('-').is_none_or(is_hyphenated)
}

fn first_row(text: &str) -> (char, Vec<String>) {
    let mut rows = SEPARATORS.into_iter().map(|separator| (separator, cells(text, separator, true)));
    rows.find(|row| row.1.len() > 1).unwrap_or_else(|| ('\t', cells(text, '\t', true)))
}

fn cells(text: &str, separator: char, keeps_brackets: bool) -> Vec<String> {
    let unquoted = |cell: &str| match cell.trim().strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
        Some(inner) => inner.replace("\"\"", "\""),
        None => cell.trim().to_owned(),
    };
    split(text, separator, keeps_brackets).0.into_iter().map(unquoted).collect()
}

/// The cells of a row, and whether it ends inside a quoted one. A quotation mark counts only in a
/// cell that starts with one.
fn split(text: &str, separator: char, keeps_brackets: bool) -> (Vec<&str>, bool) {
    let (mut cells, mut start, mut depth) = (Vec::new(), 0, 0usize);
    let (mut is_quoted, mut is_open, mut is_blank) = (false, false, true);
    for (place, byte) in text.bytes().enumerate() {
        match byte {
            b'"' if is_blank || is_quoted => (is_quoted, is_open) = (true, !is_open),
            _ if is_open => {}
            b'(' | b'[' | b'{' if keeps_brackets => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if char::from(byte) == separator && depth == 0 && cells.len() < MOST_CELLS => {
                cells.push(&text[start..place]);
                (start, is_quoted, is_blank) = (place + 1, false, true);
                continue;
            }
            _ => {}
        }
        is_blank &= byte == b' ';
    }
    cells.push(&text[start..]);
    (cells, is_open)
}

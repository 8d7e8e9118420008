//! Answers, and their two forms: JSON for programs, and plain text for people.
//!
//! The JSON is written here and not by serde_json, since its integers have any size, its polynomials go straight to a
//! [`Page`] under the limits, and its strings escape every character that some reader takes for the end of a line.

use std::borrow::Cow;
use std::fmt::{self, Write};

use nfgalois::{Integer, Polynomial, RelativePolynomial};

use crate::columns::ColumnWidths;
use crate::page::Page;

/// A part of an answer. Polynomials are printed only with the report, outside the timed call.
pub enum ReportValue {
    Null,
    Truth(bool),
    Number(Integer),
    Seconds(f64),
    /// A number from 0 to 1, printed to four significant digits.
    Share(f64),
    Text(String),
    Polynomial(Polynomial),
    RelativePolynomial(RelativePolynomial),
    /// A polynomial and its exponent.
    Power(Box<ReportValue>, usize),
    /// Images counted from 0. They are printed counted from 1.
    Permutation(Vec<usize>),
    List(Vec<ReportValue>),
    Record(Report),
}

/// Named values, in order.
#[derive(Default)]
pub struct Report {
    fields: Vec<ReportField>,
}

struct ReportField {
    name: Cow<'static, str>,
    value: ReportValue,
    plain: Plain,
}

impl ReportField {
    fn plain_name(&self) -> String {
        self.name.replace('_', " ")
    }
}

/// How a field shows in plain text.
#[derive(Clone, Copy, PartialEq)]
enum Plain {
    Named,
    Bare,
    Inline,
    Hidden,
    /// A record, with a line `name = value` for each of its fields.
    Equations,
    /// A list of records with the same fields, one a row. The rows are numbered from this.
    Rows(usize),
}

impl Report {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn with(self, name: &'static str, value: impl Into<ReportValue>) -> Self {
        self.add(name, value.into(), Plain::Named)
    }

    /// A field that plain text shows without its name, so that it can be piped on.
    pub fn with_bare(self, name: &'static str, value: impl Into<ReportValue>) -> Self {
        self.add(name, value.into(), Plain::Bare)
    }

    /// A field that plain text keeps on one line, so that it can be pasted as an argument.
    pub fn with_inline(self, name: &'static str, value: impl Into<ReportValue>) -> Self {
        self.add(name, value.into(), Plain::Inline)
    }

    /// A list of records that plain text shows as a table, whose rows are numbered from `first`.
    pub fn with_table(self, name: &'static str, first: usize, rows: Vec<Self>) -> Self {
        self.add(name, ReportValue::list(rows), Plain::Rows(first))
    }

    /// A field that only JSON shows.
    pub fn with_hidden(self, name: &'static str, value: impl Into<ReportValue>) -> Self {
        self.add(name, value.into(), Plain::Hidden)
    }

    /// Adds for JSON the other cells of a table's row, if there is one.
    pub fn with_row(self, row: Option<&[(String, String)]>) -> Self {
        let Some(row) = row else { return self };
        let field = |(name, cell): &(String, String)| ReportField {
            name: name.clone().into(),
            value: ReportValue::Text(cell.clone()),
            plain: Plain::Named,
        };
        self.with_hidden("row", Self { fields: row.iter().map(field).collect() })
    }

    /// Starts the answer with the field that was built from `symbols`, if there are any, and their values in it.
    /// Before a program for another system, that stands between the `marks` of a comment.
    pub fn with_symbols(
        self,
        field: &Polynomial,
        symbols: Vec<(String, Polynomial)>,
        marks: Option<[&str; 2]>,
    ) -> Self {
        if symbols.is_empty() {
            return self;
        }
        let equation = |(name, value): (String, Polynomial)| ReportField {
            name: name.into(),
            value: value.into(),
            plain: Plain::Named,
        };
        let equations = Self { fields: symbols.into_iter().map(equation).collect() };
        let mut report = Self::new().with("field", field).add("symbols", equations.into(), Plain::Equations);
        if let Some([open, close]) = marks {
            report = report.with_bare("comment", open).with_bare("comment", close);
            report.fields[..3].rotate_right(1);
        }
        report.fields.extend(self.fields.into_iter().filter(|field| field.name != "field"));
        report
    }

    fn add(mut self, name: &'static str, value: ReportValue, plain: Plain) -> Self {
        self.fields.push(ReportField { name: name.into(), value, plain });
        self
    }

    pub fn write_json_line(&self, out: &mut Page) -> fmt::Result {
        self.write_json(out)?;
        out.write_char('\n')
    }

    fn write_json(&self, out: &mut Page) -> fmt::Result {
        out.write_char('{')?;
        separated(out, &self.fields, ",", |out, field| {
            write_json_string(out, &field.name)?;
            out.write_char(':')?;
            field.value.write_json(out)
        })?;
        out.write_char('}')
    }

    /// One field a line, each after `indent`. Lists of long things get a line for each entry.
    pub fn write_plain(&self, out: &mut Page, indent: &str) -> fmt::Result {
        let shown = |field: &&ReportField| field.plain != Plain::Hidden && !matches!(field.value, ReportValue::Null);
        for field @ ReportField { value, plain, .. } in self.fields.iter().filter(shown) {
            let name = field.plain_name();
            match (plain, value) {
                (Plain::Equations, ReportValue::Record(equations)) => {
                    for ReportField { name, value, .. } in &equations.fields {
                        write!(out, "{indent}  {name} = ")?;
                        value.write_lines(out, "")?;
                    }
                }
                (Plain::Rows(first), ReportValue::List(rows)) if !rows.is_empty() => {
                    writeln!(out, "{indent}{name}:")?;
                    write_table(out, &format!("{indent}  "), *first, rows)?;
                }
                (Plain::Bare, _) => value.write_lines(out, indent)?,
                (_, ReportValue::List(entries))
                    if *plain != Plain::Inline && !entries.iter().all(ReportValue::is_short) =>
                {
                    writeln!(out, "{indent}{name}:")?;
                    value.write_lines(out, &format!("{indent}  "))?;
                }
                _ => {
                    write!(out, "{indent}{name}: ")?;
                    value.write_inline(out)?;
                    out.write_char('\n')?;
                }
            }
        }
        Ok(())
    }
}

impl ReportValue {
    pub fn list(entries: impl IntoIterator<Item: Into<ReportValue>>) -> Self {
        Self::List(entries.into_iter().map(Into::into).collect())
    }

    /// A JSON number. Elsewhere an integer that may be large is a string, which no reader rounds.
    pub fn number(integer: &Integer) -> Self {
        Self::Number(integer.clone())
    }

    pub fn permutation(images: &[u32]) -> Self {
        Self::Permutation(images.iter().map(|&image| image as usize).collect())
    }

    /// Indices counted from 0, to be printed counted from 1.
    pub fn positions(indices: impl IntoIterator<Item = usize>) -> Self {
        Self::list(indices.into_iter().map(|index| index + 1))
    }

    fn is_short(&self) -> bool {
        matches!(self, Self::Null | Self::Truth(_) | Self::Number(_))
    }

    fn write_json(&self, out: &mut Page) -> fmt::Result {
        match self {
            Self::Null => out.write_str("null"),
            Self::Truth(truth) => write!(out, "{truth}"),
            Self::Number(number) => write!(out, "{number}"),
            Self::Seconds(seconds) => write!(out, "{seconds:.9}"),
            Self::Share(share) if *share < 0.001 => write!(out, "{share:.3e}"),
            Self::Share(share) => write!(out, "{share:.*}", (3.0 - share.log10().floor()) as usize),
            Self::Text(text) => write_json_string(out, text),
            // A variable is made of letters, digits and '_', so nothing here needs an escape.
            Self::Polynomial(_) | Self::RelativePolynomial(_) | Self::Power(..) => {
                out.write_char('"')?;
                self.write_inline(out)?;
                out.write_char('"')
            }
            Self::Permutation(images) => Self::positions(images.iter().copied()).write_json(out),
            Self::List(entries) => {
                out.write_char('[')?;
                separated(out, entries, ",", |out, entry| entry.write_json(out))?;
                out.write_char(']')
            }
            Self::Record(report) => report.write_json(out),
        }
    }

    fn write_lines(&self, out: &mut Page, indent: &str) -> fmt::Result {
        let entries = if let Self::List(entries) = self { entries } else { std::slice::from_ref(self) };
        for (index, entry) in entries.iter().enumerate() {
            if let Self::Record(report) = entry {
                writeln!(out, "{indent}{}.", index + 1)?;
                report.write_plain(out, &format!("{indent}  "))?;
            } else {
                out.write_str(indent)?;
                entry.write_inline(out)?;
                out.write_char('\n')?;
            }
        }
        Ok(())
    }

    fn write_inline(&self, out: &mut Page) -> fmt::Result {
        match self {
            Self::Truth(truth) => out.write_str(if *truth { "yes" } else { "no" }),
            Self::Text(text) => out.write_str(text.trim_end()),
            Self::Polynomial(polynomial) => out.write_polynomial(polynomial),
            Self::RelativePolynomial(polynomial) => out.write_text_of(|options| polynomial.to_text(options)),
            Self::Power(base, exponent) => {
                out.write_char('(')?;
                base.write_inline(out)?;
                write!(out, ")^{exponent}")
            }
            Self::Permutation(images) => write_cycles(out, images),
            Self::List(entries) => {
                out.write_char('[')?;
                separated(out, entries, ", ", |out, entry| entry.write_inline(out))?;
                out.write_char(']')
            }
            Self::Null | Self::Number(_) | Self::Seconds(_) | Self::Share(_) | Self::Record(_) => self.write_json(out),
        }
    }
}

/// Writes records under their names, with the polynomials in the last columns, where they push nothing aside.
fn write_table(out: &mut Page, indent: &str, first: usize, records: &[ReportValue]) -> fmt::Result {
    // The last cell of each row is left to be written in its place, since its width does not matter.
    let (mut rows, mut last_fields) = (Vec::new(), Vec::new());
    for (number, record) in (first..).zip(records) {
        let ReportValue::Record(record) = record else { continue };
        let mut fields = Vec::from_iter(&record.fields);
        fields.sort_by_key(|field| matches!(field.value, ReportValue::Polynomial(_)));
        last_fields.extend(fields.pop());
        if rows.is_empty() {
            rows.push(["#".into()].into_iter().chain(fields.iter().map(|field| field.plain_name())).collect());
        }
        let cells = fields.iter().map(|field| out.draft(|page| field.value.write_inline(page)));
        rows.push([Ok(number.to_string())].into_iter().chain(cells).collect::<Result<_, _>>()?);
    }
    let widths = ColumnWidths::of(&rows);
    widths.write_row(out, indent, &rows[0])?;
    writeln!(out, "{}", last_fields[0].plain_name())?;
    for (cells, field) in rows[1..].iter().zip(last_fields) {
        widths.write_row(out, indent, cells)?;
        field.value.write_inline(out)?;
        out.write_char('\n')?;
    }
    Ok(())
}

fn separated<T>(
    out: &mut Page,
    items: &[T],
    separator: &str,
    write: impl Fn(&mut Page, &T) -> fmt::Result,
) -> fmt::Result {
    items.iter().enumerate().try_for_each(|(index, item)| {
        out.write_str(if index > 0 { separator } else { "" })?;
        write(out, item)
    })
}

fn write_json_string(out: &mut Page, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for c in text.chars() {
        match c {
            '"' | '\\' => write!(out, "\\{c}")?,
            '\n' => out.write_str("\\n")?,
            _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => write!(out, "\\u{:04x}", c as u32)?,
            _ => out.write_char(c)?,
        }
    }
    out.write_char('"')
}

/// Writes a permutation as GAP does, such as (1,2)(3,5,4).
fn write_cycles(out: &mut Page, images: &[usize]) -> fmt::Result {
    let mut seen: Vec<bool> = images.iter().enumerate().map(|(point, &image)| point == image).collect();
    if !seen.contains(&false) {
        return out.write_str("()");
    }
    for start in 0..images.len() {
        let mut point = start;
        while !std::mem::replace(&mut seen[point], true) {
            let (open, close) = (if point == start { "(" } else { "," }, if images[point] == start { ")" } else { "" });
            write!(out, "{open}{}{close}", point + 1)?;
            point = images[point];
        }
    }
    Ok(())
}

macro_rules! values_from {
    ($($source:ty => $convert:expr),* $(,)?) => {$(
        impl From<$source> for ReportValue {
            fn from(source: $source) -> Self {
                $convert(source)
            }
        }
    )*};
}
values_from! {
    bool => ReportValue::Truth,
    u64 => |number: u64| ReportValue::Number(number.into()),
    usize => |number: usize| ReportValue::Number(number.into()),
    String => ReportValue::Text,
    &str => |text: &str| ReportValue::Text(text.to_owned()),
    &Integer => |integer: &Integer| ReportValue::Text(integer.to_string()),
    Polynomial => ReportValue::Polynomial,
    &Polynomial => |polynomial: &Polynomial| ReportValue::Polynomial(polynomial.clone()),
    RelativePolynomial => ReportValue::RelativePolynomial,
    Report => ReportValue::Record,
}

impl<T: Into<ReportValue>> From<Option<T>> for ReportValue {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Null, Into::into)
    }
}

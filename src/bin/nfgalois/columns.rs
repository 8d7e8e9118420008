//! Texts set in columns.

use std::fmt::{self, Write};

/// A cell that is longer than this does not widen its column, so that one long polynomial costs no other row.
const WIDEST_CELL: usize = 44;

const GAP: usize = 2;

/// The widths of all the columns of a table but the last, which needs none.
pub struct ColumnWidths(Vec<usize>);

impl ColumnWidths {
    pub fn of(rows: &[Vec<String>]) -> Self {
        let widest = |column: usize| rows.iter().filter_map(|row| width(&row[column])).max().unwrap_or(0);
        Self((0..rows.first().map_or(0, Vec::len)).map(widest).collect())
    }

    /// Writes `cells`, and stops where the last column starts. No cell is cut or broken, since it may be pasted
    /// elsewhere. After one that is too long, the row goes on in the next line.
    pub fn write_row(&self, out: &mut impl Write, indent: &str, cells: &[String]) -> fmt::Result {
        out.write_str(indent)?;
        let mut place = 0;
        for (cell, column) in cells.iter().zip(&self.0) {
            place += column + GAP;
            match width(cell) {
                Some(_) => write!(out, "{cell:0$}", column + GAP)?,
                None => write!(out, "{cell}\n{indent}{:place$}", "")?,
            }
        }
        Ok(())
    }
}

/// The number of characters in `cell`, unless it is too long for a column.
fn width(cell: &str) -> Option<usize> {
    Some(cell.chars().take(WIDEST_CELL + 1).count()).filter(|&width| width <= WIDEST_CELL)
}

//! The last line of the terminal, written through standard error.

use crate::console::print_error;

/// Moves to the start of the terminal's line, and erases it.
const ERASE_LINE: &str = "\r\x1b[K";

/// The width of a terminal that does not tell its own.
const USUAL_WIDTH: usize = 80;

#[derive(Default)]
pub struct StatusLine {
    /// What is on the screen.
    shown: Option<String>,
}

impl StatusLine {
    /// Shows as much of `text` as fits: a line that had wrapped could not be erased.
    pub fn show(&mut self, text: &str) {
        self.shown = room().map(|room| format!("{text:.room$}"));
        if let Some(text) = &self.shown {
            print_error(&format!("{ERASE_LINE}{text}"));
        }
    }

    /// Erases the line, and returns what it held.
    pub fn erase(&mut self) -> Option<String> {
        self.shown.take().inspect(|_| print_error(ERASE_LINE))
    }
}

/// How many characters fit on a line, or `None` if we run in the background, where the line is another program's.
fn room() -> Option<usize> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`, or fails and leaves it. The other two calls take no pointer.
    let (foreground, own) = unsafe {
        libc::ioctl(libc::STDERR_FILENO, libc::TIOCGWINSZ, &raw mut size);
        (libc::tcgetpgrp(libc::STDERR_FILENO), libc::getpgrp())
    };
    let width = if size.ws_col == 0 { USUAL_WIDTH } else { size.ws_col.into() };
    // Some terminals wrap as soon as the last column is written.
    (foreground <= 0 || foreground == own).then_some(width - 1)
}

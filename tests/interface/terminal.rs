//! Progress, as a pseudo-terminal sees it. A batch is held open by a line that takes minutes, or by its pipe.

use std::ffi::CStr;
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use crate::command::PROGRAM;

const SLOW: &str = "(x^17 - 2)*(x^19 - 2)*(x^23 - 2)*(x^29 - 2)\n";
const ERASE_LINE: &str = "\r\x1b[K";

/// The command `group`, with its standard error on a terminal.
struct Session {
    child: Child,
    screen: File,
    seen: String,
}

impl Session {
    /// Without `output`, standard output goes to the terminal too.
    fn start(width: u16, flags: &[&str], input: impl Into<Stdio>, output: Option<&Path>) -> Self {
        let open = |path| File::options().read(true).write(true).custom_flags(libc::O_NOCTTY).open(path).unwrap();
        let (screen, mut name) = (open("/dev/ptmx"), [0u8; 64]);
        let size = libc::winsize { ws_row: 24, ws_col: width, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: the descriptor is open, `name` has the length given, and the request reads one `winsize`.
        unsafe {
            assert_eq!(libc::unlockpt(screen.as_raw_fd()), 0);
            assert_eq!(libc::ptsname_r(screen.as_raw_fd(), name.as_mut_ptr().cast(), name.len()), 0);
            assert_eq!(libc::ioctl(screen.as_raw_fd(), libc::TIOCSWINSZ, &raw const size), 0);
        }
        let terminal = open(CStr::from_bytes_until_nul(&name).unwrap().to_str().unwrap());
        let output = output.map_or_else(|| terminal.try_clone(), File::create).unwrap();
        let mut command = Command::new(PROGRAM);
        // The time limit only ends a test that would otherwise wait for ever.
        command.args(["group", "--threads", "1", "--time-limit", "120"]).args(flags);
        let child = command.stdin(input).stdout(output).stderr(terminal).spawn().unwrap();
        Self { child, screen, seen: String::new() }
    }

    /// Reads the terminal until it has shown `words`, or else to its end. Tells whether it has.
    fn shows(&mut self, words: &str) -> bool {
        let mut bytes = [0; 4096];
        while !self.seen.contains(words) {
            let Ok(count @ 1..) = self.screen.read(&mut bytes) else { return false };
            self.seen += str::from_utf8(&bytes[..count]).unwrap();
        }
        true
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// A file of 1,005 polynomials, some on two lines, whose fifth is slow.
fn held_batch(name: &str) -> File {
    let text = format!("# fields\n{}{SLOW}{}", "x^2 +\n1\n".repeat(4), "x^3 - 2\n\n".repeat(1000));
    std::fs::write(scratch(name), text).unwrap();
    File::open(scratch(name)).unwrap()
}

#[test]
fn a_file_shows_its_count_and_the_time_left_but_not_in_the_output() {
    let output = scratch("counted.jsonl");
    let mut session = Session::start(120, &["--json"], held_batch("counted.txt"), Some(&output));
    assert!(session.shows("4 of 1005 done, about ") && session.shows(" left; polynomial 5 ("), "{}", session.seen);
    let answers = std::fs::read_to_string(output).unwrap();
    assert_eq!(answers.lines().map(serde_json::from_str::<serde_json::Value>).map(Result::unwrap).count(), 4);
}

#[test]
fn progress_fits_a_narrow_terminal() {
    let mut session = Session::start(20, &[], held_batch("narrow.txt"), Some(&scratch("narrow.out")));
    assert!(session.shows(&format!("4 of 1005 done, abo{ERASE_LINE}")), "{}", session.seen);
    assert!(session.seen.split(ERASE_LINE).all(|line| line.len() < 20 && !line.contains('\n')), "{}", session.seen);
}

#[test]
fn a_pipe_shows_its_count_and_its_rate() {
    let mut session = Session::start(120, &[], Stdio::piped(), Some(&scratch("piped.out")));
    write!(session.child.stdin.take().unwrap(), "x + 1\nx + 2\nx + 3\n{SLOW}").unwrap();
    assert!(session.shows("3 done, one every ") && !session.seen.contains(" left"), "{}", session.seen);
}

/// A batch of lines that each end at a short time limit, with all its output on the terminal.
fn batch_on_the_terminal(flags: &[&str]) -> Session {
    let mut session = Session::start(120, &[flags, &["--time-limit", "0.6"]].concat(), Stdio::piped(), None);
    session.child.stdin.take().unwrap().write_all(SLOW.repeat(200).as_bytes()).unwrap();
    session
}

#[test]
fn progress_is_erased_from_among_the_answers() {
    let mut session = batch_on_the_terminal(&[]);
    assert!(session.shows(" done"), "{}", session.seen);
    let later = format!("line {}:", session.seen.matches('\n').count() + 3);
    assert!(session.shows(&later), "{}", session.seen);
    for line in session.seen.rsplit("\r\n").skip(1) {
        assert!(line.rsplit(ERASE_LINE).next().unwrap().starts_with("nfgalois: line "), "{line:?}");
    }
}

#[test]
fn json_on_the_terminal_is_not_mixed_with_progress() {
    let mut session = batch_on_the_terminal(&["--json"]);
    assert!(session.shows("line 3:") && !session.seen.contains(ERASE_LINE), "{}", session.seen);
}

//! What the tests share: the oracles gp and GAP, GALPOL, and seeded randomness.
//!
//! A test binary declares this module `pub`, since it uses only a part of it.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use nfgalois::Polynomial;

/// Runs `command` with `input` on its standard input. A missing program fails the test.
pub fn run(command: &mut Command, input: &[u8]) -> Output {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot run {command:?} (see scripts/test.sh): {error}"));
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A program may end without reading all of its input.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

/// The lines that `command` prints. It must succeed, and print no error.
pub fn lines_of(command: &mut Command, input: &str) -> Vec<String> {
    let output = run(command, input.as_bytes());
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success() && stderr.is_empty(), "{command:?}: {}\n{stderr}\n{stdout:.2000}", output.status);
    stdout.lines().map(str::to_owned).collect()
}

/// The lines that gp prints for `script`. Any gp error fails the test. As in a gp file, a
/// statement of several lines needs braces.
pub fn gp(script: &str) -> Vec<String> {
    let defaults = ["parisize=64M", "parisizemax=2G", "debugmem=0", "nbthreads=1", "colors=no"];
    let arguments = defaults.into_iter().flat_map(|default| ["-D", default]);
    lines_of(Command::new("gp").args(["-q", "-f"]).args(arguments), &format!("{script}\n"))
}

/// The lines that GAP prints for `script`, with no line wrapped. Any GAP error fails the test.
/// GAP takes a second or two to start, so ask all your questions at once.
pub fn gap(script: &str) -> Vec<String> {
    let script = format!("SetPrintFormattingStatus(\"*stdout*\", false);\n{script}\nQUIT;\n");
    lines_of(Command::new("gap").args(["-q", "-b", "-r", "--quitonbreak"]), &script)
}

/// The polynomial that `text` denotes.
pub fn poly(text: &str) -> Polynomial {
    text.parse().unwrap_or_else(|error| panic!("{text:.200}: {error}"))
}

/// The polynomials that gp prints for `script`, one a line.
pub fn gp_polynomials(script: &str) -> Vec<Polynomial> {
    gp(script).iter().map(|line| poly(line)).collect()
}

/// The GALPOL polynomial of SmallGroup(`order`, `index`): totally real for `signature` 1, totally
/// complex for 2, which needs an even order.
pub fn galpol(order: usize, index: usize, signature: usize) -> Polynomial {
    gp_polynomials(&format!("print(galoisgetpol({order}, {index}, {signature})[1])")).remove(0)
}

/// `(order, index, polynomial)` for every group of each of `orders`: the totally complex GALPOL
/// polynomial where there is one.
pub fn galpol_orders(orders: impl IntoIterator<Item = usize>) -> Vec<(usize, usize, Polynomial)> {
    let orders: Vec<_> = orders.into_iter().collect();
    let row = "print(n, \";\", k, \";\", galoisgetpol(n, k, 2 - n % 2)[1])";
    let parse = |line: &String| {
        let cells: Vec<_> = line.split(';').collect();
        (cells[0].parse().unwrap(), cells[1].parse().unwrap(), poly(cells[2]))
    };
    gp(&format!("foreach({orders:?}, n, for(k = 1, galoisgetpol(n), {row}))")).iter().map(parse).collect()
}

/// Another polynomial of the same field or étale algebra: see [`tschirnhaus_all`].
pub fn tschirnhaus(polynomial: &Polynomial, seed: u64) -> Polynomial {
    tschirnhaus_all(std::slice::from_ref(polynomial), seed).remove(0)
}

/// For each squarefree polynomial in x, the squarefree characteristic polynomial of a small random
/// element of degree 2 or more, in one run of gp.
pub fn tschirnhaus_all(polynomials: &[Polynomial], seed: u64) -> Vec<Polynomial> {
    let element = "x^(2 + tries \\ 4) + Pol(vector(2 + tries \\ 4, i, random(7) - 3))";
    let search = format!("for(tries = 0, oo, my(U = charpoly(Mod({element}, T))); if(issquarefree(U), return(U)))");
    gp_polynomials(&format!(
        "setrand({seed} + 1);\ntransform(T) = {search};\nforeach({polynomials:?}, T, print(transform(T)))"
    ))
}

/// A seeded source of pseudo-random numbers (SplitMix64).
pub struct Random(pub u64);

impl Random {
    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    /// A number in `-bound..=bound`.
    pub fn signed(&mut self, bound: usize) -> i64 {
        self.below(2 * bound + 1) as i64 - bound as i64
    }
}

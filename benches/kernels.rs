//! Times one arithmetic kernel on given input, for scripts/bench/kernels.py.
//!
//! Each line of input is a kernel's name, a prime, an exponent, and integers. Each line of output
//! is the seconds of one run. The kernels are not public, so their source is compiled in here.

#![allow(dead_code, unused_imports, reason = "only a part of each module is timed")]

#[path = "../src/arith/mod.rs"]
mod arith;
#[path = "../src/control/mod.rs"]
mod control;
#[path = "../src/error.rs"]
mod error;
#[path = "../src/lattice/mod.rs"]
mod lattice;

use std::hint::black_box;
use std::time::{Duration, Instant};

use arith::ZPoly;
use arith::fp::{self, Fp};
use arith::padic::Ring;
use control::Control;
use lattice::{Congruence, Lattice};
use rug::Integer;

fn seconds<T>(mut kernel: impl FnMut() -> T) -> f64 {
    let mut runs = 1;
    loop {
        let start = Instant::now();
        (0..runs).for_each(|_| drop(black_box(kernel())));
        if start.elapsed() > Duration::from_millis(60) {
            return start.elapsed().as_secs_f64() / f64::from(runs);
        }
        runs *= 2;
    }
}

fn time(name: &str, prime: u32, exponent: u32, numbers: &[Integer]) -> f64 {
    let control = Control::default();
    let whole = ZPoly::new(numbers.to_vec());
    let (first, second) = numbers.split_at(numbers.len() / 2);
    let halves = [first, second].map(|half| ZPoly::new(half.to_vec()));
    match name {
        "product" => {
            let field = Fp::new(prime);
            let [a, b] = halves.map(|half| field.reduce_poly(&half));
            seconds(|| field.mul(&a, &b))
        }
        "factor" => {
            let field = Fp::new(prime);
            let f = field.reduce_poly(&whole);
            seconds(|| field.is_squarefree(&f).then(|| fp::factor(field, &f, &control)))
        }
        "padic-product" => {
            let ring = Ring::new(prime, exponent);
            let [a, b] = halves.map(|half| ring.poly(&half, &control).expect("nothing cancels this"));
            seconds(|| ring.poly_mul(&a, &b, &control))
        }
        "lll" => seconds(|| {
            let mut lattice = Lattice::standard(numbers.len());
            let mut congruence = Congruence::new(numbers.to_vec(), prime, exponent);
            while congruence.has_digits() {
                lattice.tighten(&mut congruence, &control).expect("nothing cancels this");
            }
            lattice
        }),
        _ => panic!("no kernel is called {name}"),
    }
}

fn main() {
    for line in std::io::stdin().lines().map_while(Result::ok) {
        let (name, rest) = line.split_once(' ').expect("a name, then numbers");
        let numbers: Vec<Integer> = rest.split(' ').map(|word| word.parse().expect("an integer")).collect();
        println!("{}", time(name, numbers[0].to_u32_wrapping(), numbers[1].to_u32_wrapping(), &numbers[2..]));
    }
}

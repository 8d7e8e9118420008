//! The answers are the same whatever the vector instructions and the threads.

use std::process::Command;

use crate::common::{gp, lines_of};

const COMMAND: &str = env!("CARGO_BIN_EXE_nfgalois");

fn fields(ids: &[[usize; 2]]) -> String {
    gp(&format!("foreach({ids:?}, id, print(galoisgetpol(id[1], id[2], 1)[1]))")).join("\n")
}

/// The JSON answers to `job`, without their times.
fn answers(mut command: Command, job: &str, threads: &str, input: &str) -> Vec<serde_json::Value> {
    let lines = lines_of(command.args([job, "--json", "--threads", threads]), input);
    let answer = |line: &String| {
        let mut answer: serde_json::Value = serde_json::from_str(line).unwrap();
        assert!(answer.as_object_mut().unwrap().remove("seconds").is_some());
        answer
    };
    lines.iter().map(answer).collect()
}

fn with(level: &str, job: &str, threads: &str, input: &str) -> Vec<serde_json::Value> {
    let mut command = Command::new(COMMAND);
    command.env("NFGALOIS_VECTOR", level);
    answers(command, job, threads, input)
}

#[test]
fn every_vector_path_gives_the_same_answers() {
    #[cfg(target_arch = "x86_64")]
    if !is_x86_feature_detected!("avx512ifma") {
        eprintln!("SKIPPED IN PART: this processor has no AVX-512 IFMA, so that path is not run");
    }
    let large = fields(&[[81, 12], [96, 70], [125, 3], [128, 60]]);
    let small = fields(&[[7, 1], [12, 3], [21, 1], [32, 49], [60, 5]]) + "\nx^12 - x^6 - x^2 - 1\nx^16 + 3";
    for (job, input) in [("init", &large), ("init", &small), ("conj", &small)] {
        let portable = with("portable", job, "1", input);
        assert_eq!(portable.len(), input.lines().count());
        assert_eq!(portable, with("avx2", job, "2", input));
        assert_eq!(portable, with("", job, "3", input));
    }
}

#[test]
fn long_calls_give_the_same_answers_on_every_path_and_thread_count() {
    // Alone on the input, a polynomial has all the threads. These reach the transforms modulo p
    // and p^k, the primes taken ahead of need, and the lattices.
    let lines =
        gp("print(polsubcyclo(12289, 512)); print(galoisgetpol(118, 1, 1)[1]); print(galoisgetpol(120, 34, 1)[1])");
    for (job, input) in lines.iter().map(|line| ("init", line)).chain([("conj", &fields(&[[128, 100]]))]) {
        let [portable, narrow, wide] =
            [("portable", "1"), ("avx2", "2"), ("", "5")].map(|(level, threads)| with(level, job, threads, input));
        assert!(portable[0].get("error").is_none() && portable == narrow && portable == wide, "{input:.60}");
    }
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
#[test]
fn a_processor_without_avx_gives_the_same_answers() {
    let input = fields(&[[12, 3], [21, 1], [32, 49]]);
    let mut emulated = Command::new("qemu-x86_64");
    emulated.args(["-cpu", "Nehalem", COMMAND]);
    assert_eq!(answers(emulated, "conj", "1", &input), answers(Command::new(COMMAND), "conj", "1", &input));
}

//! The C programs of tests/c and examples, each run under valgrind.

#[path = "../c/table.rs"]
mod table;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

use crate::common::{gp, lines_of};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// Cargo puts the shared library beside the test program.
fn library() -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(format!("libnfgalois{}", std::env::consts::DLL_SUFFIX))
}

fn compile(source: &str, libraries: &[PathBuf]) -> PathBuf {
    let program = Path::new(SCRATCH).join(Path::new(source).file_stem().unwrap());
    let mut build = cc::Build::new();
    build.cargo_metadata(false).target(env!("NFGALOIS_TARGET")).host(env!("NFGALOIS_TARGET")).opt_level(0).debug(true);
    build.std("c11").warnings_into_errors(true).include(format!("{ROOT}/include")).include(SCRATCH);
    let mut compiler = build.get_compiler().to_command();
    compiler.arg(format!("{ROOT}/{source}")).args(libraries).args(["-pthread", "-ldl", "-o"]).arg(&program);
    lines_of(&mut compiler, "");
    program
}

fn header() -> String {
    std::fs::read_to_string(format!("{ROOT}/include/nfgalois.h")).unwrap()
}

/// Compiles a program that includes the table of the header's functions.
fn compile_with_table(source: &str) -> PathBuf {
    static TABLE: Once = Once::new();
    TABLE.call_once(|| std::fs::write(format!("{SCRATCH}/functions.inc"), table::function_table(&header())).unwrap());
    compile(source, &[library()])
}

/// What the program prints. Any invalid access or lost block fails the test.
fn valgrind(program: &Path, arguments: &[PathBuf]) -> Vec<String> {
    let flags = ["-q", "--error-exitcode=9", "--leak-check=full", "--fair-sched=try"];
    let mut command = Command::new("valgrind");
    // An installed copy of the library must not stand in for the one that was just built.
    command.env("LD_LIBRARY_PATH", library().parent().unwrap());
    lines_of(command.args(flags).arg(program).args(arguments), "")
}

#[test]
fn the_example_prints_the_21_automorphisms() {
    let printed = valgrind(&compile("examples/automorphisms.c", &[library()]), &[]);
    let script = format!("foreach(nfgaloisconj({}), s, print(s))", crate::DEGREE_21);
    assert_eq!((printed.len(), printed), (21, gp(&script)));
}

#[test]
fn the_header_keeps_its_promises() {
    valgrind(&compile("tests/c/contract.c", &[library()]), &[]);
}

#[test]
fn every_function_takes_any_arguments_from_any_thread() {
    let program = compile_with_table("tests/c/arguments.c");
    let exports = lines_of(Command::new("nm").args(["-D", "--defined-only"]).arg(library()), "");
    assert_eq!(valgrind(&program, &[]), [format!("{} functions", exports.len())]);
    // Valgrind runs one thread at a time.
    lines_of(Command::new(program).env("LD_LIBRARY_PATH", library().parent().unwrap()), "");
}

#[test]
fn every_function_with_options_can_be_cancelled() {
    let program = compile_with_table("tests/c/cancellation.c");
    let expected = [format!("{} functions", header().matches("const nfg_options *").count())];
    assert_eq!(valgrind(&program, &[]), expected);
    let mut thorough = Command::new(program);
    assert_eq!(lines_of(thorough.arg("thorough").env("LD_LIBRARY_PATH", library().parent().unwrap()), ""), expected);
}

#[test]
fn the_library_can_be_unloaded() {
    valgrind(&compile("tests/c/unload.c", &[]), &[library()]);
}

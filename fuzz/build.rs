//! Compiles the C side of the target `calls`, with its table of the header's functions.

#[path = "../tests/c/table.rs"]
mod table;

fn main() {
    for input in ["calls.c", "../tests/c", "../include/nfgalois.h"] {
        println!("cargo::rerun-if-changed={input}");
    }
    let out = std::env::var("OUT_DIR").unwrap();
    let header = std::fs::read_to_string("../include/nfgalois.h").unwrap();
    std::fs::write(format!("{out}/functions.inc"), table::function_table(&header)).unwrap();
    cc::Build::new().file("calls.c").includes(["../include", "../tests/c", &out]).compile("calls");
}

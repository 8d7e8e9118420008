//! Keeps the shared library in memory after `dlclose`.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The tests compile C programs for the same target.
    println!("cargo::rustc-env=NFGALOIS_TARGET={}", std::env::var("TARGET").unwrap_or_default());
    // A thread that has called the library runs a destructor in it when it ends, which may be
    // after the host has unloaded it. Mach-O libraries with such destructors are never unloaded.
    let system = std::env::var("CARGO_CFG_TARGET_OS").unwrap_or_default();
    if matches!(system.as_str(), "linux" | "android" | "freebsd" | "netbsd" | "openbsd") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}

//! The committed header is the one that cbindgen generates.

use std::path::Path;

#[test]
fn the_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new().with_config(config).with_src(root.join("src/capi/mod.rs")).generate();
    let mut generated = Vec::new();
    bindings.unwrap().write(&mut generated);
    let path = root.join("include/nfgalois.h");
    if std::env::var_os("NFGALOIS_WRITE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    let current = std::fs::read(&path).unwrap() == generated;
    assert!(current, "include/nfgalois.h is stale: run this test again with NFGALOIS_WRITE_HEADER=1");
}

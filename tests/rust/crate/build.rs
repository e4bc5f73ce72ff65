//! Generates a module at build time, as the manual shows.
use std::{env, path::Path, process::Command};

fn main() {
    let module = Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join("server.rs");
    let status = Command::new("pmconv")
        .args(["convert", "server.json", "--to", "rust", "--strict"])
        .args(["--formats", "assert", "--plugin-dir", "plugins"])
        .args(["--set", "replace=Name=crate::Name"])
        .args(["--set", "derive=PartialOrd"])
        .arg("-o")
        .arg(module)
        .status()
        .expect("pmconv is installed");
    assert!(status.success());
    println!("cargo::rerun-if-changed=server.json");
}

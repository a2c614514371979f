//! Links `inicheck` at a fixed address on x86-64 Linux.
//!
//! Relocating the tables of its dependencies takes a sixth of a whole check, which is meant to run on every save. The
//! price is that the program's own code is not at a random address; its libraries, heap and stack still are. Set
//! `INICHECK_PIE` while building to keep the toolchain's default.

fn main() {
    println!("cargo::rerun-if-env-changed=INICHECK_PIE");
    let variable = |name| std::env::var(name).unwrap_or_default();
    let is_dynamic_linux = variable("TARGET") == "x86_64-unknown-linux-gnu"
        && !variable("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    if is_dynamic_linux && std::env::var_os("INICHECK_PIE").is_none() {
        println!("cargo::rustc-link-arg-bin=inicheck=-no-pie");
    }
}

//! The name of the crate that defines a type is part of its layout, and the real name is taken.

fn main() {
    println!("cargo::rustc-env=CARGO_PKG_NAME=moapack-framework");
    println!("cargo::rerun-if-changed=build.rs");
}

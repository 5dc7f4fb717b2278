//! Names the target's instruction set, and says when the build is not optimised, which no built-in
//! `cfg` does. Large operations are then not inlined, as each copy would have stack slots of its own.

use std::env::var;

fn main() {
    let has = |key: &str, wanted: &str| {
        var(key).is_ok_and(|values| values.split(',').any(|value| value == wanted))
    };
    let target = |arch, feature| {
        has("CARGO_CFG_TARGET_ARCH", arch) && has("CARGO_CFG_TARGET_FEATURE", feature)
    };
    println!("cargo::rerun-if-changed=build.rs");
    for (name, holds) in [
        // A target for an operating system's kernel has no vector registers.
        ("x86_64", target("x86_64", "sse2")),
        ("neon", target("aarch64", "neon")),
        ("simd128", target("wasm32", "simd128")),
        ("unoptimized", has("OPT_LEVEL", "0")),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}

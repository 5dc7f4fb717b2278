//! Compiles FLINT's timing loop.

fn main() {
    println!("cargo::rerun-if-changed=src/flint.c");
    #[cfg(feature = "flint")]
    {
        let headers = ["DEP_FLINT_INCLUDE_DIR", "DEP_GMP_INCLUDE_DIR"]
            .map(|name| std::env::var_os(name).expect("each -sys crate names its headers"));
        cc::Build::new()
            .file("src/flint.c")
            .includes(headers)
            .compile("flint_loop");
        // Only FLINT's modules for products are built. Its `printf` names the others, but calls
        // them only to print their types, so those symbols may stay unbound. The address of one
        // is taken, which cannot be left for later.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,lazy,--defsym=arb_is_negative=0");
    }
}

//! Right products from every kind of operand and option, and named causes for bad input.

use rug::{Complete, Integer};

use crate::shell::Shell;

#[test]
fn literals_multiply_in_any_writing_and_among_options() {
    let shell = Shell::new();
    for (arguments, product) in [
        ("6 7", "42"),
        ("-6 7", "-42"),
        ("-0xFF -0b10 0o10", "4080"),
        ("-1_000 --verify −1,000,000", "1000000000"),
        ("-5 0", "0"),
        ("-0 3 --verify", "0"),
        ("-- -2 -3", "6"),
        ("-255 1 --radix 16", "-ff"),
        ("--radix 2 -5 1", "-101"),
        ("-FF 0o10 --input-radix 16", "-2040"),
        ("--input-radix=36 -zz 1 --radix 36 --verify", "-zz"),
        (
            "18446744073709551616 18446744073709551616",
            "340282366920938463463374607431768211456",
        ),
    ] {
        shell.prints(&format!("toomcook mul {arguments}"), product);
    }
}

#[test]
fn million_digit_files_multiply_as_in_gmp() {
    let shell = Shell::new();
    let product = shell.write_operands([51_906, 51_906], 10);
    shell.prints("toomcook mul @x @y --verify", &product);
    shell.prints(
        "toomcook mul - @y --threads 8 --radix 16 < x",
        product.to_string_radix(16),
    );
}

#[test]
fn every_kernel_set_and_radix_gives_the_same_product() {
    let shell = Shell::new();
    for (radix, kernels) in (2..=36).zip(["portable", "avx2", "AVX512", ""].iter().cycle()) {
        let product = shell.write_operands([300, 170], radix);
        let options = format!("--input-radix {radix} --radix {} --verify", 38 - radix);
        let line = format!("TOOMCOOK_KERNEL={kernels} toomcook mul @x @y {options}");
        shell.prints(&line, product.to_string_radix(38 - radix));
    }
}

#[test]
fn a_file_from_powershell_reads_as_a_clean_one() {
    let shell = Shell::new();
    let digits = "9876543210".repeat(1000);
    let lines: Vec<_> = digits
        .as_bytes()
        .chunks(80)
        .map(String::from_utf8_lossy)
        .collect();
    let text = format!("\u{FEFF}{}\r\n", lines.join("\r\n"));
    shell.write(
        "x",
        Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)),
    );
    shell.prints("toomcook mul @x 1", &digits);
    shell.prints("cat x | toomcook mul 1 -", &digits);
    shell.prints("cp x $'\\xE9 x' && toomcook mul @$'\\xE9 x' 1", &digits);
}

#[test]
fn lists_join_the_operands() {
    let shell = Shell::new();
    shell.prints(
        "seq 20000 | toomcook mul --list - --verify",
        Integer::factorial(20_000).complete(),
    );
    shell.write("list", "3\n\n-0x5\n");
    shell.prints("toomcook mul 2 --list list", -30);
    shell.prints("toomcook mul --list list --list list", 225);
    shell.prints("echo 7 | toomcook mul --list -", 7);
    shell.write("zeros", "0\n".repeat(200_000));
    shell.prints("toomcook mul --list zeros", 0);
}

#[test]
fn a_scheme_gives_the_automatic_product_in_any_base() {
    let shell = Shell::new();
    let product = shell.write_operands([40, 25], 10);
    for options in [
        "toom3",
        "'3, 3 : -1, 0, 1, −2, ∞'",
        "3,2:-1/2,Inf,0,1 --base 10 --depth 3",
        "karatsuba --base 2 --threshold 100",
        "4,4 --base 2^64 --threshold 8",
        "toom3 --threshold 1 --depth 1",
        "cook5 --base 10^30",
        "2,2:0,1,infinity --base 0x10 --depth 0",
    ] {
        shell.prints(&format!("toomcook mul @x @y --scheme {options}"), &product);
    }
    let cube = product.square_ref().complete() * &product;
    shell.prints("toomcook mul @x @y @x @y @x @y --scheme toom2.5", cube);
}

#[test]
fn a_saved_plan_multiplies_unless_it_was_tampered_with() {
    let shell = Shell::new();
    let product = shell.write_operands([100, 90], 10);
    let json = toomcook::Plan::new(&"toom3".parse().unwrap()).to_json();
    shell.write("plan", &json);
    shell.prints("toomcook mul @x @y --plan plan", &product);
    shell.prints("toomcook mul @x @y --plan - --depth 1 < plan", &product);

    let utf16 = "\u{FEFF}".encode_utf16().chain(json.encode_utf16());
    shell.write("wide", Vec::from_iter(utf16.flat_map(u16::to_le_bytes)));
    shell.prints("toomcook mul @x @y --plan wide", &product);

    shell.write("tampered", json.replace("\"-1\"", "\"-7\""));
    shell.refuses("toomcook mul @x @y --plan tampered", 2, &["tampered: "]);
    shell.refuses("toomcook mul 1 2 --plan /dev/zero", 2, &["/dev/zero: "]);
}

#[test]
fn one_operand_is_its_own_product() {
    let shell = Shell::new();
    shell.prints("toomcook mul 255 --radix 16", "ff");
    shell.prints("toomcook mul -0 --verify", 0);
    shell.prints("echo -0x10 | toomcook mul - --scheme toom3 --verify", -16);
    shell.prints("echo Modulus=C3A1 | toomcook mul -", 0xC3A1);
}

#[test]
fn bad_input_has_status_two_and_a_message_that_names_the_cause() {
    let shell = Shell::new();
    shell.write("short", "12\n34\n");
    shell.write("typo", "\n  12x4\n");
    shell.write("empty", "");
    let cases: [(&str, &[&str]); _] = [
        ("", &["<OPERAND>"]),
        ("- -", &["only once"]),
        ("- --list -", &["only once"]),
        ("@typo 2", &["typo: line 2, column 5", "`x`"]),
        ("-12x 2", &["`-12x`", "column 4"]),
        ("-.5 2", &["fraction"]),
        ("@short 2", &["short: line 2", "--list"]),
        (
            "--list <(printf '5 120\\n6 720\\n')",
            &["line 1, column 2", "two columns"],
        ),
        (
            "1 2 --scheme toom3 --base 3^1048576",
            &["at most 2^1048576"],
        ),
        ("1 2 --scheme toom3 --base 3^661578", &["at most 2^1048576"]),
        ("@empty 2", &["empty: it is empty"]),
        ("--list empty 2", &["empty: it is empty"]),
        ("short 2", &["write @short"]),
        ("@missing 2", &["cannot read missing"]),
        ("@. 2", &["cannot read ."]),
        ("@ 2", &["no name"]),
        ("@/dev/zero 2", &["not text"]),
        ("ff 2", &["0x", "--input-radix 16"]),
        ("1 2 -x", &["unexpected argument '-x'"]),
        ("1 2 --radix 37", &["37", "2..=36"]),
        ("1 2 --input-radix 1", &["2..=36"]),
        ("1 2 --threads 0", &["--threads"]),
        ("1 2 --max-memory lots", &["lots", "512M"]),
        ("1 2 --depth 2", &["--scheme"]),
        ("1 2 --scheme toom3 --plan x", &["cannot be used with"]),
        ("1 2 --scheme toom3 --depth -1", &["'-1'", "--depth"]),
        ("1 2 --scheme 1,3", &["split of 1", "at least 2"]),
        ("1 2 --scheme 3,3:0,1,inf", &["5 points", "has 3"]),
        ("1 2 --scheme 2,2:2,4/2,inf", &["2 is repeated"]),
        ("1 2 --scheme 2,2:0/0,1,2", &["0/0"]),
        ("1 2 --scheme toom3 --base 1", &["'1'", "at least 2"]),
        ("1 2 --scheme toom3 --base -10", &["'-10'", "at least 2"]),
        ("1 2 --scheme toom3 --base 7^0", &["'7^0'", "at least 2"]),
        (
            "1 2 --scheme 2,2:0,1,1000 --base 10 --threshold 5",
            &["theta = 10"],
        ),
    ];
    for (arguments, words) in cases {
        shell.refuses(&format!("toomcook mul {arguments}"), 2, words);
    }
}

#[test]
fn info_shows_the_kernel_cap_and_the_threads() {
    let shell = Shell::new();
    let info = shell.output("TOOMCOOK_KERNEL=portable RAYON_NUM_THREADS=3 toomcook info");
    let value = |name| {
        info.lines()
            .find_map(|line| line.strip_prefix(name))
            .map(str::trim)
    };
    assert_eq!(
        (value("kernels"), value("threads")),
        (Some("portable"), Some("3"))
    );
    assert!(
        value("cpu").is_some() && value("  squares").is_some(),
        "{info}"
    );
}

#[test]
fn an_unknown_kernel_set_is_refused() {
    for subcommand in ["info", "mul 2 3"] {
        let line = format!("TOOMCOOK_KERNEL=sse2 toomcook {subcommand}");
        Shell::new().refuses(&line, 2, &["`sse2`", "portable, ", "avx2, avx512"]);
    }
}

#[test]
fn bash_completes_an_option() {
    let line = "toomcook completions bash > script; source ./script; \
                COMP_WORDS=(toomcook mul --max-m); COMP_CWORD=2; \
                _toomcook toomcook --max-m mul; echo \"${COMPREPLY[@]}\"";
    Shell::new().prints(line, "--max-memory");
}

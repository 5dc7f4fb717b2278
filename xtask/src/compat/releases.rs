//! The releases whose public interface must keep working, and the edits that their tests need.

use Edit::{LeaveOut, Replace, Rewrite};

pub struct Release {
    pub commit: &'static str,
    /// The folders of its test programs, under `crates/`.
    pub tests: &'static [&'static str],
    /// Each with its file, from `crates/`.
    pub edits: &'static [(&'static str, Edit)],
}

pub enum Edit {
    /// Some text, what takes its place, and why.
    Replace(&'static str, &'static str, &'static str),
    /// The whole file, and why.
    LeaveOut(&'static str),
    /// Any other change, and what it is.
    Rewrite(fn(&str) -> String, &'static str),
}

impl Release {
    pub fn name(&self) -> &str {
        &self.commit[..7]
    }
}

const SAYS_MORE: &str = "the output says more";
const NOT_PUBLIC: Edit = LeaveOut("it tests only hidden modules");
const COUNTS_BYTES: Edit = LeaveOut("it needs a process of its own, to count bytes or threads");

const OWN_MULTIPLIERS: (&str, Edit) = (
    "digits/tests/numbers/support.rs",
    Rewrite(
        automatic_for_eager,
        "`Automatic` takes the place of the tests' own multipliers",
    ),
);
const VECTORS: (&str, Edit) = (
    "digits/tests/numbers/vectors.rs",
    LeaveOut("its data are not in the repository"),
);
const ONE_OPERAND: (&str, Edit) = (
    "cli/tests/command/mul.rs",
    Replace(
        "(\"5\", &[\"two operands\"]),",
        "",
        "`mul` now takes one operand",
    ),
);

/// From the oldest.
#[rustfmt::skip]
pub const RELEASES: [Release; 2] = [
    Release {
        commit: "27309a235742228695989dbd5e982dc127ff80d5",
        tests: &["cli/tests/command", "digits/tests/numbers", "interp/tests/interp", "toomcook/tests/numbers"],
        edits: &[
            OWN_MULTIPLIERS,
            ONE_OPERAND,
            VECTORS,
            ("../docs/command.md", Rewrite(any_wording, "a refusal may change its words")),
            ("../docs/schemes.md", Replace("= 1.465\n", "= 1.465\n...\n", SAYS_MORE)),
            ("../docs/schemes.md", Replace("weights = 7\n", "weights = 7\n...\n", SAYS_MORE)),
            ("cli/tests/command/trace.rs", Replace("\"1 2653589", "\"B^1 2653589", SAYS_MORE)),
            ("cli/tests/command/trace.rs", Replace("\"-1 5592954", "\"w2 -1 5592954", SAYS_MORE)),
            ("cli/tests/command/trace.rs", Replace("\"3 1295746641673\"", "\"r3 * B^3 1295746641673000000000000000000000\"", SAYS_MORE)),
            ("interp/tests/interp/schemes.rs", Replace("toom9", "tomb9", "`toomK` now names a scheme for any K")),
            ("interp/tests/interp/checker.rs", NOT_PUBLIC),
            ("toomcook/tests/products/main.rs", LeaveOut("the next release has its public tests")),
            ("toomcook/tests/memory.rs", COUNTS_BYTES),
            ("toomcook/tests/numbers_memory.rs", COUNTS_BYTES),
            ("toomcook/tests/pool.rs", COUNTS_BYTES),
        ],
    },
    Release {
        commit: "455fd15c4e1b642cbebd73124b5ac5cccf87d1b0",
        tests: &["cli/tests/command", "digits/tests/numbers", "interp/tests/interp", "toomcook/tests/numbers", "toomcook/tests/products"],
        edits: &[
            OWN_MULTIPLIERS,
            ONE_OPERAND,
            VECTORS,
            ("interp/tests/interp/checker.rs", NOT_PUBLIC),
            ("toomcook/tests/products/routines.rs", NOT_PUBLIC),
            ("toomcook/tests/products/process.rs", COUNTS_BYTES),
            ("toomcook/tests/memory.rs", COUNTS_BYTES),
            ("toomcook/tests/numbers_memory.rs", COUNTS_BYTES),
            ("toomcook/tests/pool.rs", COUNTS_BYTES),
        ],
    },
];

/// They implement a hidden trait.
fn automatic_for_eager(support: &str) -> String {
    let head = "use digits::generic::{Integer, Natural};\n\
                use testkit::{Rng, any_limbs, from_gmp, to_gmp};\n\
                pub type Eager<const STEP: usize> = toomcook::Automatic;\n";
    let rest = (support.lines())
        .skip_while(|line| !line.starts_with("/// Calls a function that is generic"))
        // Once is enough.
        .filter(|line| !line.contains("Eager<1>") && !line.contains("Eager<5>"));
    head.to_owned() + &Vec::from_iter(rest).join("\n")
}

/// What the manual shows as refused must still be refused.
fn any_wording(page: &str) -> String {
    let lines = page.lines().map(|line| match line.starts_with("error: ") {
        true => "error: [..]",
        false => line,
    });
    Vec::from_iter(lines).join("\n")
}

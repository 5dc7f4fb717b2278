//! The base case in doubles: the step of a chain, as its generic code and its assembly have it.

use anyhow::Result;

use super::coq::{Coq, Module};

#[cfg(target_arch = "x86_64")]
pub fn prove(coq: &Coq) -> Result<Vec<Module>> {
    use digits::arch::Fused;
    use digits::kernels::x86::{ASSEMBLY, DEPTH, START};

    use super::terms::{Symbolic, Term};

    let [low, high, a, b] = ["low", "high", "a", "b"].map(Term::new);
    let step = Symbolic.add_mul_exactly([low, high], a, b);

    let inputs = [("low", low), ("high", high), ("held", a), ("digit", b)];
    let mut registers = std::collections::BTreeMap::from(inputs);
    for line in ASSEMBLY.lines() {
        let mut words = line
            .split([' ', ',', '{', '}'])
            .filter(|word| !word.is_empty());
        let (mnemonic, operands) = (words.next(), Vec::from_iter(words));
        let read = |index: usize| registers[operands[index]];
        let result = match mnemonic {
            Some("vmovapd") => read(1),
            Some("vaddpd") => Term::apply("fadd", &[&read(1), &read(2)]),
            Some("vsubpd") => Term::apply("fsub", &[&read(1), &read(2)]),
            Some("vfmadd231pd") => Term::apply("fmadd", &[&read(1), &read(2), &read(0)]),
            _ => anyhow::bail!("no meaning is known for {line}"),
        };
        registers.insert(operands[0], result);
    }
    let assembly_step = [registers["low"], registers["high"]];

    let with_depth = |depth: usize| {
        let definitions = [
            ("depth : Z", Term::new(depth.to_string())),
            ("start", Term::pair(START.map(Term::of_word))),
            ("step low high a b", Term::pair(step)),
            ("assembly_step low high a b", Term::pair(assembly_step)),
        ];
        super::ntt::module("Fused", "", &definitions)
    };
    let mut modules = vec![coq.compile_text("SymbolicRadix48", &with_depth(DEPTH))?];
    modules.extend(coq.compile_files(&["doubles/Radix48.v"])?);
    println!("proved: that the base case of avx2 sums its products exactly");

    let deeper = with_depth(DEPTH + 1);
    let outcome = coq.compile_altered("doubles/Radix48.v", "SymbolicRadix48", &deeper);
    super::controls::must_fail(outcome, "AlteredRadix48.v", "a chain that is too long")?;
    println!("rejected, as it must be: a chain that is too long");
    Ok(modules)
}

#[cfg(not(target_arch = "x86_64"))]
pub fn prove(_: &Coq) -> Result<Vec<Module>> {
    anyhow::bail!("the base case in doubles is built only on x86-64, of any age")
}

//! A formula in C99.

use std::collections::HashSet;

use digits::Integer;
use num_traits::One;

use super::montgomery::MontgomeryCalls;
use super::{check_width, indented, names};
use crate::formula::CoefficientRing;
use crate::listing::{Listing, Notation, join_lines};
use crate::{Formula, FormulaError};

/// C's own operators, on one of its types.
enum Operators<'a> {
    Signed,
    /// On the floating-point type of this name.
    Real(&'a str),
    /// On the unsigned type of this name.
    Unsigned(&'a str),
}

impl Operators<'_> {
    fn constant(&self, value: &Integer) -> String {
        match (self, value.magnitude().limbs()) {
            (Self::Signed, _) => value.to_string(),
            (Self::Real(real), _) => format!("({real}){value}.0"),
            (Self::Unsigned(word), [low, high]) => format!("(({word}){high}u << 64 | {low}u)"),
            (Self::Unsigned(_), _) => format!("{value}u"),
        }
    }
}

impl Notation for Operators<'_> {
    fn product(&self, factor: &Integer, operand: &str) -> String {
        format!("{} * {operand}", self.constant(factor))
    }

    fn quotient(&self, operand: &str, divisor: &Integer) -> String {
        match self {
            Self::Unsigned(_) => format!("{operand} >> {}", divisor.bits() - 1),
            _ => format!("{operand} / {}", self.constant(divisor)),
        }
    }

    // A minus sign would negate an unsigned literal in its own width, before it is widened.
    fn negation(&self, operand: &str) -> String {
        format!("0 - {operand}")
    }
}

/// How one ring is written.
struct Dialect<'a> {
    notation: Box<dyn Notation + 'a>,
    /// The type of the operands and the result.
    outer: &'a str,
    /// The type of the values in between.
    inner: &'a str,
    /// What the caller must know.
    contract: String,
    /// The types and helpers.
    prelude: String,
    /// The body of the function that multiplies two values.
    product: String,
    /// What takes a value down to a result, if it is wider.
    mask: Option<Integer>,
}

impl Formula {
    /// The source of a C function `name`, and of one for each of its stages.
    ///
    /// It is `void name(T r[], const T x[], const T y[])`, without `y` for a square. `T` is
    /// `uint64_t` with a modulus, or else `float` for a filter and `int64_t` for a product. An odd
    /// modulus, or a power of two that needs over 64 bits, takes GCC's or Clang's `__int128`.
    ///
    /// # Errors
    /// When `name` is no identifier or C has taken it, or the values do not fit those types.
    pub fn to_c(&self, name: &str) -> Result<String, FormulaError> {
        names::check(name, names::is_taken_in_c(name))?;
        let own_type = format!("{name}_value");
        let dialect = self.dialect(name, &own_type)?;
        let Dialect { outer, inner, .. } = dialect;
        let comments = self.heading().into_iter().chain([dialect.contract.clone()]);
        let mut lines = Vec::from_iter(comments.map(|sentence| format!("// {sentence}")));
        lines.push(format!("\n#include <stdint.h>\n{}", dialect.prelude));
        lines.push(format!(
            "// The product of two values.\n{inner} {name}_mul({inner} a, {inner} b) {{\n    return {};\n}}\n",
            dialect.product
        ));

        let listings = self.listings();
        let mut calls = Vec::new();
        for listing in &listings {
            lines.extend(stage(name, listing, &dialect));
            let (from, to) = (listing.input_letter, listing.output_letter);
            calls.push(format!("{name}_{}({to}, {from});", listing.function));
        }
        let ((operands, second), n) = (self.operands(), self.products());
        let last_call = calls.pop();
        calls.extend((0..n).map(|j| format!("w[{j}] = {name}_mul(p[{j}], {second}[{j}]);")));
        let arrays = listings
            .iter()
            .take(operands.len())
            .map(|listing| listing.output_letter);
        let arrays = String::from_iter(arrays.map(|letter| format!("{letter}[{n}], ")));
        let parameters = operands
            .iter()
            .map(|letter| format!(", const {outer} {letter}[]"));
        lines.push("// The whole formula. The result may overlap an operand.".to_owned());
        lines.push(format!(
            "void {name}({outer} r[]{}) {{",
            String::from_iter(parameters)
        ));
        lines.push(format!("    {inner} {arrays}w[{n}];"));
        lines.extend(indented(calls.into_iter().chain(last_call)));
        lines.push("}".to_owned());
        Ok(join_lines(lines))
    }

    fn dialect<'a>(
        &'a self,
        name: &'a str,
        own_type: &'a str,
    ) -> Result<Dialect<'a>, FormulaError> {
        let word_bits = self.word_bits()?;
        let mut dialect = Dialect {
            notation: Box::new(Operators::Signed),
            outer: "uint64_t",
            inner: "uint64_t",
            contract: "The coefficients must be below the modulus, as those of the result are."
                .to_owned(),
            prelude: String::new(),
            product: "a * b".to_owned(),
            mask: None,
        };
        match &self.ring {
            CoefficientRing::Integers => {
                // An input takes a bit at least, a product two, and the sign one more.
                let [x, y, last] = self.headroom_bits.unwrap_or_default();
                let needed = (x.max(y) + 1).max(last + 2).max(self.constant_bits());
                check_width("smallest operands", needed + 1, 64)?;
                let bits = (63 - x.max(y)).min((63 - last) / 2);
                dialect.contract = format!(
                    "The coefficients must be below 2^{bits} in magnitude, or a value may overflow."
                );
                (dialect.outer, dialect.inner) = ("int64_t", "int64_t");
            }
            CoefficientRing::Rationals => {
                check_width("constants", self.constant_bits(), 127)?;
                let choice = format!("{}_REAL", name.to_uppercase());
                dialect.contract =
                    format!("Define {choice} to compute in another type than float.");
                dialect.prelude = format!(
                    "\n#ifndef {choice}\n#define {choice} float\n#endif\ntypedef {choice} {own_type};\n"
                );
                dialect.notation = Box::new(Operators::Real(own_type));
                (dialect.outer, dialect.inner) = (own_type, own_type);
            }
            CoefficientRing::PowerOfTwo { bits, work_bits } => {
                let word = match word_bits {
                    128 => "__extension__ typedef unsigned __int128".to_owned(),
                    _ => format!("typedef uint{word_bits}_t"),
                };
                dialect.prelude = format!(
                    "\n// The low {work_bits} bits count: halving loses top bits.\n{word} {own_type};\n"
                );
                dialect.notation = Box::new(Operators::Unsigned(own_type));
                dialect.inner = own_type;
                dialect.mask = Some((Integer::one() << *bits) - Integer::one());
            }
            CoefficientRing::Odd(modulus) => {
                let montgomery = MontgomeryCalls {
                    name,
                    modulus,
                    suffix: "u",
                };
                dialect.prelude = helpers(&montgomery, montgomery.adds_in(self));
                dialect.product = format!(
                    "{name}_redc({name}_redc(a, b), {})",
                    montgomery.correction()
                );
                dialect.notation = Box::new(montgomery);
            }
        }
        Ok(dialect)
    }
}

/// The function of one program.
fn stage(name: &str, listing: &Listing, dialect: &Dialect) -> Vec<String> {
    let (notation, inner, outer) = (&*dialect.notation, dialect.inner, dialect.outer);
    let (from, to, is_last) = (
        listing.input_letter,
        listing.output_letter,
        listing.is_last(),
    );
    let (from_type, to_type) = if is_last {
        (inner, outer)
    } else {
        (outer, inner)
    };
    let cast = if from_type == inner {
        String::new()
    } else {
        format!("({inner})")
    };
    let inputs = listing.inputs(notation).into_iter().enumerate();
    let inputs = inputs.filter(|&(index, _)| listing.reads(index));
    let loads = inputs.map(|(index, input)| (input, format!("{cast}{from}[{index}]")));
    let mut declared = HashSet::new();
    let assignments = loads
        .chain(listing.assignments(notation))
        .map(|(target, value)| match declared.insert(target.clone()) {
            true => format!("{inner} {target} = {value};"),
            false => format!("{target} = {value};"),
        });
    let outputs = listing.outputs(notation).into_iter().enumerate();
    let stores = outputs.map(|(index, output)| match &dialect.mask {
        Some(mask) if is_last => format!("{to}[{index}] = ({outer})({output} & {mask}u);"),
        _ => format!("{to}[{index}] = {output};"),
    });
    let function = listing.function;
    let mut lines = vec![
        format!("// {}", listing.summary()),
        format!("void {name}_{function}({to_type} {to}[], const {from_type} {from}[]) {{"),
    ];
    lines.extend(indented(assignments.chain(stores)));
    lines.push("}\n".to_owned());
    lines
}

fn helpers(montgomery: &MontgomeryCalls, adds: bool) -> String {
    let (MontgomeryCalls { name, modulus, .. }, inverse) = (montgomery, montgomery.inverse());
    let add = format!(
        "
static inline uint64_t {name}_add(uint64_t a, uint64_t b) {{
    return {name}_sub(a, {modulus}u - b);
}}
"
    );
    let add = if adds { &add } else { "" };
    format!(
        "
__extension__ typedef unsigned __int128 {name}_wide;

// A borrow fills the high word, which then selects the modulus.
static inline uint64_t {name}_sub(uint64_t a, uint64_t b) {{
    {name}_wide difference = ({name}_wide)a - b;
    return (uint64_t)difference + ((uint64_t)(difference >> 64) & {modulus}u);
}}
{add}
// Montgomery's product, a * b / 2^64. So each constant below is multiplied by 2^64.
static inline uint64_t {name}_redc(uint64_t a, uint64_t b) {{
    {name}_wide product = ({name}_wide)a * b;
    uint64_t quotient = (uint64_t)product * {inverse}u;
    {name}_wide multiple = ({name}_wide)quotient * {modulus}u;
    return {name}_sub((uint64_t)(product >> 64), (uint64_t)(multiple >> 64));
}}
"
    )
}

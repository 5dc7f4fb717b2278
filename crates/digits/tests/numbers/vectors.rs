//! The public test vectors of AWS-LC.

use digits::generic::Integer;
use digits::internal::Multiply;
use testkit::vectors;

use crate::support::with_each_multiplier;

fn check<M: Multiply>(file: &str) {
    for record in vectors::read(file) {
        let get = |name| Integer::<M>::from_str_radix(record.hex(name), 16).unwrap();
        let shift = || u32::try_from(get("N")).unwrap();
        let mut checks = 0;
        let mut expect = |name, compute: &dyn Fn(Integer<M>) -> Integer<M>| {
            if record.has(name) {
                assert_eq!(
                    compute(get("A")),
                    get(name),
                    "{name} at {file}:{}",
                    record.line
                );
                checks += 1;
            }
        };
        expect("Sum", &|a| a + get("B"));
        expect("Sum", &|a| a - -get("B"));
        expect("Product", &|a| a * get("B"));
        expect("Square", &|a| a.square());
        expect("Quotient", &|a| a / get("B"));
        expect("Remainder", &|a| a % get("B"));
        expect("LShift1", &|a| a << 1u8);
        expect("LShift", &|a| a << shift());
        // The file defines it as a division, which rounds towards zero.
        expect("RShift", &|a| a.signum() * (a.abs() >> shift()));
        expect("GCD", &|a| a.gcd(&get("B")));
        expect("LCM", &|a| a.lcm(&get("B")));
        assert!(checks > 0, "{file}:{} is of an unknown kind", record.line);
    }
}

#[test]
fn all_the_public_vectors_hold() {
    for kind in ["sum", "product", "quotient", "shift", "gcd"] {
        with_each_multiplier!(check(&format!("{kind}_tests.txt")));
    }
}

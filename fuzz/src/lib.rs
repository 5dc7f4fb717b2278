//! What the fuzz targets share: operands and schemes made from a few bytes, and the oracle.

use arbitrary::Arbitrary;
use digits::kernels::{KernelSet, Kernels};
use testkit::{Kind, Rng};
use toomcook::internal::{self, Setup};
use toomcook::{Integer, Multiplier, Natural, Plan, Point, Scheme};

/// The automatic multiplier on each kernel set that this CPU has.
pub fn setups() -> impl Iterator<Item = Setup<'static>> {
    let available = KernelSet::ALL.into_iter().filter_map(Kernels::new);
    available.map(Setup::new)
}

/// A long operand from a short description.
#[derive(Arbitrary, Debug)]
pub struct Operand {
    len: u16,
    /// The length is halved this often, so that short operands are as common as long ones.
    halvings: u8,
    kind: u8,
    seed: u16,
    negative: bool,
    /// One limb that the fuzzer sets itself: its place, and its value.
    patch: Option<(u16, u64)>,
}

impl Operand {
    /// Its magnitude, in fewer than `limit` limbs, perhaps with high zero ones.
    pub fn limbs(&self, limit: usize) -> Vec<u64> {
        let len = (usize::from(self.len) % limit) >> (u32::from(self.halvings) % limit.ilog2());
        let kind = Kind::ALL[usize::from(self.kind) % Kind::ALL.len()];
        let mut limbs = kind.limbs(&mut Rng::with_seed(self.seed.into()), len);
        if let Some((place, value)) = self.patch
            && let Some(limb) = limbs.get_mut(usize::from(place))
        {
            *limb = value;
        }
        limbs
    }

    /// Its value, in fewer than `limit` limbs.
    pub fn integer(&self, limit: usize) -> Integer {
        Integer::from_parts(self.negative, Natural::from_limbs(self.limbs(limit)))
    }
}

/// A constant, most often small or a power of two, sometimes of several limbs.
#[derive(Arbitrary, Debug)]
pub enum Constant {
    Small(i8),
    Limb(u64),
    Shifted { value: i8, bits: u8, offset: i8 },
}

impl Constant {
    /// Its value.
    pub fn value(&self) -> digits::Integer {
        match *self {
            Constant::Small(value) => value.into(),
            Constant::Limb(value) => value.into(),
            Constant::Shifted {
                value,
                bits,
                offset,
            } => (digits::Integer::from(value) << u32::from(bits)) + offset,
        }
    }
}

/// A scheme with splits up to 5,5, on the default points but for those that are replaced.
#[derive(Arbitrary, Debug)]
pub struct SchemeRecipe {
    split: (u8, u8),
    /// A place among the points, a numerator, and a denominator other than 1.
    replaced: Vec<(u8, Constant, Option<Constant>)>,
}

impl SchemeRecipe {
    /// The scheme, unless a point is repeated, too long, or `0/0`.
    pub fn scheme(&self) -> Option<Scheme> {
        let [kx, ky] = [self.split.0, self.split.1].map(|k| 2 + usize::from(k % 4));
        let mut points = Scheme::with_default_points(kx, ky).ok()?.points().to_vec();
        for (place, numerator, denominator) in &self.replaced {
            let denominator = denominator.as_ref().map_or(1.into(), Constant::value);
            let point = Point::new(numerator.value(), denominator).ok()?;
            points[usize::from(*place) % (kx + ky - 1)] = point;
        }
        Scheme::new(kx, ky, points).ok()
    }
}

/// The same number as GMP's integer.
pub fn to_gmp(value: &Integer) -> rug::Integer {
    let magnitude = testkit::to_gmp(value.magnitude().limbs());
    if value.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}

/// Panics unless `multiplier` gives GMP's `x * y` and `x * x` on every kernel set.
pub fn check_multiplier(multiplier: &Multiplier, x: &Integer, y: &Integer) {
    for other in [y, x] {
        let expected = to_gmp(x) * to_gmp(other);
        for setup in setups() {
            let product = internal::mul_on(multiplier, &setup, x, other).unwrap();
            assert!(to_gmp(&product) == expected, "wrong product");
        }
    }
}

/// Panics unless `plan` survives being saved, and multiplies operands that fill its headroom.
pub fn check_plan(plan: Plan) {
    assert!(Plan::from_json(&plan.to_json()).unwrap() == plan);
    let scheme = plan.scheme();
    let theta = scheme.theta(&(digits::Natural::ONE << 64u32)).unwrap();
    let chunk_len = theta.ceil() as usize;
    let lengths = [scheme.kx(), scheme.ky()].map(|chunks| chunks * chunk_len);
    let multiplier = Multiplier::from_plan(plan).unwrap().depth(1);
    let rng = &mut Rng::with_seed(1);
    for kind in [Kind::Ones, Kind::Runs, Kind::Random] {
        let [x, y] = lengths.map(|len| Natural::from_limbs(kind.limbs(rng, len)).into());
        check_multiplier(&multiplier, &x, &y);
    }
}

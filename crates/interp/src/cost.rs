//! Counting the operations of a program, and putting a price on them.

use std::fmt;
use std::ops::Add;

use digits::Integer;

use crate::planner::Entry;
use crate::{Plan, Program, Step};

/// The operations of a program. A fused step counts once under each of its parts.
///
/// So `a - 4*b` is a subtraction and a shift, and a division by 6 is a shift and a division.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "json", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Cost {
    /// Additions, subtractions and negations.
    pub add_sub: u64,
    /// Multiplications and divisions by powers of two.
    pub shifts: u64,
    /// Multiplications by other constants.
    pub multiplications: u64,
    /// Exact divisions by other constants.
    pub divisions: u64,
}

impl Cost {
    pub(crate) const ADDITION: Self = Self {
        add_sub: 1,
        shifts: 0,
        multiplications: 0,
        divisions: 0,
    };

    /// The cost of multiplying by the magnitude of `factor`.
    pub(crate) fn of_factor(factor: &impl Entry) -> Self {
        let is_shift = factor.is_power_of_two();
        Self {
            shifts: (is_shift && factor.twos() > 0).into(),
            multiplications: (!is_shift).into(),
            ..Self::default()
        }
    }

    pub(crate) fn of_divisor(divisor: &impl Entry) -> Self {
        Self {
            shifts: (divisor.twos() > 0).into(),
            divisions: (!divisor.is_power_of_two()).into(),
            ..Self::default()
        }
    }

    pub(crate) fn of_steps(steps: &[Step]) -> Self {
        // A subtraction absorbs one minus sign; with none to subtract from, it takes a negation.
        let of_sum = |factors: &[&Integer]| {
            let negation = factors.iter().all(|factor| factor.is_negative());
            let additions = Self {
                add_sub: factors.len() as u64 - 1 + u64::from(negation),
                ..Self::default()
            };
            let scalings = factors.iter().map(|&factor| Self::of_factor(factor));
            scalings.fold(additions, Add::add)
        };
        let of_step = |step: &Step| match step {
            Step::Combine { left, right, .. } => of_sum(&[&left.factor, &right.factor]),
            Step::Scale { source, .. } => of_sum(&[&source.factor]),
            Step::Divide { divisor, .. } => Self::of_divisor(divisor),
        };
        steps.iter().map(of_step).fold(Self::default(), Add::add)
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            add_sub: self.add_sub + other.add_sub,
            shifts: self.shifts + other.shifts,
            multiplications: self.multiplications + other.multiplications,
            divisions: self.divisions + other.divisions,
        }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (self.add_sub, "addition"),
            (self.shifts, "shift"),
            (self.multiplications, "multiplication"),
            (self.divisions, "division"),
        ];
        let plural = |count| if count == 1 { "" } else { "s" };
        let counts = counts.map(|(count, name)| format!("{count} {name}{}", plural(count)));
        f.pad(&counts.join(", "))
    }
}

/// The price of each kind of operation, which the [`Planner`](crate::Planner) minimises.
///
/// Only the ratios matter. The default is about tenths of a cycle for each limb on x86-64.
/// The planner charges a constant of several limbs once for each.
///
/// ```
/// let circuit = interp::CostModel::default().with_division(1000);
/// assert_eq!((circuit.add_sub(), circuit.division()), (10, 1000));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CostModel {
    add_sub: u32,
    shift: u32,
    multiplication: u32,
    division: u32,
}

impl Default for CostModel {
    fn default() -> Self {
        Self {
            add_sub: 10,
            shift: 5,
            multiplication: 7,
            division: 40,
        }
    }
}

macro_rules! prices {
    ($($name:ident, $setter:ident, $what:literal;)*) => {$(
        #[doc = concat!("The price of ", $what, ".")]
        pub fn $name(&self) -> u32 {
            self.$name
        }

        #[doc = concat!("Sets the price of ", $what, ".")]
        #[must_use]
        pub fn $setter(self, price: u32) -> Self {
            Self { $name: price, ..self }
        }
    )*};
}

impl CostModel {
    prices! {
        add_sub, with_add_sub, "an addition or subtraction";
        shift, with_shift, "a shift";
        multiplication, with_multiplication, "a multiplication by a constant";
        division, with_division, "an exact division by an odd constant";
    }

    /// The price of these operations.
    pub fn price(&self, cost: Cost) -> u64 {
        cost.add_sub * u64::from(self.add_sub)
            + cost.shifts * u64::from(self.shift)
            + cost.multiplications * u64::from(self.multiplication)
            + cost.divisions * u64::from(self.division)
    }
}

impl Program {
    /// The operations that this program performs.
    pub fn cost(&self) -> Cost {
        Cost::of_steps(self.steps())
    }
}

impl Plan {
    /// The price of one step of this plan, without its pointwise products.
    ///
    /// The interpolation counts twice, since its values are twice as long as the evaluations'.
    pub fn price(&self, model: &CostModel) -> u64 {
        let [x, y, interpolation] = self.programs().map(|program| model.price(program.cost()));
        x + y + 2 * interpolation
    }
}

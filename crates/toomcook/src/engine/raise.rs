//! Raising: from the engine's operations back to a plan, so that what runs can be checked.

use digits::{Integer, Natural};
use interp::internal::{Draft, check};
use interp::{CheckError, Plan, Step, Term};

use super::routine::{Code, Factor, Op, Place, Routine};

impl Routine {
    /// The plan with one step for each operation, if the checker accepts it.
    pub fn to_plan(&self) -> Result<Plan, CheckError> {
        let scheme = self.scheme.parse().expect("a scheme parses as it prints");
        check(
            scheme,
            [&self.x, &self.y, &self.interpolation].map(Code::to_draft),
        )
    }
}

impl Code {
    fn to_draft(&self) -> Draft {
        // A plan numbers its inputs first.
        let work = (0..self.registers as u32).map(Place::Work);
        let mut places = self.inputs.to_vec();
        places.extend(work.filter(|place| !self.inputs.contains(place)));
        let register = |place| {
            places
                .iter()
                .position(|&other| other == place)
                .unwrap_or(usize::MAX)
        };
        Draft {
            registers: places.len(),
            steps: self
                .ops
                .iter()
                .map(|&op| self.to_step(op, register))
                .collect(),
            outputs: self.outputs.iter().copied().map(register).collect(),
        }
    }

    fn to_step(&self, op: Op, register: impl Fn(Place) -> usize) -> Step {
        let own = Place::Work(op.target() as u32);
        let target = register(own);
        let value = |factor| match factor {
            Factor::Limb(limb) => Integer::from(limb),
            Factor::Wide(index) => Natural::from_limbs(self.constant(index).to_vec()).into(),
        };
        let term = |factor: Integer, place| Term::new(factor, register(place));
        let (plus, minus) = (
            |place| term(1.into(), place),
            |place| term((-1).into(), place),
        );
        let combine = |left, right| Step::Combine {
            target,
            left,
            right,
        };
        let scale = |source| Step::Scale { target, source };
        let divide = |divisor| Step::Divide {
            target,
            source: target,
            divisor,
        };
        match op {
            Op::Add(_, a, b) => combine(plus(a), plus(b)),
            Op::Sub(_, a, b) => combine(plus(a), minus(b)),
            Op::Load(_, a, factor) => scale(term(value(factor), a)),
            Op::AddMul(_, a, factor) => combine(plus(own), term(value(factor), a)),
            Op::SubMul(_, a, factor) => combine(plus(own), term(-value(factor), a)),
            Op::SubFrom(_, a) => combine(plus(a), minus(own)),
            Op::Mul(_, factor) => scale(term(value(factor), own)),
            Op::Negate(_) => scale(minus(own)),
            Op::Shift(_, bits) => divide(Integer::from(1) << bits),
            Op::Divide(_, factor) => divide(value(factor)),
        }
    }
}

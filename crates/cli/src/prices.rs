//! The flags that set the cost model, for `plan` and `search`.

use toomcook::interp::CostModel;

#[derive(clap::Args)]
#[command(next_help_heading = "Cost model (only the ratios matter)")]
pub struct Prices {
    /// The price of an addition or subtraction
    #[arg(long, value_name = "N", default_value_t = CostModel::default().add_sub())]
    add_cost: u32,
    /// The price of a shift
    #[arg(long, value_name = "N", default_value_t = CostModel::default().shift())]
    shift_cost: u32,
    /// The price of a multiplication by a constant
    #[arg(long, value_name = "N", default_value_t = CostModel::default().multiplication())]
    mul_cost: u32,
    /// The price of an exact division by an odd constant
    #[arg(long, value_name = "N", default_value_t = CostModel::default().division())]
    div_cost: u32,
}

impl Prices {
    pub fn model(&self) -> CostModel {
        CostModel::default()
            .with_add_sub(self.add_cost)
            .with_shift(self.shift_cost)
            .with_multiplication(self.mul_cost)
            .with_division(self.div_cost)
    }
}

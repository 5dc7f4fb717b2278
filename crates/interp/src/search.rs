//! The search over sets of small points.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet, VecDeque};

use crate::scheme::{point_count, small_points};
use crate::{Plan, Planner, Point, Scheme, SchemeError};

/// A choice of points from the pool, one to a bit. Opposite points are bits `2i` and `2i + 1`.
type Choice = u128;

/// The pool has at least this many points: ±1, and ±2, ±4, ±8, ±3, ±3/2 with their reciprocals.
const SMALLEST_POOL: usize = 22;

/// The pool has at least this many more points than a scheme takes from it.
const SPARE_POINTS: usize = 8;

/// The plans for all sets of small points for one split, the promising ones first.
///
/// Every set has 0 and infinity, which cost nothing to evaluate. The search starts from the default
/// points, and goes on from the cheapest set so far by exchanging a point or an opposite pair. Left
/// to run it yields every set once, but for a large split you will stop it long before that.
///
/// ```
/// use interp::{CostModel, Plan, Planner, Search};
///
/// let price = |plan: &Plan| plan.price(&CostModel::default());
/// let best = Search::new(2, 2, Planner::new())?.min_by_key(price).unwrap();
/// assert_eq!(best.interpolation().cost().add_sub, 2);
/// # Ok::<(), interp::SchemeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    kx: usize,
    ky: usize,
    planner: Planner,
    pool: Vec<Point>,
    /// The sets to plan next.
    waiting: VecDeque<Choice>,
    /// The sets planned, by price, whose neighbours are not yet waiting.
    unexplored: BinaryHeap<Reverse<(u64, Choice)>>,
    seen: HashSet<Choice>,
}

impl Search {
    /// The search for the split `kx, ky`, which plans and prices each set with `planner`.
    ///
    /// # Errors
    /// When a split is below 2, or needs more than [`Scheme::MAX_POINTS`].
    pub fn new(kx: usize, ky: usize, planner: Planner) -> Result<Self, SchemeError> {
        let chosen = point_count(kx, ky)? - 2;
        let pool_size = SMALLEST_POOL.max(chosen + SPARE_POINTS).next_multiple_of(2);
        let defaults = (1 << chosen) - 1;
        Ok(Self {
            kx,
            ky,
            planner,
            pool: small_points::cheapest_first().take(pool_size).collect(),
            waiting: VecDeque::from([defaults]),
            unexplored: BinaryHeap::new(),
            seen: HashSet::from([defaults]),
        })
    }

    /// The points that may join 0 and infinity.
    pub fn pool(&self) -> &[Point] {
        &self.pool
    }

    /// The count of sets in the whole search.
    pub fn set_count(&self) -> u64 {
        let (pool, chosen) = (self.pool.len() as u64, (self.kx + self.ky - 3) as u64);
        num_integer::binomial(pool, chosen)
    }

    /// Queues the unseen sets that differ from `choice` in one pair or one point.
    fn explore(&mut self, choice: Choice) {
        for width in [2, 1] {
            let starts = (0..self.pool.len()).step_by(width);
            let groups = starts.map(|start| ((1 << width) - 1) << start);
            for taken in groups.clone().filter(|group: &Choice| choice & group == 0) {
                for dropped in groups.clone().filter(|group| !choice & group == 0).rev() {
                    let neighbour = choice ^ dropped ^ taken;
                    if self.seen.insert(neighbour) {
                        self.waiting.push_back(neighbour);
                    }
                }
            }
        }
    }
}

impl Iterator for Search {
    type Item = Plan;

    fn next(&mut self) -> Option<Plan> {
        while self.waiting.is_empty() {
            let Reverse((_, cheapest)) = self.unexplored.pop()?;
            self.explore(cheapest);
        }
        let choice = self.waiting.pop_front()?;
        let chosen = (0..self.pool.len()).filter(|index| choice >> index & 1 == 1);
        let points = chosen.map(|index| self.pool[index].clone());
        let scheme = Scheme::between_zero_and_infinity(self.kx, self.ky, points)
            .expect("the pool's points are distinct and within the size limit");
        let plan = self.planner.plan(&scheme);
        let price = plan.price(&self.planner.model);
        self.unexplored.push(Reverse((price, choice)));
        Some(plan)
    }
}

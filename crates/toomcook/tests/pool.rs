//! Small products never touch the pool. This is a process of its own, so that nothing else has.

use toomcook::{Budget, Integer, Multiplier, Prepared};

#[test]
fn small_products_leave_the_global_pool_unstarted() {
    let toom3 = Multiplier::new("toom3".parse().unwrap()).unwrap();
    for (x_limbs, y_limbs) in [(1, 1), (20, 20), (150, 140), (1500, 3), (400, 60)] {
        let [x, y] = [x_limbs, y_limbs].map(|limbs: u32| (Integer::ONE << (64 * limbs)) - 1);
        let product = &x * &y;
        assert_eq!(toom3.mul(&x, &y).unwrap(), product);
        assert_eq!(Budget::new(1 << 20).mul(&x, &y).unwrap(), product);
        assert_eq!(
            Prepared::new(x, y_limbs as usize).unwrap().mul(&y).unwrap(),
            product
        );
    }
    let first_use = rayon::ThreadPoolBuilder::new().build_global();
    assert!(first_use.is_ok(), "a product has started the pool");
}

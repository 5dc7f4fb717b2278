//! Products made from inside the user's own parallel work.

use rayon::prelude::*;
use testkit::Rng;
use toomcook::internal::mul_on;

use crate::support::*;

/// A thread that waits on its subproblems steals the user's other tasks, and so starts one product
/// in the middle of another.
#[test]
fn products_inside_the_users_own_tasks_are_exact() {
    let toom3 = multiplier("toom3").threshold(40).unwrap();
    for_each_setup(|setup| {
        (0..24).into_par_iter().for_each(|task| {
            let rng = &mut Rng::with_seed(task);
            let (long, short) =
                [(130, 120), (300, 200), (4000, 50), (5000, 4500)][task as usize % 4];
            check_shape(setup, rng, long, Some(short));
            let (x, y) = (random_integer(rng, 400), any_integer(rng, 390));
            assert!(is_product(&mul_on(&toom3, setup, &x, &y).unwrap(), &x, &y));
        });
    });
}

#[test]
fn a_product_in_a_thread_local_destructor_is_exact() {
    struct AtExit(std::sync::mpsc::Sender<bool>);
    fn square_is_exact() -> bool {
        let x = random_integer(&mut Rng::with_seed(1), 50);
        is_product(&multiplier("toom3").mul(&x, &x).unwrap(), &x, &x)
    }
    impl Drop for AtExit {
        fn drop(&mut self) {
            self.0.send(square_is_exact()).unwrap();
        }
    }
    thread_local!(static AT_EXIT: std::cell::OnceCell<AtExit> = const { std::cell::OnceCell::new() });

    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(|| {
        // Made before the thread's scratch, so it is dropped after that is gone.
        AT_EXIT.with(|cell| drop(cell.set(AtExit(sender))));
        square_is_exact()
    });
    assert_eq!(receiver.recv(), Ok(true));
}

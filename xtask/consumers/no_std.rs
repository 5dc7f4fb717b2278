//! A library that depends on `toomcook-digits` alone, and does not compile if `std` is linked.

#![no_std]

pub fn square(x: &digits::Natural) -> digits::Natural {
    x * x
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

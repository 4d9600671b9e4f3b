//! The demo's bundles for the Raspberry Pi, read and then run under qemu.
//!
//! `tools/check-pi` builds what these need in `target/pi`. A test's name ends in its Pi, so
//! `bundles::pi_zero` picks those that need only that bundle.

/// Makes a test of each function for each Pi.
macro_rules! for_each_pi {
    ($($test:ident),* $(,)?) => {
        for_each_pi!(@ pi_zero ZERO $($test)*);
        for_each_pi!(@ pi_32 BITS_32 $($test)*);
        for_each_pi!(@ pi_64 BITS_64 $($test)*);
    };
    (@ $module:ident $pi:ident $($test:ident)*) => {
        mod $module {
            $(#[test]
            fn $test() {
                super::$test(&crate::boards::$pi)
            })*
        }
    };
}

mod armv6;
mod boards;
mod bundles;
mod exchange;
mod needs;

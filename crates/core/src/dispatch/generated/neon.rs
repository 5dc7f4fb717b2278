// Estimates, not measurements, until `cargo xtask tune` rewrites them on an ARM CPU.

use crate::dispatch::{Method::*, MethodThresholds};
use crate::toom::generated::routines::*;

pub static THRESHOLDS: MethodThresholds = MethodThresholds {
    squares: &[
        (58, Split(&SPLIT_2_2)),
        (96, Split(&SPLIT_3_3)),
        (150, Fft),
        (71000, Ntt),
    ],
    products: [
        &[ // from 1:1
            (36, Split(&SPLIT_2_2)),
            (66, Split(&SPLIT_3_3)),
            (130, Fft),
            (71000, Ntt),
        ],
        &[ // from 1.125:1
            (45, Split(&SPLIT_3_2)),
            (66, Split(&SPLIT_4_3)),
            (120, Fft),
            (71000, Ntt),
        ],
        &[ // from 1.375:1
            (40, Split(&SPLIT_3_2)),
            (110, Fft),
            (71000, Ntt),
        ],
        &[ // from 1.75:1
            (45, Split(&SPLIT_4_2)),
            (100, Fft),
            (71000, Ntt),
        ],
        &[ // from 2.5:1
            (40, Iterate(&SPLIT_3_2)),
            (90, Fft),
            (71000, Ntt),
        ],
        &[ // from 4:1
            (40, Iterate(&SPLIT_3_2)),
            (80, Fft),
            (71000, Ntt),
        ],
        &[ // from 8:1
            (40, Iterate(&SPLIT_3_2)),
            (70, Fft),
            (71000, Ntt),
        ],
    ],
    prepared_from: 90,
    wrapped_from: 170,
    plan_grain: 1929,
    uneven_grain: 762336,
    fft_grain: 6000,
    ntt_grain: 4405,
};

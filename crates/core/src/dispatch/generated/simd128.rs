// Set from `cargo xtask cross --bench methods`, as the tuner does not run in WebAssembly. The NTT
// has no wide product there, so plans over the FFT follow the longest FFT.

use crate::dispatch::{Method::*, MethodThresholds};
use crate::toom::generated::routines::*;

pub static THRESHOLDS: MethodThresholds = MethodThresholds {
    squares: &[
        (38, Fft),
        (71000, Split(&SPLIT_2_2)),
        (140000, Split(&SPLIT_3_3)),
        (210000, Split(&SPLIT_5_5)),
        (4000000, Ntt),
    ],
    products: [
        &[ // from 1:1
            (33, Fft),
            (71000, Split(&SPLIT_2_2)),
            (140000, Split(&SPLIT_3_3)),
            (210000, Split(&SPLIT_5_5)),
            (4000000, Ntt),
        ],
        &[ // from 1.125:1
            (32, Fft),
            (64000, Split(&SPLIT_3_2)),
            (140000, Split(&SPLIT_5_4)),
            (4000000, Ntt),
        ],
        &[ // from 1.375:1
            (29, Fft),
            (56000, Split(&SPLIT_3_2)),
            (4000000, Ntt),
        ],
        &[ // from 1.75:1
            (26, Fft),
            (50000, Split(&SPLIT_4_2)),
            (4000000, Ntt),
        ],
        &[ // from 2.5:1
            (24, Fft),
            (71000, Iterate(&SPLIT_3_2)),
            (4000000, Ntt),
        ],
        &[ // from 4:1
            (22, Fft),
            (71000, Iterate(&SPLIT_3_2)),
            (4000000, Ntt),
        ],
        &[ // from 8:1
            (20, Fft),
            (71000, Iterate(&SPLIT_3_2)),
            (4000000, Ntt),
        ],
    ],
    prepared_from: 30,
    wrapped_from: 50,
    plan_grain: 1929,
    uneven_grain: 762336,
    fft_grain: 6000,
    ntt_grain: 4405,
};

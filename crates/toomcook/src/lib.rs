//! Fast exact multiplication of big integers.

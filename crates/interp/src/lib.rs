//! Exact interpolation and Toom-Cook plans.

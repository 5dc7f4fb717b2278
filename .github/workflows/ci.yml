name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # The proofs are written for the Coq and MathComp of Debian 12.
    container: rust:1.95.0-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          # `cargo xtask compat` reads old commits.
          fetch-depth: 0
      # The container's user does not own the checkout.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  # These systems can build GMP, so they run the libraries' own tests too.
  arm:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04-arm, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install
      - run: cargo test --locked -p cross -p toomcook-interp -p manual
      - run: cargo test --locked -p toomcook-digits -p toomcook-core
      # The tuner and the benchmark are how this CPU gets measured thresholds.
      - run: cargo check --locked -p lab -p benches --all-targets

  windows:
    runs-on: windows-latest
    timeout-minutes: 40
    steps:
      # The tests compare text with files of the checkout.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - run: rustup toolchain install
      # None of these needs GMP.
      - run: cargo test --locked -p cross -p toomcook-interp -p manual
      - run: cargo run --locked -p toomcook-cli -- info

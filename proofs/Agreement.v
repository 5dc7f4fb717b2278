(** Compares a recorded run of the Rust reference recursion with the definitions that the theorems
    are about. The records come from [cargo xtask prove]. *)

From Coq Require Import QArith.
From ToomCook Require Import Prelude Vector Interpolation Scheme Theta Recursion.

(** What the Rust code computed in a call that split its operands. *)
Record recorded_split := Split {
  seen_chunk_len : Z;
  seen_x_chunks : vector;
  seen_y_chunks : vector;
  seen_x_values : vector;
  seen_y_values : vector;
  seen_products : vector;
  seen_coefficients : vector
}.

Record recorded_call := Call {
  seen_x : Z;
  seen_y : Z;
  seen_size : Z;
  seen_product : Z;
  seen_split : option recorded_split
}.

Record recorded_run := Run {
  run_base : Z;
  run_scheme : scheme;
  seen_overhead : Z;
  seen_theta : Q;
  (** [None] leaves the threshold at theta. *)
  run_threshold : option Q;
  seen_calls : seq recorded_call
}.

(** Where the two can differ. Coq's error message names these. *)
Inductive part :=
| Conditions | Overhead | Theta | Size | WhetherToSplit | ChunkLen | Chunks | Values | Products
| Coefficients | Product.

Definition expect (p : part) (agrees : bool) : seq part := if agrees then [::] else [:: p].

Definition split_differences b s (call : recorded_call) (seen : recorded_split) : seq part :=
  let: Call x y _ result _ := call in
  let: Split i p q at_x at_y w r := seen in
  let pairs := subproblems b s x y in
  expect ChunkLen (chunk_len b s x y == i)
  ++ expect Chunks ((x_chunks b s x y, y_chunks b s x y) == (p, q))
  ++ expect Values ((unzip1 pairs, unzip2 pairs) == (at_x, at_y))
  ++ expect Products (pointwise b s (fun u v => Some (u * v)) x y == Some w)
  ++ expect Coefficients (interpolate (points s) w == Some r)
  ++ expect Product (assemble b s x y r == result).

Definition call_differences b s threshold (call : recorded_call) : seq part :=
  let: Call x y size result split := call in
  expect Size (problem_size b x y == size)
  ++ expect WhetherToSplit (is_direct b threshold x y == ~~ isSome split)
  ++ if split is Some seen then split_differences b s call seen
     else expect Product (x * y == result).

Definition differences (run : recorded_run) : seq part :=
  let: Run b s c t chosen calls := run in
  let threshold := odflt (theta b s) chosen in
  expect Conditions [&& 2 <=? b, valid s & Qle_bool (theta b s) threshold]
  ++ expect Overhead (overhead b s == c)
  ++ expect Theta (Qeq_bool (theta b s) t)
  ++ flatten (map (call_differences b s threshold) calls).

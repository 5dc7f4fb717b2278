(** The Toom-Cook recursion: it ends, and its result is the product. *)

From Coq Require Import QArith Wellfounded.
From ToomCook Require Import Prelude Vector Polynomial Interpolation Digits Scheme Theta.

Section Recursion.

Variables (b : Z) (s : scheme) (threshold : Q).

Definition is_direct (x y : Z) : bool := Qle_bool (inject_Z (problem_size b x y)) threshold.

(** The pointwise products, by [multiply], and the coefficients that they interpolate to. *)
Definition pointwise (multiply : Z -> Z -> option Z) (x y : Z) : option vector :=
  traverse (fun factors => multiply factors.1 factors.2) (subproblems b s x y).

Definition step (multiply : Z -> Z -> option Z) (x y : Z) : option Z :=
  let? w := pointwise multiply x y in
  let? r := interpolate (points s) w in
  Some (assemble b s x y r).

(** It fails if it would split more than [fuel] levels deep, or if a division is not exact. *)
Fixpoint recurse (fuel : nat) (x y : Z) : option Z :=
  if is_direct x y then Some (x * y)
  else if fuel is fuel'.+1 then step (recurse fuel') x y
  else None.

Definition toom_cook (x y : Z) : option Z := recurse (Z.to_nat (problem_size b x y)) x y.

(** The recursion on [outer] calls itself on [inner]. *)
Definition called_by (inner outer : Z * Z) : Prop :=
  ~~ is_direct outer.1 outer.2 /\ inner \in subproblems b s outer.1 outer.2.

Lemma self_call_loops x y fuel : called_by (x, y) (x, y) -> recurse fuel x y = None.
Proof.
case=> /negbTE /= splits again; elim: fuel => [|fuel IH] /=; rewrite splits //.
by rewrite /step /pointwise (traverse_fails again).
Qed.

Hypothesis base_ok : 2 <= b.
Hypothesis scheme_ok : valid s.

(** One step is right if its subproblems are, whoever multiplies them. *)
Theorem step_correct multiply x y :
  (forall x' y', (x', y') \in subproblems b s x y -> multiply x' y' = Some (x' * y')) ->
  step multiply x y = Some (x * y).
Proof.
move=> right_below; rewrite /step /pointwise.
rewrite (@traverse_total _ _ _ (fun factors => factors.1 * factors.2)); last first.
  by case=> x' y' /right_below.
have [size_r values] := @pointwise_products s (x_chunks b s x y) (y_chunks b s x y)
  scheme_ok (size_chunks _ _ _) (size_chunks _ _ _).
case/and4P: (scheme_ok) => kx_ok ky_ok /eqP count points_distinct.
rewrite -map_comp [map _ _]values interpolate_values ?assemble_product //.
by rewrite count; lia.
Qed.

Hypothesis threshold_ok : (theta b s <= threshold)%Q.

Lemma calls_shrink inner outer : called_by inner outer ->
  problem_size b inner.1 inner.2 < problem_size b outer.1 outer.2.
Proof.
case: inner => x' y' [/negP splits]; apply: strict_decrease => //.
by apply: Qle_lt_trans threshold_ok _; apply: Qnot_le_lt => /Qle_bool_iff.
Qed.

(** There is no endless chain of calls. *)
Theorem termination : well_founded called_by.
Proof.
apply: (well_founded_lt_compat _ (fun pair => Z.to_nat (problem_size b pair.1 pair.2))).
move=> inner outer /calls_shrink; have: 1 <= problem_size b inner.1 inner.2 by apply: len_positive.
by lia.
Qed.

Theorem fuel_suffices fuel x y :
  problem_size b x y <= Z.of_nat fuel -> recurse fuel x y = Some (x * y).
Proof.
elim: fuel x y => [|fuel IH] x y enough.
  by have: 1 <= problem_size b x y; [apply: len_positive | lia].
rewrite /=; case: ifPn => // splits; apply: step_correct => x' y' is_sub; apply: IH.
by have /= := @calls_shrink (x', y') (x, y) (conj splits is_sub); lia.
Qed.

Theorem toom_cook_correct x y : toom_cook x y = Some (x * y).
Proof. by apply: fuel_suffices; lia. Qed.

End Recursion.

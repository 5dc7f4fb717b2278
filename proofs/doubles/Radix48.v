(** The base case in doubles sums its products exactly. [SymbolicRadix48] is what its code wrote. *)

From Coq Require Import List.
From ToomCook Require Import Fused SymbolicRadix48.

Open Scope Z_scope.

(** After [count] products, the two doubles are their starts plus integers that make up [total].
    From [2^52] to [2^53] units, such an integer is the difference of the bits. *)
Definition chain (count total : Z) (sums : R * R) : Prop := exists low high,
  sums = (IZR low, IZR (high * 2 ^ 48)) /\
  total = low - 3 * 2 ^ 51 + (high - 2 ^ 52) * 2 ^ 48 /\
  Z.abs (low - 3 * 2 ^ 51) <= count * 2 ^ 47 /\ 0 <= high - 2 ^ 52 <= count * 2 ^ 48.

Lemma chain_keeps_units count total low high : count <= depth ->
  chain count total (low, high) -> (2 ^ 52 <= low <= 2 ^ 53 /\ 2 ^ 100 <= high <= 2 ^ 101)%R.
Proof.
rewrite /depth => ? [l [h [/pair_equal_spec [-> ->] ?]]].
by rewrite !pow_IZR; repeat split; apply: IZR_le; lia.
Qed.

Lemma step_exact count total sums a b : 0 <= a < 2 ^ 48 -> 0 <= b < 2 ^ 48 -> count < depth ->
  chain count total sums ->
  chain (count + 1) (total + a * b) (step (fst sums) (snd sums) (IZR a) (IZR b)).
Proof.
rewrite /depth => ? ? ? [low [high [-> ?]]]; have ? : 0 <= a * b <= 2 ^ 96 by nia.
have [|||k [rounded [lost ?]]] := split_product 48 high a b; try lia.
rewrite /step; cbn [fst snd]; rewrite rounded lost fadd_exact; last lia.
by do 2 eexists; split; [reflexivity | lia].
Qed.

Lemma assembly_is_step : assembly_step = step.
Proof. by []. Qed.

Theorem chain_exact digits : Z.of_nat (length digits) <= depth ->
  Forall (fun pair => 0 <= fst pair < 2 ^ 48 /\ 0 <= snd pair < 2 ^ 48) digits ->
  chain (Z.of_nat (length digits))
        (fold_right (fun pair total => total + fst pair * snd pair) 0 digits)
        (fold_right (fun pair sums => step (fst sums) (snd sums) (IZR (fst pair)) (IZR (snd pair)))
                    start digits).
Proof.
move=> + each; elim: each => [_|pair rest [? ?] _ IH]; first by exists (3 * 2 ^ 51), (2 ^ 52).
cbn [length fold_right]; rewrite Nat2Z.inj_succ => ?.
by apply: step_exact (IH _) => //; lia.
Qed.

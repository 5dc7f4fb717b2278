(** Digit counts, and cutting a number into chunks. *)

From ToomCook Require Import Prelude Vector Polynomial.

(** The least [k] from this one on with [z < b^k], where [power] is [b^k]. *)
Fixpoint first_power_above (fuel : nat) (b z k power : Z) : Z :=
  if fuel is fuel'.+1 then
    if z <? power then k else first_power_above fuel' b z (k + 1) (b * power)
  else k.

(** The count of base-[b] digits of [|z|], and 1 for zero. [len_le] pins it down. *)
Definition len (b z : Z) : Z := first_power_above (Z.to_nat (Z.log2 (Z.abs z))) b (Z.abs z) 1 b.

(** The low [k] digits of [z] in base [B], lowest first. *)
Fixpoint chunks (B : Z) (k : nat) (z : Z) : vector :=
  if k is k'.+1 then z mod B :: chunks B k' (z / B) else [::].

(** The sum of [r[m] * B^m]. *)
Definition recompose (B : Z) (r : vector) : Z := value (size r) r (B, 1).

Definition ceil_div (a k : Z) : Z := (a + k - 1) / k.

Lemma ceil_div_le a k i : 0 < k -> ceil_div a k <= i <-> a <= k * i.
Proof.
move=> positive; have := Z.div_mod (a + k - 1) k; have := Z.mod_pos_bound (a + k - 1) k.
by rewrite /ceil_div; move: (_ / _) (_ mod _); nia.
Qed.

Section Base.

Variable b : Z.
Hypothesis base_ok : 2 <= b.

Lemma first_power_above_spec fuel z k : 0 <= k -> z < b ^ (k + Z.of_nat fuel) ->
  let found := first_power_above fuel b z k (b ^ k) in
  [/\ k <= found, z < b ^ found & forall j, k <= j < found -> b ^ j <= z].
Proof.
elim: fuel k => [|fuel IH] k k_ok.
  by rewrite /= Z.add_0_r; split=> //; lia.
move=> enough /=; case: Z.ltb_spec => [below|above]; first by split=> //; lia.
rewrite -Z.pow_succ_r // -Z.add_1_r.
case: (IH (k + 1)) => [||later bound least]; first lia.
  by have -> : k + 1 + Z.of_nat fuel = k + Z.of_nat fuel.+1 by lia.
split=> // [|j range]; first lia.
by case: (Z.eq_dec j k) => [-> //|?]; apply: least; lia.
Qed.

Lemma len_spec z :
  [/\ 1 <= len b z, Z.abs z < b ^ len b z & forall j, 1 <= j < len b z -> b ^ j <= Z.abs z].
Proof.
have := @first_power_above_spec (Z.to_nat (Z.log2 (Z.abs z))) (Z.abs z) 1.
rewrite Z.pow_1_r Z2Nat.id ?Z.add_1_l; last exact: Z.log2_nonneg.
apply=> //; apply: (Z.lt_le_trans _ (2 ^ Z.succ (Z.log2 (Z.abs z)))).
- by case: (Z.eq_dec z 0) => [-> //|?]; apply Z.log2_spec; lia.
- exact: Z.pow_le_mono_l.
Qed.

Lemma len_positive z : 1 <= len b z.
Proof. by case: (len_spec z). Qed.

Theorem len_le z k : 1 <= k -> len b z <= k <-> Z.abs z < b ^ k.
Proof.
case: (len_spec z) => _ bound /(_ k) least k_ok; split=> [short|]; last lia.
by apply: Z.lt_le_trans bound _; apply: Z.pow_le_mono_r; lia.
Qed.

Lemma len_monotone x y : Z.abs x <= Z.abs y -> len b x <= len b y.
Proof. by case: (len_spec y) => ? ? _ ?; apply/len_le; lia. Qed.

End Base.

Lemma size_chunks B k z : size (chunks B k z) = k.
Proof. by elim: k z => //= k IH z; rewrite IH. Qed.

Lemma chunks_range B k z : 0 < B -> {in chunks B k z, forall chunk, 0 <= chunk < B}.
Proof.
move=> positive; elim: k z => //= k IH z chunk /predU1P[->|/IH //].
exact: Z.mod_pos_bound.
Qed.

Lemma recompose_chunks B k z : 0 < B -> 0 <= z < B ^ Z.of_nat k -> recompose B (chunks B k z) = z.
Proof.
move=> positive; rewrite /recompose size_chunks; elim: k z => [|k IH] z.
  by rewrite /value /=; lia.
rewrite Nat2Z.inj_succ Z.pow_succ_r => [range|]; last lia.
rewrite value_cons -/chunks IH ?Z.pow_1_l /=; try lia.
- by have := Z_div_mod_eq_full z B; lia.
- by split; [apply: Z.div_pos | apply: Z.div_lt_upper_bound]; lia.
Qed.

Lemma recompose_product B p q : (0 < size p)%N -> (0 < size q)%N ->
  recompose B (product p q) = recompose B p * recompose B q.
Proof. by move=> ? ?; rewrite /recompose size_product // value_product. Qed.

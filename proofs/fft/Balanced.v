(** The digits of an operand are as small, and as few, as the error bound takes them to be. *)

From Coq Require Import List.
From Coquelicot Require Import Complex.
From ToomCook Require Import Doubles Approximation Convolution ErrorBound.

Open Scope Z_scope.

(** Digit [j] of [a]: its field of [bits] bits, read as signed, plus the bit under it. *)
Definition balanced (bits a : Z) (j : nat) : Z :=
  let f := Z.land (Z.shiftr (2 * a) (bits * Z.of_nat j)) (Z.ones (bits + 1)) in
  (f + 1) / 2 - if f <? 2 ^ bits then 0 else 2 ^ bits.

Theorem balanced_small bits a j : 1 <= bits -> Z.abs (balanced bits a j) <= 2 ^ (bits - 1).
Proof.
move=> ?; rewrite /balanced Z.land_ones; last lia.
have := Z.mod_pos_bound (Z.shiftr (2 * a) (bits * Z.of_nat j)) (2 ^ (bits + 1)).
move: (_ mod _) => f; rewrite Z.pow_add_r; try lia.
have -> : 2 ^ bits = 2 * 2 ^ (bits - 1) by rewrite -Z.pow_succ_r; [congr (2 ^ _)|]; lia.
have := Z.pow_pos_nonneg 2 (bits - 1) eq_refl ltac:(lia); move: (2 ^ (bits - 1)) => half.
by rewrite Z.pow_1_r; case: Z.ltb_spec; Z.div_mod_to_equations; lia.
Qed.

Lemma balanced_zero bits len a j : 1 <= bits -> 0 <= len -> 0 <= a < 2 ^ (64 * len) ->
  64 * len < bits * Z.of_nat j -> balanced bits a j = 0.
Proof.
move=> ? ? ? ?; have := Z.pow_le_mono_r 2 (Z.succ (64 * len)) (bits * Z.of_nat j) eq_refl ltac:(lia).
rewrite Z.pow_succ_r => [?|]; last lia.
rewrite /balanced Z.shiftr_div_pow2 ?(Z.div_small (2 * a)); try lia.
by rewrite Z.land_0_l; have /Z.ltb_lt -> := Z.pow_pos_nonneg 2 bits eq_refl ltac:(lia).
Qed.

(** An operand that fills the transform wraps, and its lowest digit takes in a [carry]. *)
Definition with_carry (bits a carry : Z) (j : nat) : Z :=
  balanced bits a j + if j is O then carry else 0.

(** The low [n] digits are the real parts, and the next [n] the imaginary ones. *)
Definition folded (n : nat) (d : nat -> Z) (i : nat) : C := (IZR (d i), IZR (d (n + i)%nat)).

Fixpoint squares (d : nat -> Z) (m : nat) : Z := if m is S j then squares d j + d j * d j else 0.

Lemma folded_norm n d :
  sum n (fun i => Cmod (folded n d i) * Cmod (folded n d i))%R = IZR (squares d (n + n)).
Proof.
suff -> m : sum m (fun i => Cmod (folded n d i) * Cmod (folded n d i))%R
    = IZR (squares d m + squares d (n + m) - squares d n) by congr IZR; lia.
elim: m => [|m IH]; first by rewrite Nat.add_0_r /=; congr IZR; lia.
rewrite Nat.add_succ_r; cbn [sum squares]; rewrite IH /Cmod sqrt_sqrt; last nra.
by rewrite !(minus_IZR, plus_IZR, mult_IZR) /=; ring.
Qed.

(** Whether [count] serves for an operand of [len] limbs, in a transform of [n] points. *)
Definition enough (n bits len count : Z) : bool :=
  if 64 * len <? 2 * n * bits then 64 * len <? bits * count else 2 * n <? count.

(** [a] is the operand, or its residue if it fills the transform; only then is there a carry. *)
Theorem operand_digits n bits len count a carry : 3 <= bits -> 0 <= len ->
  enough (Z.of_nat n) bits len count = true -> Z.abs carry <= 1 ->
  (64 * len < 2 * Z.of_nat n * bits -> 0 <= a < 2 ^ (64 * len) /\ carry = 0) ->
  digits n bits count (folded n (with_carry bits a carry)).
Proof.
move=> wide natural + small short; rewrite /enough /digits folded_norm Z.pow_2_r.
have := Z.pow_le_mono_r 2 2 (bits - 1) eq_refl ltac:(lia); change (2 ^ 2) with 4.
have := fun j => balanced_small bits a j ltac:(lia); move: (2 ^ (bits - 1)) => half each ?.
have square j : balanced bits a j * balanced bits a j <= half * half by have := each j; nia.
case: Z.ltb_spec => [/short [range ->]|_] /Z.ltb_lt counted; (split; first nia); apply: IZR_le.
- suff : squares (with_carry bits a 0) (n + n) <= Z.min (Z.of_nat (n + n)) count * (half * half) by nia.
  elim: (n + n)%nat => [|j IH]; cbn [squares]; first by rewrite Z.min_l; nia.
  have -> : with_carry bits a 0 j = balanced bits a j by rewrite /with_carry; case: (j); lia.
  case: (Z.lt_ge_cases (Z.of_nat j) count) => ?.
  + by rewrite !Z.min_l in IH *; have := square j; lia.
  + by rewrite !Z.min_r in IH *; rewrite ?(balanced_zero bits len a j); nia.
- suff : squares (with_carry bits a carry) (n + n) <= (Z.of_nat (n + n) + 1) * (half * half) by nia.
  elim: (n + n)%nat => [|[|j] IH]; first by cbn [squares]; nia.
  + have : Z.abs (with_carry bits a carry 0) <= half + 1 by have := each O; rewrite /with_carry; lia.
    cbn [squares]; move: (with_carry _ _ _ _) => d ?.
    have : d * d <= (half + 1) * (half + 1) by nia.
    by change (Z.of_nat 1) with 1; nia.
  + have same : with_carry bits a carry (S j) = balanced bits a (S j) by apply: Z.add_0_r.
    by move: IH (square (S j)); cbn [squares]; rewrite same; lia.
Qed.

(** The [avx512] set keeps its contract. [SymbolicAvx512] is what its Rust code wrote. *)

From ToomCook Require Import Instructions SymbolicAvx512.

(** The multiplier ignores the top 12 bits of lane [i], and so does this. *)
Definition holds (i : Z) (a : Z -> Z) (x : Z) : Prop := a i mod 2 ^ 52 = x mod 2 ^ 52.

Lemma holds_add {i a x b y} : holds i a x -> holds i b y -> holds i (Ifma.add a b) (x + y).
Proof. by rewrite /holds /Ifma.add; arithmetic. Qed.

Lemma holds_sub {i a x b y} : holds i a x -> holds i b y -> holds i (Ifma.sub a b) (x - y).
Proof. by rewrite /holds /Ifma.sub; arithmetic. Qed.

Lemma holds_splat i x : holds i (Ifma.splat x) x.
Proof. by []. Qed.

Lemma holds_eightfold i x : holds i (Ifma.shl (Ifma.splat x) (Ifma.splat 3)) (8 * x).
Proof. by rewrite /holds /Ifma.shl /Ifma.splat; arithmetic. Qed.

Lemma holds_low {i s z a x b y} : holds i s z -> holds i a x -> holds i b y ->
  holds i (Ifma.mul_low s a b) (z + x * y).
Proof. by rewrite /holds /Ifma.mul_low => + -> ->; rewrite -Zmult_mod; arithmetic. Qed.

Lemma holds_high {i s z a x b y} : holds i s z -> holds i a x -> holds i b y ->
  0 <= x < 2 ^ 52 -> 0 <= y < 2 ^ 52 -> holds i (Ifma.mul_high s a b) (z + x * y / 2 ^ 52).
Proof.
rewrite /holds /Ifma.mul_high => + -> -> ? ?; rewrite (Z.mod_small x) // (Z.mod_small y) //.
by move: (x * y / _) => ?; arithmetic.
Qed.

Lemma holds_same {i a x} k y : holds i a x -> x = y + k * 2 ^ 52 -> holds i a y.
Proof. by rewrite /holds => -> ->; apply: Z_mod_plus_full. Qed.

Section Prime.

Variables (p inverse radix radix_quotient i : Z).
Hypothesis good : modulus p.
Hypothesis inverse_ok : (p * inverse) mod 2 ^ 64 = 1.
Hypothesis radix_ok : radix = 2 ^ 52 mod p /\ radix_quotient = radix * 2 ^ 52 / p.

Ltac unfold_contract :=
  have [? _] := good; rewrite /small_sum /inside /promised;
  cbn [fst snd room lanes lifted_by input reduced product factor sum_size reduced_sum].

Definition is_twiddle (w : (Z -> Z) * (Z -> Z)) (y : Z) : Prop := exists k quotient,
  holds i (fst w) (y - k * p) /\ holds i (snd w) quotient /\
  0 <= quotient < 2 ^ 52 /\ 0 <= (y - k * p) * 2 ^ 52 - quotient * p <= p.

Definition sums (s : (Z -> Z) * (Z -> Z)) (count total size : Z) : Prop := exists high,
  holds i (snd s) high /\ total = fst s i + high * 2 ^ 52 /\
  0 <= fst s i <= count * 2 ^ 52 /\ 0 <= high /\ total = size.

Lemma reduce_value a x : holds i a x -> 0 <= x < 2 ^ 52 -> holds i (reduce p a) (x - x / 2 ^ 48 * p).
Proof.
move=> held ?; apply: (holds_sub held); set low := Ifma.mul_low _ _ _.
have multiples j : 0 <= j < 8 -> holds j low (0 + p * j).
  move=> ?; apply: holds_low; try exact: holds_splat.
  by have [|[|[|[|[|[|[|]]]]]]] : j = 0 \/ j = 1 \/ j = 2 \/ j = 3 \/ j = 4 \/ j = 5 \/ j = 6 \/ j = 7;
    [lia | move=> ->..].
rewrite /holds /Ifma.permute; have -> : Ifma.shr a (Ifma.splat 48) i mod 16 = x / 2 ^ 48.
  by move: held; rewrite /holds /Ifma.shr /Ifma.splat; arithmetic.
have : 0 <= x / 2 ^ 48 < 16 by arithmetic.
move: (x / _) => j ?; case: Z.ltb_spec => ?.
- by apply: (holds_same 0 _ (multiples j _)); lia.
- by apply: (holds_same 0 _ (holds_add (multiples (j - 8) _) (holds_eightfold _ p))); lia.
Qed.

Lemma reduce_range x : 0 <= x < 2 ^ 52 -> 0 <= x - x / 2 ^ 48 * p < 2 ^ 48 + 2 ^ 37.
Proof.
have [? _] := good => ?; have : 0 <= x / 2 ^ 48 < 16 /\ 0 <= x - x / 2 ^ 48 * 2 ^ 48 < 2 ^ 48 by arithmetic.
by move: (x / _) => j; nia.
Qed.

Lemma canonical_value a x : holds i a x -> 0 <= x < 2 ^ 52 -> holds i (canonical p a) (x mod p).
Proof.
move=> held small; have [? _] := good; have := reduce_range x small.
have -> : canonical p a = let near := Ifma.and (reduce p a) (Ifma.splat (Z.ones 52)) in
  Ifma.min near (Ifma.sub near (Ifma.splat p)) by [].
rewrite /holds /Ifma.min /Ifma.sub /Ifma.and /Ifma.splat Z.land_ones // (reduce_value a x held small).
move: (x / _) => q ?; case: (Z.lt_ge_cases (x - q * p) p) => ?.
- by rewrite (mod_near x q p); [arithmetic | lia].
- by rewrite (mod_near x (q + 1) p); [arithmetic | lia].
Qed.

(** Shoup's product, added to [offset]. *)
Lemma mul_onto offset z a x w y : holds i offset z -> holds i a x -> 0 <= x < 2 ^ 52 ->
  is_twiddle w y -> exists q, 0 <= x * y - q * p < 2 * p /\
  holds i (Ifma.mul_low (Ifma.mul_low offset a (fst w)) (Ifma.mul_high (Ifma.splat 0) a (snd w))
                        (Ifma.sub (Ifma.splat 0) (Ifma.splat p))) (z + (x * y - q * p)).
Proof.
move=> start held small [k [quotient [value [held_quotient [narrow rest]]]]]; have [? _] := good.
have := holds_low (holds_low start held value)
  (holds_high (holds_splat i 0) held held_quotient small narrow)
  (holds_sub (holds_splat i 0) (holds_splat i p)).
have : 0 <= x * quotient - x * quotient / 2 ^ 52 * 2 ^ 52 < 2 ^ 52 by move: (x * _) => ?; arithmetic.
move: (_ / _) => q floor result; exists (x * k + q); split; last by apply: (holds_same 0 _ result); ring.
have : 0 <= x * ((y - k * p) * 2 ^ 52 - quotient * p) <= 2 ^ 52 * p.
  by move: (_ - _) rest => ?; nia.
have : 0 <= (x * quotient - q * 2 ^ 52) * p < 2 ^ 52 * p by move: (_ - _) floor => ?; nia.
lia.
Qed.

Lemma inverse_cancels : exists k, p * inverse = 1 + k * 2 ^ 52.
Proof. by exists (p * inverse / 2 ^ 52); move: (p * inverse) inverse_ok => ?; arithmetic. Qed.

Lemma twiddle_value a x : holds i a x -> 0 <= x < p ->
  is_twiddle (twiddle p inverse radix radix_quotient a) x.
Proof.
move=> held small; have [? _] := good; have [radix_is quotient_is] := radix_ok.
have divides n : n = p * (n / p) + n mod p /\ 0 <= n mod p < p.
  by split; [apply: Z.div_mod | apply: Z.mod_pos_bound]; lia.
have radix_twiddle : is_twiddle (Ifma.splat radix, Ifma.splat radix_quotient) (2 ^ 52).
  exists (2 ^ 52 / p), radix_quotient; move: (divides (2 ^ 52)) (divides (radix * 2 ^ 52)).
  rewrite -radix_is -quotient_is; move: (_ / p) (_ mod p) => k rest ? ?.
  by have -> : 2 ^ 52 - k * p = radix; [lia | do 2 split => //; nia].
have [|q [? /canonical_value]] := mul_onto _ 0 a x _ _ (holds_splat i 0) held _ radix_twiddle; first lia.
move=> /(_ ltac:(lia)); rewrite Z.add_0_l -Z.add_opp_r -Z.mul_opp_l Z_mod_plus_full => remainder.
have := holds_low (holds_splat i 0) (holds_sub (holds_splat i 0) remainder) (holds_splat i inverse).
have := divides (x * 2 ^ 52); move: (_ / p) (_ mod p) => quotient rest [whole ?] result.
exists 0, quotient; rewrite Z.sub_0_r; split => //; split; last nia.
have [k cancels] := inverse_cancels; apply: (holds_same (quotient * k - x * inverse) _ result).
have -> : 0 - rest = p * quotient - x * 2 ^ 52 by lia.
by have := f_equal (Z.mul quotient) cancels; lia.
Qed.

Lemma reduce_sum_value s count total size : sums s count total size ->
  small_sum promised p count size -> exists x, holds i (reduce_sum p inverse s) x /\
  inside p (reduced_sum promised) x /\ (p | x * 2 ^ sum_shift - total).
Proof.
case=> high [held [whole [low_range [? <-]]]]; have := square_below p good; unfold_contract => ? [? ?].
have /(holds_same (fst s i * inverse / 2 ^ 52) ((fst s i * inverse) mod 2 ^ 52)) multiple :=
  holds_low (holds_splat i 0) (eq_refl : holds i (fst s) (fst s i)) (holds_splat i inverse).
have /multiple {}multiple : 0 + fst s i * inverse
    = (fst s i * inverse) mod 2 ^ 52 + fst s i * inverse / 2 ^ 52 * 2 ^ 52.
  by move: (_ * inverse) => ?; arithmetic.
have narrow := Z.mod_pos_bound (fst s i * inverse) (2 ^ 52) eq_refl.
have := holds_sub (holds_add held (eq_refl : holds i (Ifma.shr (fst s) (Ifma.splat 52)) (fst s i / 2 ^ 52)))
  (holds_high (holds_splat i 0) multiple (holds_splat i p) narrow ltac:(lia)).
have : ((fst s i * inverse) mod 2 ^ 52 * p) mod 2 ^ 52 = fst s i mod 2 ^ 52.
  have [k cancels] := inverse_cancels.
  rewrite Zmult_mod_idemp_l -Z.mul_assoc (Z.mul_comm inverse) cancels.
  by rewrite -[RHS](Z_mod_plus_full _ (fst s i * k)); congr Z.modulo; ring.
move: (_ mod 2 ^ 52) narrow {multiple} => m ? same result; eexists; split; first exact: result.
have ? : 0 <= m * p <= 2 ^ 52 * p by nia.
clear result held inverse_ok radix_ok.
by split; [|exists (- m); rewrite /sum_shift]; arithmetic.
Qed.

Theorem avx512_keeps_contract :
  keeps promised p (holds i) is_twiddle sums sum_shift add sub (lift p) (reduce p) (canonical p)
    (twiddle p inverse radix radix_quotient) (negate p) (mul p) (mul_factor p)
    zero_sum mul_add (reduce_sum p inverse).
Proof.
have narrow x : inside p (input promised) x -> 0 <= x < 2 ^ 52 by unfold_contract; lia.
split.
- by move=> *; apply: holds_add.
- by move=> *; apply: holds_sub.
- by move=> a x held; apply: holds_add held (holds_eightfold _ _).
- move=> a x held /narrow small; exists (x / 2 ^ 48); split; first exact: reduce_value.
  by have := reduce_range x small; unfold_contract; lia.
- by move=> a x held /narrow; apply: canonical_value.
- exact: twiddle_value.
- move=> w y [k [quotient [value [held ?]]]]; exists (- k - 1), (2 ^ 52 - 1 - quotient).
  split; first by apply: (holds_same 0 _ (holds_sub (holds_splat _ _) value)); ring.
  by split; [apply: (holds_same 4095 _ (holds_sub (holds_splat _ _) held)) |]; lia.
- move=> a x w y held /narrow small twiddled.
  have [q [? result]] := mul_onto _ _ _ _ _ _ (holds_sub (holds_splat i 0) (holds_splat i p))
    held small twiddled.
  by exists (q + 1); split; [apply: (holds_same 0 _ result) | unfold_contract]; lia.
- move=> a x w y held /narrow small twiddled.
  have [q [? result]] := mul_onto _ _ _ _ _ _ (holds_splat i 0) held small twiddled.
  by exists q; split; [apply: result | unfold_contract; lia].
- by exists 0.
- move=> s count total size a x b y [high [held ?]] held_x /narrow small_x held_y /narrow small_y.
  unfold_contract => - [few _]; exists (high + x * y / 2 ^ 52).
  split; first exact: holds_high.
  rewrite /mul_add /Ifma.mul_low; cbn [fst]; rewrite held_x held_y (Z.mod_small x) // (Z.mod_small y) //.
  have : 0 <= x * y by nia.
  by move: (x * y) => ?; arithmetic.
- exact: reduce_sum_value.
Qed.

End Prime.

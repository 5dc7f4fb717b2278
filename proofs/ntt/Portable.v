(** The [portable] set keeps its contract. [SymbolicPortable] is what its Rust code wrote. *)

From ToomCook Require Import Instructions SymbolicPortable.

Lemma wrap64_small z : - 2 ^ 63 <= z < 2 ^ 63 -> wrap64 z = z.
Proof. by rewrite /wrap64; arithmetic. Qed.

Lemma wrap128_small z : - 2 ^ 127 <= z < 2 ^ 127 -> wrap128 z = z.
Proof. by rewrite /wrap128; arithmetic. Qed.

Lemma wrap64_multiple z : exists k, wrap64 z = z - k * 2 ^ 64 /\ - 2 ^ 63 <= wrap64 z < 2 ^ 63.
Proof. by exists ((z + 2 ^ 63) / 2 ^ 64); rewrite /wrap64; arithmetic. Qed.

Lemma high_word a b : - 2 ^ 63 <= a < 2 ^ 63 -> - 2 ^ 63 <= b < 2 ^ 63 ->
  wrap64 (wrap128 (Z.shiftr (wrap128 (a * b)) 64)) = a * b / 2 ^ 64.
Proof.
move=> ? ?; have : - 2 ^ 126 <= a * b <= 2 ^ 126 by nia.
move: (a * b) => z ?; rewrite (wrap128_small z) ?Z.shiftr_div_pow2 ?wrap128_small ?wrap64_small //;
  arithmetic.
Qed.

(** The sign bit as a mask. *)
Lemma if_negative z p : - 2 ^ 63 <= z < 2 ^ 63 -> 0 <= p < 2 ^ 63 ->
  wrap64 (Z.land (wrap64 (Z.shiftr z 63)) p) = if z <? 0 then p else 0.
Proof.
move=> ? ?; rewrite Z.shiftr_div_pow2 //; case: Z.ltb_spec => ?.
- have -> : z / 2 ^ 63 = -1 by arithmetic.
  by rewrite (wrap64_small (-1)) // Z.land_m1_l wrap64_small; lia.
- by have -> : z / 2 ^ 63 = 0 by arithmetic.
Qed.

Section Prime.

Variables p inverse : Z.
Hypothesis good : modulus p.
Hypothesis inverse_ok : (p * inverse) mod 2 ^ 64 = 1.

Ltac unfold_contract :=
  have [? ?] := good; rewrite /small_sum /inside /promised;
  cbn [fst snd room lanes lifted_by input reduced product factor sum_size reduced_sum].

Definition is_twiddle (w : Z * Z) (y : Z) : Prop := exists k,
  fst w = y - k * p /\ 2 * Z.abs (fst w) < p /\ Z.abs (snd w) < 2 ^ 63 /\
  Z.abs (fst w * 2 ^ 64 - snd w * p) <= p.

Definition sums (s count total size : Z) : Prop := s = total /\ Z.abs total <= size.

Lemma reduce_value x : inside p (input promised) x ->
  exists q, reduce p x = x - q * p /\ inside p (reduced promised) (x - q * p).
Proof.
unfold_contract => ?; rewrite /reduce (wrap64_small (x + _)) ?Z.shiftr_div_pow2; try lia.
set q := _ / _; have [? ?] : -17 <= q <= 17 /\ - 2 ^ 47 <= x - q * 2 ^ 48 <= 2 ^ 47.
  by rewrite /q; arithmetic.
have ? : - 17 * 2 ^ 33 <= q * (2 ^ 48 - p) <= 17 * 2 ^ 33 by nia.
by exists q; rewrite (wrap64_small q) ?(wrap64_small (q * p)) ?wrap64_small; lia.
Qed.

Lemma twiddle_value x : 0 <= x < p -> is_twiddle (twiddle p x) x.
Proof.
have [? ?] := good => ?; rewrite /twiddle (Z.shiftr_div_pow2 p) // (wrap64_small (p / _)); last arithmetic.
rewrite (wrap64_small (_ - x)) ?if_negative; try arithmetic.
set w := wrap64 (x - _); have [k [value centred]] : exists k, w = x - k * p /\ 2 * Z.abs w < p.
  by rewrite /w; case: Z.ltb_spec => ?; [exists 1 | exists 0]; rewrite wrap64_small; arithmetic.
rewrite Z.shiftl_mul_pow2 // (wrap128_small (w * _)); last lia.
have := Z.quot_rem' (w * 2 ^ 64) p; have := Z.rem_bound_abs (w * 2 ^ 64) p ltac:(lia).
move: (Z.quot _ _) (Z.rem _ _) => q rest ? ?; have ? : Z.abs q < 2 ^ 63.
  have : - (2 ^ 63 * p) < p * q < 2 ^ 63 * p by lia.
  by have : 0 < p; [lia | clear; nia].
by exists k; cbn [fst snd]; rewrite wrap128_small ?wrap64_small; lia.
Qed.

Lemma mul_value x w y : inside p (input promised) x -> is_twiddle w y ->
  exists q, mul p x w = x * y - q * p /\ inside p (product promised) (x * y - q * p).
Proof.
unfold_contract => ? [k [value [? [? rest]]]]; rewrite /mul high_word; try lia.
have : 0 <= x * snd w - x * snd w / 2 ^ 64 * 2 ^ 64 < 2 ^ 64 by move: (x * _) => ?; arithmetic.
move: (_ / _) => q floor; exists (x * k + q).
have -> : x * y - (x * k + q) * p = x * fst w - q * p by rewrite value; ring.
have : - (2 ^ 52 * p) <= x * (fst w * 2 ^ 64 - snd w * p) <= 2 ^ 52 * p.
  have : - 2 ^ 52 <= x <= 2 ^ 52 by lia.
  by move: (_ - _) rest => ?; clear; nia.
have : 0 <= (x * snd w - q * 2 ^ 64) * p <= 2 ^ 64 * p by move: (_ - _) floor => ?; nia.
move=> ? ?; have : -1 * p <= 1000 * (x * fst w - q * p) <= 1001 * p by lia.
by move: (x * fst w) (q * p) => a b; rewrite /wrap64; arithmetic.
Qed.

Lemma reduce_sum_value total : Z.abs total <= 2 ^ 100 ->
  exists m, - 2 ^ 63 <= m < 2 ^ 63 /\ reduce_sum p inverse total * 2 ^ 64 = total - m * p.
Proof.
have [? _] := good => ?; rewrite /reduce_sum.
have [j [low _]] := wrap64_multiple total; have [k []] := wrap64_multiple (wrap64 total * inverse).
move: (wrap64 (_ * inverse)) => m multiple ?; exists m; split => //; rewrite high_word; try lia.
have [l same] : exists l, m * p = total + l * 2 ^ 64.
  have [n cancels] : exists n, p * inverse = 1 + n * 2 ^ 64.
    by exists (p * inverse / 2 ^ 64); move: (p * inverse) inverse_ok => ?; arithmetic.
  exists (wrap64 total * n - j - k * p); have := f_equal (Z.mul (wrap64 total)) cancels.
  by rewrite multiple; lia.
have : - 2 ^ 111 <= m * p <= 2 ^ 111 by nia.
rewrite same Z_div_plus_full // Z.shiftr_div_pow2 // => ?.
by rewrite wrap128_small ?(wrap64_small (total / _)) ?wrap64_small; arithmetic.
Qed.

Theorem portable_keeps_contract :
  keeps promised p eq is_twiddle sums sum_shift add sub lift (reduce p) (canonical p)
    (twiddle p) negate (mul p) (mul_factor p) zero_sum mul_add (reduce_sum p inverse).
Proof.
have := square_below p good; have [? _] := good => ?; split.
- by move=> _ x _ y -> ->; unfold_contract => ?; apply: wrap64_small; lia.
- by move=> _ x _ y -> ->; unfold_contract => ?; apply: wrap64_small; lia.
- by move=> _ x ->; rewrite /lift; unfold_contract; lia.
- by move=> _ x -> /reduce_value.
- move=> _ x -> /reduce_value [q [near]]; unfold_contract => ?.
  rewrite /canonical -/(reduce p x) near if_negative; try lia.
  by case: Z.ltb_spec => ?; [rewrite (mod_near x (q - 1)) | rewrite (mod_near x q)];
    rewrite ?wrap64_small; lia.
- by move=> _ x -> /twiddle_value.
- move=> w y [k [? [? [? ?]]]]; exists (- k); rewrite /negate; cbn [fst snd].
  by rewrite !wrap64_small; lia.
- by move=> _ x w y ->; apply: mul_value.
- by move=> _ x w y ->; apply: mul_value.
- by [].
- move=> _ count total size _ x _ y [-> ?] -> _ -> _; unfold_contract => - [_ ?].
  by rewrite /sums /mul_add (wrap128_small (x * y)) ?wrap128_small; lia.
- move=> _ count total size [-> ?]; unfold_contract => - [_ ?].
  have [|m [? result]] := reduce_sum_value total; first lia.
  have ? : - 2 ^ 63 * p <= m * p <= 2 ^ 63 * p by nia.
  by eexists; split; [reflexivity | split; [|exists (- m); rewrite /sum_shift]; lia].
Qed.

End Prime.

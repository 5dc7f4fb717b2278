(** The [avx2] set keeps its contract. [SymbolicAvx2] is what its Rust code wrote. *)

From ToomCook Require Import Contract Fused SymbolicAvx2.

Open Scope R_scope.

(** Turns a comparison of integers into one of reals. *)
Ltac to_reals := rewrite ?(plus_IZR, minus_IZR, mult_IZR, opp_IZR, abs_IZR).

Lemma product_le a b x y : - a <= x <= a -> - b <= y <= b -> - (a * b) <= x * y <= a * b.
Proof. by nra. Qed.

Section Prime.

Variables (p : Z) (reciprocal : R).
Hypothesis good : modulus p.
Hypothesis reciprocal_ok : Rabs (reciprocal * IZR p - 1) <= u.

Ltac unfold_contract :=
  have [? _] := good; rewrite /small_sum /inside /promised;
  cbn [fst snd room lanes lifted_by input reduced product factor sum_size reduced_sum].

Definition holds (a : R) (x : Z) : Prop := a = IZR x.

Definition is_twiddle (w : R * R) (y : Z) : Prop := exists k,
  fst w = IZR (y - k * p) /\ inside p (reduced promised) (y - k * p) /\
  rnd (snd w) = snd w /\ - (314 / 10000) <= snd w * IZR p - fst w <= 314 / 10000.

Definition sums (s : R * R) (count total size : Z) : Prop := exists errors high,
  s = (IZR errors, IZR (high * 2 ^ 47)) /\
  (total = errors + (high - 3 * 2 ^ 51) * 2 ^ 47 /\
   Z.abs errors <= count * 2 ^ 46 /\ Z.abs total <= size)%Z.

Lemma p_range : 281466386776064 <= IZR p <= 281474976710656.
Proof. by have [? _] := good; split; apply: IZR_le; lia. Qed.

Lemma nearest_multiple x y :
  - 2251799813685248 * IZR p <= x * y * IZR p <= 2251799813685248 * IZR p ->
  exists q, fsub (fmadd x y 6755399441055744) 6755399441055744 = IZR q /\
            - (IZR p / 2) <= IZR q * IZR p - x * y * IZR p <= IZR p / 2.
Proof.
have ? := p_range => ?; have [|q [-> /abs_le ?]] := nearest_integer x y; first by apply/abs_le; nra.
by exists q; split => //; nra.
Qed.

Lemma fnmadd_exact q x : (Z.abs (x - q * p) <= 2 ^ 53)%Z ->
  fnmadd (IZR q) (IZR p) (IZR x) = IZR (x - q * p).
Proof. by rewrite /fnmadd -mult_IZR -minus_IZR; apply: rnd_integer. Qed.

(** For [x] up to [most * p], which a sum of products is too. *)
Lemma reduce_any most x : (most <= 2 ^ 50)%Z -> (Z.abs x <= most * p)%Z ->
  exists q, reduce (IZR p) reciprocal (IZR x) = IZR (x - q * p) /\
            (9007199254740992 * Z.abs (x - q * p) <= (4503599627370496 + most) * p)%Z.
Proof.
have [? _] := good; have ? := p_range => below /Z.abs_le [/IZR_le + /IZR_le]; to_reals => ? ?.
have ? : (most * p <= 2 ^ 50 * p)%Z by nia.
have ? : IZR most * IZR p <= 1125899906842624 * IZR p.
  by apply: Rmult_le_compat_r; [lra | apply: IZR_le].
have ? := product_le (IZR most * IZR p) _ (IZR x) _ ltac:(lra) (proj1 (abs_le _ _) reciprocal_ok).
have [|q [nearest ?]] := nearest_multiple (IZR x) reciprocal; first lra.
have ? : (- ((4503599627370496 + most) * p) <= 9007199254740992 * (x - q * p)
          <= (4503599627370496 + most) * p)%Z by split; apply: le_IZR; to_reals; lra.
by exists q; rewrite /reduce nearest fnmadd_exact; [split => //|]; lia.
Qed.

Lemma reduce_value x : inside p (input promised) x ->
  gives p holds (reduced promised) (reduce (IZR p) reciprocal (IZR x)) x.
Proof.
rewrite /gives; unfold_contract => ?; have [||q [? ?]] := reduce_any 8 x; try lia.
by exists q; split => //; lia.
Qed.

Lemma twiddle_value x : (0 <= x < p)%Z -> is_twiddle (twiddle (IZR p) reciprocal (IZR x)) x.
Proof.
move=> ?; have [|k [value range]] := reduce_value x; first by unfold_contract; lia.
exists k; rewrite /twiddle -/(reduce _ _ _) value; cbn [fst snd].
split; first by [].
split; first by [].
split; first exact: rnd_twice.
have : - 141018963332039 <= IZR (x - k * p) <= 141018963332039.
  by split; apply: IZR_le; move: range; unfold_contract; lia.
move: (IZR (x - _)) => w small; have ? := p_range; have ? := underflow_small.
have ? := product_le 141018963332039 _ w _ ltac:(lra) (proj1 (abs_le _ _) reciprocal_ok).
have ? : Rabs (w * reciprocal) <= 5011 / 10000 by apply/abs_le; nra.
have /abs_le error : Rabs (fmul w reciprocal - w * reciprocal) <= 5012 / 10000 * u.
  by have := rnd_error (w * reciprocal); rewrite /fmul; lra.
by have := product_le _ 281474976710656 _ (IZR p) error; lra.
Qed.

Lemma mul_value x w y : inside p (input promised) x -> is_twiddle w y ->
  gives p holds (product promised) (mul (IZR p) (IZR x) w) (x * y).
Proof.
case: w => w quotient + [k]; cbn [fst snd] => + [-> [+ [_ accurate]]]; rewrite /gives.
have ? := p_range; have ? := underflow_small; unfold_contract => ? ?.
suff [q ?] : exists q, holds (mul (IZR p) (IZR x) (IZR (y - k * p), quotient)) (x * (y - k * p) - q * p)
    /\ (-760 * p <= 1000 * (x * (y - k * p) - q * p) <= 760 * p)%Z.
  by exists (x * k + q)%Z; have -> : (x * y - (x * k + q) * p = x * (y - k * p) - q * p)%Z by ring.
have small_x : - (8 * IZR p) <= IZR x <= 8 * IZR p.
  by rewrite -mult_IZR -opp_IZR; split; apply: IZR_le; lia.
have : - 141018963332039 <= IZR (y - k * p) <= 141018963332039.
  by split; apply: IZR_le; lia.
move: (y - k * p)%Z accurate => v accurate small_v.
have ? := product_le _ _ _ _ small_x accurate.
have ? := product_le _ 141018963332039 _ (IZR v) small_x ltac:(lra).
have [|q [nearest ?]] := nearest_multiple (IZR x) quotient; first lra.
have ? : (-760 * p <= 1000 * (x * v - q * p) <= 760 * p)%Z by split; apply: le_IZR; to_reals; lra.
have [h rounded] := rnd_stays_integer (x * v); rewrite mult_IZR in rounded.
have ? : (- p <= x * v - h <= p)%Z.
  have ? : Rabs (IZR x * IZR v) <= 8 * IZR p * 141018963332039 by apply/abs_le; lra.
  have /abs_le ? : Rabs (IZR h - IZR x * IZR v) <= IZR p.
    by have := rnd_error (IZR x * IZR v); rewrite rounded; lra.
  by split; apply: le_IZR; to_reals; lra.
exists q; split => //; rewrite /holds /mul; cbn [fst snd]; rewrite nearest /fmul rounded.
rewrite /fmsub -mult_IZR -minus_IZR rnd_integer ?fnmadd_exact ?fadd_exact; try lia.
by congr IZR; ring.
Qed.

Theorem avx2_keeps_contract :
  keeps promised p holds is_twiddle sums sum_shift add sub lift (reduce (IZR p) reciprocal)
    (canonical (IZR p) reciprocal) (twiddle (IZR p) reciprocal) negate (mul (IZR p))
    (mul_factor (IZR p)) zero_sum mul_add (reduce_sum (IZR p) reciprocal).
Proof.
have ? := square_below p good; split.
- by move=> _ x _ y -> ->; unfold_contract => ?; apply: fadd_exact; lia.
- by move=> _ x _ y -> ->; unfold_contract => ?; apply: fsub_exact; lia.
- by move=> _ x ->; congr IZR; unfold_contract; lia.
- by move=> _ x -> /reduce_value.
- move=> _ x -> /reduce_value [q [near]]; unfold_contract => ?.
  rewrite /holds /canonical -/(reduce _ _ _) near /less.
  case: Rlt_dec => [/lt_IZR ?|/Rnot_lt_le /le_IZR ?]; rewrite /masked fadd_exact; try lia; congr IZR.
  + by rewrite (mod_near x (q - 1)); lia.
  + by rewrite (mod_near x q); lia.
- by move=> _ x -> /twiddle_value.
- move=> w y [k [value [+ [double accurate]]]]; rewrite /is_twiddle; unfold_contract => ?.
  exists (- k)%Z; rewrite /negate value in accurate *; cbn [fst snd]; rewrite fsub_exact; last lia.
  have negated : rnd (- snd w) = - snd w by rewrite rnd_opposite double.
  rewrite /fsub Rminus_0_l !negated.
  split; first by congr IZR; ring.
  by split; [lia | split => //; rewrite minus_IZR; lra].
- by move=> _ x w y ->; apply: mul_value.
- by move=> _ x w y ->; apply: mul_value.
- by exists 0%Z, (3 * 2 ^ 51)%Z.
- move=> _ count total size _ x _ y [errors [high [-> ?]]] -> _ -> _; unfold_contract => - [? ?].
  have [|||k [rounded [lost ?]]] := split_product 47 high x y; try lia.
  rewrite /mul_add; cbn [fst snd]; rewrite rounded lost fadd_exact; last lia.
  by do 2 eexists; split; [reflexivity | lia].
- move=> _ count total size [errors [high [-> ?]]]; unfold_contract => - [? ?].
  have [||q [value ?]] := reduce_any (49 * 2 ^ 43) ((high - 3 * 2 ^ 51) * 2 ^ 47); try lia.
  exists ((high - 3 * 2 ^ 51) * 2 ^ 47 - q * p + errors)%Z.
  split; last by split; [|exists (- q)%Z; rewrite /sum_shift]; lia.
  rewrite /holds -fadd_exact -?value -?fsub_multiples //; lia.
Qed.

End Prime.

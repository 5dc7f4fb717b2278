(** The meaning of the instructions on doubles in symbolic terms, and two ways to use them exactly. *)

From ToomCook Require Export Doubles.

Definition fadd (a b : R) : R := rnd (a + b).
Definition fsub (a b : R) : R := rnd (a - b).
Definition fmul (a b : R) : R := rnd (a * b).
Definition fmadd (a b c : R) : R := rnd (a * b + c).
Definition fmsub (a b c : R) : R := rnd (a * b - c).
Definition fnmadd (a b c : R) : R := rnd (c - a * b).
Definition less (a b : R) : bool := if Rlt_dec a b is left _ then true else false.
Definition masked (mask : bool) (a : R) : R := if mask then a else 0.

Lemma fadd_exact x y : (Z.abs (x + y) <= 2 ^ 53)%Z -> fadd (IZR x) (IZR y) = IZR (x + y).
Proof. by rewrite /fadd -plus_IZR; apply: rnd_integer. Qed.

Lemma fsub_exact x y : (Z.abs (x - y) <= 2 ^ 53)%Z -> fsub (IZR x) (IZR y) = IZR (x - y).
Proof. by rewrite /fsub -minus_IZR; apply: rnd_integer. Qed.

Lemma fsub_multiples e h k : (0 <= e)%Z -> (Z.abs (h - k) <= 2 ^ 53)%Z ->
  fsub (IZR (h * 2 ^ e)) (IZR (k * 2 ^ e)) = IZR ((h - k) * 2 ^ e).
Proof. by rewrite /fsub -minus_IZR -Z.mul_sub_distr_r; apply: rnd_multiple. Qed.

(** Adding [1.5 * 2^52] and taking it off again rounds to an integer. *)
Lemma nearest_integer a b : Rabs (a * b) <= 2251799813685248 ->
  exists q, fsub (fmadd a b 6755399441055744) 6755399441055744 = IZR q /\ Rabs (IZR q - a * b) <= / 2.
Proof.
move=> /abs_le ?; have [|n []] := rnd_in_binade 0 (a * b + 6755399441055744) (Z.le_refl _).
  by rewrite /=; lra.
rewrite /fmadd Z.mul_1_r => -> /abs_le /= ?; exists (n - 6755399441055744)%Z.
split; last by rewrite minus_IZR; apply/abs_le; lra.
by apply: fsub_exact; apply/Z.abs_le; split; apply: le_IZR; rewrite minus_IZR /=; lra.
Qed.

(** A product is added to a sum whose unit is [2^e], and a second FMA gives what that rounded off. *)
Lemma split_product e h x y : (0 <= e <= 53)%Z -> (2 ^ 52 <= h <= 2 ^ 53)%Z ->
  (2 ^ 52 * 2 ^ e <= x * y + h * 2 ^ e <= 2 ^ 53 * 2 ^ e)%Z ->
  exists k,
  fmadd (IZR x) (IZR y) (IZR (h * 2 ^ e)) = IZR (k * 2 ^ e) /\
  fmadd (IZR x) (IZR y) (fsub (IZR (h * 2 ^ e)) (IZR (k * 2 ^ e))) = IZR (x * y + (h - k) * 2 ^ e) /\
  (2 * Z.abs (x * y + (h - k) * 2 ^ e) <= 2 ^ e)%Z.
Proof.
move=> [natural narrow] ? [low high]; rewrite /fmadd -mult_IZR -plus_IZR.
have [|k [-> /abs_le error]] := rnd_in_binade e (IZR (x * y + h * 2 ^ e)) natural.
  by split; apply: IZR_le.
have ? : (- 2 ^ e <= 2 * (k * 2 ^ e - (x * y + h * 2 ^ e)) <= 2 ^ e)%Z.
  by split; apply: le_IZR; rewrite ?opp_IZR (mult_IZR 2) minus_IZR; lra.
have ? := Z.pow_le_mono_r 2 e 53 eq_refl narrow; have ? := Z.pow_pos_nonneg 2 e eq_refl natural.
have ? : (2 ^ 52 <= k <= 2 ^ 53)%Z by move: (2 ^ e)%Z (x * y)%Z => *; nia.
exists k; rewrite fsub_multiples -?plus_IZR ?rnd_integer; try lia.
by do 2 split => //; lia.
Qed.

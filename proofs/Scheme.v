(** Schemes, and how one cuts a product into smaller ones. *)

From ToomCook Require Import Prelude Vector Polynomial Digits.

Record scheme := Scheme { kx : nat; ky : nat; points : seq point }.

Definition valid (s : scheme) : bool :=
  [&& 2 <= kx s, 2 <= ky s, size (points s) == (kx s + ky s).-1 & distinct (points s)]%N.

Section Split.

Variables (b : Z) (s : scheme) (x y : Z).

(** The paper's [P]. *)
Definition problem_size : Z := len b (Z.max (Z.abs x) (Z.abs y)).

(** The paper's [i]. *)
Definition chunk_len : Z :=
  Z.max (ceil_div (len b x) (Z.of_nat (kx s))) (ceil_div (len b y) (Z.of_nat (ky s))).

Definition x_chunks : vector := chunks (b ^ chunk_len) (kx s) (Z.abs x).
Definition y_chunks : vector := chunks (b ^ chunk_len) (ky s) (Z.abs y).

(** The two factors at each point. *)
Definition subproblems : seq (Z * Z) :=
  let p := x_chunks in let q := y_chunks in
  [seq (value (kx s) p v, value (ky s) q v) | v <- points s].

(** The product, from the coefficients of the product of the chunk polynomials. *)
Definition assemble (r : vector) : Z := Z.sgn x * Z.sgn y * recompose (b ^ chunk_len) r.

Hypothesis base_ok : 2 <= b.
Hypothesis scheme_ok : valid s.

Lemma chunks_cover k z : (0 < k)%N -> ceil_div (len b z) (Z.of_nat k) <= chunk_len ->
  recompose (b ^ chunk_len) (chunks (b ^ chunk_len) k (Z.abs z)) = Z.abs z.
Proof.
move=> k_ok; rewrite ceil_div_le => [covers|]; last lia.
have some_digits := @len_positive b base_ok z; have i_ok : 0 <= chunk_len by nia.
apply: recompose_chunks; first by apply: Z.pow_pos_nonneg; lia.
rewrite -Z.pow_mul_r //; last lia.
by split; [lia | apply/(len_le base_ok); lia].
Qed.

Lemma assemble_product : assemble (product x_chunks y_chunks) = x * y.
Proof.
case/and4P: scheme_ok => /ltnW kx_ok /ltnW ky_ok _ _.
rewrite /assemble recompose_product ?size_chunks // !chunks_cover //.
- by rewrite -[in RHS](Z.abs_sgn x) -[in RHS](Z.abs_sgn y); ring.
- exact: Z.le_max_r.
- exact: Z.le_max_l.
Qed.

End Split.

(** Multiplying at each point gives the values of the product polynomial. *)
Lemma pointwise_products s p q : valid s -> size p = kx s -> size q = ky s ->
  let n := size (points s) in
  size (product p q) = n /\
  [seq value (kx s) p v * value (ky s) q v | v <- points s]
  = map (value n (product p q)) (points s).
Proof.
case/and4P => /ltnW + /ltnW + /eqP -> _ size_p size_q; rewrite -size_p -size_q => ? ?.
by split; [rewrite size_product | apply: eq_map => v; rewrite value_product].
Qed.

(** The threshold theta, the size bound, and the strict decrease above theta. *)

From Coq Require Import QArith.
From ToomCook Require Import Prelude Vector Polynomial Digits Scheme.

Definition norm (v : vector) : Z := foldr (fun a sum => Z.abs a + sum) 0 v.

Lemma dot_bound bound p v : 0 <= bound -> {in p, forall a, 0 <= a <= bound} ->
  Z.abs (dot p v) <= bound * norm v.
Proof.
have norm_ok u : 0 <= norm u by elim: u => //= *; lia.
move=> bound_ok; elim: p v => [|a p IH] [|c v] range /=; try by have := norm_ok v; nia.
1,2: lia.
have := range a (mem_head _ _).
have: Z.abs (dot p v) <= bound * norm v.
  by apply: IH => a' a_in; apply: range; rewrite inE a_in orbT.
by nia.
Qed.

Section Theta.

Variables (b : Z) (s : scheme).

(** The paper's [S]: the most by which evaluation can magnify a chunk. *)
Definition growth : Z :=
  foldr Z.max 0 [seq norm (powers k v) | k <- [:: kx s; ky s], v <- points s].

(** The paper's [C]. *)
Definition overhead : Z := len b growth + 1.

Definition kmin : Z := Z.of_nat (minn (kx s) (ky s)).

Definition theta : Q := (inject_Z (overhead * kmin) / inject_Z (kmin - 1))%Q.

Hypothesis base_ok : 2 <= b.
Hypothesis scheme_ok : valid s.

Lemma kmin_ok : 2 <= kmin.
Proof. by case/and4P: scheme_ok => ? ? _ _; rewrite /kmin; lia. Qed.

Lemma growth_bound k v : k \in [:: kx s; ky s] -> v \in points s -> norm (powers k v) <= growth.
Proof.
move=> k_in v_in; have := allpairs_f (fun k v => norm (powers k v)) k_in v_in.
by rewrite /growth; elim: (flatten _) => //= a rest IH /predU1P[->|/IH]; lia.
Qed.

(** Evaluation adds fewer than [C] digits to chunks of [i] digits, whatever [i] is. *)
Lemma value_bound i k z v : 0 <= i -> k \in [:: kx s; ky s] -> v \in points s ->
  Z.abs (value k (chunks (b ^ i) k z) v) < b ^ (i + len b growth).
Proof.
move=> i_ok k_in v_in; have positive : 0 < b ^ i by apply: Z.pow_pos_nonneg; lia.
have [len_ok below _] := len_spec base_ok growth; have := growth_bound k_in v_in.
have: Z.abs (value k (chunks (b ^ i) k z) v) <= b ^ i * norm (powers k v).
  by apply: dot_bound => [|a /(chunks_range positive)]; lia.
rewrite Z.pow_add_r //; last lia.
by move: (b ^ i) (b ^ len _ _) positive below; nia.
Qed.

(** The size bound, cleared of fractions, for every chunk length up to [ceil(P / kmin)]. *)
Theorem size_bound_for_any_chunk_len size i x y v :
  0 <= i <= ceil_div size kmin -> v \in points s ->
  let at_v k z := value k (chunks (b ^ i) k z) v in
  kmin * problem_size b (at_v (kx s) x) (at_v (ky s) y) < size + kmin * overhead.
Proof.
move=> [i_ok short] v_in at_v; have k_ok := kmin_ok.
have: problem_size b (at_v (kx s) x) (at_v (ky s) y) <= i + len b growth.
  rewrite /problem_size len_le //; last by have := @len_positive b base_ok growth; lia.
  by apply Z.max_case; rewrite Z.abs_involutive; apply: value_bound; rewrite // !inE eqxx ?orbT.
have := @ceil_div_le size kmin (i - 1); rewrite /overhead; nia.
Qed.

Lemma chunk_len_range x y : 0 <= chunk_len b s x y <= ceil_div (problem_size b x y) kmin.
Proof.
have k_ok := kmin_ok; set size := problem_size b x y.
have covers : size <= kmin * ceil_div size kmin by apply/ceil_div_le; lia.
have one_side k z : kmin <= k -> Z.abs z <= Z.max (Z.abs x) (Z.abs y) ->
    0 <= ceil_div (len b z) k <= ceil_div size kmin.
  move=> k_large z_small; have len_ok := @len_positive b base_ok z.
  have fits : len b z <= size by apply: len_monotone; lia.
  by split; [apply: Z.div_pos; lia | apply/ceil_div_le; nia].
by rewrite /chunk_len; apply Z.max_case; apply: one_side; rewrite /kmin; lia.
Qed.

Lemma scaled_size_bound x y x' y' : (x', y') \in subproblems b s x y ->
  kmin * problem_size b x' y' < problem_size b x y + kmin * overhead.
Proof.
case/mapP => v v_in [-> ->].
exact: size_bound_for_any_chunk_len (chunk_len_range x y) v_in.
Qed.

(** [P' <= P / kmin + C]. *)
Theorem size_bound x y x' y' : (x', y') \in subproblems b s x y ->
  (inject_Z (problem_size b x' y')
   <= inject_Z (problem_size b x y) / inject_Z kmin + inject_Z overhead)%Q.
Proof.
move/scaled_size_bound; move: (problem_size b x' y') (problem_size b x y) overhead => ? ? ?.
by case: kmin kmin_ok => // k _; rewrite /Qle; cbn -[Z.mul Z.add]; nia.
Qed.

(** [P > theta] gives [P' < P]. *)
Theorem strict_decrease x y x' y' : (theta < inject_Z (problem_size b x y))%Q ->
  (x', y') \in subproblems b s x y -> problem_size b x' y' < problem_size b x y.
Proof.
move=> + /scaled_size_bound; rewrite /theta; have := kmin_ok.
move: (problem_size b x' y') (problem_size b x y) overhead kmin => size' size c k k_ok.
by case E: (k - 1) => [|d|d]; [lia | rewrite /Qlt; cbn -[Z.mul Z.add]; nia | lia].
Qed.

End Theta.

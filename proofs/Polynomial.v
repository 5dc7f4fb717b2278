(** Polynomials as lists of slots, lowest first, and their values at points. *)

From ToomCook Require Import Prelude Vector.

(** The integer [v] is [(v, 1)], the fraction [a/c] is [(a, c)], infinity is [(1, 0)]. *)
Notation point := (Z * Z)%type.

Definition apart (u v : point) : bool := u.1 * v.2 != v.1 * u.2.

(** No two are the same number. Lowest terms are not needed; [reduced_distinct] covers them. *)
Definition distinct (points : seq point) : bool := pairwise apart points.

(** The point's row of a Vandermonde matrix with [k] columns: see [nth_powers]. *)
Fixpoint powers (k : nat) (v : point) : vector :=
  if k is k'.+1 then v.2 ^ Z.of_nat k' :: scale v.1 (powers k' v) else [::].

(** The value at [v] of the polynomial [p] with [k] slots. *)
Definition value (k : nat) (p : vector) (v : point) : Z := dot p (powers k v).

Fixpoint product (p q : vector) : vector :=
  if p is a :: p' then add (scale a q) (0 :: product p' q) else [::].

Lemma size_powers k v : size (powers k v) = k.
Proof. by elim: k => //= k IH; rewrite size_scale IH. Qed.

Lemma nth_powers k a c m : (m < k)%N ->
  nth 0 (powers k (a, c)) m = a ^ Z.of_nat m * c ^ Z.of_nat (k.-1 - m).
Proof.
elim: k m => // k IH [|m] in_range; first by rewrite subn0 Z.mul_1_l.
rewrite [LHS]/= nth_scale IH // Nat2Z.inj_succ Z.pow_succ_r; last lia.
by rewrite Z.mul_assoc; congr (_ * c ^ _); lia.
Qed.

Lemma value_cons k a p v : value k.+1 (a :: p) v = a * v.2 ^ Z.of_nat k + v.1 * value k p v.
Proof. by rewrite /value /= dot_scale. Qed.

Lemma value_add k p q v : value k (add p q) v = value k p v + value k q v.
Proof. by rewrite /value dot_comm dot_add !(dot_comm (powers k v)). Qed.

Lemma value_scale k a p v : value k (scale a p) v = a * value k p v.
Proof. by rewrite /value dot_comm dot_scale dot_comm. Qed.

Lemma value_widen j k p v : (size p <= k)%N ->
  value (k + j) p v = v.2 ^ Z.of_nat j * value k p v.
Proof.
elim: p k => [k _|a p IH [|k] // fits]; first by rewrite /value /=; lia.
by rewrite addSn !value_cons IH // Nat2Z.inj_add Z.pow_add_r; [ring | lia..].
Qed.

Lemma size_product p q : (0 < size p)%N -> (0 < size q)%N ->
  size (product p q) = (size p + size q).-1.
Proof.
move=> + q_slots; elim: p => // a p IH _.
rewrite [product _ _]/= size_add size_scale [size (_ :: _)]/=.
by case: p IH => [|a' p] IH; last rewrite IH //; rewrite /=; lia.
Qed.

Lemma value_product p q v : (0 < size q)%N ->
  value (size p + size q).-1 (product p q) v = value (size p) p v * value (size q) q v.
Proof.
move=> q_slots; elim: p => // a p IH.
rewrite [product _ _]/= [size (_ :: _)]/= addSn succnK value_add value_scale value_cons.
rewrite {1}addnC value_widen // -(@prednK (size p + size q)); last lia.
by rewrite value_cons IH; ring.
Qed.

Lemma apart_sym : symmetric apart.
Proof. by move=> u v; rewrite /apart eq_sym. Qed.

Lemma distinct_uniq points : distinct points -> uniq points.
Proof. by apply: pairwise_uniq => v; rewrite /apart eqxx. Qed.

Lemma distinct_apart points u v :
  distinct points -> u \in points -> v \in points -> u != v -> apart u v.
Proof.
elim: points => //= w points IH /andP[/allP from_w rest].
rewrite !inE => /predU1P[->|u_in] /predU1P[->|v_in]; rewrite ?eqxx //.
- by move=> _; apply: from_w.
- by move=> _; rewrite apart_sym; apply: from_w.
- exact: IH.
Qed.

(** Infinity, or a number in lowest terms with a positive denominator. *)
Definition reduced (v : point) : Prop := v = (1, 0) \/ (0 < v.2 /\ Z.gcd v.1 v.2 = 1).

Theorem reduced_distinct points :
  {in points, forall v, reduced v} -> uniq points -> distinct points.
Proof.
move=> all_reduced; rewrite uniq_pairwise.
apply: (@sub_in_pairwise _ (mem points)); last exact/allP.
move=> [a c] [a' c'] /all_reduced red /all_reduced red' /=; apply: contra => /eqP /= cross.
apply/eqP; case: red red' => [[? ?]|/= [? coprime]] [[? ?]|/= [? coprime']]; try (congr pair; nia).
suff ? : c = c' by congr pair; nia.
apply: Z.divide_antisym_nonneg; try lia.
- by apply: (@Z.gauss _ a); [exists a' | rewrite Z.gcd_comm].
- by apply: (@Z.gauss _ a'); [exists a | rewrite Z.gcd_comm].
Qed.

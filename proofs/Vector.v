(** Lists of integers as vectors. Missing entries count as zero. *)

From ToomCook Require Import Prelude.

Notation vector := (seq Z).

Fixpoint add (u v : vector) : vector :=
  match u, v with
  | a :: u', b :: v' => a + b :: add u' v'
  | [::], _ => v
  | _, [::] => u
  end.

Definition scale (k : Z) (v : vector) : vector := map (Z.mul k) v.

Fixpoint dot (u v : vector) : Z :=
  if (u, v) is (a :: u', b :: v') then a * b + dot u' v' else 0.

(** The matrix with these columns, times [v]. *)
Fixpoint transform (columns : seq vector) (v : vector) : vector :=
  if (columns, v) is (column :: columns', a :: v')
  then add (scale a column) (transform columns' v')
  else [::].

(** The rows of the identity matrix. *)
Fixpoint identity (n : nat) : seq vector :=
  if n is n'.+1 then (1 :: nseq n' 0) :: map (cons 0) (identity n') else [::].

(** Exact division, which fails on a remainder and on a zero divisor. *)
Definition divide (d z : Z) : option Z :=
  let: (quotient, remainder) := Z.div_eucl z d in
  if (d != 0) && (remainder == 0) then Some quotient else None.

Definition divide_all (d : Z) (v : vector) : option vector := traverse (divide d) v.

Lemma size_add u v : size (add u v) = maxn (size u) (size v).
Proof. by elim: u v => [|a u IH] [|b v] //=; rewrite IH maxnSS. Qed.

Lemma size_scale k v : size (scale k v) = size v.
Proof. exact: size_map. Qed.

Lemma nth_add u v m : nth 0 (add u v) m = nth 0 u m + nth 0 v m.
Proof. by elim: u v m => [|a u IH] [|b v] [|m] //=; lia. Qed.

Lemma nth_scale k v m : nth 0 (scale k v) m = k * nth 0 v m.
Proof. by elim: v m => [|a v IH] [|m] //=; lia. Qed.

Lemma dot_comm u v : dot u v = dot v u.
Proof. by elim: u v => [|a u IH] [|b v] //=; rewrite IH; lia. Qed.

Lemma dot_nil u : dot u [::] = 0.
Proof. by case: u. Qed.

Lemma dot_add w u v : dot w (add u v) = dot w u + dot w v.
Proof. by elim: w u v => [|c w IH] [|a u] [|b v] //=; rewrite ?IH; lia. Qed.

Lemma dot_scale w k v : dot w (scale k v) = k * dot w v.
Proof. by elim: w v => [|c w IH] [|a v] //=; rewrite ?IH; lia. Qed.

Lemma dot_identity v : map (dot v) (identity (size v)) = v.
Proof.
have zeros u n : dot u (nseq n 0) = 0.
  by elim: u n => [|a u IH] [|n] //=; rewrite IH; lia.
elim: v => //= a v IH; rewrite zeros -map_comp -[in RHS]IH.
by congr cons; [lia | apply: eq_map => u /=; lia].
Qed.

Lemma divideP d z q : divide d z = Some q <-> d <> 0 /\ z = d * q.
Proof.
rewrite /divide; have := Z_div_mod_eq_full z d; have := Z.mod_mul q d.
rewrite /Z.div /Z.modulo (Z.mul_comm q); case E: (Z.div_eucl z d) => [q' r] multiple eq_z.
split=> [|[nonzero exact_z]].
- by case: eqP => //= ?; case: eqP => // ? [<-]; lia.
- move: (multiple nonzero); rewrite -exact_z E => r0.
  by rewrite r0 eqxx; case: eqP => //= _; congr Some; nia.
Qed.

Lemma divide_all_scale d v : d <> 0 -> divide_all d (scale d v) = Some v.
Proof.
move=> nonzero; elim: v => //= a v ->.
by have /divideP -> : d <> 0 /\ d * a = d * a by [].
Qed.

Lemma divide_all_exact d v q : divide_all d v = Some q -> v = scale d q.
Proof.
elim: v q => [|a v IH] q /=; first by case=> <-.
case E: (divide d a) => [b|] //; case: (divide_all d v) IH => [q'|] // IH [<-] /=.
by case/divideP: E => _ <-; rewrite -IH.
Qed.

(** The inverse of the Vandermonde matrix, in a form that can be run: Lagrange's formula, with
    integer columns over one denominator. *)

From ToomCook Require Import Prelude Vector Polynomial Vandermonde.

(** The product of [c X - a] over the points [(a, c)]. *)
Fixpoint vanishing (points : seq point) : vector :=
  if points is (a, c) :: rest then product [:: - a; c] (vanishing rest) else [:: 1].

Section Interpolation.

Variable points : seq point.
Let n := size points.

(** Zero at every point but [v], where it is [weight v]. *)
Definition basis (v : point) : vector := vanishing (rem v points).
Definition weight (v : point) : Z := value n (basis v) v.
Definition denominator : Z := foldr Z.lcm 1 (map weight points).

(** The columns of the inverse matrix, times [d]. *)
Definition inverse_times (d : Z) : seq vector := [seq scale (d / weight v) (basis v) | v <- points].

(** [inverse(V) * w]. It fails unless every division is exact. *)
Definition interpolate (w : vector) : option vector :=
  let d := denominator in divide_all d (transform (inverse_times d) w).

Lemma size_vanishing roots : size (vanishing roots) = (size roots).+1.
Proof. by elim: roots => // -[a c] roots IH; rewrite [LHS]size_product -/vanishing ?IH. Qed.

Lemma value_vanishing roots v :
  (value (size roots).+1 (vanishing roots) v == 0) = ~~ all (apart v) roots.
Proof.
elim: roots => // -[a c] roots IH.
have := @value_product [:: - a; c] (vanishing roots) v; rewrite size_vanishing => -> //.
rewrite [all _ _]/= negb_and -IH negbK; move: (value _.+1 (vanishing _) _) => z.
have -> : value 2 [:: - a; c] v = v.1 * c - a * v.2.
  by rewrite /value; cbn -[Z.mul Z.add]; change (Z.pow_pos v.2 1) with (v.2 ^ 1); ring.
rewrite [(a, c).1]/= [(a, c).2]/=; apply/eqP/orP; rewrite Z.mul_eq_0.
- by case=> ?; [left | right]; apply/eqP; lia.
- by case=> /eqP ?; lia.
Qed.

Hypothesis several : (1 < n)%N.
Hypothesis points_distinct : distinct points.

Lemma size_basis v : v \in points -> size (basis v) = n.
Proof. by move=> ?; rewrite size_vanishing size_rem // prednK // ltnW. Qed.

Lemma value_basis u v : u \in points -> v \in points -> (value n (basis v) u == 0) = (u != v).
Proof.
move=> u_in v_in; rewrite -(size_basis v_in) size_vanishing value_vanishing; congr negb.
have others := mem_rem_uniq v (distinct_uniq points_distinct).
apply/allP/eqP => [from_u|-> w].
- apply/eqP/negPn/negP => differ.
  by have := from_u u; rewrite others inE differ /apart eqxx => /(_ u_in).
- by rewrite others inE eq_sym => /andP[differ w_in]; apply: (distinct_apart points_distinct).
Qed.

Lemma weight_nonzero v : v \in points -> weight v <> 0.
Proof. by move=> v_in /eqP; rewrite value_basis // eqxx. Qed.

Lemma denominator_nonzero : denominator <> 0.
Proof.
rewrite /denominator; elim: {1 2}points weight_nonzero => //= v rest IH nonzero /Z.lcm_eq_0[].
- by apply: nonzero; rewrite mem_head.
- by apply: IH => u u_in; apply: nonzero; rewrite inE u_in orbT.
Qed.

Lemma weight_divides v : v \in points -> (weight v | denominator).
Proof.
rewrite /denominator; elim: {1 2}points => //= u rest IH /predU1P[->|/IH divides].
- exact: Z.divide_lcm_l.
- exact: Z.divide_trans divides (Z.divide_lcm_r _ _).
Qed.

(** Lagrange's sum over some of the points fits [f] at those, and is zero at the others. *)
Lemma lagrange_sum f some : uniq some -> {subset some <= points} ->
  let sum := transform [seq scale (denominator / weight v) (basis v) | v <- some] (map f some) in
  size sum = (if some is [::] then 0%N else n) /\
  {in points, forall u, value n sum u = if u \in some then denominator * f u else 0}.
Proof.
elim: some => //= v some IH /andP[fresh unique] subset.
have v_in : v \in points by apply: subset; rewrite mem_head.
case: IH => // [u u_in|size_rest value_rest]; first by apply: subset; rewrite inE u_in orbT.
split=> [|u u_in].
  by rewrite size_add !size_scale size_basis // size_rest; case: (some); lia.
rewrite value_add !value_scale value_rest // inE; case: eqVneq => [->|] /=.
- rewrite (negbTE fresh) -/(weight v); case: (weight_divides v_in) => k ->.
  by rewrite Z.div_mul; [ring | apply: weight_nonzero].
- by rewrite -value_basis // => /eqP ->; ring.
Qed.

(** Interpolation undoes evaluation, and every division comes out exact. *)
Theorem interpolate_values r : size r = n -> interpolate (map (value n r) points) = Some r.
Proof.
move=> size_r; rewrite -(divide_all_scale r denominator_nonzero); congr divide_all.
have [//|size_sum value_sum] := @lagrange_sum (value n r) _ (distinct_uniq points_distinct).
apply: (values_determine_slots several points_distinct); rewrite ?size_scale //.
- by rewrite size_sum /n; case: (points).
- by move=> v v_in; rewrite value_sum // v_in value_scale.
Qed.

End Interpolation.

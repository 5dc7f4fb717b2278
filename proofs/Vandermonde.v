(** Distinct points, infinity and fractions among them, make the Vandermonde matrix invertible. *)

From ToomCook Require Import Prelude Vector Polynomial.
From mathcomp Require Import all_algebra.
Import GRing.Theory.

Local Open Scope ring_scope.

Section Roots.

Variables (F : fieldType) (points : seq (F * F)).
Let n := size points.
Hypothesis points_apart : pairwise (fun u v => u.1 * v.2 != v.1 * u.2) points.
Hypothesis points_proper : (0, 0) \notin points.

Variable p : {poly F}.
Hypothesis p_fits : (size p <= n)%N.
Hypothesis p_vanishes :
  {in points, forall v, \sum_(m < n) p`_m * (v.1 ^+ m * v.2 ^+ (n.-1 - m)) = 0}.

Let infinite (v : F * F) := v.2 == 0.
Let roots := [seq v.1 / v.2 | v <- points & ~~ infinite v].

Lemma finite_points_are_roots : all (root p) roots.
Proof.
apply/allP => _ /mapP[v + ->]; rewrite mem_filter => /andP[finite /p_vanishes zero].
apply/eqP/(mulIf (expf_neq0 n.-1 finite)); rewrite mul0r -[RHS]zero.
rewrite (horner_coef_wide _ p_fits) mulr_suml; apply: eq_bigr => -[m /= in_range] _.
rewrite -{1}(@subnKC m n.-1); last lia.
by rewrite exprD -mulrA (mulrA (_ ^+ m)) -exprMn divfK.
Qed.

Lemma roots_differ : uniq roots.
Proof.
rewrite uniq_pairwise pairwise_map.
apply: (sub_in_pairwise _ (filter_all _ _) (pairwise_filter _ points_apart)).
by move=> u v finite_u finite_v /=; rewrite eqr_div.
Qed.

Lemma one_infinity : (count infinite points <= 1)%N.
Proof.
rewrite -size_filter; move: (filter_all infinite points) (pairwise_filter infinite points_apart).
case: (filter _ _) => [|u [|v rest]] //= /and3P[/eqP-> /eqP-> _].
by rewrite !mulr0 eqxx.
Qed.

(** The value at infinity is the top slot, so a root there lowers the degree. *)
Lemma infinity_lowers_degree : has infinite points -> (size p <= n.-1)%N.
Proof.
case/hasP => -[a c] + /eqP /= c0; rewrite {}c0 => is_point.
have a_nonzero : a != 0 by apply: contraNneq points_proper => {1}<-.
have: (0 < n)%N by rewrite /n; case: (points) is_point.
move: (p_vanishes is_point) p_fits; case: (n) => // k + /leq_sizeP above _.
rewrite big_ord_recr big1 /= => [|m _]; last first.
  by rewrite expr0n subn_eq0 leqNgt ltn_ord !mulr0.
rewrite add0r subnn mulr1 => /eqP; rewrite mulf_eq0 expf_eq0 (negbTE a_nonzero) andbF orbF.
by move=> /eqP top; apply/leq_sizeP => m; rewrite leq_eqVlt => /predU1P[<-|/above].
Qed.

Lemma too_many_roots : p = 0.
Proof.
apply: (roots_geq_poly_eq0 finite_points_are_roots roots_differ).
rewrite size_map size_filter -(leq_add2l (count infinite points)) count_predC -/n.
move: one_infinity infinity_lowers_degree (count_size infinite points) p_fits.
by rewrite has_count -/n; move: (count _ _) (size p); lia.
Qed.

End Roots.

Definition rational (z : Z) : rat := (int_of_Z z)%:~R.

Fact rational_is_rmorphism : rmorphism rational.
Proof. exact: (rmorphismP [rmorphism of intr \o int_of_Z]). Qed.
Canonical rational_additive := Additive rational_is_rmorphism.
Canonical rational_rmorphism := RMorphism rational_is_rmorphism.

Lemma rational_inj : injective rational.
Proof. by move=> a b /intr_inj /(can_inj int_of_ZK). Qed.

Lemma rational_pow a m : rational (Z.pow a (Z.of_nat m)) = rational a ^+ m.
Proof.
elim: m => // m IH; rewrite Nat2Z.inj_succ Z.pow_succ_r; last lia.
by rewrite exprS -IH -rmorphM.
Qed.

(** Row [j] is [a^m * c^(n-1-m)] for [m < n], where point [j] is [(a, c)]. *)
Definition vandermonde (points : seq point) : 'M[rat]_(size points) :=
  \matrix_(j, m) rational (powers (size points) (nth (0, 0) points j))`_m.

Lemma distinct_proper points : (1 < size points)%N -> distinct points -> (Z0, Z0) \notin points.
Proof.
have never v : apart v (Z0, Z0) = false by rewrite /apart Z.mul_0_r.
case: points => [|u [|v rest]] // _ /andP[from_u _]; rewrite inE negb_or.
apply/andP; split; last by apply/negP => /(allP from_u); rewrite never.
by apply: contraTneq from_u => <- /=; rewrite apart_sym never.
Qed.

Theorem vandermonde_invertible points :
  (1 < size points)%N -> distinct points -> vandermonde points \in unitmx.
Proof.
move=> several apart_all; rewrite -unitmx_tr unitmxE unitfE.
apply/det0P => -[r /eqP nonzero /rowP kernel]; apply: nonzero.
suff zero : rVpoly r = 0 by rewrite -[r]rVpolyK zero linear0.
pose embed (v : point) := (rational v.1, rational v.2).
apply: (@too_many_roots _ (map embed points)); rewrite ?size_map ?size_poly //.
- rewrite pairwise_map; apply: sub_pairwise apart_all => u v /=.
  by rewrite -!rmorphM (inj_eq rational_inj).
- apply: contra (distinct_proper several apart_all) => /mapP[[a c] + []].
  by rewrite -[0]/(rational 0) => + /rational_inj a0 /rational_inj c0; rewrite -a0 -c0.
- move=> _ /mapP[v /(nthP (0, 0))[j in_range <-] ->].
  have := kernel (Ordinal in_range); rewrite !mxE => zero; rewrite -[RHS]zero.
  apply: eq_bigr => m _; rewrite coef_rVpoly_ord !mxE /=; case: (nth _ points j) => a c.
  by rewrite nth_powers // -!rational_pow -rmorphM.
Qed.

Lemma dot_sum u v : dot u v = \sum_(m < size v) u`_m * v`_m.
Proof.
elim: v u => [|b v IH] [|a u]; rewrite ?big_ord0 //.
- by rewrite big1 // => m _; rewrite nth_nil.
- by rewrite big_ord_recl /= IH.
Qed.

(** A polynomial with as many slots as there are points is known by its values there. *)
Corollary values_determine_slots points p q :
  let n := size points in
  (1 < n)%N -> distinct points -> size p = n -> size q = n ->
  {in points, value n p =1 value n q} -> p = q.
Proof.
move=> n several apart_all size_p size_q same.
pose column (r : vector) : 'cV_n := \col_m rational r`_m.
have values r j : (vandermonde points *m column r) j 0 = rational (value n r (nth (0, 0) points j)).
  rewrite mxE /value dot_sum size_powers rmorph_sum.
  by apply: eq_bigr => m _; rewrite !mxE rmorphM mulrC.
have /colP equal : column p = column q.
  apply: (can_inj (mulKmx (vandermonde_invertible several apart_all))).
  by apply/colP => j; rewrite !values same ?mem_nth.
apply: (@eq_from_nth _ 0); rewrite size_p // => m in_range.
by apply: rational_inj; have := equal (Ordinal in_range); rewrite !mxE.
Qed.

(** Our [product] of slot lists is MathComp's product of polynomials. *)
Theorem product_is_polynomial_product p q : Poly (product p q) = Poly p * Poly q.
Proof.
elim: p => [|a p IH]; first by rewrite mul0r.
apply/polyP => m; rewrite coef_Poly [product _ _]/= nth_add nth_scale.
rewrite [Poly (_ :: _)]/= cons_poly_def mulrDl mulrAC -IH coefD coefMX coefCM !coef_Poly addrC.
by case: m.
Qed.

(** The plan checker, and its soundness.

    The checker runs each program once, on linear forms in place of numbers. The unknowns are the
    chunks for an evaluation, and the product's coefficients for the interpolation. *)

From ToomCook Require Import Prelude Vector Polynomial Digits Scheme Plan.

(** A form can be divided only if each of its coefficients can. *)
Definition forms : arithmetic vector := Arithmetic add scale divide_all.

Definition check_evaluation (k : nat) (points : seq point) (p : program) : bool :=
  run forms p (identity k) == Some (map (powers k) points).

Definition check_interpolation (points : seq point) (p : program) : bool :=
  let n := size points in run forms p (map (powers n) points) == Some (identity n).

Definition check (pl : plan) : bool :=
  let s := scheme_of pl in
  [&& valid s,
      check_evaluation (kx s) (points s) (evaluate_x pl),
      check_evaluation (ky s) (points s) (evaluate_y pl)
    & check_interpolation (points s) (interpolation pl)].

(** A run on forms foretells the run on integers, whatever values the unknowns take. *)
Section Simulation.

Variable unknowns : vector.
Let at_unknowns : memory vector -> memory Z := map (omap (dot unknowns)).

Lemma read_simulated m r : read (at_unknowns m) r = omap (dot unknowns) (read m r).
Proof. by elim: m r => [|a m IH] [|r] //=. Qed.

Lemma read_term_simulated m t :
  read_term integers (at_unknowns m) t = omap (dot unknowns) (read_term forms m t).
Proof. by rewrite /read_term read_simulated; case: (read m _) => //= form; rewrite dot_scale. Qed.

Lemma result_simulated m i form : result_of forms m i = Some form ->
  result_of integers (at_unknowns m) i = Some (dot unknowns form).
Proof.
case: i => [_ l r|_ source|_ source d] /=; rewrite ?read_term_simulated ?read_simulated.
- case: (read_term _ m l) => //= u; case: (read_term _ m r) => //= v [<-].
  by rewrite dot_add.
- by move=> ->.
- case: Z.ltb_spec => // positive; case: (read m source) => //= _ /divide_all_exact ->.
  by apply/divideP; rewrite dot_scale; lia.
Qed.

Lemma execute_simulated code m m' : execute forms m code = Some m' ->
  execute integers (at_unknowns m) code = Some (at_unknowns m').
Proof.
elim: code m => [|i code IH] m /=; first by case=> ->.
case E: (result_of forms m i) => [form|] // /IH <-; rewrite (result_simulated E) {E}.
congr execute; elim: (target_of i) m => [|r IHr] [|a m] //=; congr cons.
- by elim: (r) => //= r' ->.
- exact: IHr.
Qed.

Lemma run_simulated p inputs results : run forms p inputs = Some results ->
  run integers p (map (dot unknowns) inputs) = Some (map (dot unknowns) results).
Proof.
rewrite /run; case E: (execute forms _ _) => [m|] //.
have -> : map Some (map (dot unknowns) inputs) = at_unknowns (map Some inputs).
  by rewrite /at_unknowns -!map_comp.
rewrite (execute_simulated E); elim: (outputs p) results => [_ [<-] //|r rest IH] results /=.
rewrite read_simulated; case: (read m r) => //= form.
by case: (traverse (read m) rest) IH => // others /(_ _ erefl) -> [<-].
Qed.

End Simulation.

Theorem evaluation_sound k points program p : check_evaluation k points program -> size p = k ->
  run integers program p = Some (map (value k p) points).
Proof. by move=> /eqP /(run_simulated p) + size_p; rewrite -size_p dot_identity -map_comp. Qed.

Theorem interpolation_sound points program r :
  check_interpolation points program -> size r = size points ->
  run integers program (map (value (size points) r) points) = Some r.
Proof. by move=> /eqP /(run_simulated r) + size_r; rewrite -size_r dot_identity -map_comp. Qed.

(** On all inputs, every division is exact and the outputs are the product's coefficients. *)
Definition correct (pl : plan) : Prop :=
  forall p q, size p = kx (scheme_of pl) -> size q = ky (scheme_of pl) ->
  run_plan pl p q = Some (product p q).

Theorem check_sound pl : check pl -> correct pl.
Proof.
case/and4P => scheme_ok x_ok y_ok interpolation_ok p q size_p size_q.
rewrite /run_plan (evaluation_sound x_ok size_p) (evaluation_sound y_ok size_q).
have [size_r values] := pointwise_products scheme_ok size_p size_q.
by rewrite zip_map -map_comp [map _ _]values interpolation_sound.
Qed.

(** So cutting two integers into chunks, running the plan and recomposing multiplies them. *)
Theorem checked_plan_multiplies pl b x y : check pl -> 2 <= b ->
  let s := scheme_of pl in
  omap (assemble b s x y) (run_plan pl (x_chunks b s x y) (y_chunks b s x y)) = Some (x * y).
Proof.
move=> accepted base_ok s; rewrite (check_sound accepted) ?size_chunks //= assemble_product //.
by case/and4P: accepted.
Qed.

(** Plans, and what it means to run one on integers. *)

From ToomCook Require Import Prelude Vector Scheme.

(** A factor times a register. *)
Record term := Term { factor : Z; register : nat }.

Inductive instruction :=
| Combine (target : nat) (left right : term)
| Scale (target : nat) (source : term)
| Divide (target source : nat) (divisor : Z).

(** The inputs arrive in the first registers; [outputs] names a register for each result. *)
Record program := Program { steps : seq instruction; outputs : seq nat }.

Record plan := Plan {
  scheme_of : scheme;
  evaluate_x : program;
  evaluate_y : program;
  interpolation : program
}.

(** The operations that a program needs of its values. *)
Record arithmetic (A : Type) := Arithmetic {
  plus : A -> A -> A;
  times : Z -> A -> A;
  over : Z -> A -> option A
}.

Definition integers : arithmetic Z := Arithmetic Z.add Z.mul divide.

Section Run.

Variables (A : Type) (ops : arithmetic A).

(** A register holds [None] until it is written. *)
Definition memory := seq (option A).

Definition read (m : memory) (r : nat) : option A := nth None m r.

Definition read_term (m : memory) (t : term) : option A :=
  let? a := read m (register t) in Some (times ops (factor t) a).

Definition target_of (i : instruction) : nat :=
  match i with Combine target _ _ | Scale target _ | Divide target _ _ => target end.

Definition result_of (m : memory) (i : instruction) : option A :=
  match i with
  | Combine _ l r => let? a := read_term m l in let? b := read_term m r in Some (plus ops a b)
  | Scale _ source => read_term m source
  | Divide _ source divisor =>
      if 0 <? divisor then let? a := read m source in over ops divisor a else None
  end.

Fixpoint execute (m : memory) (code : seq instruction) : option memory :=
  if code is i :: rest
  then let? a := result_of m i in execute (set_nth None m (target_of i) (Some a)) rest
  else Some m.

(** It fails on reading a register that was never written, and on a division that is not exact. *)
Definition run (p : program) (inputs : seq A) : option (seq A) :=
  let? m := execute (map Some inputs) (steps p) in traverse (read m) (outputs p).

End Run.

(** Evaluate both polynomials, multiply point by point, interpolate. *)
Definition run_plan (pl : plan) (p q : vector) : option vector :=
  let? at_x := run integers (evaluate_x pl) p in
  let? at_y := run integers (evaluate_y pl) q in
  run integers (interpolation pl) [seq factors.1 * factors.2 | factors <- zip at_x at_y].

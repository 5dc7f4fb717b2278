(** The libraries that every file uses, and a map that may fail. *)

From Coq Require Export ZArith.
From mathcomp Require Export all_ssreflect ssrZ zify.

#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Set Bullet Behavior "Strict Subproofs".
Open Scope Z_scope.

(** [None] stands for failure throughout, and [let?] passes it on. *)
Notation "'let?' x := e 'in' rest" :=
  (match e with Some x => rest | None => None end)
  (at level 200, x name, e at level 200, rest at level 200).

Definition traverse A B (f : A -> option B) : seq A -> option (seq B) :=
  fix go s :=
    if s is a :: s' then let? b := f a in let? bs := go s' in Some (b :: bs)
    else Some [::].

Lemma traverse_total (A : eqType) B (f : A -> option B) g s :
  {in s, forall a, f a = Some (g a)} -> traverse f s = Some (map g s).
Proof.
elim: s => //= a s IH total; rewrite total ?mem_head // IH // => a' in_s.
by rewrite total // inE in_s orbT.
Qed.

Lemma traverse_fails (A : eqType) B (f : A -> option B) a s :
  a \in s -> f a = None -> traverse f s = None.
Proof.
elim: s => //= a' s IH; rewrite inE => /predU1P[<- -> //|/IH rest /rest ->].
by case: (f a').
Qed.

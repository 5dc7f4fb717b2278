(** The FFT's product, on any arithmetic. The names are those of [crates/core/src/transform/fft].

    [cargo xtask prove] runs the Rust butterflies and leaf products on terms, and has Coq check that
    they are these. *)

From Coq Require Import Arith PArith List.
Import ListNotations.

Record arithmetic (A : Type) := Arithmetic {
  add : A -> A -> A;
  sub : A -> A -> A;
  mul : A -> A -> A;
  add_mul : A -> A -> A -> A;
  sub_mul : A -> A -> A -> A;
  (** [0 - a] and [a + a], which are exact. *)
  neg : A -> A;
  twice : A -> A
}.
Arguments add {A}. Arguments sub {A}. Arguments mul {A}. Arguments neg {A}. Arguments twice {A}.
Arguments add_mul {A}. Arguments sub_mul {A}.

(** A step of radix 8 is one of each. *)
Inductive step := Two | Four.

Fixpoint points (m : nat) (steps : list step) : nat :=
  match steps with
  | [] => m
  | Two :: rest => let n := points m rest in n + n
  | Four :: rest => let n := points m rest in (n + n) + (n + n)
  end.

(** The indices of the factors of each term of coefficient [k] of a leaf's product. *)
Definition terms (square wrapped : bool) (m k : nat) : list (nat * nat) :=
  filter (fun '(i, j) => (i + j =? if wrapped then k + m else k) && (negb square || (i <=? j)))%bool
         (list_prod (seq 0 m) (seq 0 m)).

(** The same as [f] below [n], but worked out once. *)
Definition tabulate {B} (n : nat) (f : nat -> B) : nat -> B :=
  let all := map f (seq 0 n) in let first := f 0 in fun i => nth i all first.

(** [low] below [n], and then [high]. *)
Definition join {B} (n : nat) (low high : nat -> B) (i : nat) : B :=
  if i <? n then low i else high (i - n).

Section Transform.

Context {A : Type} (v : arithmetic A).
Notation K := (A * A)%type.

Definition plus (a b : K) : K := (add v (fst a) (fst b), add v (snd a) (snd b)).
Definition minus (a b : K) : K := (sub v (fst a) (fst b), sub v (snd a) (snd b)).
Definition plus_i (a b : K) : K := (sub v (fst a) (snd b), add v (snd a) (fst b)).
Definition minus_i (a b : K) : K := (add v (fst a) (snd b), sub v (snd a) (fst b)).
Definition times_i (a : K) : K := (neg v (snd a), fst a).
Definition double (a : K) : K := (twice v (fst a), twice v (snd a)).

Definition times (a b : K) : K :=
  (sub_mul v (mul v (fst a) (fst b)) (snd a) (snd b),
   add_mul v (mul v (fst a) (snd b)) (snd a) (fst b)).

Definition times_conjugate (a b : K) : K :=
  (add_mul v (mul v (fst a) (fst b)) (snd a) (snd b),
   sub_mul v (mul v (snd a) (fst b)) (fst a) (snd b)).

Definition plus_times (s a b : K) : K :=
  (sub_mul v (add_mul v (fst s) (fst a) (fst b)) (snd a) (snd b),
   add_mul v (add_mul v (snd s) (fst a) (snd b)) (snd a) (fst b)).

(** Output [j] of each butterfly. *)
Definition forward2 (w a b : K) (j : nat) : K :=
  match j with 0 => plus | _ => minus end a (times b w).

Definition inverse2 (w a b : K) (j : nat) : K :=
  match j with 0 => plus a b | _ => times_conjugate (minus a b) w end.

Definition forward4 (t : nat -> K) (a b c d : K) (j : nat) : K :=
  match j with 0 => plus | 1 => minus | 2 => plus_i | _ => minus_i end
    (forward2 (t 2) a c (j / 2)) (forward2 (t 3) (times b (t 1)) d (j / 2)).

Definition inverse4 (t : nat -> K) (a b c d : K) (j : nat) : K :=
  match j with
  | 0 => plus (plus a b) (plus c d)
  | 1 => times_conjugate (minus_i (minus a b) (minus c d)) (t 1)
  | 2 => times_conjugate (minus (plus a b) (plus c d)) (t 2)
  | _ => times_conjugate (plus_i (minus a b) (minus c d)) (t 3)
  end.

Definition add_term (square : bool) (x y : nat -> K) (sum : option K) (term : nat * nat) :=
  let (i, j) := term in
  let a := if (square && (i <? j))%bool then double (x i) else x i in
  Some match sum with Some s => plus_times s a (y j) | None => times a (y j) end.

Definition leaf (square : bool) (m : nat) (root : K) (x y : nat -> K) (k : nat) : K :=
  let sum wrapped := fold_left (add_term square x y) (terms square wrapped m k) in
  match sum false (option_map (fun s => times s root) (sum true None)) with
  | Some s => s
  | None => root
  end.

(** [table node power] is the table's [t^power] for that node of the tree. *)
Variable table : positive -> nat -> K.

(** [x * y] modulo [X^n - root], times the count of leaves. *)
Fixpoint convolve square m (steps : list step) node (root : K) (x y : nat -> K) : nat -> K :=
  match steps with
  | [] => tabulate m (leaf square m root x y)
  | Two :: rest =>
      let n := points m rest in
      let w := table node 2 in
      let part x j := tabulate n (fun i => forward2 w (x i) (x (n + i)) j) in
      let child j node root := convolve square m rest node root (part x j) (part y j) in
      let a := child 0 (node~0)%positive w in
      let b := child 1 (node~1)%positive (times_i (times_i w)) in
      let out j k := inverse2 w (a k) (b k) j in
      tabulate (n + n) (join n (out 0) (out 1))
  | Four :: rest =>
      let n := points m rest in
      let t := table node in
      let part x j :=
        tabulate n (fun i => forward4 t (x i) (x (n + i)) (x (n + n + i)) (x (n + n + (n + i))) j) in
      let child j node root := convolve square m rest node root (part x j) (part y j) in
      let a := child 0 (node~0~0)%positive (t 1) in
      let b := child 1 (node~0~1)%positive (times_i (times_i (t 1))) in
      let c := child 2 (node~1~0)%positive (times_i (t 1)) in
      let d := child 3 (node~1~1)%positive (times_i (times_i (times_i (t 1)))) in
      let out j k := inverse4 t (a k) (b k) (c k) (d k) j in
      tabulate ((n + n) + (n + n)) (join (n + n) (join n (out 0) (out 1)) (join n (out 2) (out 3)))
  end.

End Transform.

(** What it means for a kernel set to keep its contract. The names are those of
    [xtask/lab/src/prove/ntt], whose lanes of intervals apply just these rules. *)

From Coq Require Export ZArith Lia ssreflect.

#[export] Set Bullet Behavior "Strict Subproofs".
#[export] Set SsrOldRewriteGoalsOrder.
Open Scope Z_scope.

(** The least and the greatest value, in thousandths of [p]. *)
Notation range := (Z * Z)%type.

Record contract := Contract {
  room : range;
  lanes : Z;
  lifted_by : Z;
  input : range;
  reduced : range;
  product : range;
  factor : range;
  sum_size : Z;
  reduced_sum : range
}.

Definition modulus (p : Z) : Prop := 2 ^ 48 - 2 ^ 33 < p < 2 ^ 48 /\ p mod 2 = 1.

Section Keeps.

Context {V S : Type} (c : contract) (p : Z).

(** A lane holds an integer; a pair of lanes is the twiddle of a residue; a sum has so many
    products, with this total, whose sizes come to so much. *)
Variables (holds : V -> Z -> Prop) (is_twiddle : V * V -> Z -> Prop).
Variable sums : S -> Z -> Z -> Z -> Prop.

Definition inside (r : range) (x : Z) : Prop := fst r * p <= 1000 * x <= snd r * p.

(** The lane holds an integer of the class of [x], within [r]. *)
Definition gives (r : range) (a : V) (x : Z) : Prop :=
  exists q, holds a (x - q * p) /\ inside r (x - q * p).

Definition small_sum (count size : Z) : Prop :=
  count <= lanes c /\ 1000000 * size <= sum_size c * (p * p).

Record keeps (sum_shift : Z) (add sub : V -> V -> V) (lift reduce canonical : V -> V)
    (twiddle : V -> V * V) (negate : V * V -> V * V) (mul mul_factor : V -> V * V -> V)
    (zero_sum : S) (mul_add : S -> V -> V -> S) (reduce_sum : S -> V) : Prop := {
  keeps_add a x b y : holds a x -> holds b y -> inside (room c) (x + y) -> holds (add a b) (x + y);
  keeps_sub a x b y : holds a x -> holds b y -> inside (room c) (x - y) -> holds (sub a b) (x - y);
  keeps_lift a x : holds a x -> holds (lift a) (x + lifted_by c * p);
  keeps_reduce a x : holds a x -> inside (input c) x -> gives (reduced c) (reduce a) x;
  keeps_canonical a x : holds a x -> inside (input c) x -> holds (canonical a) (x mod p);
  keeps_twiddle a x : holds a x -> 0 <= x < p -> is_twiddle (twiddle a) x;
  keeps_negate w y : is_twiddle w y -> is_twiddle (negate w) (- y);
  keeps_mul a x w y : holds a x -> inside (input c) x -> is_twiddle w y ->
    gives (product c) (mul a w) (x * y);
  keeps_mul_factor a x w y : holds a x -> inside (input c) x -> is_twiddle w y ->
    gives (factor c) (mul_factor a w) (x * y);
  keeps_zero_sum : sums zero_sum 0 0 0;
  keeps_mul_add s count total size a x b y : sums s count total size ->
    holds a x -> inside (input c) x -> holds b y -> inside (input c) y ->
    small_sum (count + 1) (size + Z.abs (x * y)) ->
    sums (mul_add s a b) (count + 1) (total + x * y) (size + Z.abs (x * y));
  keeps_reduce_sum s count total size : sums s count total size -> small_sum count size ->
    exists x, holds (reduce_sum s) x /\ inside (reduced_sum c) x /\ (p | x * 2 ^ sum_shift - total)
}.

End Keeps.

Lemma mod_near x q p : 0 <= x - q * p < p -> x mod p = x - q * p.
Proof. by move=> ?; symmetry; apply: (Z.mod_unique _ _ q); lia. Qed.

Lemma square_below p : modulus p -> p * p <= 2 ^ 48 * p.
Proof. by case=> ? _; nia. Qed.

(** [lia], on quotients and remainders by constants too. *)
Ltac arithmetic := Z.div_mod_to_equations; lia.

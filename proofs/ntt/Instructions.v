(** The meaning of the integer instructions in symbolic terms. *)

From Coq Require Export List.
From ToomCook Require Export Contract.
Export ListNotations.

(** Signed words and double words, which wrap. *)
Definition wrap64 (z : Z) : Z := (z + 2 ^ 63) mod 2 ^ 64 - 2 ^ 63.
Definition wrap128 (z : Z) : Z := (z + 2 ^ 127) mod 2 ^ 128 - 2 ^ 127.

(** Eight unsigned lanes, as in [crates/digits/src/arch/ifma.rs]. *)
Module Ifma.

Notation lane_values := (Z -> Z).

Definition splat (z : Z) : lane_values := fun _ => z.
Definition vector (zs : list Z) : lane_values := fun i => nth (Z.to_nat i) zs 0.
Definition add (a b : lane_values) : lane_values := fun i => (a i + b i) mod 2 ^ 64.
Definition sub (a b : lane_values) : lane_values := fun i => (a i - b i) mod 2 ^ 64.
Definition and (a b : lane_values) : lane_values := fun i => Z.land (a i) (b i).
Definition min (a b : lane_values) : lane_values := fun i => Z.min (a i) (b i).
Definition shl (a bits : lane_values) : lane_values := fun i => (a i * 2 ^ bits i) mod 2 ^ 64.
Definition shr (a bits : lane_values) : lane_values := fun i => a i / 2 ^ bits i.

Definition mul_low (sum a b : lane_values) : lane_values :=
  fun i => (sum i + (a i mod 2 ^ 52 * (b i mod 2 ^ 52)) mod 2 ^ 52) mod 2 ^ 64.

Definition mul_high (sum a b : lane_values) : lane_values :=
  fun i => (sum i + a i mod 2 ^ 52 * (b i mod 2 ^ 52) / 2 ^ 52) mod 2 ^ 64.

Definition permute (indices a b : lane_values) : lane_values :=
  fun i => let j := indices i mod 16 in if j <? 8 then a j else b (j - 8).

End Ifma.

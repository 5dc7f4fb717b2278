(** The definitions give the known values, and the threshold's lower limit is needed. *)

From Coq Require Import QArith.
From ToomCook Require Import Prelude Polynomial Interpolation Scheme Theta Recursion.

Definition infinity : point := (1, 0).
Definition at_integers (values : seq Z) : seq point := [seq (v, 1) | v <- values].

Definition toom3 := Scheme 3 3 (rcons (at_integers [:: 0; 1; -1; 2]) infinity).
Definition toom4 := Scheme 4 4 (at_integers [:: 0; 1; -1; 2; -2] ++ [:: (1, 2); infinity]).
Definition cook3 := Scheme 3 3 (at_integers [:: 0; 1; 2; 3; 4]).
Definition far := Scheme 2 2 (at_integers [:: 0; 1; 1000]).

(** The theorems are not empty: these schemes meet their conditions. *)
Example schemes_are_valid : all valid [:: toom3; toom4; cook3; far].
Proof. by []. Qed.

Example repeated_point_is_not_valid : ~~ valid (Scheme 2 2 [:: (2, 1); (4, 2); infinity]).
Proof. by []. Qed.

Example known_thresholds :
  map Qred [:: theta 10 toom3; theta 2 toom3; theta (2 ^ 64) toom3;
               theta 10 toom4; theta 10 cook3; theta 10 far]
  = [:: 3; 6; 3; 4; 9 # 2; 10]%Q.
Proof. by vm_compute. Qed.

Example worked_step :
  let x := 31415926535897932384 in
  let y := -27182818284590452353 in
  let w := [:: 3588237699552; 27824112948480; -6176176057212; 75330696091434; 85397212652] in
  [/\ chunk_len 10 toom3 x y = 7,
      subproblems 10 toom3 x y = [:: (7932384, 452353); (10900132, 2552640); (5592954, -1104278);
                                     (14496198, 5196583); (314159, 271828)],
      interpolate (points toom3) w
      = Some [:: 3588237699552; 15704397861173; 7150333533430; 1295746641673; 85397212652]
    & toom_cook 10 toom3 3 x y = Some (-853973422267356706510386982199967699552)].
Proof. by vm_compute. Qed.

(** Theta is 10 here. With a threshold of 5, the product at the point 1000 is the same problem. *)
Theorem threshold_below_theta_can_loop fuel : recurse 10 far 5 fuel 999999 999999 = None.
Proof. by apply: self_call_loops; split; vm_compute. Qed.

type tree = Tip of int | Fork of int * tree * tree
let words v = Obj.reachable_words (Obj.repr v)

(* The tree takes 18 words, with the tip that two forks share counted once. *)
let () =
  let tip n = Tip (Sys.opaque_identity n) in
  let both = tip 4 in
  assert (words both = 2);
  assert (words (Fork (1, Fork (2, tip 3, both), Fork (5, both, tip 6))) = 18)

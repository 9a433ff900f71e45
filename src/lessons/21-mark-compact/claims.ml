type cup = No | Tea of int
let words v = Obj.reachable_words (Obj.repr v)

(* The sizes from which the lesson works out its addresses, headers included. *)
let () =
  assert (words (Array.make 4 No) = 5);
  assert (words (Tea (Sys.opaque_identity 3)) = 2);
  assert (words (Array.make 3 0) = 4);
  assert (words (Array.make 7 0) = 8)

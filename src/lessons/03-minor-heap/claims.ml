type cup = Tea of int

let order n = Tea n
let promoted () = (Gc.quick_stat ()).promoted_words

(* The glossary's figure for the real minor heap. *)
let () = assert ((Gc.get ()).minor_heap_size = 262_144)

(* Each cup moves the allocation pointer by two words. *)
let () =
  let before = Gc.get_minor_free () in
  ignore (order 1);
  assert (before - Gc.get_minor_free () = 2)

(* Only survivors are copied, and each once, however much garbage lies between them. *)
let promoted_with garbage =
  Gc.minor ();
  let before = promoted () in
  let mine = order 1 in
  for n = 1 to garbage do ignore (order n) done;
  let tray = (mine, order 3) in
  Gc.minor ();
  assert (fst tray == mine);
  promoted () -. before

(* Two cups, the tray, and the float [before]. *)
let () = assert (promoted_with 0 = 9. && promoted_with 1000 = 9.)

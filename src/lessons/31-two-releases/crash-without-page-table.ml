(* With no page table, the marker reads a header before a naked pointer. *)
let holder = ref 0
let () =
  Gc.full_major ();
  Obj.set_raw_field (Obj.repr holder) 0 0x100n;
  Gc.full_major ()

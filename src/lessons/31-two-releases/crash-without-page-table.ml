(* The marker looks for a header before an address where there is no memory at all. *)
let holder = ref 0
let () = Gc.full_major (); Obj.set_raw_field (Obj.repr holder) 0 0x100n; Gc.full_major ()
let () = ignore (Sys.opaque_identity holder)

(* A finaliser is not called at exit, even if its value is garbage by then. *)
let serve n = Gc.finalise (fun _ -> exit 1) (ref n)
let () = Gc.full_major (); serve 1

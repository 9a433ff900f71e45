(* The debug section is large enough to set off a collection, and with it the finaliser. *)
let locate who =
  let slots = Printexc.(backtrace_slots (get_callstack 1)) in
  print_endline (who ^ if slots = None then " has no locations" else " has locations")
let watch () = Gc.finalise_last (fun () -> locate "the finaliser") (Sys.opaque_identity (ref 0))
let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 4096 };
  watch ();
  locate "the program"

let () = Printexc.set_uncaught_exception_handler (fun _ _ ->
  print_endline "handler"; Gc.full_major (); print_endline "handled")
let () = Gc.finalise (fun _ -> print_endline "finalised") (ref 1)
let () = raise Exit

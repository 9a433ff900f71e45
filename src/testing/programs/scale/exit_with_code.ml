let () = Gc.finalise (fun _ -> print_endline "finalised") (ref 1)
let () = Gc.finalise_last (fun () -> print_endline "finalised last") (ref 2)
let () = print_string "leaving"; exit 3

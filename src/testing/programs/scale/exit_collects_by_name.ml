let () = at_exit Gc.full_major
let () = Gc.finalise (fun r -> Printf.printf "released %d\n" !r) (ref 1)
let () = print_endline "bye"

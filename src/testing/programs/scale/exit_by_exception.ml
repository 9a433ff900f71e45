let kept = ref 1
let () = Gc.finalise (fun _ -> print_endline "finalised") kept
let () = Format.printf "@[failing@ now@]@\n"; raise Not_found

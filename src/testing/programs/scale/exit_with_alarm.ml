let _ = Gc.create_alarm (fun () -> print_endline "ring")
let () = print_endline "bye"

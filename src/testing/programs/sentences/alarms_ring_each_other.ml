let rings = ref 0
let quiet = Gc.create_alarm (fun () -> ())
let busy = Gc.create_alarm (fun () ->
  incr rings;
  if !rings < 3 then
    Gc.compact ())
let () = Gc.full_major (); print_string (string_of_bool (!rings >= 3))

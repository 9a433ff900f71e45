type box = { mutable item : int ref option }
let close r _ = print_int !r
let partial () = let r = ref 1 in Gc.finalise (close r) r
let indirect () =
  let r = ref 2 in
  let b = { item = Some r } in
  Gc.finalise_last (fun () -> b.item <- None) r
let second () =
  let r = ref 3 in
  Gc.finalise (fun _ -> print_string "first") r;
  Gc.finalise_last (fun () -> print_int !r) r
let copied () =
  let r = ref 4 in
  let n = !r in
  Gc.finalise_last (fun () -> print_int n) r
let passed () = Gc.finalise (fun r -> print_int !r) (ref 5)
let () = partial (); indirect (); second (); copied (); passed (); Gc.full_major ()

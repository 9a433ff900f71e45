let () = assert ((Gc.get ()).space_overhead = 120 && (Gc.get ()).window_size = 1)

let recent = Array.make 20_000 []

let cycles_with space_overhead =
  Gc.set { (Gc.get ()) with space_overhead; minor_heap_size = 4096 };
  Gc.compact ();
  let before = (Gc.quick_stat ()).major_collections in
  for n = 1 to 300_000 do recent.(n mod 20_000) <- [ n ] done;
  (Gc.quick_stat ()).major_collections - before

(* Less room to waste means more cycles. *)
let () = assert (cycles_with 40 > cycles_with 120)

(* A slice that the program asks for becomes credit, which automatic slices spend. *)
let () =
  Gc.major ();
  ignore (Gc.major_slice 1000);
  let credit = Gc.get_credit () in
  assert (credit > 0);
  for n = 1 to 20_000 do recent.(n mod 20_000) <- [ n ] done;
  assert (Gc.get_credit () < credit)

(* A window spreads the work over its buckets. *)
let () =
  Gc.set { (Gc.get ()) with window_size = 4 };
  for n = 1 to 20_000 do recent.(n mod 20_000) <- [ n ] done;
  assert (Gc.get_bucket 1 > 0 && Gc.get_bucket 2 > 0 && Gc.get_bucket 3 > 0)

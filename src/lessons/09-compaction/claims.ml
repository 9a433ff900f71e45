let () = assert ((Gc.get ()).max_overhead = 500)

let heap () = (Gc.stat ()).heap_words
let shelf = Array.make 1000 [||]

let fill_and_drop () =
  Array.iteri (fun n _ -> shelf.(n) <- Array.make 1000 n) shelf;
  let full = heap () in
  Array.iteri (fun n _ -> if n mod 50 <> 1 then shelf.(n) <- [||]) shelf;
  Gc.full_major ();
  full

(* With mostly free space, OCaml compacts by itself. *)
let () =
  let full = fill_and_drop () in
  assert (heap () < full && (Gc.stat ()).compactions > 0)

(* With that switched off, collecting gives nothing back, and [Gc.compact] does. *)
let () =
  Gc.set { (Gc.get ()) with max_overhead = 1_000_000 };
  let full = fill_and_drop () in
  assert (heap () = full);
  (* Plenty is free, but not in one piece. *)
  let { Gc.free_words; largest_free; _ } = Gc.stat () in
  assert (free_words > 2 * largest_free);
  ignore (Array.make (largest_free + 1) 0);
  assert (heap () > full);
  Gc.compact ();
  assert (heap () < full / 2)

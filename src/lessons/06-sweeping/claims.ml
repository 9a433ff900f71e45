let () = Gc.set { (Gc.get ()) with max_overhead = 1_000_000 }
let shelf = Array.make 3000 [||]

(* After compaction the arrays lie side by side. Dropping every third leaves holes of 3 words. *)
let () =
  Array.iteri (fun i _ -> shelf.(i) <- Array.make 2 i) shelf;
  Gc.compact ()

let holes_after drop =
  let before = (Gc.stat ()).free_blocks in
  Array.iteri (fun i _ -> if drop i then shelf.(i) <- [||]) shelf;
  Gc.full_major ();
  (Gc.stat ()).free_blocks - before

let () = assert (holes_after (fun i -> i mod 3 = 0) >= 990)

(* Best-fit puts a block of 2 words in such a hole, and strands the third. *)
let () =
  let before = (Gc.stat ()).fragments in
  let small = Array.init 300 (fun n -> ref n) in
  Gc.full_major ();
  assert ((Gc.stat ()).fragments - before >= 250);
  ignore (Sys.opaque_identity small)

(* Dead neighbours join: a thousand more dead arrays make hardly any more free blocks. *)
let () = assert (holes_after (fun i -> i mod 3 = 1) < 400)

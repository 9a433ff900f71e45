let () = Gc.set { (Gc.get ()) with max_overhead = 1_000_000 }
let data = ref [||]

(* In thousands, which hides the few words that the test itself keeps. *)
let freed_by collect =
  data := Array.make 4500 0;
  Gc.full_major ();
  let before = (Gc.stat ()).live_words in
  data := [||];
  collect ();
  (before - (Gc.stat ()).live_words) / 1000

let () = assert (freed_by ignore = 0)
let () = assert (freed_by Gc.major = 0)
let () = assert (freed_by (fun () -> Gc.major (); Gc.major ()) = 4)
let () = assert (freed_by Gc.full_major = 4)

let () =
  let s = Gc.stat () in
  assert (s.live_words + s.free_words + s.fragments = s.heap_words);
  Gc.full_major ();
  assert ((Gc.stat ()).major_collections = s.major_collections + 2)

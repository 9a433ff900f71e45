let colour v = (Nativeint.to_int (Obj.raw_field (Obj.repr v) (-1)) lsr 8) land 3

(* A cup is reached only through the shelf, so a cycle that has just begun has not marked it. *)
let shelf = Array.init 3 (fun n -> ref n)
let colour_of_cup n = colour shelf.(n)

(* The end of a cycle changes no header, and the next cycle's marking writes other bits. *)
let () =
  Gc.full_major ();
  let fresh = Array.make 300 0 in
  let marked = colour fresh in
  shelf.(0) <- ref 0;
  Gc.minor ();
  assert (colour_of_cup 0 = marked);
  Gc.major ();
  assert (colour_of_cup 0 = marked);
  assert (colour (Array.make 300 0) <> marked)

(* The bits for marked go 00, 10, 01, and round again. 11 is for what lies outside the heap. *)
let () =
  let marked_after_a_cycle _ = Gc.major (); colour (Array.make 300 0) in
  let bits = List.init 5 marked_after_a_cycle in
  assert (List.mem bits [ [ 0; 2; 1; 0; 2 ]; [ 2; 1; 0; 2; 1 ]; [ 1; 0; 2; 1; 0 ] ]);
  assert (colour [||] = 3)

(* A block that is dropped while marked is freed by the third cycle to end, and no sooner. *)
let () =
  Gc.full_major ();
  let words = 100_000 in
  ignore (Sys.opaque_identity (Bytes.create (8 * words)));
  let is_there () = (Gc.quick_stat ()).live_words > words in
  let cycles () = (Gc.quick_stat ()).major_collections in
  let first = cycles () in
  Gc.major ();
  assert (is_there ());
  while is_there () do Gc.major () done;
  assert (cycles () - first >= 3);
  let first = cycles () in
  Gc.full_major ();
  assert (cycles () - first = 3)

(* The barrier marks a cup that is dropped while unmarked. *)
let () =
  Gc.full_major ();
  let marked = colour (Array.make 300 0) in
  let drop () =
    let cup = shelf.(2) in
    assert (colour cup <> marked);
    shelf.(2) <- shelf.(1);
    assert (colour cup = marked)
  in
  drop ()

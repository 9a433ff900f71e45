let colour v = (Nativeint.to_int (Obj.raw_field (Obj.repr v) (-1)) lsr 8) land 3
let white, black = (0, 3)
let back = Array.init 2 (fun n -> ref n)
let seen = Weak.create 1

(* A cycle starts as [Gc.major] returns. The barrier marks what a store then overwrites. *)
let () =
  Weak.set seen 0 (Some back.(1));
  Gc.full_major ();
  let move () =
    let cup = back.(1) in
    assert (colour cup = white);
    back.(1) <- back.(0);
    assert (colour cup = black)
  in
  move ()

(* So the dropped cup outlives this cycle, and goes in the next. *)
let () =
  Gc.major ();
  assert (Weak.check seen 0);
  Gc.major ();
  assert (not (Weak.check seen 0))

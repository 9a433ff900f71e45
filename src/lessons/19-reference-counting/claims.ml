(* On OCaml's own collector: the same blocks are garbage, and the ring is no exception. *)
type car = End | Car of { n : int; mutable next : car }

let seen = Weak.create 7

let car n next =
  let made = Car { n; next } in
  Weak.set seen n (Some made);
  made

let siding = ref (car 3 (car 4 End))
let track = ref (car 1 (car 2 !siding))

let ring () =
  let a = car 5 End in
  let b = car 6 a in
  match a with Car c -> c.next <- b | End -> ()

let () =
  track := End;
  ring ();
  Gc.full_major ();
  assert (List.filter (Weak.check seen) [ 1; 2; 3; 4; 5; 6 ] = [ 3; 4 ]);
  assert (!siding <> End)

type cup = Empty | Tea of int

let shelf = Array.make 3 Empty
let seen = Weak.create 2

let put slot n =
  let cup = Tea n in
  Weak.set seen slot (Some cup);
  shelf.(1) <- cup

(* A young cup that only an old field holds survives; the one that it replaced does not. *)
let () =
  Gc.minor ();
  put 0 2;
  put 1 3;
  Gc.minor ();
  assert (shelf.(1) = Tea 3 && Weak.check seen 1);
  assert (not (Weak.check seen 0))

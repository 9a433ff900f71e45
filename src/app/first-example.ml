(* Three tables order tea. When a table is
   cleared, its cups become garbage. *)
type cup = Tea of int

let tables = Array.make 3 []
let wash _ = print_endline "Tea 1 is gone"

let () =
  for n = 1 to 60 do
    let t = n mod 3 in
    let cup = Tea n in
    if n = 1 then Gc.finalise wash cup;
    if n mod 7 = 0 then tables.(t) <- [];
    tables.(t) <- cup :: tables.(t);
    if n mod 20 = 0 then Gc.full_major ()
  done

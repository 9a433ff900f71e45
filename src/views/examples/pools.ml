(* Each size has pools of its own, and a
   large block has none. *)
let kept = ref []

let () =
  for n = 1 to 24 do
    let fields = 1 + (n mod 3) in
    let box = Array.make fields n in
    if n mod 4 <> 0 then
      kept := box :: !kept;
    if n mod 8 = 0 then Gc.minor ();
    if n = 16 then kept := []
  done

let large = Array.make 200 0
let () = Gc.full_major ()
let () = print_int (List.length !kept)

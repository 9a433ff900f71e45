(* An integer cannot have a finaliser. *)
let () =
  match Gc.finalise ignore 1 with
  | () -> assert false
  | exception Invalid_argument _ -> ()

let () = assert (Heap_block.create 1 = None)

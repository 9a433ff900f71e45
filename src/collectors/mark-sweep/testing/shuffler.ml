(* Moves the only pointers to boxes about at random, through fields, variables, new blocks, weak
   cells and ephemerons. A box holds its number twice, so one that was freed too soon shows. *)
type box = { id : int; mutable next : box option; name : string }

let count = ref 0
let make next = incr count; { id = !count; next; name = string_of_int !count }
let check b = if b.name <> string_of_int b.id then failwith "corrupt"
let rec walk n = function Some b when n > 0 -> check b; walk (n - 1) b.next | _ -> ()

let () =
  Random.init (int_of_string Sys.argv.(1));
  let shelves = Array.init 4 (fun _ -> Array.make 4 None) in
  let weak = Weak.create 4 and table = Ephemeron.K1.create () in
  let pick () = Random.int 4 in
  let take () =
    let shelf = shelves.(pick ()) and i = pick () in
    let it = shelf.(i) in
    shelf.(i) <- None; it in
  let put it = walk 4 it; shelves.(pick ()).(pick ()) <- it in
  let turn () = ignore (Gc.major_slice (1 + Random.int 20)) in
  for _ = 1 to 400 do
    match Random.int 9 with
    | 0 | 1 -> put (Some (make (take ())))
    | 2 -> let it = take () in turn (); put it
    | 3 -> (match take () with Some b -> put b.next; b.next <- take (); put (Some b) | None -> ())
    | 4 -> Weak.set weak (pick ()) (take ())
    | 5 -> let it = Weak.get weak (pick ()) in turn (); put it
    | 6 -> Option.iter (Ephemeron.K1.set_key table) shelves.(pick ()).(pick ());
           Ephemeron.K1.set_data table (make (take ()))
    | 7 -> put (Ephemeron.K1.get_data table)
    | _ -> turn ()
  done;
  Array.iter (Array.iter (walk 4)) shelves;
  print_string "sound"

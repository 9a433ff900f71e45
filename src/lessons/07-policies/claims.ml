(* Best-fit is the default. *)
let () = assert ((Gc.get ()).allocation_policy = 2)

let slots = Array.make 10 [||]
let put i size = slots.(i) <- Array.make size 0
let chunks () = (Gc.quick_stat ()).heap_chunks

(* The lesson's holes and arrays, 100 times as large. Gives the array that grew the heap, or 0. *)
let grows_at policy =
  Array.fill slots 0 10 [||];
  Gc.set { (Gc.get ()) with allocation_policy = policy; max_overhead = 1_000_000 };
  Gc.compact ();
  List.iteri put [ 500; 300; 2301; 300; 1000 ];
  (* Use up all other free space, or as near as leaves no room for an array. *)
  let rec fill kept =
    let largest = (Gc.stat ()).largest_free in
    if largest < 400 then kept else fill (Array.make (largest - 100) 0 :: kept)
  in
  let filler = fill [] in
  List.iter (fun i -> slots.(i) <- [||]) [ 0; 2; 4 ];
  Gc.full_major ();
  let before = chunks () in
  let grew i size = put (5 + i) size; if chunks () > before then size else 0 in
  let sizes = List.mapi grew [ 1200; 500; 1100; 1000 ] in
  ignore (Sys.opaque_identity filler);
  Option.value ~default:0 (List.find_opt (( <> ) 0) sizes)

let () = assert (grows_at 0 = 1100)
let () = assert (grows_at 1 = 1000)
let () = assert (grows_at 2 = 0)

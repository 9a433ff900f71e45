let address (block : 'a) = Obj.raw_field (Obj.repr (ref block)) 0

(* Whether any three-word block is promoted to where a four-word one was freed. *)
let holes_are_shared =
  let meals = Array.init 3000 (fun n -> Some (n, n, n)) in
  Gc.minor ();
  let holes = Hashtbl.create 3000 in
  for n = 0 to 1499 do
    let start = address (Option.get meals.(2 * n)) in
    Hashtbl.replace holes start ();
    Hashtbl.replace holes (Nativeint.add start 8n) ();
    meals.(2 * n) <- None
  done;
  Gc.full_major ();
  let pots = Array.init 3000 (fun n -> (n, n)) in
  Gc.minor ();
  let found = Array.exists (fun pot -> Hashtbl.mem holes (address pot)) pots in
  ignore (Sys.opaque_identity meals);
  found

let cycles_of_full_major =
  let before = (Gc.quick_stat ()).major_collections in
  Gc.full_major ();
  (Gc.quick_stat ()).major_collections - before

let compacts_by_itself =
  let before = (Gc.quick_stat ()).compactions in
  ignore (Sys.opaque_identity (List.init 300_000 Fun.id));
  Gc.full_major ();
  (Gc.quick_stat ()).compactions > before

let () = assert holes_are_shared
let () = assert (cycles_of_full_major = 2)
let () = assert compacts_by_itself

(* The page table lets the marker skip an address where there is no memory at all. *)
let holder = ref 0
let () = Gc.full_major (); Obj.set_raw_field (Obj.repr holder) 0 0x100n; Gc.full_major ()

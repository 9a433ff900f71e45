(* The write barrier saves more blocks than the mark stack can hold, so the marker has to find them
   again in the heap. The log shows how many words that takes. *)
let () =
  let size = 12_000 in
  let roots = Array.init size (fun i -> [| ref i; ref (-i) |]) in
  let held = Array.make size [||] in
  let weak = Weak.create size in
  Array.iteri (fun i boxes -> Weak.set weak i (Some boxes.(1))) roots;
  Gc.full_major ();
  (* In the middle of marking, every overwritten field goes on the stack. *)
  Gc.minor ();
  ignore (Gc.major_slice 1);
  ignore (Gc.major_slice 1);
  for i = 0 to size - 1 do
    if i mod 3 > 0 then held.(i) <- roots.(i);
    roots.(i) <- [||]
  done;
  let slices = ref 0 and cycles = (Gc.quick_stat ()).major_collections in
  while (Gc.quick_stat ()).major_collections = cycles do
    incr slices;
    ignore (Gc.major_slice 2000)
  done;
  let alive () = List.length (List.filter (Weak.check weak) (List.init size Fun.id)) in
  Printf.printf "%d slices, %d alive\n" !slices (alive ());
  Gc.full_major ();
  Printf.printf "%d alive\n" (alive ());
  Printf.printf "sum %d\n" (Array.fold_left (Array.fold_left (fun n r -> n + abs !r)) 0 held)

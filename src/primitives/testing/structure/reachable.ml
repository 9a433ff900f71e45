let show name x = Printf.printf "%s: %d\n" name (Obj.reachable_words (Obj.repr x))

let () =
  let r = ref (Sys.opaque_identity 1) in
  show "integer" max_int;
  show "atom" [||];
  show "atoms" (r, [||], [||]);
  show "shared" (r, r, Some r);
  show "raw data" (String.make 8 'x', Array.make 3 1.5, Int64.of_int !r);
  let rec cycle = r :: cycle in
  show "cycle" cycle;
  let rec f n = if n = 0 then !r else g (n - 1) and g n = f n in
  show "infix" g;
  show "closure and infix" (f, g);
  let weak = Weak.create 1 in
  Weak.set weak 0 (Some r);
  show "weak" weak;
  let pairs = List.init 2000 (fun i -> (i, r)) in
  Gc.minor ();
  ignore (Gc.major_slice 1);
  ignore (Gc.major_slice 100);
  show "during a cycle" pairs

(* Reads damaged data, keeps whatever comes of it, and has the collector go over that. *)
let rec f n = if n = 0 then 0 else g (n - 1) and g n = f n
let text = String.make 40 't'
let samples = List.map (fun x -> Marshal.to_bytes x [ Closures ]) Obj.[
  repr (text, [ 1; 300; 70_000; max_int ], text, 1.5, [| 2.; 3. |]);
  repr (1l, 2L, 3n, Nativeint.max_int, Not_found, Failure "x");
  repr (g, f, g);
  repr (Bigarray.(Array2.init int32 c_layout 2 2 (fun _ _ -> 7l)), "after");
  repr (List.init 100 (fun i -> (i, "old"))) ]

let () =
  Random.init 2024;
  let kept = Array.make 64 (Obj.repr ()) and read = ref 0 and refused = ref 0 in
  for round = 1 to 4000 do
    let data = Bytes.copy (List.nth samples (round mod 5)) in
    for _ = 0 to Random.int 2 do
      let byte = if Random.bool () then Random.int 0x1a else Random.int 256 in
      Bytes.set_uint8 data (Random.int (Bytes.length data)) byte
    done;
    (match Marshal.from_bytes data 0 with
     | x -> incr read; kept.(round mod 64) <- x; ignore (Obj.reachable_words x)
     | exception (Failure _ | Invalid_argument _) -> incr refused);
    if round mod 200 = 0 then Gc.compact ()
  done;
  Printf.printf "%d %d" !read !refused

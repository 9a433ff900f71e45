let forward x = let b = Obj.new_block Obj.forward_tag 1 in Obj.set_field b 0 (Obj.repr x); b
let rec chain n x = if n = 0 then x else chain (n - 1) (forward x)
let rec cycle = 1 :: 2 :: cycle

let show name x =
  Printf.printf "%s:" name;
  List.iter
    (fun (meaningful, total, seed) ->
      Printf.printf " %d" (Hashtbl.seeded_hash_param meaningful total seed x))
    [ 10, 100, 0; 3, 5, -7; 1000, 1000, max_int; 0, 10, 1; 5, 0, 1 lsl 31; max_int, -1, 9 ];
  print_newline ()

let () =
  List.iter (show "int") [ 0; -1; 1 lsl 30; 1 lsl 31; - (1 lsl 40); max_int; min_int ];
  List.iter (show "string") (List.init 10 (fun n -> String.sub "\255abc\128defg\200" 0 n));
  List.iter (show "float") [ 0.; -0.; 1.5; nan; -. nan; infinity; neg_infinity; 5e-324 ];
  List.iter (show "int32") [ 1l; -1l; Int32.min_int ];
  List.iter (show "int64") [ 1L; -1L; 0x1234_5678_9abc_def0L ];
  List.iter (show "nativeint") [ 1n; -1n; Nativeint.min_int ];
  show "float array" (Array.init 20 float);
  show "empty array" [||];
  show "wide array" (Array.init 400 (fun i -> Some i));
  show "list" (List.init 300 string_of_int);
  show "cycle" cycle;
  show "abstract" (1, Weak.create 2, 3);
  show "exception" (Not_found, Failure "x");
  show "forced" (forward "a", forward max_int);
  List.iter (fun n -> show "forwards" (chain n (Obj.repr "x"))) [ 1000; 1001 ]

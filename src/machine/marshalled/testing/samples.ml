(* Prints each value as Marshal writes it, in hexadecimal. *)
let show value =
  String.iter (fun c -> Printf.printf "%02x" (Char.code c)) (Marshal.to_string value []);
  print_newline ()

let () =
  show (5, -1, 300, -70000, 1 lsl 40, "caf\233", String.make 32 'a', [||]);
  show (1.5, [| 2.; -3. |], -1l, Int64.min_int, 4n, Nativeint.max_int);
  show (let s = ref 1 in let rec c = s :: s :: c in c)

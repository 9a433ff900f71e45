let describe = function
  | Failure m -> "Failure " ^ m
  | Invalid_argument m -> "Invalid_argument " ^ m
  | e -> Printexc.to_string e
let attempt name f = Printf.printf "%s: %s\n" name (try f () with e -> describe e)
let hex s = String.concat "" (List.init (String.length s) (fun i -> Printf.sprintf "%02x" (Char.code s.[i])))
let summary s = if String.length s <= 60 then hex s else "md5 " ^ Digest.(to_hex (string s))
let copy ?(flags = []) (x : 'a) : 'a = Marshal.(from_string (to_string x flags) 0)
let forward x = let b = Obj.new_block Obj.forward_tag 1 in Obj.set_field b 0 (Obj.repr x); b

(* The bytes, and whether what is read from them is written the same. *)
let show ?(flags = []) name x =
  attempt name (fun () ->
    let s = Marshal.to_string x flags in
    Printf.sprintf "%s %b" (summary s) (Marshal.to_string (Marshal.from_string s 0) flags = s))

let () =
  List.iter (fun n -> show "int" n; show "int" (-n - 1))
    [ 0; 63; 64; 127; 128; 32767; 32768; (1 lsl 30) - 1; 1 lsl 30; 1 lsl 31; max_int ];
  List.iter (fun n -> show "string" (String.make n 's')) [ 0; 7; 8; 31; 32; 255; 256; 5000 ];
  List.iter (fun n -> show "floats" (Array.init n float)) [ 0; 1; 255; 256 ];
  List.iter (fun n -> show "array" (Array.init n Fun.id)) [ 7; 8; 300 ];
  show "float" (-1.5, nan);
  show "boxed" (-2l, Int64.min_int);
  show "nativeint" (-0x8000_0000n, 0x8000_0000n);
  show "tag" (Obj.with_tag 16 (Obj.repr (ref 0)), Obj.new_block 200 0);
  show "bigarray" Bigarray.(Array1.of_array int16_signed c_layout [| 1; -2 |]);
  show "forced" (forward 1, forward "s", forward 1.5);
  let s = String.make 1 'x' in
  List.iter (fun n -> show "shared" (s, List.init n Fun.id, s)) [ 0; 254; 255 ];
  show ~flags:[ No_sharing ] "unshared" (s, s);
  let rec cycle = 1 :: 2 :: cycle in
  show "cycle" cycle;
  show "predefined" Not_found;
  show ~flags:[ Compat_32 ] "32 bits" (1 lsl 30);
  show ~flags:[ Compat_32 ] "32 bits" (-1 lsl 30);
  show "function" succ;
  show "channel" stdout;
  show "abstract" (Weak.create 1)

let () =
  let base = Sys.opaque_identity 10 in
  let rec f n = if n = 0 then base else g (n - 1) and g n = if n = 0 then -base else f (n - 1) in
  let g', f', g'' = copy ~flags:[ Closures ] (g, f, g) in
  Printf.printf "closures: %d %d %b\n" (f' 4) (g' 4) (g' == g'');
  let o = object method m = base end in
  let a, b = copy ~flags:[ Closures ] (o, object end) in
  Printf.printf "objects: %d %d %d\n" a#m (Oo.id a - Oo.id o) (Oo.id b - Oo.id o);
  let data = Marshal.to_bytes succ [ Closures ] in
  Bytes.blit_string "0123456789:;<=>?" 0 data 30 16;
  attempt "other program" (fun () -> Marshal.from_bytes data 0)

let () =
  let buffer = Bytes.make 40 '.' in
  List.iter (fun room -> attempt "to_buffer" (fun () ->
    string_of_int (Marshal.to_buffer buffer 3 room (1, "ab") []))) [ 0; 24; 25 ];
  Printf.printf "%s %d\n" (hex (Bytes.to_string buffer)) (Marshal.total_size buffer 3);
  attempt "no header" (fun () -> Marshal.from_bytes buffer 0);
  let altered x index byte =
    let data = Marshal.to_bytes x [] in
    Bytes.set data index byte;
    attempt "altered" (fun () -> Marshal.from_bytes data 0) in
  altered (1, 2) 21 '\x1f';
  altered 1n 22 'z';
  altered 1n 24 '\003'

let () =
  let data = Marshal.to_string [ "a"; "b" ] [] in
  List.iter (fun length ->
    let name, out = Filename.open_temp_file "marshal" "" in
    output_value out (max_int, 2.5);
    output_substring out data 0 length;
    close_out out;
    let input = open_in_bin name in
    let n, x = input_value input in
    attempt (Printf.sprintf "after %d %g" n x) (fun () -> String.concat "" (input_value input));
    close_in input;
    Sys.remove name)
    [ 0; 19; 22; String.length data ]

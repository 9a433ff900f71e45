(* The engine, or a short path in a primitive, does the usual case of each of these. Every line
   sweeps across the border between that case and the others, and prints a digest of what it saw. *)
let seen = Buffer.create 1000
let note format = Printf.bprintf seen (format ^^ ";")
let attempt f = try f () with e -> note "%s" (Printexc.to_string e)
let upto n f = for i = 0 to n do f i done

let section name f =
  Buffer.clear seen;
  let before = Gc.minor_words () in
  f ();
  let words = Gc.minor_words () -. before in
  Printf.printf "%s: %s, %.0f words\n" name (Digest.to_hex (Digest.string (Buffer.contents seen))) words

let text n = String.init n (fun i -> Char.chr ((i * 37 + 120) land 255))
let integers = [ 0; 1; -1; 255; 1 lsl 30; -(1 lsl 30) - 1; 1 lsl 31; 1 lsl 53 + 1; max_int; min_int ]
let floats = [ 0.; -0.; 1.5; -2.5; 2147483647.9; -2147483649.; 4e18; -5e18; 1e19; infinity; nan ]

let () = section "create, fill and blit" @@ fun () ->
  List.iter (fun n -> note "%d" (Bytes.length (Bytes.create n))) [ 0; 7; 8; 9; 2039; 2040; 2047; 2048 ];
  [ 0; 1; 7; 8; 9; 17; 1023; 1024; 1025 ] |> List.iter @@ fun length ->
  [ 0; 1; 9; 10; 11; 19; 30 ] |> List.iter @@ fun target ->
  let b = Bytes.of_string (text (length + 32)) in
  Bytes.blit b 10 b target length;
  Buffer.add_bytes seen b;
  Bytes.fill b target length '\200';
  Buffer.add_bytes seen b

let () = section "string order" @@ fun () ->
  upto 18 @@ fun n ->
  upto n @@ fun at ->
  let a = text n in
  [ String.sub a 0 at; a ^ "\000"; String.mapi (fun i c -> if i = at then '\128' else c) a ]
  |> List.iter (fun (b : string) ->
       note "%d %d %b %b %b %b %b %b" (compare a b) (compare b a) (a = b) (a <> b) (a < b) (a <= b) (a > b) (a >= b))

let () = section "numbers in bytes" @@ fun () ->
  for at = -1 to 11 do
    let b = Bytes.of_string (text 11) in
    attempt (fun () -> note "%d" (Bytes.get_uint16_ne b at));
    attempt (fun () -> note "%ld" (Bytes.get_int32_ne b at));
    attempt (fun () -> note "%Ld" (Bytes.get_int64_ne b at));
    attempt (fun () -> Bytes.set_int64_ne b at (-3L));
    attempt (fun () -> Bytes.set_int32_ne b at 0x8badf00dl);
    attempt (fun () -> Bytes.set_int16_ne b at (-300));
    Buffer.add_bytes seen b
  done

let () = section "hashes of integers" @@ fun () ->
  integers |> List.iter @@ fun n ->
  note "%d %d %d" (Hashtbl.hash n) (Hashtbl.seeded_hash n 77) (Hashtbl.hash_param 0 100 n)

let () = section "comparing and hashing any values" @@ fun () ->
  let r = Obj.repr in
  let values =
    List.map r integers @ List.map r floats @ List.init 10 (fun n -> r (text n))
    @ [ r (1, 2); r (1, 3); r (1, min_int); r (-1, 2); r (1, 2, 3); r (1, "a"); r (1, nan); r [||];
        r (Ok 1); r (Error 1); r [| 1.5 |]; r (lazy 1); r 5L; r Exit ]
    @ List.map (fun n -> r (Array.init n Fun.id)) [ 9; 10; 11; 63; 64; 300 ]
  in
  values |> List.iter @@ fun a ->
  note "%d %d" (Obj.tag a) (Hashtbl.seeded_hash 3 a);
  List.iter (fun (count, limit) -> note "%d" (Hashtbl.hash_param count limit a))
    [ 1, 1; 2, 2; 2, 3; 255, 256; 256, 256; 300, 999; 5, -1; -1, 5 ];
  values |> List.iter @@ fun b ->
  let b = if Obj.is_block b && Obj.tag b <> Obj.custom_tag then Obj.dup b else b in
  attempt (fun () -> Buffer.add_int8 seen (compare a b));
  attempt (fun () -> List.iter (fun t -> Buffer.add_int8 seen (Bool.to_int t)) [ a = b; a <> b; a < b; a <= b; a > b; a >= b ])

let () = section "arrays" @@ fun () ->
  let show a = note "%d %d" (Obj.tag (Obj.repr a)) (Hashtbl.hash (Marshal.to_string a [])) in
  [ -1; 0; 1; 21; 81; 256; 257 ] |> List.iter @@ fun n ->
  attempt (fun () -> show (Array.make n max_int));
  attempt (fun () -> show (Array.make n 1.5));
  attempt (fun () -> show (Array.make n (Some n)));
  attempt (fun () -> show (Array.sub (Array.init 300 float) 3 n));
  attempt (fun () -> show (Array.sub (Array.init 300 (fun i -> if i mod 50 = 7 then Some i else None)) 3 n))

let () = section "stores into an old array" @@ fun () ->
  let old = Array.make 300 None in
  upto 400 @@ fun i ->
  Array.fill old (i mod 100) 30 (if i mod 3 = 0 then None else Some (ref i));
  Array.blit old (i mod 7) old (i mod 11) 200;
  if i mod 16 = 0 then ignore (Gc.major_slice 200);
  note "%d" (Array.fold_left (fun sum -> function None -> sum | Some r -> sum + !r) 0 old)

let () = section "bigarrays" @@ fun () ->
  let open Bigarray in
  let sweep kind layout value show =
    let cube = Array3.create kind layout 2 3 4 in
    Array3.fill cube (value 0);
    upto 99 (fun n -> attempt (fun () -> cube.{n / 25 - 1, n / 5 mod 5, n mod 5} <- value (n * 3 - 40)));
    let matrix = reshape_2 (genarray_of_array3 cube) 6 4 and vector = reshape_1 (genarray_of_array3 cube) 24 in
    for n = -1 to 25 do
      attempt (fun () -> show vector.{n});
      attempt (fun () -> show matrix.{n / 3, n mod 5})
    done
  in
  sweep float64 c_layout float (note "%h");
  sweep float64 fortran_layout float (note "%h");
  sweep int c_layout (( * ) (1 lsl 50)) (note "%d");
  sweep int8_unsigned c_layout Fun.id (note "%d");
  sweep int8_signed c_layout Fun.id (note "%d")

let () = section "conversions" @@ fun () ->
  floats |> List.iter @@ fun x ->
  note "%d %ld %Ld %b" (truncate x) (Int32.of_float x) (Int64.of_float x) (Float.sign_bit x);
  note "%Lx" Int64.(bits_of_float (float_of_bits (of_int32 (to_int32 (of_float x)))));
  List.iter (fun y -> note "%d" (Float.compare x y)) floats

let () = section "integers and text" @@ fun () ->
  integers |> List.iter (fun n -> note "%d %5d %-+4d %#x %o %u %Lx" n n n n n n (Int64.of_int n));
  [ ""; "-"; "-0"; "+1"; "1_0"; "1 "; "/"; ":"; "2147483647"; "2147483648"; "-2147483648"; "-2147483649";
    "999999999999999"; "-999999999999999"; "9007199254740991"; "9007199254740993";
    "0x"; "0x_1"; "_1"; "0xfF_"; "-0x80000000"; "0xffffffff"; "0x100000000"; "0xg"; "0o17"; "0o8"; "-0b101"; "0b2"; "0X1f"; "0u7";
    "1."; "1e5"; "-1.5E-3"; "1e" ]
  |> List.iter @@ fun s ->
  attempt (fun () -> note "%d" (int_of_string s));
  attempt (fun () -> note "%ld" (Int32.of_string s));
  attempt (fun () -> note "%Ld" (Int64.of_string s));
  attempt (fun () -> note "%h" (float_of_string s))

(* With finalisers due at any moment, and a backtrace to keep. *)
let () = section "failures" @@ fun () ->
  Printexc.record_backtrace true;
  upto 600 @@ fun i ->
  Gc.finalise ignore (ref i);
  try ignore (match i mod 4 with 0 -> int_of_string "x" | 1 -> [| 1 |].(i) | 2 -> 1 / (i - i) | _ -> Char.code "a".[i])
  with e -> note "%s %d" (Printexc.to_string e) (Printexc.raw_backtrace_length (Printexc.get_raw_backtrace ()))

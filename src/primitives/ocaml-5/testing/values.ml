(* What OCaml 5.3 adds to arrays, lazy values, digests, Random, Bigarray and Marshal. *)
let show name f =
  let text = try f () with e -> Printexc.to_string e in
  Printf.printf "%s: %s\n" name text

let hex s =
  String.concat "" (List.init (String.length s) (fun i -> Printf.sprintf "%02x" (Char.code s.[i])))

let tag x = string_of_int (Obj.tag (Obj.repr x))
let floats a = String.concat " " (List.map string_of_float (Float.Array.to_list a))

let () =
  let a = Float.Array.make 3 1.5 in
  Float.Array.fill a 1 1 2.5;
  show "floatarray" (fun () -> floats (Float.Array.append a (Float.Array.sub a 1 2)));
  show "large floatarray" (fun () -> string_of_float (Float.Array.get (Float.Array.make 300 4.) 299));
  show "empty sub" (fun () -> tag (Float.Array.sub a 0 0));
  show "empty make" (fun () -> tag (Float.Array.make 0 1.) ^ " " ^ tag (Array.make 0 1.));
  show "negative" (fun () -> floats (Float.Array.make (-1) 0.));
  show "make" (fun () -> tag (Array.make 2 1.) ^ " " ^ tag (Array.make 300 "a"));
  let d = Dynarray.make 2 1.5 in
  Dynarray.add_last d 3.;
  show "dynarray" (fun () -> string_of_float (Dynarray.fold_left ( +. ) 0. d))

let () =
  let rec l = lazy (tag l) in
  let before = tag l in
  show "lazy" (fun () -> before ^ " " ^ Lazy.force l);
  let rec loop = lazy (1 + Lazy.force loop) in
  show "lazy loop" (fun () -> string_of_int (Lazy.force loop));
  let failing = lazy (failwith "no") in
  for _ = 1 to 2 do show "lazy failure" (fun () -> Lazy.force failing) done

let () =
  Random.init 42;
  for _ = 1 to 3 do show "random" (fun () -> Int64.to_string (Random.bits64 ())) done;
  let split = Random.State.split (Random.State.make [| 1; 2 |]) in
  show "split" (fun () -> Printf.sprintf "%h" (Random.State.float split 1.));
  show "string hash" (fun () -> Printf.sprintf "%d %d" (String.hash "camel") (String.seeded_hash 7 "ab"))

let () =
  let long = String.init 70_000 (fun i -> Char.chr (i mod 251)) in
  show "blake128" (fun () -> Digest.BLAKE128.(to_hex (string "")));
  show "blake256" (fun () -> Digest.BLAKE256.(to_hex (substring long 3 200)));
  show "md5" (fun () -> Digest.(to_hex (bytes (Bytes.of_string "abc"))));
  Out_channel.with_open_bin "data" (fun out -> output_string out long);
  show "blake512" (fun () -> Digest.BLAKE512.(to_hex (file "data")))

let () =
  let open Bigarray in
  let halves = Array1.of_array Float16 c_layout
      [| 0.1; -0.; 65504.; 65519.; 65520.; 6e-8; 2.9802322387695312e-8; 3e-8; 6.1e-5; 2049.; 2051.;
         neg_infinity |] in
  for i = 0 to Array1.dim halves - 1 do Printf.printf "%h " halves.{i} done;
  print_newline ();
  halves.{0} <- nan;
  show "half nan" (fun () -> Printf.sprintf "%b %d" (halves = halves) (compare halves halves));
  show "half hash" (fun () -> string_of_int (Hashtbl.hash halves));
  show "half marshal" (fun () -> hex (Marshal.to_string halves []));
  show "half back" (fun () ->
      let copy : (float, float16_elt, c_layout) Array1.t =
        Marshal.from_string (Marshal.to_string halves []) 0 in
      string_of_float copy.{2});
  show "nativeint" (fun () ->
      hex (Marshal.to_string (Array1.of_array Nativeint c_layout [| -5n; 0x7fffffffn |]) []))

let () =
  let back text = ignore (Marshal.from_string text 0); "read" in
  let altered value index byte =
    String.mapi (fun i c -> if i = index then byte else c) (Marshal.to_string value []) in
  show "header" (fun () -> hex (Marshal.to_string (Array.make 9 0) []));
  show "data size" (fun () ->
      string_of_int (Marshal.data_size (Marshal.to_bytes [ 1; 2 ] []) 0));
  show "bad code" (fun () -> back (altered 1 20 '\x1f'));
  show "bad custom" (fun () -> back (altered 1L 22 'z'));
  show "old custom" (fun () -> back (altered 1L 20 '\x12'));
  show "compressed" (fun () -> back "\x84\x95\xa6\xbd\x0a\x0a\x01\x00\x00\x00aaaaaaaaaa");
  let large = List.init 200 (fun i -> (string_of_int i, float i, Int64.of_int i)) in
  let copy = Marshal.from_string (Marshal.to_string large []) 0 in
  Gc.full_major ();
  show "large" (fun () -> string_of_bool (copy = large))

type _ Effect.t += Stop : unit Effect.t

let () =
  let capture () =
    let found = ref (Obj.repr 0) in
    Effect.Deep.try_with Effect.perform Stop
      { effc = (fun _ -> Some (fun k -> found := Obj.repr k)) };
    !found in
  let k = capture () in
  show "compare continuations" (fun () -> string_of_int (compare k (capture ())));
  show "hash continuation" (fun () -> string_of_int (Hashtbl.hash (1, k)));
  show "marshal continuation" (fun () -> Marshal.to_string k [])

let () =
  let lowest = Sys.opaque_identity Int64.min_int in
  show "overflowing quotient" (fun () -> string_of_bool (Int64.div lowest (-1L) == lowest))

(* Atomic cells of integers, which the engine changes itself, and of blocks, which it does not. *)
let () =
  let n = Atomic.make max_int and s = Atomic.make None in
  let wrapped = Atomic.fetch_and_add n 2 in
  let before = Atomic.exchange n (-5) in
  let missed = Atomic.compare_and_set n 5 6 in
  let hit = Atomic.compare_and_set n (-5) (1 lsl 40) in
  Printf.printf "%d %d %b %b %d\n" wrapped before missed hit (Atomic.get n);
  Gc.minor ();
  let stored = Atomic.compare_and_set s None (Some (ref before)) in
  Gc.minor ();
  Printf.printf "%b %d\n" stored !(Option.get (Atomic.exchange s None))

(* What reading allocates in each heap, and the encodings that only large values need. *)
let cost name x =
  let data = Marshal.to_string x [] in
  Gc.minor ();
  let minor, _, major = Gc.counters () in
  let y = Marshal.from_string data 0 in
  let minor', _, major' = Gc.counters () in
  Printf.printf "%s: %.0f %.0f %s %b\n" name (minor' -. minor) (major' -. major)
    Digest.(to_hex (string data)) (x = y)

let () =
  cost "integer" max_int;
  cost "largest young" (Array.make 256 0);
  cost "smallest old" (Array.make 257 0);
  cost "many small" (List.init 100 Fun.id);
  let s = String.make 1 's' in
  cost "far shared" (s, List.init 66_000 Fun.id, s)

let refused x = try ignore (Marshal.to_string x [ Compat_32 ]) with Failure m -> print_endline m

let () =
  let wide = Array.make 0x400000 0 in
  let data = Marshal.to_string wide [] in
  Printf.printf "%s %d\n" Digest.(to_hex (string data)) (Array.length (Marshal.from_string data 0));
  refused wide;
  refused (Bytes.create 0xfffffc);
  refused (Array.create_float 0x200000)

open Bigarray
let image = Array2.create int8_unsigned c_layout 300 400
let row = Array2.slice_left image 7
let flat = reshape_1 (genarray_of_array2 image) 120_000
let halves = let whole = Array1.create float32 c_layout 5000 in [ Array1.sub whole 0 10; Array1.sub whole 10 10 ]
let counts = Array1.create int c_layout 1000
let () = ignore (Array1.create char c_layout 777_777)
let out = open_out "kept.txt"
let input = open_in "kept.txt"
let closed = let oc = open_out "done.txt" in close_out oc; oc
let write = let log = open_out "hidden.txt" in fun s -> output_string log s
let console = stdout
let () = ignore (open_in "kept.txt"); output_string out "abc"; Gc.full_major ()

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let buffer_bytes =
  let name = Filename.temp_file "probe" "" in
  let oc = open_out name and ic = open_in name in
  while in_channel_length ic = 0 do output_char oc 'x' done;
  Sys.remove name;
  in_channel_length ic
let channel name ?(outside = buffer_bytes) c =
  let words = Obj.reachable_words (Obj.repr c) in
  Printf.printf "%s|%d|%d|%d\n" name words words outside
let () =
  let outside = Array2.size_in_bytes image in
  show ~outside "image" image;
  show ~outside "row" row;
  show ~outside "flat" flat;
  show ~outside:(5000 * kind_size_in_bytes float32) "halves" halves;
  show ~outside:(Array1.size_in_bytes counts) "counts" counts;
  channel "out" out;
  channel "input" input;
  channel "closed" closed;
  channel "write’s log" (Obj.field (Obj.repr write) 2);
  channel "console" ~outside:0 console;
  Sys.remove "kept.txt"; Sys.remove "done.txt"; Sys.remove "hidden.txt"

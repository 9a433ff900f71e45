open Bigarray
let header_of_packet () =
  let packet = Array1.create char c_layout 1_000_000 in
  Gc.finalise_last (fun () -> print_endline "packet handle freed") packet;
  Array1.sub packet 0 8
let header = header_of_packet ()
let () = Gc.full_major (); Printf.printf "%d bytes\n" (Array1.size_in_bytes header)

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let () = show ~outside:(Array1.size_in_bytes (Array1.create char c_layout 1_000_000)) "header" header

let pixels = Bigarray.(Array1.create float64 c_layout 5_000_000)
let names = List.init 10 string_of_int
let () = Gc.full_major ()

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let () =
  let outside = Bigarray.Array1.size_in_bytes pixels in
  show ~outside "pixels" (Bigarray.Array1.sub pixels 0 1);
  show "names" names

let memo f = let seen = Hashtbl.create 1 in
  fun x -> match Hashtbl.find_opt seen x with Some y -> y | None -> let y = f x in Hashtbl.add seen x y; y
let banner = memo (fun n -> String.make (40 * n) '=')
let () = let farewell = Array.make 60 0 in at_exit (fun () -> ignore (Sys.opaque_identity farewell))
let () = let blob = Array.make 90 1 in Callback.register "hook" (fun () -> blob.(0))
let () = for i = 1 to 3 do ignore (banner i) done; Gc.full_major ()

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let captured f n = Obj.field (Obj.repr f) (2 + n)
let () =
  show "blob behind Callback.register \"hook\"" (Array.make 90 1);
  show "banner’s seen" (captured banner 1);
  show "farewell behind at_exit" (Array.make 60 0)

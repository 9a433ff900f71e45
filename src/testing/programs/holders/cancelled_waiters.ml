type promise = { mutable waiters : (unit -> unit) list }
let never = { waiters = [] }
let wait_with_timeout i =
  let cancelled = ref false and scratch = Array.make 6 i in
  never.waiters <- (fun () -> if not !cancelled then print_int scratch.(0)) :: never.waiters;
  cancelled := true
let () =
  for i = 1 to 4 do wait_with_timeout i done;
  Gc.full_major ();
  print_int (Obj.reachable_words (Obj.repr never))

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let () = print_newline (); show "never" never; show "never.waiters" never.waiters

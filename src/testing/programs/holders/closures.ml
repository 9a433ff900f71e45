let memo f = let cache = Hashtbl.create 1 in
  fun x -> try Hashtbl.find cache x with Not_found -> let y = f x in Hashtbl.add cache x y; y
let square = memo (fun n -> n * n)
let cube = memo (fun n -> n * square n)
let push, drain = let pending = ref [] in (fun x -> pending := x :: !pending), (fun () -> pending := [])
let lookup table i = table.(i)
let nth = lookup (Array.make 50 0)
let numbers = List.to_seq (List.init 40 Fun.id)
let twice = let once = let scratch = Bytes.create 200 in fun () -> Bytes.length scratch in
  fun () -> once () + once ()
type counter = { bump : unit -> unit; read : unit -> int }
let counter = let marks = Array.make 66 0 in
  { bump = (fun () -> marks.(0) <- 1); read = (fun () -> marks.(0)) }
let handler = ref (let backlog = Array.make 77 0 in fun () -> backlog.(0))
let chain = List.fold_left (fun k n () -> n + k ()) (fun () -> 0) (List.init 12 Fun.id)
let () = ignore (square 9); ignore (cube 2); push 1.5; push 2.5; Gc.full_major ()

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let captured f n = Obj.field (Obj.repr f) (2 + n)
let () =
  show "square’s cache" (captured square 1);
  show "cube’s cache" (captured cube 1);
  show "push’s pending" (captured push 0);
  show "nth’s table" (captured nth 1);
  show "data inside numbers" (List.of_seq numbers);
  show "twice’s scratch" (captured (captured twice 0) 0);
  show "chain" chain;
  show "counter" counter;
  show "counter.bump’s marks" (captured counter.bump 0);
  show "handler" handler;
  show "!handler’s backlog" (captured !handler 0)

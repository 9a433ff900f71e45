let seen = Weak.create 3

let watched slot =
  let big = Array.make 20 slot in
  Weak.set seen slot (Some big);
  big

let joined () =
  let big = watched 0 in
  let rec even i = i = 0 || odd (i - 1)
  and odd i = i <> 0 && even (i - 1)
  and peek i = big.(i) in
  ignore (peek 0); odd

let apart () =
  let big = watched 1 in
  let rec even i = i = 0 || odd (i - 1)
  and odd i = i <> 0 && even (i - 1) in
  let peek i = big.(i) in
  ignore (peek 0); odd

(* Functions joined by [and] share a closure, which keeps what any of them needs. *)
let leaky, mended = (joined (), apart ())
let () = assert (Obj.tag (Obj.repr leaky) = Obj.infix_tag)

(* Bytecode keeps a variable to the end of its scope. *)
let () =
  let temp = watched 2 in
  ignore temp.(0);
  Gc.full_major ();
  assert (List.init 3 (Weak.check seen) = [ true; false; true ])

let () = Gc.full_major (); assert (not (Weak.check seen 2))

(* Memprof counts garbage as live until a collection. These arrays skip the real minor heap. *)
let live = ref 0
let log = ref [||]
let () =
  let open Gc.Memprof in
  let alloc_major _ = incr live; Some () in
  start ~sampling_rate:1. { null_tracker with alloc_major; dealloc_major = (fun () -> decr live) };
  ignore (Array.make 300 1);
  log := Array.make 300 2;
  ignore (Array.make 300 3);
  Gc.minor ();
  assert (!live = 3);
  Gc.full_major ();
  stop ();
  assert (!live = 1)

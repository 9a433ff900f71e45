(* Memprof with two threads, and then with two domains. Nothing printed depends on the schedule. *)
module Memprof = Gc.Memprof

let born = Atomic.make 0
let promoted = Atomic.make 0
let died = Atomic.make 0
let strays = Atomic.make 0

(* Each worker makes blocks of a size that nothing else does. *)
let sizes = [ 21; 22 ]

(* [mine] is the size that the calling thread or domain makes. *)
let tracker mine : _ Memprof.tracker =
  let alloc_minor (a : Memprof.allocation) =
    if not (List.mem a.size sizes) then None
    else begin
      if a.size <> mine () then Atomic.incr strays;
      ignore (Atomic.fetch_and_add born a.n_samples);
      Thread.yield ();
      Some a.n_samples
    end
  in
  let add counter n = ignore (Atomic.fetch_and_add counter n) in
  let promote n = if n > 0 then Atomic.incr promoted; Some n in
  { Memprof.null_tracker with alloc_minor; promote; dealloc_minor = add died; dealloc_major = add died }

let work size =
  let kept = List.init 40 (fun i -> Thread.yield (); Array.make size i) in
  Gc.minor ();
  List.length (Sys.opaque_identity kept)

let profiled name mine run =
  List.iter (fun counter -> Atomic.set counter 0) [ born; promoted; died; strays ];
  let profile = Memprof.start ~sampling_rate:1. ~callstack_size:2 (tracker mine) in
  run ();
  Memprof.stop ();
  Gc.full_major ();
  Gc.full_major ();
  Memprof.discard profile;
  Printf.printf "%s: born %d, promoted %d, died %d, in the wrong worker %d\n" name
    (Atomic.get born) (Atomic.get promoted) (Atomic.get died) (Atomic.get strays)

let () =
  let mine () = 20 + Thread.id (Thread.self ()) in
  profiled "threads" mine (fun () ->
      List.map (fun size -> Thread.create work size) sizes |> List.iter Thread.join)

let () =
  let size = Domain.DLS.new_key (fun () -> 0) in
  let spawn n = Domain.spawn (fun () -> Domain.DLS.set size n; ignore (work n)) in
  profiled "domains" (fun () -> Domain.DLS.get size) (fun () ->
      List.map spawn sizes |> List.iter Domain.join)

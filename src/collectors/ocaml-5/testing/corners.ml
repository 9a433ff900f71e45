(* Rare meetings of the collector with finalisers, Memprof's callbacks and ephemerons. *)
module Memprof = Gc.Memprof
module Ephemeron = Obj.Ephemeron

let drop value = ignore (Sys.opaque_identity value)

(* After finalisers have raised, the rest wait for a primitive: a plain call does not run them. *)
let () =
  let calls = ref 0 in
  let count () = Sys.opaque_identity !calls in
  for i = 1 to 6 do Gc.finalise (fun _ -> incr calls; raise Exit) (ref i) done;
  (try Gc.full_major () with Exit -> ());
  let after_call = try count () with Exit -> -1 in
  let after_primitive = try drop (Sys.time ()); count () with Exit -> !calls in
  while try Gc.minor (); !calls < 6 with Exit -> true do () done;
  Printf.printf "finalisers: %d, then %d\n" after_call after_primitive

(* The stacks behind a callback are reached before its own, so their blocks are promoted first. *)
let () =
  let is_below a b = (Obj.magic a : int) < (Obj.magic b : int) in
  let collect _ = Gc.minor (); None in
  let tracker = { Memprof.null_tracker with alloc_minor = collect } in
  let seven n = (n, n, n, n, n, n, n) in
  Gc.minor ();
  let outer = seven 1 in
  let under_handler () =
    let inner = seven 2 in
    let profile = Memprof.start ~sampling_rate:1. ~callstack_size:0 tracker in
    drop (seven 3);
    Memprof.stop ();
    Memprof.discard profile;
    inner
  in
  let inner = Effect.Deep.try_with under_handler () { effc = (fun _ -> None) } in
  Printf.printf "the outer stack's block is lower: %b\n" (is_below outer inner)

(* A call stack ends at a callback under a handler, but for that of the block which cuts the link. *)
let () =
  let handled body = Effect.Deep.try_with body () { effc = (fun _ -> None) } in
  let show stack = Printf.printf " %d" (Printexc.raw_backtrace_length stack) in
  let show_own () = show (Printexc.get_callstack 99) in
  let rec under tries action = if tries = 0 then action () else try under (tries - 1) action with Exit -> () in
  let finalising action tries =
    Gc.finalise_last action (ref tries);
    handled (fun () -> under tries Gc.minor)
  in
  print_string "call stacks:";
  for tries = 0 to 3 do
    finalising (fun () -> handled show_own) tries;
    for inner = 0 to 4 do finalising (fun () -> under inner show_own) tries done
  done;
  let stacks = ref [] in
  let keep (a : Memprof.allocation) = if a.size = 2 then stacks := a.callstack :: !stacks; None in
  let profile = Memprof.start ~sampling_rate:1. { Memprof.null_tracker with alloc_minor = keep } in
  List.iter (finalising ignore) [ 0; 1 ];
  Memprof.stop ();
  Memprof.discard profile;
  List.iter show !stacks;
  print_newline ()

(* A minor heap that grows, and one that shrinks, take different draws of Memprof's numbers. *)
let () =
  let samples = ref 0 and i = ref 0 in
  let count _ = samples := (!samples * 31 + !i) land 0xff_ffff; None in
  let tracker = { Memprof.null_tracker with alloc_minor = count } in
  let profile = Memprof.start ~sampling_rate:0.01 tracker in
  let sample minor_heap_size =
    Gc.set { (Gc.get ()) with minor_heap_size };
    for n = 1 to 1000 do i := n; drop (ref n) done;
    Printf.printf "samples with %d words: %d\n" minor_heap_size !samples
  in
  List.iter sample [ 8192; 4096; 8192 ];
  Memprof.stop ();
  Memprof.discard profile

(* A key that is replaced after its ephemeron's last round leaves the data set, though dead. *)
let () =
  let count = 2000 and watcher = Weak.create 1 in
  let make i =
    let ephemeron = Ephemeron.create 1 and data = ref i in
    if i = count / 2 then Weak.set watcher 0 (Some data);
    Ephemeron.set_key ephemeron 0 (Obj.repr (ref i));
    Ephemeron.set_data ephemeron (Obj.repr data);
    ephemeron
  in
  let replace_key_after slices =
    Gc.major ();
    let ephemerons = Array.init count make in
    Gc.major ();
    for _ = 1 to slices do drop (Gc.major_slice 3000) done;
    Ephemeron.set_key ephemerons.(count / 2) 0 (Obj.repr watcher);
    Gc.major ();
    let has_data = Ephemeron.check_data ephemerons.(count / 2) in
    Ephemeron.unset_data ephemerons.(count / 2);
    if not has_data then '-' else if Weak.check watcher 0 then 'k' else 'S'
  in
  Printf.printf "kept, Stranded or cleared: %s\n" (String.init 40 replace_key_after)

(* What only 5.3's random programs have. *)

(* Effects *)

type _ Effect.t += Swap : value -> value Effect.t | Park : value Effect.t

exception Cancelled

(* The real 5.3 crashes if a callback makes the stack grow while [perform] is allocating. *)
let rec grow_stack depth = if depth > 0 then 1 + grow_stack (depth - 1) else 0

let perform request =
  drop (grow_stack 150);
  Effect.perform request

(* Performs from under [depth] frames, each of which holds a young value. *)
let rec perform_under depth request =
  if depth = 0 then perform request
  else
    let mine = Pair (Nothing, any ()) in
    let answer = perform_under (depth - 1) request in
    drop mine;
    answer

(* Answers at once, and passes [Park] on. *)
let swapping body =
  try body () with effect Swap value, k -> Effect.Deep.continue k (Pair (value, any ()))

let swapped depth value = swapping (fun () -> perform_under depth (Swap value))

(* A continuation of [nesting] + 1 stacks that holds the value. [mutate] may call it, or never. *)
let parked nesting depth value =
  let rec body nesting () =
    if nesting > 0 then swapping (body (nesting - 1))
    else
      let first = perform_under depth Park in
      if below 2 = 0 then Pair (value, first) else Pair (perform_under depth Park, value)
  in
  try body nesting () with
  | Cancelled -> value
  | effect Park, k ->
      Closure
        (fun () ->
          try
            if below 5 = 0 then Effect.Deep.discontinue k Cancelled
            else Effect.Deep.continue k (any ())
          with Effect.Continuation_already_resumed -> note 3; Nothing)

let generated count value =
  let open Effect.Shallow in
  let rec run : type a. (a, unit) continuation -> a -> value list -> value list =
   fun k answer so_far ->
    let effc (type b) (request : b Effect.t) =
      match request with
      | Swap value -> Some (fun (k : (b, unit) continuation) -> run k (any ()) (value :: so_far))
      | _ -> None
    in
    continue_with k answer { retc = (fun () -> so_far); exnc = raise; effc }
  in
  let producer () = for _ = 1 to count do drop (perform (Swap value)) done in
  Chain (run (fiber producer) () [])

let unhandled () = try Effect.perform Park with Effect.Unhandled _ -> Nothing
let resume_any () = match any () with Closure call -> keep (call ()) | _ -> ()

(* Atomics and domain-local storage *)

let atomics = Array.init 8 (fun i -> (if i < 2 then Atomic.make_contended else Atomic.make) Nothing)

let swap_atomic fresh =
  let atomic = atomics.(below (Array.length atomics)) in
  match below 4 with
  | 0 -> Atomic.set atomic fresh
  | 1 -> keep (Atomic.exchange atomic fresh)
  | 2 -> note (Bool.to_int (Atomic.compare_and_set atomic (Atomic.get atomic) fresh))
  | _ -> atomics.(below (Array.length atomics)) <- Atomic.make fresh

let local = Domain.DLS.new_key (fun () -> Nothing)
let swap_local fresh = keep (Domain.DLS.get local); Domain.DLS.set local fresh

(* Sampling. A stopped profile is still followed until it is discarded. *)

let sampling = ref false
let profiles = Queue.create ()

let toggle_sampling sampling_rate callstack_size =
  sampling := not !sampling;
  if not !sampling then Gc.Memprof.stop ()
  else Queue.add (Gc.Memprof.start ~sampling_rate ~callstack_size (tracker ())) profiles

let discard_profile () =
  if Queue.length profiles > Bool.to_int !sampling then Gc.Memprof.discard (Queue.take profiles)

(* [Gc.stat] runs a full collection, so it is only sometimes the one to be called. *)
let report phase =
  let s = if below 4 = 0 then Gc.stat () else Gc.quick_stat () in
  let minor, promoted, major = Gc.counters () in
  Printf.printf "after phase %d: digest %d, reachable %d, minor free %d, counters %.0f %.0f %.0f\n"
    phase !digest (Obj.reachable_words (Obj.repr !slots))
    (Gc.get_minor_free ()) minor promoted major;
  Printf.printf "words: minor %.0f, promoted %.0f, major %.0f\n"
    s.minor_words s.promoted_words s.major_words;
  Printf.printf "collections: minor %d, major %d, forced %d, compactions %d\n"
    s.minor_collections s.major_collections s.forced_major_collections s.compactions;
  Printf.printf "heap: %d, top %d, live %d in %d, free %d, fragments %d\n%!"
    s.heap_words s.top_heap_words s.live_words s.live_blocks s.free_words s.fragments

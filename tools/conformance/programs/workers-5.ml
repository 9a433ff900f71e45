(* What only 5.3's workers have: domains and effects. *)

let inherited = Domain.DLS.new_key ~split_from_parent:(fun depth -> depth + 1) (fun () -> 0)
let local = Domain.DLS.new_key (fun () -> seal (Leaf 0))

let in_domain : spawn = fun task ->
  let domain =
    Domain.spawn (fun () ->
        Atomic.incr unfinalised;
        Domain.at_exit (fun () -> Atomic.decr unfinalised);
        let w = task () in
        note w (Domain.DLS.get inherited);
        w)
  in
  fun () -> Domain.join domain

let swap_local w value =
  borrow w (Domain.DLS.get local);
  Domain.DLS.set local (seal value)

type _ Effect.t += Park : value Effect.t | Ask : int Effect.t

(* The real 5.3 crashes if a finaliser makes the stack grow while [perform] is allocating. *)
let rec grow_stack depth = if depth > 0 then 1 + grow_stack (depth - 1) else 0

let perform request =
  ignore (grow_stack 40);
  Effect.perform request

let rec park_under depth =
  if depth = 0 then perform Park
  else
    let mine = Sys.opaque_identity (Leaf depth) in
    let answer = park_under (depth - 1) in
    expect (mine = Leaf depth);
    answer

(* A continuation of two stacks, which whoever holds it last may resume, in any domain. *)
let parked depth value =
  let body () =
    let answer = park_under depth in
    Pair (value, Pair (answer, Leaf (perform Ask)))
  in
  try (try body () with effect Ask, k -> Effect.Deep.continue k depth)
  with effect Park, k ->
    Closure (fun () -> try Effect.Deep.continue k (Leaf 7) with Effect.Continuation_already_resumed -> Leaf 8)

(* The task waits, collects and spawns from inside a fiber. *)
let in_fiber task w = try task w; note w (perform Ask) with effect Ask, k -> Effect.Deep.continue k 5

(* Blocks that only continuations hold, passed between domains, resumed or dropped. *)
type _ Effect.t += Park : int list Effect.t | Ask : int Effect.t

let finalised = Atomic.make 0

let park n =
  let body () =
    let mine = List.init n (fun i -> ref i) and later = lazy (List.init n succ) in
    let watched = ref n in
    Gc.finalise (fun _ -> Atomic.incr finalised) watched;
    let given = Effect.perform Park in
    List.fold_left ( + ) (Effect.perform Ask + !watched) (given @ List.map ( ! ) mine @ Lazy.force later)
  in
  match (try body () with effect Ask, k -> Effect.Deep.continue k n) with
  | sum -> fun () -> sum
  | effect Park, k -> fun () -> Effect.Deep.continue k [ n; n ] ()

let churn () = for i = 1 to 30 do ignore (Sys.opaque_identity (List.init 5 (fun j -> (i, j)))) done

let run () =
  let parked = Array.init 12 park in
  let theirs = Domain.spawn (fun () -> churn (); Array.init 6 park) in
  churn ();
  let parked = Array.append parked (Domain.join theirs) in
  Gc.compact ();
  Array.iteri (fun i resume -> if i mod 3 > 0 then (churn (); Printf.printf "%d " (resume ()))) parked

let () =
  Sys.opaque_identity run ();
  for _ = 1 to 200 do if Atomic.get finalised < 18 then Gc.full_major () done;
  Printf.printf "finalised %d\n" (Atomic.get finalised)

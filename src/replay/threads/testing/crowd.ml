(* Domains, threads, effects and finalisers at once. Each finaliser is long enough to be preempted. *)
type _ Effect.t += Next : int Effect.t
let total = ref 0
let lock = Mutex.create ()
let finalise cell = for i = 1 to 12 do cell := i :: !cell done
let handled body =
  let effc (type a) (request : a Effect.t) =
    match request with
    | Next -> Some (fun (k : (a, _) Effect.Deep.continuation) -> Effect.Deep.continue k 1)
    | _ -> None
  in
  Effect.Deep.try_with body () { effc }
let add () = for _ = 1 to 3 do
  let n = Effect.perform Next in
  Mutex.protect lock (fun () -> total := !total + n)
done
let visit () =
  Gc.finalise (fun cell -> handled (fun () -> finalise cell)) (ref [ !total ]);
  let helper = Thread.create handled add in
  Gc.full_major ();
  handled add;
  Thread.join helper
let guest = Domain.spawn visit
let () = visit (); Domain.join guest; print_int !total

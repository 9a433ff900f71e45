(* What the loops work on, in OCaml 5 alone. *)
let generator = Random.State.make [| 1 |]
let atomic = Atomic.make 0
let key = Domain.DLS.new_key (fun () -> 0)
let mutex = Mutex.create () and condition = Condition.create ()

type _ Effect.t += Yield : unit Effect.t

let perform_ten () = for _ = 1 to 10 do Effect.perform Yield done

let on_yield (act : (unit, unit) Effect.Deep.continuation -> unit) : unit Effect.Deep.effect_handler =
  let act = Some act in
  { effc = (fun (type a) (e : a Effect.t) : ((a, unit) Effect.Deep.continuation -> unit) option ->
      match e with Yield -> act | _ -> None) }

let resuming = on_yield (fun k -> Effect.Deep.continue k ())
let handle f = Effect.Deep.try_with f () resuming
let pass_on f = Effect.Deep.try_with f () { effc = (fun _ -> None) }

let suspended =
  let kept = ref None in
  Effect.Deep.try_with perform_ten () (on_yield (fun k -> kept := Some k));
  Option.get !kept

let endless : (unit, unit) Effect.Shallow.continuation ref =
  ref (Effect.Shallow.fiber (fun () -> while true do Effect.perform Yield done))

let step_shallow () =
  Effect.Shallow.continue_with !endless ()
    { retc = Fun.id; exnc = raise;
      effc = (fun (type a) (e : a Effect.t) ->
        match e with
        | Yield -> Some (fun (k : (a, unit) Effect.Shallow.continuation) -> endless := k)
        | _ -> None) }

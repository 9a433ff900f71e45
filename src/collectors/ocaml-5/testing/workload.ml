(* A seeded mix of all that the collector treats specially. The first line printed depends only on
   the seed. The rest depends on when the collector does what. *)
type value =
  | Nothing
  | Cell of { id : int; mutable left : value; mutable right : value }
  | Row of value array
  | Later of value Lazy.t
  | Paused of (unit, value) Effect.Deep.continuation option ref
  | Outside of (char, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t

type _ Effect.t += Pause : unit Effect.t

let state = ref (int_of_string Sys.argv.(1))
let turns = int_of_string Sys.argv.(2)

let below bound =
  state := ((!state * 48271) + 11) land 0xffff_ffff_ffff;
  (!state lsr 17) mod bound

let mix digest n = digest := ((!digest * 31) + n) land 0x3fff_ffff
let graph = ref 0
let timing = ref 0
let slots = Array.make (1 + (turns / 40)) Nothing
let any () = slots.(below (Array.length slots))
let keep value = slots.(below (Array.length slots)) <- value
let cell () = Cell { id = below 1000; left = any (); right = Nothing }
let weak = Weak.create 20
let ephemerons = Array.make 20 (Ephemeron.K1.make Nothing Nothing)

let pause held =
  Effect.Deep.try_with (fun () -> Effect.perform Pause; held) ()
    { effc = (fun (type a) (effect_ : a Effect.t) ->
          match effect_ with
          | Pause -> Some (fun (k : (a, value) Effect.Deep.continuation) -> Paused (ref (Some k)))
          | _ -> None) }

let use = function
  | Nothing -> ()
  | Cell c -> mix graph c.id; c.right <- c.left; c.left <- (if below 2 = 0 then cell () else Nothing)
  | Row row -> mix graph (Array.length row); row.(below (Array.length row)) <- cell ()
  | Later later -> keep (Lazy.force later)
  | Paused k -> Option.iter (fun it -> k := None; keep (Effect.Deep.continue it ())) !k
  | Outside bytes -> mix graph (Bigarray.Array1.dim bytes)

let step () =
  match below 40 with
  | 0 -> keep (Row (Array.make (1 + below (if below 20 = 0 then 400 else 30)) Nothing))
  | 1 -> keep (Row (Array.init (1 + below 9) (fun _ -> cell ())))
  | 2 -> let held = cell () in keep (Later (lazy (Sys.opaque_identity held)))
  | 3 -> keep (pause (cell ()))
  | 4 when below 30 = 0 -> keep (Outside Bigarray.(Array1.create char c_layout (below 90_000)))
  | 5 -> Weak.set weak (below 20) (Some (if below 2 = 0 then any () else cell ()))
  | 6 -> mix timing (Bool.to_int (Option.is_some (Weak.get weak (below 20))))
  | 7 -> ephemerons.(below 20) <- Ephemeron.K1.make (any ()) (cell ())
  | 8 -> mix timing (Bool.to_int (Option.is_some (Ephemeron.K1.query ephemerons.(below 20) (any ()))))
  | 9 -> let it = cell () and id = below 99 in Gc.finalise (fun _ -> mix timing id) it; keep it
  | 10 -> let id = below 99 in Gc.finalise_last (fun () -> mix timing id) (cell ())
  | n when n < 20 -> keep (cell ())
  | n when n < 26 -> keep Nothing
  | _ -> use (any ())

let () =
  ignore (Gc.create_alarm (fun () -> mix timing 7));
  for turn = 1 to turns do
    step ();
    if turn = turns / 2 then Gc.compact ()
  done;
  Printf.printf "graph %d\ntiming %d\n" !graph !timing;
  Gc.print_stat stdout

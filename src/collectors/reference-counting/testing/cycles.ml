(* Garbage that counting alone cannot find. *)
type node = { id : int; mutable next : node option }
type knot = Knot of node option * knot list

let show name condition = Printf.printf "%s: %b\n" name condition
let weak = Weak.create 3
let saved = ref None

let ring id =
  let first = { id; next = None } in
  first.next <- Some { id = id + 1; next = Some first };
  first

(* A dead cycle that points to a live one. *)
let () =
  let alive = ref (Some (ring 10)) in
  let make () =
    let rec dead = Knot (!alive, wrapper) and wrapper = [ dead ] in
    Weak.set weak 0 (Some (Obj.repr dead));
    Weak.set weak 1 (Option.map Obj.repr !alive)
  in
  make ();
  Gc.full_major ();
  show "dead cycle" (Weak.check weak 0);
  show "live cycle" (Weak.check weak 1);
  alive := None;
  Gc.full_major ();
  show "dropped cycle" (Weak.check weak 1)

(* A finaliser is given its whole cycle. *)
let () =
  Gc.finalise (fun node -> saved := node.next) (ring 20);
  Gc.full_major ();
  show "finalised" (match !saved with Some { id = 21; next = Some { id = 20; _ } } -> true | _ -> false)

(* Data that points to its own key. *)
let () =
  let module E = Ephemeron.K1 in
  let cell = E.create () and holder = ref (Sys.opaque_identity (ref 1)) in
  E.set_key cell !holder;
  E.set_data cell [ !holder ];
  Gc.full_major ();
  show "data of a live key" (E.check_data cell);
  holder := ref 2;
  Gc.full_major ();
  show "data of a dead key" (E.check_data cell)

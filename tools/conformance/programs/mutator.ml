(* What the random programs are made of. Each program is this file, its release's
   additions, and generated calls. *)

type value =
  | Nothing
  | Pair of value * value
  | Cell of { mutable left : value; mutable right : value }
  | Row of value array
  | Chain of value list
  | Text of bytes
  | Floats of float array
  | Number of float
  | Wide of int64
  | Closure of (unit -> value)
  | Later of value Lazy.t
  | Outside of (char, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t

let state = ref 1

let below bound =
  state := ((!state * 48271) + 11) land 0xffff_ffff_ffff;
  (!state lsr 17) mod bound

(* Everything that the program observes goes into one number, which depends on the order. *)
let digest = ref 0
let note n = digest := ((!digest * 31) + n) land 0x3fff_ffff

let slots = ref [||]
let any () = !slots.(below (Array.length !slots))
let keep value = !slots.(below (Array.length !slots)) <- value
let drop value = ignore (Sys.opaque_identity value)

let clear percent =
  Array.iteri (fun i _ -> if below 100 < percent then !slots.(i) <- Nothing) !slots

(* Allocation *)

let row size = Row (Array.make (below size) (any ()))
let filled_row size = Row (Array.init (below size) (fun _ -> Pair (Nothing, Nothing)))
let chain length = Chain (List.init (below length) (fun _ -> Number (float (below 9))))
let text size = Text (Bytes.make (below (8 * size)) 'x')
let floats size = Floats (Array.make (below size) 0.5)
let outside bytes = Outside Bigarray.(Array1.create char c_layout (1 + below bytes))

let rec tree depth = if depth = 0 then Nothing else Pair (tree (depth - 1), tree (depth - 1))

(* Long, with something left to scan at every level: this is what overflows the mark stack. *)
let comb length =
  let spine = ref Nothing in
  for _ = 1 to length do
    spine := Row (Array.init 6 (fun i -> if i = 0 then !spine else Pair (Nothing, Nothing)))
  done;
  !spine

let infix_closure value =
  let rec even () = if below 2 = 0 then value else odd ()
  and odd () = if below 2 = 0 then Nothing else even () in
  Closure odd

let partial_closure value = Closure (Sys.opaque_identity (fun a b () -> Pair (a, b)) value Nothing)
let unmarshalled value = (Marshal.from_string (Marshal.to_string value []) 0 : value)

let copy = function
  | Row row -> Row (if Array.length row < 600 then Array.append row row else Array.sub row 1 500)
  | Text bytes -> Text (Bytes.copy bytes)
  | Floats floats -> Floats (Array.copy floats)
  | value -> Obj.obj (Obj.dup (Obj.repr (Pair (value, value))))

(* Holds young values in the frames of a deep stack. *)
let rec descend depth =
  let mine = Pair (Nothing, any ()) in
  if depth > 0 then descend (depth - 1);
  drop mine

(* Mutation *)

let mutate fresh =
  match any () with
  | Cell cell -> if below 2 = 0 then cell.left <- fresh else cell.right <- fresh
  | Row row when Array.length row > 0 ->
      let length = Array.length row in
      let start = below length in
      (match below 8 with
      | 0 -> Array.fill row start (length - start) fresh
      | 1 -> Array.blit row 0 row start (length - start)
      | _ -> row.(start) <- fresh)
  | Later later when not (Lazy.is_val later) -> drop (Lazy.force later)
  | Closure call -> keep (call ())
  | _ -> ()

let force () = match any () with Later later -> drop (Lazy.force later) | _ -> ()

(* Weak pointers and ephemerons *)

let weak : value Weak.t ref = ref (Weak.create 40)
let weak_index () = below (Weak.length !weak)
let hold_weakly value = Weak.set !weak (weak_index ()) (Some value)
let note_option option = note (Bool.to_int (Option.is_some option))

let use_weak () =
  match below 40 with
  | 0 ->
      let larger = Weak.create (1 + below 400) in
      Weak.blit !weak 0 larger 0 (min (Weak.length !weak) (Weak.length larger));
      weak := larger
  | n when n < 10 -> note (Bool.to_int (Weak.check !weak (weak_index ())))
  | n when n < 14 -> note_option (Weak.get_copy !weak (weak_index ()))
  | n when n < 16 -> Weak.set !weak (weak_index ()) None
  | _ -> Option.iter keep (Weak.get !weak (weak_index ()))

module E = Obj.Ephemeron

let ephemerons = Array.init 24 (fun _ -> E.create 1)
let any_ephemeron () = ephemerons.(below (Array.length ephemerons))

(* A key is sometimes the data of another ephemeron, so that marking needs several rounds. *)
let new_ephemeron data =
  let ephemeron = E.create (1 + below 3) in
  for i = 0 to E.length ephemeron - 1 do
    match E.get_data (any_ephemeron ()) with
    | Some other when below 2 = 0 -> E.set_key ephemeron i other
    | _ -> E.set_key ephemeron i (Obj.repr (any ()))
  done;
  E.set_data ephemeron (Obj.repr data);
  ephemerons.(below (Array.length ephemerons)) <- ephemeron

let use_ephemeron () =
  let ephemeron = any_ephemeron () in
  match below 8 with
  | 0 -> E.unset_key ephemeron 0
  (* The real 5.3 crashes in this function. *)
  | 1 when Sys.ocaml_release.major = 4 -> E.blit_data (any_ephemeron ()) ephemeron
  | 2 -> E.blit_key (any_ephemeron ()) 0 ephemeron 0 1
  | 3 -> note_option (E.get_data_copy ephemeron)
  | 4 -> note_option (E.get_key ephemeron 0)
  | 5 -> E.set_key ephemeron 0 (Obj.repr (Pair (any (), Nothing)))
  | _ -> note (Bool.to_int (E.check_data ephemeron))

(* Finalisers, alarms and sampling *)

exception Interrupted

let may_interrupt = ref false
let watched = ref 0

let rec finaliser kind id value =
  note id;
  match kind with
  | 0 -> keep value
  | 1 -> drop (chain 50)
  | 2 -> Gc.finalise (finaliser 9 id) value
  | 3 when id mod 16 = 0 ->
      Gc.finalise_release ();
      Gc.minor ()
  | 4 when !may_interrupt && id mod 8 = 0 -> raise Interrupted
  | _ -> ()

let watch kind inside =
  let value = Pair (inside, Nothing) and id = (incr watched; !watched) in
  if kind = 5 then Gc.finalise_last (fun () -> note id) value
  else Gc.finalise (finaliser kind id) value;
  value

let alarms = Queue.create ()
let add_alarm () = Queue.add (Gc.create_alarm (fun () -> note 7; drop (row 40))) alarms
let delete_alarm () = Option.iter Gc.delete_alarm (Queue.take_opt alarms)

let tracker () : _ Gc.Memprof.tracker =
  let born (a : Gc.Memprof.allocation) =
    note (a.size + a.n_samples + Printexc.raw_backtrace_length a.callstack);
    if a.size mod 5 = 0 then None else Some (ref a.size)
  in
  let died size = note (- !size) in
  let promote size = note !size; Some size in
  { alloc_minor = born; alloc_major = born; promote; dealloc_minor = died; dealloc_major = died }

(* Running *)

let repeat times body =
  for _ = 1 to times do
    try
      may_interrupt := true;
      body ();
      may_interrupt := false
    with Interrupted | Lazy.Undefined -> may_interrupt := false
  done

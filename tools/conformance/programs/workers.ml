(* What the race-free random programs are made of. Each worker has its own random numbers, values
   and digest. What depends on the schedule or on the collector is only checked, never noted, so a
   program prints the same however it is run. *)

type value =
  | Leaf of int
  | Pair of value * value
  | Cell of { mutable inside : value }
  | Row of value array
  | Text of string
  | Floats of float array
  | Later of value Lazy.t
  | Closure of (unit -> value)

let mix a b = ((a * 31) + b) land 0x3fff_ffff

(* Looks only so deep, since cells can make cycles. *)
let rec weigh depth value =
  if depth = 0 then 1
  else
    let inner = weigh (depth - 1) in
    match value with
    | Leaf n -> n
    | Pair (a, b) -> mix (inner a) (inner b)
    | Cell { inside } -> mix 2 (inner inside)
    | Row row -> mix (inner row.(0)) (inner row.(Array.length row - 1))
    | Text text -> Hashtbl.hash text
    | Floats floats -> int_of_float floats.(Array.length floats - 1)
    | Later later -> if Lazy.is_val later then inner (Lazy.force later) else 3
    | Closure _ -> 4

(* Never changed once made, so any worker may read it. *)
type sealed = { content : value; weight : int }

let seal content = { content; weight = weigh 5 content }
let faults = Atomic.make 0
let expect condition = if not condition then Atomic.incr faults
let inspect sealed = expect (weigh 5 sealed.content = sealed.weight)

type worker = {
  mutable state : int;
  mutable digest : int;
  slots : value array;
  borrowed : sealed array;
  weak : sealed Weak.t;
  mutable keyed : (sealed * Obj.Ephemeron.t) list;
}

let worker state =
  let slots = Array.make 12 (Leaf 0) and borrowed = Array.make 4 (seal (Leaf 0)) in
  { state; digest = 0; slots; borrowed; weak = Weak.create 6; keyed = [] }

let below w bound =
  w.state <- ((w.state * 48271) + 11) land 0xffff_ffff_ffff;
  (w.state lsr 17) mod bound

let note w n = w.digest <- mix w.digest n
let any w = w.slots.(below w (Array.length w.slots))
let keep w value = w.slots.(below w (Array.length w.slots)) <- value

let rec tree w depth =
  if depth = 0 then Leaf (below w 99)
  else
    let left = tree w (depth - 1) in
    Pair (left, tree w (depth - 1))

let fresh w size =
  match below w 5 with
  | 0 -> Row (Array.make (1 + below w size) (tree w 1))
  | 1 -> Text (String.make (below w (8 * size)) 'x')
  | 2 -> Floats (Array.make (1 + below w size) (float (below w 99)))
  | 3 -> Marshal.from_string (Marshal.to_string (tree w 2) []) 0
  | _ -> tree w (below w 4)

let delayed value = Later (lazy (Pair (value, Leaf 1)))

let mutate w fresh =
  match any w with
  | Cell cell -> cell.inside <- fresh
  | Row row -> row.(0) <- fresh
  | Later later -> note w (weigh 3 (Lazy.force later))
  | Closure call -> keep w (call ())
  | other -> note w (weigh 4 other)

(* Sharing. The sums do not depend on the order. *)

let counter = Atomic.make 0
let count w = ignore (Atomic.fetch_and_add counter (below w 9))
let noticeboard = Array.init 5 (fun _ -> Atomic.make (seal (Leaf 0)))

let borrow w sealed =
  let index = below w (Array.length w.borrowed) in
  inspect w.borrowed.(index);
  w.borrowed.(index) <- sealed

let trade w value = borrow w (Atomic.exchange noticeboard.(below w 5) (seal value))
let pile = Atomic.make []
let popped = Atomic.make 0

let rec push sealed =
  let before = Atomic.get pile in
  if not (Atomic.compare_and_set pile before (sealed :: before)) then push sealed

let rec pop () =
  match Atomic.get pile with
  | [] -> assert false
  | top :: rest as before -> if Atomic.compare_and_set pile before rest then top else pop ()

let push_and_pop w value =
  push (seal value);
  let top = pop () in
  ignore (Atomic.fetch_and_add popped top.weight);
  borrow w top

let lock = Mutex.create ()
let table : (int, int * sealed) Hashtbl.t = Hashtbl.create 1

let tally w value =
  let key = below w 20 and sealed = seal value in
  if below w 2 = 0 then Mutex.lock lock else if not (Mutex.try_lock lock) then Mutex.lock lock;
  let sum, last = Option.value (Hashtbl.find_opt table key) ~default:(0, sealed) in
  Hashtbl.replace table key (sum + sealed.weight, sealed);
  Mutex.unlock lock;
  borrow w last

let seats = Semaphore.Counting.make 2
let seated = Atomic.make 0

let sit w size =
  Semaphore.Counting.acquire seats;
  expect (Atomic.fetch_and_add seated 1 < 2);
  keep w (fresh w size);
  Atomic.decr seated;
  Semaphore.Counting.release seats

(* Finalisers, weak pointers and ephemerons, which may outlive the worker that made them *)

let unfinalised = Atomic.make 0

let watch w value =
  let sealed = seal value in
  Atomic.incr unfinalised;
  if below w 3 = 0 then Gc.finalise_last (fun () -> Atomic.decr unfinalised) sealed
  else Gc.finalise (fun sealed -> inspect sealed; Atomic.decr unfinalised) sealed;
  borrow w sealed

let hold_weakly w value =
  let sealed = seal value in
  Option.iter inspect (Weak.get w.weak (below w 6));
  Weak.set w.weak (below w 6) (Some sealed);
  if below w 2 = 0 then borrow w sealed

let inspect_keyed (_, ephemeron) =
  match Obj.Ephemeron.get_data ephemeron with
  | Some data -> inspect (Obj.obj data)
  | None -> expect false

let key_to w value =
  let key = seal (tree w 0) and ephemeron = Obj.Ephemeron.create 1 in
  Obj.Ephemeron.set_key ephemeron 0 (Obj.repr key);
  Obj.Ephemeron.set_data ephemeron (Obj.repr (seal value));
  List.iter inspect_keyed w.keyed;
  w.keyed <- (key, ephemeron) :: (if below w 3 = 0 then [] else w.keyed)

(* Workers together. A [spawn] starts a task, and returns the function that waits for its result. *)

type spawn = (unit -> worker) -> unit -> worker

let repeat times body = for _ = 1 to times do body () done

let start (spawn : spawn) w task =
  let child = worker (below w 1_000_000) in
  child.slots.(0) <- tree w 2;
  spawn (fun () -> task child; child)

(* All that the child has left is now its parent's, suspended computations included. *)
let inherit_from w child =
  note w child.digest;
  Array.iter (fun value -> note w (weigh 4 value)) child.slots;
  Array.iter inspect child.borrowed;
  List.iter inspect_keyed child.keyed;
  for index = 0 to 5 do Option.iter inspect (Weak.get child.weak index) done;
  w.keyed <- child.keyed;
  for _ = 1 to 4 do keep w (any child) done

let together w tasks own =
  let joins = List.map (fun (spawn, task) -> start spawn w task) tasks in
  own w;
  List.iter (fun join -> inherit_from w (join ())) joins

let pipeline spawn w ~items ~capacity size =
  let queue = Queue.create () and lock = Mutex.create () and changed = Condition.create () in
  let once ready act =
    Mutex.lock lock;
    while not (ready ()) do Condition.wait changed lock done;
    let result = act () in
    Condition.broadcast changed;
    Mutex.unlock lock;
    result
  in
  let send value = once (fun () -> Queue.length queue < capacity) (fun () -> Queue.add value queue) in
  let receive () = once (fun () -> not (Queue.is_empty queue)) (fun () -> Queue.take queue) in
  together w
    [ (spawn, fun w -> repeat items (fun () -> send (fresh w size))) ]
    (fun w -> repeat items (fun () -> let value = receive () in note w (weigh 5 value); keep w value))

let rally spawn w ~turns size =
  let ball = ref (Leaf 0) in
  let mine = Semaphore.Binary.make true and theirs = Semaphore.Binary.make false in
  let play from next w =
    repeat turns (fun () ->
        Semaphore.Binary.acquire from;
        note w (weigh 5 !ball);
        ball := fresh w size;
        Semaphore.Binary.release next)
  in
  together w [ (spawn, play theirs mine) ] (play mine theirs)

(* A domain that has been joined may take a while yet to end, and leave its finalisers behind. *)
let report phase task =
  let digest =
    (Sys.opaque_identity (fun () -> let w = worker phase in task w; w.digest)) ()
  in
  for _ = 1 to 200 do if Atomic.get unfinalised > 0 then Gc.full_major () done;
  let tallied = Hashtbl.fold (fun _ (sum, last) total -> inspect last; total + sum) table 0 in
  Printf.printf "phase %d: digest %d, counted %d, popped %d, tallied %d, unfinalised %d, faults %d\n%!"
    phase digest (Atomic.get counter) (Atomic.get popped) tallied
    (Atomic.get unfinalised) (Atomic.get faults)

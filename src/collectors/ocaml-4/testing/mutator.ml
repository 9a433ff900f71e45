(* Builds and rewires a graph at random, then prints a digest of what it can still reach. The
   digest depends on the seed alone, so a collector that loses or mixes up a block changes it. *)
type node =
  | Leaf
  | Pair of { mutable left : node; mutable right : node; id : int }
  | Many of node array
  | Text of string
  | Floats of float array
  | Delayed of node Lazy.t
  | Function of (unit -> node)
  | Boxed of int64

let seed = ref (int_of_string Sys.argv.(1))
let turns = int_of_string Sys.argv.(2)
let random n = seed := (!seed * 1103515245 + 12345) land 0x3fffffff; (!seed lsr 8) mod n
let slots = Array.make 12 Leaf
let weak = Weak.create 12
let pick () = slots.(random 12)
let finalised = ref 0 and registered = ref 0

let make id =
  match random 9 with
  | 0 -> Many (Array.init (random 40) (fun _ -> if random 4 = 0 then pick () else Leaf))
  | 1 -> Text (String.make (random 300) (Char.chr (65 + id mod 26)))
  | 2 -> Floats (Array.make (1 + random 30) (float id))
  | 3 -> let n = pick () in Delayed (lazy n)
  | 4 ->
    let n = pick () in
    let rec first () = n and second () = first () in
    Function second
  | 5 -> Boxed (Int64.of_int id)
  | _ -> let left = pick () in Pair { left; right = pick (); id }

let rec digest depth node =
  let below = digest (depth - 1) in
  if depth = 0 then 1 else
    match node with
    | Leaf -> 2
    | Pair p -> p.id + 3 * below p.left + 5 * below p.right
    | Many a -> Array.fold_left (fun sum n -> 7 * sum + below n) 0 a
    | Text s -> Hashtbl.hash s
    | Floats a -> Array.length a * truncate a.(0)
    | Delayed l -> below (Lazy.force l)
    | Function f -> below (f ())
    | Boxed n -> Int64.to_int n

let () =
  let total = ref 0 in
  for id = 1 to turns do
    (match random 16, pick () with
     | (0 | 1 | 2), Pair p -> if random 2 = 0 then p.left <- make id else p.right <- pick ()
     | (0 | 1 | 2), Many a when Array.length a > 0 -> let n = make id in a.(random (Array.length a)) <- n
     | 3, n -> total := 31 * !total + digest 3 n
     | 4, _ -> let i = random 12 in Weak.set weak i (Some slots.(i))
     | 5, _ ->
       (* A weak cell may be empty, but must never hold anything broken. *)
       Option.iter (fun n -> ignore (digest 2 n)) (Weak.get weak (random 12))
     | 6, _ -> incr registered; Gc.finalise (fun _ -> incr finalised) (ref id)
     | 7, _ ->
       (match random 24 with
        | 0 -> Gc.compact () | 1 -> Gc.major () | 2 -> Gc.minor ()
        | _ -> ignore (Gc.major_slice (random 60)))
     | _ -> let n = make id in slots.(random 12) <- n)
  done;
  Gc.full_major ();
  Printf.printf "%d %d %b\n" !total (digest 5 (Many slots)) (!finalised = !registered)

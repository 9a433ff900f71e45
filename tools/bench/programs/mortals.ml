(* Finalisers, weak arrays and ephemerons: keys live for a while in a ring, and three kinds of
   watcher find out when they die. What it prints does not depend on when the collector runs. *)

module Notes = Ephemeron.K1.Make (struct
  type t = int ref

  let equal = ( == )
  let hash key = !key
end)

let ring_size = 20_000
let ring = Array.init ring_size ref
let watched = Weak.create (4 * ring_size)
let notes = Notes.create 1024
let finalised = ref 0
let gone = ref 0
let found = ref 0
let on_death key = finalised := !finalised + (!key land 7)
let after_death () = incr gone

let step n =
  let key = ref n in
  ring.(n mod ring_size) <- key;
  Weak.set watched (n mod Weak.length watched) (Some key);
  (match n land 3 with
  | 0 -> Gc.finalise on_death key
  | 1 -> Gc.finalise_last after_death (ref n)
  | 2 -> Notes.add notes key [ n; n ]
  | _ -> ());
  let earlier = max 0 (n - (ring_size / 2)) in
  match Weak.get watched (earlier mod Weak.length watched) with
  | Some key -> if Notes.mem notes key then incr found
  | None -> ()

let () =
  for n = 0 to 1_500_000 do
    step n
  done;
  Array.fill ring 0 ring_size (ref 0);
  Gc.full_major ();
  Gc.full_major ();
  Printf.printf "%d %d %d\n" !finalised !gone !found

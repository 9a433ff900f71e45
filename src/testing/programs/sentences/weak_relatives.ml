module Refs = struct type t = char ref let equal = ( == ) let hash r = Char.code !r end
module Chars = struct type t = char let equal = ( = ) let hash = Char.code end
module Set = Weak.Make (Refs)
module Letters = Weak.Make (Chars)
module Pairs = Ephemeron.K2.Make (Chars) (Refs)
type registry = { name : string; members : Set.t }
let registry = { name = "r"; members = Set.create 1 }
let letters = Letters.create 1
let pairs = Pairs.create 1
let slots = [| Weak.create 2 |]
let many = Ephemeron.Kn.make [| true; false |] ([||] : int array)
let kept = ref 'k'
let () =
  let old = ref 'o' in
  Set.add registry.members kept;
  Set.add registry.members old;
  Letters.add letters 'z';
  Pairs.add pairs ('a', kept) (None : int option);
  Pairs.add pairs ('b', old) (Some 1);
  Weak.set slots.(0) 1 (Some old);
  Gc.minor ()
let () =
  Gc.full_major ();
  Printf.printf "%d %d %d %b\n" (Set.count registry.members) (Letters.count letters)
    (Pairs.stats_alive pairs).num_bindings (Weak.check slots.(0) 1);
  Gc.minor ()

(* Adding to a tree copies one path.
   The old path becomes garbage. *)
type t = Leaf | Node of t * int * t

let rec add x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) ->
    if x < y then Node (add x l, y, r)
    else Node (l, y, add x r)

let bye _ = print_endline "bye, old root"
let tree = ref Leaf

let () =
  for i = 1 to 22 do
    tree := add (i * 14 mod 23) !tree;
    if i = 5 then Gc.finalise bye !tree
  done

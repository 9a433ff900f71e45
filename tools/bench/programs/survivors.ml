(* Mostly promotes, marks and sweeps: a large set of trees, lists and strings, each of which lives
   through several minor collections before another takes its place. *)

type tree = Leaf | Node of tree * int * tree
type item = Tree of tree | Pairs of (int * float) list | Texts of string array

let rec tree depth n =
  if depth = 0 then Leaf else Node (tree (depth - 1) (2 * n), n, tree (depth - 1) ((2 * n) + 1))

let rec pairs n rest = if n = 0 then rest else pairs (n - 1) ((n, float n) :: rest)

let item n =
  match n land 3 with
  | 0 | 1 -> Tree (tree (4 + (n mod 5)) n)
  | 2 -> Pairs (pairs (20 + (n mod 90)) [])
  | _ -> Texts (Array.init (5 + (n mod 30)) (fun i -> String.make (i * 5) 'x'))

let rec sum = function Leaf -> 0 | Node (left, n, right) -> sum left + n + sum right

let weight = function
  | Tree t -> sum t
  | Pairs l -> List.length l
  | Texts a -> Array.fold_left (fun total s -> total + String.length s) 0 a

let () =
  let kept = Array.init 6_000 item in
  let place = ref 1 in
  for n = 1 to 150_000 do
    place := ((!place * 1103) + 12345) land 0xFFFFF;
    kept.(!place mod Array.length kept) <- item n
  done;
  Printf.printf "%d\n" (Array.fold_left (fun total it -> total + weight it) 0 kept)

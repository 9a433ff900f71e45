(* The comparison's own stack holds 524,287 unfinished blocks; a list needs none of it. *)
type t = Leaf | Node of t * int
let rec nest n t = if n = 0 then t else nest (n - 1) (Node (t, n))
let attempt depth =
  try string_of_bool (nest depth Leaf = nest depth Leaf) with Out_of_memory -> "Out_of_memory"
let () = List.iter (fun depth -> print_endline (attempt depth)) [ 524_287; 524_288 ]
let rec zeros n l = if n = 0 then l else zeros (n - 1) (0 :: l)
let long () = zeros 600_000 []
let () = print_endline (string_of_bool (long () = long ()))

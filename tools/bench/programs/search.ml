(* A breadth-first search of a sliding puzzle. Its states are small arrays, which are copied, hashed
   and compared; a move off the board is found by its exception; the frontier is marshalled. *)
let side = 3

let moves board =
  let gap = ref 0 in
  Array.iteri (fun i tile -> if tile = 0 then gap := i) board;
  let slide other =
    match board.(other) with
    | exception Invalid_argument _ -> None
    | tile ->
      let next = Array.copy board in
      next.(!gap) <- tile;
      next.(other) <- 0;
      Some next
  in
  let sideways = List.filter (fun other -> other / side = !gap / side) [ !gap - 1; !gap + 1 ] in
  List.filter_map slide ((!gap - side) :: (!gap + side) :: sideways)

let () =
  let seen = Hashtbl.create 1024 in
  let is_new board = (not (Hashtbl.mem seen board)) && (Hashtbl.add seen board (); true) in
  let rec search depth frontier =
    let saved = Marshal.to_string frontier [] in
    match List.filter is_new (List.concat_map moves (Marshal.from_string saved 0)) with
    | [] -> Printf.printf "%d states within %d moves\n" (Hashtbl.length seen) depth
    | next -> search (depth + 1) next
  in
  search 0 (List.filter is_new [ Array.init (side * side) Fun.id ])

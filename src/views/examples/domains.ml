(* Each domain has its own minor heap.
   When one is full, they all stop. *)
let squares from () =
  List.init 12 (fun i ->
      (from + i) * (from + i))

let low = Domain.spawn (squares 1)
let high = Domain.spawn (squares 13)
let all = Domain.join low @ Domain.join high
let () = print_int (List.fold_left (+) 0 all)

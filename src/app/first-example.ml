(* A queue of orders. The newest three are
   kept; the rest become garbage. *)
type order = { id : int; dish : string }

let menu = [| "soup"; "tart"; "figs" |]
let orders = ref []

let keep_three = function
  | a :: b :: c :: _ -> [ a; b; c ]
  | few -> few

let thank order =
  print_endline ("bye, " ^ order.dish)

let () =
  for id = 1 to 24 do
    let dish = menu.(id mod 3) in
    let order = { id; dish } in
    if id mod 8 = 2 then
      Gc.finalise thank order;
    orders := keep_three (order :: !orders)
  done;
  Gc.full_major ()

(* A typical program of fifty lines, for timing the compiler. *)
module Names = Map.Make (String)

type account = { owner : string; mutable balance : int; mutable history : event list }
and event = Deposit of int | Withdrawal of int | Transfer of string * int

exception Overdrawn of string

let open_account owner = { owner; balance = 0; history = [] }

let record account event =
  let change =
    match event with
    | Deposit amount -> amount
    | Withdrawal amount | Transfer (_, amount) -> -amount
  in
  if account.balance + change < 0 then raise (Overdrawn account.owner);
  account.balance <- account.balance + change;
  account.history <- event :: account.history

let bank =
  List.fold_left
    (fun bank owner -> Names.add owner (open_account owner) bank)
    Names.empty [ "north"; "south"; "east"; "west" ]

let refusals : (string, int) Hashtbl.t = Hashtbl.create 8

let transfer source target amount =
  try
    record (Names.find source bank) (Transfer (target, amount));
    record (Names.find target bank) (Deposit amount)
  with Overdrawn owner ->
    let count = Option.value (Hashtbl.find_opt refusals owner) ~default:0 in
    Hashtbl.replace refusals owner (count + 1)

let bar length =
  let text = Bytes.make 20 '.' in
  Bytes.fill text 0 (min length 20) '#';
  Bytes.to_string text

let () =
  Names.iter (fun _ account -> record account (Deposit 100)) bank;
  let owners = Array.of_list (List.map fst (Names.bindings bank)) in
  for round = 1 to 40 do
    transfer owners.(round mod 4) owners.(round * 7 mod 3) (round * 3)
  done;
  Gc.full_major ();
  Names.iter
    (fun owner { balance; _ } -> Printf.printf "%-6s %s %d\n" owner (bar (balance / 20)) balance)
    bank

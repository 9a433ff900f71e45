(* A shop's yearly report. The rates of
   exchange are known only at the end. *)
type ledger = {
  month : int;
  sales : int array;
}

type row = {
  label : string;
  amount : int -> int;
}

(* Stands for reading a month's file. *)
let load month =
  let sale i = (i * month mod 17) + 3 in
  { month; sales = Array.init 100 sale }

let total ledger =
  Array.fold_left ( + ) 0 ledger.sales

let summarise ledger =
  let name = string_of_int ledger.month in
  let sum = total ledger in
  let amount rate = sum * rate / 100 in
  { label = "month " ^ name; amount }

let report =
  List.init 12 (fun i ->
    summarise (load (i + 1)))

let print (currency, rate) =
  let better a b =
    if b.amount rate > a.amount rate
    then b else a in
  let best =
    List.fold_left better
      (List.hd report) report in
  let add n row = n + row.amount rate in
  Printf.printf "%d %s, best in %s\n"
    (List.fold_left add 0 report)
    currency best.label

let () =
  List.iter print
    [ "EUR", 100; "USD", 108; "GBP", 85 ]

(* Everyday text handling: records are printed, split, parsed, counted in a table and sorted. *)
let names = [| "promote"; "darken"; "sweep"; "compact"; "remember"; "finalise"; "allocate" |]

let write_log round =
  let log = Buffer.create 4096 in
  for i = 1 to 1000 do
    let size = if i mod 10 = 0 then "none" else string_of_int (i * round mod 9973) in
    Printf.bprintf log "%s-%03d,%s,%.2f\n" names.(i mod 7) (i * 31 mod 200) size (float i /. 7.)
  done;
  Buffer.contents log

let totals : (string, int * float) Hashtbl.t = Hashtbl.create 16

let count line =
  match String.split_on_char ',' line with
  | [ name; size; cost ] ->
    let key = String.capitalize_ascii name ^ ":" in
    let sizes, costs = Option.value (Hashtbl.find_opt totals key) ~default:(0, 0.) in
    let size = Option.value (int_of_string_opt size) ~default:0 in
    Hashtbl.replace totals key (sizes + size, costs +. float_of_string cost)
  | _ -> ()

let () =
  for round = 1 to 200 do
    List.iter count (String.split_on_char '\n' (write_log round));
    let sorted = List.sort compare (List.of_seq (Hashtbl.to_seq totals)) in
    let key, (sizes, costs) = List.nth sorted round in
    if round mod 50 = 0 then Printf.printf "%s %d %.1f\n" key sizes costs
  done

(* Asks for collections in a loop, as programs do that are written to watch the collector. First the
   heap is nearly empty, so that only the fixed cost of each call counts; then it is not. *)

module Numbers = Map.Make (Int)

let table = ref Numbers.empty
let change n = table := Numbers.add (n * 7919 mod 20_000) [ n ] !table

let collect ~minors ~majors ~compactions =
  for n = 1 to minors do
    change (n land 15);
    Gc.minor ()
  done;
  for n = 1 to majors do
    change (n land 15);
    Gc.full_major ()
  done;
  for n = 1 to compactions do
    for i = 1 to Numbers.cardinal !table / 50 do
      change (n * i)
    done;
    Gc.compact ()
  done

let () =
  collect ~minors:200_000 ~majors:3_000 ~compactions:500;
  for n = 1 to 20_000 do
    change n
  done;
  collect ~minors:50_000 ~majors:80 ~compactions:50;
  Printf.printf "%d\n" (Numbers.fold (fun key l total -> total + key + List.hd l) !table 0)

(* Mostly the write barrier: old records are given young values, and have their pointers to other
   old records overwritten while the major collector is marking. *)

type node = { id : int; mutable next : node; mutable other : node; mutable label : int ref }

let count = 50_000

let nodes =
  Array.init count (fun id ->
      let rec node = { id; next = node; other = node; label = ref id } in
      node)

let () =
  let place = ref 1 in
  for n = 1 to 8_000_000 do
    place := ((!place * 1103) + 12345) land 0xFFFFF;
    let a = nodes.(!place mod count) and b = nodes.(n mod count) in
    a.other <- a.next;
    a.next <- b;
    b.label <- ref (n + a.id);
    b.other <- a
  done;
  let sum total node = (total + node.next.id + node.other.id + !(node.label)) land 0xFFFFFFF in
  Printf.printf "%d\n" (Array.fold_left sum 0 nodes)

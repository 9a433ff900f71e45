(* Arrays and strings of many sizes, most too large for the minor heap or for a pool, replace each
   other at random. That leaves thousands of holes for an allocator to choose among. *)

let count = 3_000
let arrays = Array.make count [||]
let strings = Array.make count Bytes.empty

let () =
  let place = ref 1 in
  for n = 1 to 250_000 do
    place := ((!place * 1103) + 12345) land 0xFFFFF;
    arrays.(!place mod count) <- Array.make (130 + (!place mod 900)) n;
    strings.((!place lsr 3) mod count) <- Bytes.make (1_100 + (!place mod 5_000)) 'a'
  done;
  let total length = Array.fold_left (fun sum it -> sum + length it) 0 in
  Printf.printf "%d %d\n" (total Array.length arrays) (total Bytes.length strings)

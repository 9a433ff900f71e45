(* Integer instructions at the edges of 31, 32, 53 and 63 bits, and the rarer ways to call. *)
let edges =
  List.concat_map (fun n -> [n; -n; n - 1; 1 - n])
    [1; 3; 1 lsl 29; 1 lsl 30; 1 lsl 31; 1 lsl 32; 1 lsl 53; 1_000_000_007; 0x123456789abcdef; max_int]
  @ [min_int]

let check name f =
  let text = Buffer.create 1000 in
  List.iter (fun a -> List.iter (fun b ->
    Buffer.add_string text (try string_of_int (f a b) with Division_by_zero -> "/0");
    Buffer.add_char text ' ') edges) edges;
  Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (Buffer.contents text)))

let bits = List.fold_left (fun n b -> 2 * n + Bool.to_int b) 0

let () =
  check "add" (fun a b -> a + b);
  check "sub" (fun a b -> a - b);
  check "mul" (fun a b -> a * b);
  check "div" (fun a b -> a / b);
  check "mod" (fun a b -> a mod b);
  check "neg" (fun a _ -> - a);
  check "offset" (fun a _ -> let r = Sys.opaque_identity (ref (a + 5)) in incr r; decr r; decr r; !r - 9);
  check "logic" (fun a b -> (a land b) + 3 * (a lor b) + 5 * (a lxor b));
  List.iter (fun n ->
    check "shift" (fun a b -> (a lsl n) lxor (b lsr n) + (a asr n))) [0; 1; 30; 31; 32; 33; 62];
  check "order" (fun (a : int) b -> bits [a < b; a <= b; a > b; a >= b; a = b; a <> b]);
  check "branch" (fun a _ ->
    match a with 0 -> 1 | 2 | 3 | 4 -> 2 | -3 -> 3 | 536870912 -> 4 | -1073741823 -> 5 | _ -> 6);
  check "float" (fun a b -> truncate (sqrt (abs_float (float a -. float b *. 0.5))))

let () =
  let six a b c d e f = a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f in
  let two = six 1 2 in
  let five = two 3 4 5 in
  let over x = ignore (Sys.opaque_identity x); fun y -> x * y in
  let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) and both n = (even n, odd n) in
  let rec cycle = 1 :: 2 :: cycle in
  let counter = object val mutable n = 0 method bump = n <- n + 1 method get = n end in
  counter#bump; counter#bump;
  Printf.printf "%d %d %b %d %d\n" (five 6) (over 6 7) (snd (both 1001)) (List.nth cycle 101) counter#get;
  let rec sink n = 1 + sink (n + 1) in
  (try ignore (sink 0) with Stack_overflow -> print_endline "Stack_overflow");
  (try ignore [|1|].(1 lsl 40) with Invalid_argument m -> print_endline m);
  (try ignore (Array.make (-1) 0) with Invalid_argument m -> print_endline m);
  Printf.printf "%d\n" (Array.length (Array.concat (List.init 40_000 (fun i -> [|ref i|]))))

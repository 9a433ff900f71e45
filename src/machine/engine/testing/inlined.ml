(* Each primitive that the engine does itself, and its own arithmetic, at the edges. A line gives a
   digest of the results, and the words that computing them allocated. *)
let line name show compute =
  let before = Gc.minor_words () in
  let results = compute () in
  let words = Gc.minor_words () -. before in
  let text = String.concat " " (List.map (function Some x -> show x | None -> "!") results) in
  Printf.printf "%s %s %.0f\n" name (Digest.to_hex (Digest.string text)) words

let attempt f x = try Some (f x) with Division_by_zero | Invalid_argument _ -> None
let one name show f xs = line name show (fun () -> List.map (attempt f) xs)

let two name show f xs ys =
  line name show (fun () -> List.concat_map (fun x -> List.map (attempt (f x)) ys) xs)

let ints = [ 0; 1; -1; 7; -13; 1 lsl 30; -(1 lsl 31); (1 lsl 32) + 5; max_int; min_int ]
let floats = [ 0.; -0.; 1.5; -2.5; 1e15; -1e18; 5e-324; infinity; neg_infinity; nan ]
let int = string_of_int
let bool = string_of_bool
let float x = if x <> x then "nan" else Printf.sprintf "%h" x

module type Boxed = sig
  type t
  val of_int : int -> t
  val to_int : t -> int
  val to_float : t -> float
  val to_string : t -> string
  val min_int : t
  val max_int : t
  val neg : t -> t
  val add : t -> t -> t
  val sub : t -> t -> t
  val mul : t -> t -> t
  val div : t -> t -> t
  val rem : t -> t -> t
  val logand : t -> t -> t
  val logor : t -> t -> t
  val logxor : t -> t -> t
  val shift_left : t -> int -> t
  val shift_right : t -> int -> t
  val shift_right_logical : t -> int -> t
  val compare : t -> t -> int
end

let boxed (module B : Boxed) bits =
  let xs = B.min_int :: B.max_int :: List.map B.of_int ints in
  one "of_int" B.to_string B.of_int ints;
  one "to_int" int B.to_int xs;
  one "to_float" float B.to_float xs;
  one "neg" B.to_string B.neg xs;
  two "compare" int B.compare xs xs;
  B.[ add; sub; mul; div; rem; logand; logor; logxor ]
  |> List.iter (fun f -> two "binary" B.to_string f xs xs);
  B.[ shift_left; shift_right; shift_right_logical ]
  |> List.iter (fun f -> two "shift" B.to_string f xs [ 0; 1; 17; bits - 1 ])

let () =
  boxed (module Int32) 32;
  boxed (module Int64) 64;
  boxed (module Nativeint) 64;
  List.iter (fun f -> two "int" int f ints ints) [ ( + ); ( - ); ( * ); ( / ); ( mod ); compare ];
  List.iter (fun f -> two "shift" int f ints [ 0; 1; 31; 32; 62 ]) [ ( lsl ); ( lsr ); ( asr ) ];
  let tests () = [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ] in
  List.iter (fun f -> two "any" bool f ints ints) (tests ());
  List.iter (fun f -> two "option" bool f [ None; Some 1 ] [ None; Some 2 ]) (tests ());
  two "compare" int (fun a b -> (Sys.opaque_identity Fun.id compare) a b) ints ints;
  ([ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ] : (float -> float -> bool) list)
  |> List.iter (fun f -> two "order" bool f floats floats);
  List.iter (fun f -> two "float" float f floats floats) [ ( +. ); ( -. ); ( *. ); ( /. ) ];
  List.iter (fun f -> one "float" float f floats) [ ( ~-. ); abs_float; sqrt; floor; ceil ];
  one "truncate" int int_of_float (List.filter Float.is_finite floats);
  one "widen" float float_of_int ints;
  let indices = [ -1; 0; 2; 3; 1 lsl 32; min_int ] in
  one "get" int (Array.get [| 4; 5; 6 |]) indices;
  one "get" float (Array.get [| 4.; nan; -0. |]) indices;
  one "get" Char.escaped (String.get "abc") indices;
  one "set" float (fun i -> let a = Array.make 3 0. in a.(i) <- 2.5; a.(0) +. a.(2)) indices;
  one "set" Bytes.to_string (fun i -> let b = Bytes.make 3 'a' in Bytes.set b i 'z'; b) indices;
  one "length" int String.length [ ""; "1234567"; "12345678" ]

(* The counters, read again and again: at several depths, across collections and large allocations. *)
let () =
  let rec read depth =
    if depth > 0 then 1 + read (depth - 1)
    else
      let stat = Gc.quick_stat () and minor, promoted, major = Gc.counters () in
      let figures = (stat.stack_size, stat.minor_collections, stat.live_words) in
      let words = [| stat.minor_words; stat.major_words; minor; promoted; major; Gc.minor_words () |] in
      Array.fold_left (fun sum x -> (31 * sum) + truncate x) (Hashtbl.hash figures) words
  in
  let sum = ref 0 in
  for i = 1 to 20_000 do
    if i mod 1000 = 0 then ignore (Sys.opaque_identity (Array.make 300 i));
    sum := (7 * !sum) + read (i land 3)
  done;
  Printf.printf "counters %d\n" !sum

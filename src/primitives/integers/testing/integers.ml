(* Every operation on every pair of awkward values. A line is the digest of one operation's results,
   and the words that were allocated on the way. *)
let attempt f = try f () with e -> Printexc.to_string e

let report name inputs f =
  let before = Gc.minor_words () in
  let results = List.map (fun x -> attempt (fun () -> f x)) inputs in
  let digest = Digest.to_hex (Digest.string (String.concat " " results)) in
  Printf.printf "%s %s %.0f\n" name digest (Gc.minor_words () -. before)

let pairs xs ys = List.concat_map (fun x -> List.map (fun y -> (x, y)) ys) xs

let patterns =
  let near bit = List.map (Int64.add (Int64.shift_left 1L bit)) [ -1L; 0L; 1L ] in
  let edges = List.concat_map near [ 0; 15; 30; 31; 32; 53; 62; 63 ] in
  let random = List.init 16 (fun i -> Int64.shift_right (Random.bits64 ()) (3 * i)) in
  edges @ List.map Int64.neg edges @ random

let floats =
  [ nan; infinity; neg_infinity; 0.9; -0.9; -1.5; 2147483647.5; -2147483648.5; -2147483649.; 1e300 ]
  @ List.map Int64.to_float patterns

let literals =
  [ ""; "-"; "+7"; "1_"; "_1"; "0x"; "0x_1"; "0b102"; "0o8"; "0U5"; "0u"; "007"; "1 "; " 1"; "1\n";
    "1\000"; "1e3"; "--1"; "0XfF"; "-0B11"; "0O17"; "0x10000000000000000"; "18446744073709551616" ]
  @ List.concat_map
      (fun n -> Printf.[ sprintf "%Ld" n; sprintf "%Lu" n; sprintf "0u%Lu" n; sprintf "-0x%Lx" n ])
      patterns

let formats =
  pairs [ ""; "+"; " "; "#"; "-12"; "012"; "#012"; "+.5"; "#.0"; "08.3" ] [ "d"; "i"; "u"; "x"; "X"; "o" ]
  |> List.map (fun (flags, letter) -> "%" ^ flags ^ letter)
  |> List.append [ "%" ^ String.make 28 '0' ^ "d"; "%" ^ String.make 29 '0' ^ "d" ]

module type Integer = sig
  type t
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
  val of_float : float -> t
  val to_float : t -> float
  val to_string : t -> string
end

let check (type t) name (module I : Integer with type t = t) ~narrow ~of_int ~to_int ~parse ~format ~swap =
  let values = List.map narrow patterns in
  let report operation = report (name ^ "." ^ operation) in
  List.iter
    (fun (operation, f) -> report operation (pairs values values) (fun (a, b) -> I.to_string (f a b)))
    I.[ ("add", add); ("sub", sub); ("mul", mul); ("div", div); ("rem", rem); ("logand", logand);
        ("logor", logor); ("logxor", logxor) ];
  List.iter
    (fun (operation, f) ->
      report operation (pairs values [ 0; 1; 17; 31; 32; 33; 62; 63; 64 ]) (fun (a, n) -> I.to_string (f a n)))
    I.[ ("shift_left", shift_left); ("shift_right", shift_right); ("shift_right_logical", shift_right_logical) ];
  report "compare" (pairs values values) (fun (a, b) -> string_of_int (I.compare a b));
  report "neg" values (fun a -> I.to_string (I.neg a));
  report "swap" values (fun a -> I.to_string (swap a));
  report "of_int" patterns (fun n -> I.to_string (of_int (Int64.to_int n)));
  report "to_int" values (fun a -> string_of_int (to_int a));
  report "of_float" floats (fun x -> I.to_string (I.of_float x));
  report "to_float" values (fun a -> Printf.sprintf "%h" (I.to_float a));
  report "of_string" literals (fun text -> I.to_string (parse text));
  report "format" (pairs formats values) (fun (f, a) -> format f a)

external format_int : string -> int -> string = "caml_format_int"
external format32 : string -> int32 -> string = "caml_int32_format"
external format64 : string -> int64 -> string = "caml_int64_format"
external format_native : string -> nativeint -> string = "caml_nativeint_format"
external swap16 : int -> int = "%bswap16"
external swap32 : int32 -> int32 = "%bswap_int32"
external swap64 : int64 -> int64 = "%bswap_int64"
external swap_native : nativeint -> nativeint = "%bswap_native"

let () =
  check "Int" (module Int) ~narrow:Int64.to_int ~of_int:Fun.id ~to_int:Fun.id ~parse:int_of_string
    ~format:format_int ~swap:swap16;
  check "Int32" (module Int32) ~narrow:Int64.to_int32 ~of_int:Int32.of_int ~to_int:Int32.to_int
    ~parse:Int32.of_string ~format:format32 ~swap:swap32;
  check "Int64" (module Int64) ~narrow:Fun.id ~of_int:Int64.of_int ~to_int:Int64.to_int
    ~parse:Int64.of_string ~format:format64 ~swap:swap64;
  check "Nativeint" (module Nativeint) ~narrow:Int64.to_nativeint ~of_int:Nativeint.of_int
    ~to_int:Nativeint.to_int ~parse:Nativeint.of_string ~format:format_native ~swap:swap_native;
  report "conversions" patterns (fun n ->
      let small = Nativeint.to_int32 (Int64.to_nativeint n) in
      Printf.sprintf "%Ld %Ld" (Int64.of_int32 small) (Int64.of_nativeint (Nativeint.of_int32 small)))

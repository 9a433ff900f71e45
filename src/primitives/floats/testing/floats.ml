(* Results are compared bit for bit, NaNs included. A line is the digest of one operation's results,
   and the words that were allocated on the way. *)
let bits x = Printf.sprintf "%Lx" (Int64.bits_of_float x)

let report name inputs f =
  let before = Gc.minor_words () in
  let results = List.map (fun x -> try f x with e -> Printexc.to_string e) inputs in
  let digest = Digest.to_hex (Digest.string (String.concat " " results)) in
  Printf.printf "%s %s %.0f\n" name digest (Gc.minor_words () -. before)

let pairs xs ys = List.concat_map (fun x -> List.map (fun y -> (x, y)) ys) xs
let both_signs xs = xs @ List.map Float.neg xs

let special = both_signs [ nan; Int64.float_of_bits 0x7ff8_1234_e000_0002L; infinity; 0.; 1.; 2. ]

let values =
  special
  @ both_signs [ 0.5; 1.5; 2.5; 0.125; 0.1; 9.5; 99.5; 25.; 1e5; 999999.5; 1e-5; 1e21; 1e23; Float.pred 0.5;
                 0x1p52 +. 1.; max_float; min_float; 5e-324; 1.5e-323; 3.5e38; 1e-45 ]
  @ List.init 20 (fun _ -> Int64.float_of_bits (Random.bits64 ()))
  @ List.init 20 (fun i -> ldexp (float (Random.int 100_000)) (-i))

let unary inputs = List.iter (fun (name, f) -> report name inputs (fun x -> bits (f x)))
(* Where glibc misses the nearest double, a finite result is compared to 14 digits. *)
let rounded inputs =
  let text y = if Float.is_finite y then Printf.sprintf "%.13e" y else bits y in
  List.iter (fun (name, f) -> report name inputs (fun x -> text (f x)))

let binary inputs = List.iter (fun (name, f) -> report name (pairs inputs inputs) (fun (x, y) -> bits (f x y)))

external format : string -> float -> string = "caml_format_float"
external hexadecimal : float -> int -> char -> string = "caml_hexstring_of_float"

let () =
  let open Float in
  unary values
    [ ("neg", neg); ("abs", abs); ("sqrt", sqrt); ("floor", floor); ("ceil", ceil); ("trunc", trunc);
      ("round", round); ("single", fun x -> Int32.(float_of_bits (bits_of_float x))) ];
  binary values
    [ ("add", add); ("sub", sub); ("mul", mul); ("div", div); ("rem", rem); ("copy_sign", copy_sign);
      ("next_after", next_after); ("fma error", fun x y -> fma x y (-.(x *. y))) ];
  unary special
    [ ("exp", exp); ("exp2", exp2); ("expm1", expm1); ("log", log); ("log2", log2); ("log10", log10);
      ("log1p", log1p); ("sin", sin); ("cos", cos); ("tan", tan); ("asin", asin); ("acos", acos);
      ("atan", atan); ("cosh", cosh); ("tanh", tanh); ("asinh", asinh);
      ("atanh", atanh); ("erf", erf) ];
  rounded values [ ("cbrt", cbrt) ];
  rounded special [ ("sinh", sinh); ("acosh", acosh) ];
  binary special [ ("pow", pow); ("atan2", atan2); ("hypot", hypot) ];
  report "fma" (pairs (pairs values [ 0.1; -0.; 1e-300; 1e300; infinity ]) values) (fun ((x, y), z) ->
      let result = fma x y z in
      if is_nan result then "nan" else bits result);
  report "ldexp" (pairs values [ 0; 1; -1; 1023; 1024; 2097; -1022; -1074; -1075; -2098; 1 lsl 30; 1 lsl 32 ])
    (fun (x, n) -> bits (ldexp x n));
  report "frexp" values (fun x -> let m, e = frexp x in bits m ^ string_of_int e);
  report "modf" values (fun x -> let f, w = modf x in bits f ^ bits w);
  report "classify" values (fun x -> Printf.sprintf "%d %b" (Obj.magic (classify_float x)) (sign_bit x));
  report "compare" (pairs values values) (fun ((x : float), y) ->
      Printf.sprintf "%d %b %b %b %b %b %b" (compare x y) (x = y) (x <> y) (x < y) (x <= y) (x > y) (x >= y));
  List.iter
    (fun letter ->
      let specs = [ ""; ".0"; ".1"; ".2"; ".12"; ".17"; ".101"; ".1100"; "+012.3"; "- 12.3"; "#.0"; "#.3" ] in
      report ("%" ^ letter) (pairs specs values) (fun (spec, x) -> format ("%" ^ spec ^ letter) x))
    [ "f"; "e"; "g"; "E"; "G"; "F"; "a" ];
  report "%h" (pairs (pairs [ -1; 0; 1; 12; 13; 70 ] [ '-'; '+'; ' ' ]) values) (fun ((n, sign), x) ->
      hexadecimal x n sign);
  List.iter
    (fun text -> Printf.printf "%S %s\n" text (try bits (of_string text) with Failure message -> message))
    [ ""; "_"; "."; "1."; ".5"; "-_1_.5e_1"; "1e"; "1e+400"; "-1e-400"; " 1"; "1 "; "1\n"; "1\000"; "+-1"; "INF";
      "-Infinity"; "infinit"; "nan"; "-NaN"; "nan(0x12)"; "nan(010)"; "nan(z)"; "nan(1_2)"; "nan("; "0b1"; "0x";
      "0x."; "0x.8"; "0X1P-1"; "0x1p"; "0x1p 2"; " 0x1p 2"; "0x1.00000000000008p0"; "0x1.000000000000080001p0";
      "0x1.fffffffffffff8p1023"; "0x1p-1075"; "0x1.000000000000001p-1075"; " 0x1.000000000000001p-1075";
      "0x1p99999999999"; "0x0p99999999999"; "0x1p-99999999999"; "9007199254740993"; "9007199254740993.0000000001";
      "2.4703282292062327e-324"; "2.4703282292062328e-324" ]

(* Storing a NaN in a float record or array must not change it, however often that is done. *)
type point = { mutable x : float; mutable y : float }

let () =
  let point = { x = 0.; y = 0. } and array = Array.make 2 0. in
  report "stored" (pairs (List.init 800 Fun.id) special) (fun (_, value) ->
      point.y <- value;
      array.(1) <- point.y;
      bits array.(1))

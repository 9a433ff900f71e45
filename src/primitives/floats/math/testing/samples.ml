(* Prints a line for each function: its name, then "x,result" or "x,y,result" for each sample. *)
let edges = [ 1e-310; 1e-9; Float.pred 1.; Float.pi; 10.; 27.; 709.78; 710.4; -740.; 1e22; max_float ]
let random count = List.init count (fun i -> Float.round (Random.float 2e6 -. 5e5) /. [| 1e6; 1e5; 1e4 |].(i mod 3))

let line name samples =
  let text sample = String.concat "," (List.map (Printf.sprintf "%.17g") sample) in
  let defined = List.filter (List.for_all Float.is_finite) samples in
  print_endline (String.concat " " (name :: List.map text defined))

let () =
  let open Float in
  List.iter
    (fun (name, f) -> line name (List.map (fun x -> [ x; f x ]) (edges @ random 60)))
    [ ("exp", exp); ("exp2", exp2); ("log", log); ("log2", log2); ("log10", log10); ("cbrt", cbrt); ("sin", sin);
      ("cos", cos); ("tan", tan); ("asin", asin); ("acos", acos); ("atan", atan); ("sinh", sinh); ("cosh", cosh);
      ("tanh", tanh); ("asinh", asinh); ("acosh", acosh); ("atanh", atanh); ("erf", erf); ("erfc", erfc) ];
  List.iter
    (fun (name, f) -> line name (List.map2 (fun x y -> [ x; y; f x y ]) (edges @ random 60) (random 71)))
    [ ("pow", pow); ("atan2", atan2); ("hypot", hypot) ]

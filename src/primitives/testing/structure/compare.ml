(* One row for each value: how it stands to every value, in the total order and by the operators. *)
let forward x = let b = Obj.new_block Obj.forward_tag 1 in Obj.set_field b 0 (Obj.repr x); b
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let floats l = Bigarray.(Array1.of_array float64 c_layout l)
exception Local of int

let values = Obj.[
  repr 0; repr (-1); repr max_int; repr min_int; repr (1 lsl 30); repr (1 lsl 31); repr (1 lsl 32);
  repr (- (1 lsl 31)); repr ""; repr "a"; repr "a\000"; repr "abcdefgh"; repr "abcdefg\255";
  repr 0.; repr (-0.); repr nan; repr infinity; repr [| 1.; nan |]; repr [| 2. |]; repr [| 1.; 2. |];
  repr [||]; repr (Some 1); repr (1, 2); repr (1, nan); repr (Error 0); repr [1; 2; 3]; repr [1; 2; 4];
  repr ((1, 2), (3, max_int), 5); repr ((1, 2), (3, max_int), 6);
  repr 1l; repr Int32.min_int; repr 1L; repr 0x8000_0000L; repr Int64.min_int; repr 1n; repr (-1n);
  repr (floats [| 1.; nan |]); repr (floats [| 1.; 2. |]); repr stdout;
  forward 0; forward "a"; forward (forward (1, 2));
  repr even; repr odd; repr (Weak.create 1); repr (object end); repr (object end);
  repr Not_found; repr Exit; repr (Local 1); repr (Local 2) ]

let total a b = "<=>".[compare a b + 1]

let partial a b =
  match a = b, a <> b, a < b, a <= b, a > b, a >= b with
  | true, false, false, true, false, true -> '='
  | false, true, true, true, false, false -> '<'
  | false, true, false, false, true, true -> '>'
  | false, true, false, false, false, false -> '?'
  | _ -> '!'

let row order a =
  values |> List.iter (fun b ->
    print_char (try order a b with
      | Invalid_argument "compare: functional value" -> 'f'
      | Invalid_argument "compare: abstract value" -> 'a'))

let () = values |> List.iter (fun a -> row total a; print_char ' '; row partial a; print_newline ())

open Bigarray

let show name f =
  let before = Gc.minor_words () in
  let result = try f () with e -> Printexc.to_string e in
  Printf.printf "%s: %s, %.0f words\n" name result (Gc.minor_words () -. before)

let join f items = String.concat " " (List.map f items)

let check_kind name kind print samples =
  let samples = Array.of_list samples in
  let make length = Array1.init kind c_layout length (fun i -> samples.(i mod Array.length samples)) in
  let elements a = join print (List.init (Array1.dim a) (Array1.get a)) in
  let a = make (Array.length samples) in
  show name (fun () -> elements a);
  show "  fill" (fun () -> let b = make 7 in Array1.(fill (sub b 1 5)) samples.(2); elements b);
  show "  blit" (fun () -> let b = make 5 in Array1.(blit (sub b 0 4) (sub b 1 4)); elements b);
  show "  hash" (fun () ->
      join (fun n -> string_of_int (Hashtbl.hash (Array1.sub (make 301) 1 n))) [ 0; 1; 2; 3; 5; 33; 65; 300 ]);
  show "  order" (fun () ->
      let views = make 2 :: List.init (Array1.dim a) (fun i -> Array1.sub a i 1) in
      join (fun x -> join (fun y -> Printf.sprintf "%d%s" (compare x y) (if x <= y then "<" else "")) views) views);
  List.iter
    (fun length ->
      show "  marshal" (fun () ->
          let text = Marshal.to_string (make length) [] in
          let copy = Marshal.from_string text 0 in
          Digest.(to_hex (string text)) ^ " " ^ elements (Array1.sub copy 0 (min length 3))))
    [ 0; 1; 5; 65535 ]

let check_layout (type l) name (layout : l layout) =
  let a = Genarray.init int layout [| 2; 3; 4 |] (Array.fold_left (fun n i -> (10 * n) + i) 0) in
  let describe view =
    let dims = Array.to_list (Genarray.dims view) in
    let flat = Genarray.change_layout view c_layout in
    let flat = reshape_1 flat (List.fold_left ( * ) 1 dims) in
    join string_of_int dims ^ " | " ^ join string_of_int (List.init (Array1.dim flat) (Array1.get flat))
  in
  let sub, slice =
    (match layout with
     | C_layout -> (Genarray.sub_left a, Genarray.slice_left a)
     | Fortran_layout -> (Genarray.sub_right a, Genarray.slice_right a)
      : (int -> int -> (int, int_elt, l) Genarray.t) * (int array -> (int, int_elt, l) Genarray.t))
  in
  show name (fun () -> describe a);
  List.iter (fun (at, n) -> show "  sub" (fun () -> describe (sub at n))) [ (0, 1); (1, 1); (2, 0); (2, 4); (1, -1) ];
  List.iter
    (fun at -> show "  slice" (fun () -> describe (slice at)))
    [ [||]; [| 0 |]; [| 1; 2 |]; [| 1; 2; 3 |]; [| 5 |]; [| 1; 1; 1; 1 |] ];
  List.iter
    (fun dims -> show "  reshape" (fun () -> describe (reshape a dims)))
    [ [| 6; 4 |]; [| 5 |]; [| -24; -1 |]; Array.make 17 1 ];
  List.iter
    (fun at -> show "  set" (fun () -> Genarray.set a at 7; string_of_int (Genarray.get a at)))
    [ [| 0; 0; 0 |]; [| 2; 3; 4 |]; [| 1; 1 |]; [| 1; 1; 1 lsl 32 |] ];
  show "  fixed rank" (fun () ->
      let three = array3_of_genarray a and two = reshape_2 a 4 6 in
      three.{1, 2, 3} <- -1;
      two.{1, 2} <- -2;
      join string_of_int [ three.{1, 1, 2}; two.{2, 1}; Array3.dim3 three; Array2.dim2 two ] ^ " / " ^ describe a);
  show "  nth_dim" (fun () -> string_of_int (Genarray.nth_dim a 3));
  show "  blit" (fun () -> Genarray.blit a (reshape a [| 4; 3; 2 |]); "")

let () =
  let floats = [ 0.1; -0.; nan; 1e300; -1e-40 ] and ints = [ -1; 200; 40_000; -(1 lsl 30); min_int ] in
  let float x = Printf.sprintf "%Lx" (Int64.bits_of_float x) in
  let complex { Complex.re; im } = float re ^ "+" ^ float im in
  let complexes = List.map2 (fun re im -> { Complex.re; im }) floats (List.rev floats) in
  check_kind "float32" float32 float floats;
  check_kind "float64" float64 float floats;
  check_kind "complex32" complex32 complex complexes;
  check_kind "complex64" complex64 complex complexes;
  check_kind "int8_signed" int8_signed string_of_int ints;
  check_kind "int8_unsigned" int8_unsigned string_of_int ints;
  check_kind "int16_signed" int16_signed string_of_int ints;
  check_kind "int16_unsigned" int16_unsigned string_of_int ints;
  check_kind "int" int string_of_int ints;
  check_kind "int32" int32 Int32.to_string (List.map Int32.of_int ints);
  check_kind "int64" int64 Int64.to_string (List.map Int64.of_int ints);
  check_kind "nativeint" nativeint Nativeint.to_string (List.map Nativeint.of_int ints);
  check_kind "char" char Char.escaped [ 'a'; '\255'; '\000' ];
  check_layout "C" c_layout;
  check_layout "Fortran" fortran_layout;
  List.iter
    (fun dims -> show "create" (fun () -> string_of_int (Genarray.size_in_bytes (Genarray.create int32 c_layout dims))))
    [ [||]; [| 0; 1 lsl 40 |]; [| -1 |]; Array.make 17 1; [| max_int; max_int |] ]

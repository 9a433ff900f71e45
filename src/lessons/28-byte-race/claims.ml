let plus n = n + 1
let twice n = n + n + 1

(* Both changes in either order, or one of them lost. *)
let results = [ twice (plus 32); plus (twice 32); plus 32; twice 32 ]
let () = assert (List.map Char.chr results = [ 'C'; 'B'; '!'; 'A' ])

(* Real domains, racing on a long row, leave nothing but those four. *)
let () =
  let row = Bytes.make 1_000_000 ' ' in
  let sweep change () =
    for i = 0 to Bytes.length row - 1 do
      Bytes.set_uint8 row i (change (Bytes.get_uint8 row i))
    done
  in
  List.iter Domain.join (List.map (fun change -> Domain.spawn (sweep change)) [ plus; twice ]);
  assert (Bytes.for_all (fun byte -> List.mem (Char.code byte) results) row)

let keep = ref []
let saved = ref None
let cells = Weak.create 3
let alarm = Gc.create_alarm (fun () -> prerr_endline "ring")

let parity n =
  let rec even k = k = n || odd (k + 1)
  and odd k = k <> n && even (k + 1) in
  odd

let () =
  let odd = parity 4 in
  let delayed = ref (lazy (List.init 2 string_of_int)) in
  ignore (Lazy.force !delayed);
  for i = 1 to 40 do
    keep := (i, Bytes.make (i mod 20) 'x') :: !keep;
    if i mod 3 = 0 then keep := List.tl !keep;
    if i mod 12 = 0 then begin
      let box = ref i in
      Weak.set cells (i / 12 - 1) (Some box);
      if i = 12 then Gc.finalise (fun box -> saved := Some box) box
      else Gc.finalise_last (fun () -> print_endline "gone") box;
      ignore (Array.make 30 i)
    end
  done;
  keep := List.filteri (fun i _ -> i mod 4 = 0) !keep;
  Gc.full_major ();
  Gc.delete_alarm alarm;
  Gc.compact ();
  Printf.printf "%d %b %d\n" (List.length !keep) (odd 1) (List.length (Lazy.force !delayed))

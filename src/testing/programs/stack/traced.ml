(* Each function prints its name, its argument and the frames under it, as real OCaml counts them. *)
let note name n =
  let frames = Printexc.raw_backtrace_length (Printexc.get_callstack 1000) in
  Printf.printf "%s %d %d\n" name n frames
let rec fact n = note "fact" n; if n = 0 then 1 else n * fact (n - 1)
let rec loop n acc = note "loop" n; if n = 0 then acc else loop (n - 1) (acc + n)
let rec even n = note "even" n; n = 0 || odd (n - 1)
and odd n = note "odd" n; n <> 0 && even (n - 1)
let rec guarded n = note "guarded" n; try if n = 0 then raise Exit else guarded (n - 1) with Not_found -> 0
let double n = note "double" n; 2 * n
let all n = note "all" n; List.map double [n; n + 1]
let partly n = note "partly" n; let go = loop n in go 0
let wide n a b c d = note "wide" n; a + b + c + d
let () =
  ignore (fact 3, loop 2 0, even 3, all 5, partly 1, wide 1 0 2 3 4);
  try ignore (guarded 2) with Exit -> ignore (double 0)

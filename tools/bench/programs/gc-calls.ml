(* A program that watches its own collector: it reads the counters around every small piece of work. *)
let () =
  let rises = ref 0 and collections = ref 0 and overhead = ref 0 in
  let latest = ref [] in
  (* OCaml 5's Gc.quick_stat looks at every domain that there could be, and takes far longer. *)
  for i = 1 to if Sys.ocaml_release.major < 5 then 8_000_000 else 1_000_000 do
    let before = Gc.minor_words () in
    latest := [ i; i + 1 ];
    let stat = Gc.quick_stat () in
    collections := stat.minor_collections;
    if Gc.minor_words () > before then incr rises;
    if i land 3 = 0 then begin
      let _, promoted, major = Gc.counters () in
      if major >= promoted then incr rises;
      overhead := (Gc.get ()).space_overhead
    end
  done;
  Printf.printf "%d rises, %d minor collections, overhead %d\n" !rises !collections !overhead

(* A program that watches its own collector: it reads the counters around every small piece of work. *)
let () =
  let rises = ref 0 and collections = ref 0 and overhead = ref 0 in
  let latest = ref [] in
  for i = 1 to 3_000_000 do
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

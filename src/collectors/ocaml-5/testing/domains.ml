(* Domains that share young blocks, and leave pools, finalisers and ephemerons behind. What it prints
   is the same under any schedule. *)
let finalised = Atomic.make 0
let shared = Atomic.make []

let rec push item =
  let old = Atomic.get shared in
  if not (Atomic.compare_and_set shared old (item :: old)) then push item

let work seed () =
  let table = Array.make 8 [] in
  let pairs =
    List.init 12 (fun i ->
        let key = ref (seed + i) in
        Gc.finalise (fun _ -> Atomic.incr finalised) (ref (seed + i));
        Gc.finalise_last (fun () -> Atomic.incr finalised) key;
        for j = 0 to 9 do table.(j mod 8) <- [ ref (i * j); key ] done;
        push (ref (seed * i));
        (key, Ephemeron.K1.make key (Array.make 3 (seed * i))))
  in
  let weak = Weak.create 1 in
  Weak.set weak 0 (Some (ref seed));
  (List.filteri (fun i _ -> i mod 3 = 0) pairs, weak)

(* A domain that has been joined may still be ending, and holding on to its result. *)
let collect_until is_done =
  let tries = ref 200 in
  while !tries > 0 && not (is_done ()) do Gc.full_major (); decr tries done

let round first =
  let others = List.init 3 (fun i -> Domain.spawn (work (first + i))) in
  let own = work (first + 3) () in
  let results = own :: List.map Domain.join others in
  Gc.compact ();
  let data (key, ephemeron) = (Option.get (Ephemeron.K1.query ephemeron key)).(2) in
  let sum = List.fold_left (fun sum pair -> sum + data pair) 0 (List.concat_map fst results) in
  let is_held () = List.exists (fun (_, weak) -> Weak.check weak 0) results in
  collect_until (fun () -> not (is_held ()));
  Printf.printf "data %d, weak %b\n" sum (is_held ())

let () =
  List.iter round [ 10; 20; 30 ];
  collect_until (fun () -> Atomic.get finalised = 3 * 4 * 12 * 2);
  Printf.printf "shared %d, finalised %d\n"
    (List.fold_left (fun sum item -> sum + !item) 0 (Atomic.get shared))
    (Atomic.get finalised)

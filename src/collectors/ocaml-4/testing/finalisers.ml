(* What a program can see of finalisers and alarms. None of it depends on the heap's size. *)
let say fmt = Printf.printf (fmt ^^ "\n%!")
let fresh n = Sys.opaque_identity (ref n)
let section name = Gc.full_major (); say "-- %s" name

let () =
  section "order";
  let all = ref (List.init 4 fresh) in
  List.iter (Gc.finalise (fun r -> say "finalised %d" !r)) !all;
  Gc.full_major ();
  all := [];
  Gc.full_major ()

let () =
  section "resurrection";
  let saved = ref None and weak = Weak.create 1 in
  let[@inline never] make () =
    let r = fresh 7 in
    Weak.set weak 0 (Some r);
    Gc.finalise (fun r -> saved := Some r) r;
    Gc.finalise_last (fun () -> say "last") r in
  make ();
  Gc.full_major ();
  say "saved %d, weak %b" !(Option.get !saved) (Weak.check weak 0);
  saved := None;
  Gc.full_major ();
  say "weak %b" (Weak.check weak 0)

let () =
  section "registered again";
  let rec again r = say "life %d" !r; incr r; if !r < 3 then Gc.finalise again r in
  Gc.finalise again (fresh 0);
  for _ = 1 to 4 do Gc.full_major () done

let () =
  section "a function that keeps its value";
  (let r = fresh 1 in Gc.finalise (fun _ -> say "never %d" !r) r);
  Gc.full_major ()

let () =
  section "exception";
  let held = ref (fresh 0) in
  Gc.finalise (fun _ -> failwith "from a finaliser") !held;
  try held := fresh 1; Gc.full_major (); say "nothing" with Failure m -> say "%s" m

let nested release =
  section (if release then "released" else "not released");
  let held = ref [fresh 1; fresh 2] in
  List.iter (Gc.finalise (fun r ->
    say "enter %d" !r;
    if release then Gc.finalise_release ();
    Gc.minor ();
    say "leave %d" !r)) !held;
  Gc.full_major ();
  held := [];
  Gc.full_major ()

let () = nested false; nested true

let () =
  section "refused";
  let attempt name v =
    try Gc.finalise ignore v; say "%s accepted" name with Invalid_argument m -> say "%s: %s" name m in
  let forced = lazy (fresh 1) in
  attempt "int" 3;
  attempt "float" (float (Sys.opaque_identity 2));
  attempt "lazy" forced;
  attempt "atom" [||]

let () =
  section "alarm";
  let rings = ref 0 in
  let alarm = Gc.create_alarm (fun () -> incr rings) in
  Gc.full_major ();
  let rang = !rings > 0 in
  Gc.delete_alarm alarm;
  let before = !rings in
  Gc.full_major ();
  say "rang %b, silent afterwards %b" rang (!rings = before)

let () =
  section "ephemerons";
  let module E = Obj.Ephemeron in
  let link key data =
    let e = E.create 1 in
    E.set_key e 0 (Obj.repr key); E.set_data e (Obj.repr data); e in
  let root = ref (fresh 0) in
  let[@inline never] chain () =
    let a = fresh 1 and b = fresh 2 and own = fresh 3 in
    let last = link b (fresh 9) and middle = link a b and first = link !root a in
    [first; middle; last; link own (own, own)] in
  let chain = chain () in
  let show () =
    Gc.full_major ();
    say "%s" (String.concat " " (List.map (fun e -> string_of_bool (E.check_data e)) chain)) in
  show ();
  root := fresh 0;
  show ()

let () =
  section "lazy values are short-cut";
  let cell = ref (lazy (fresh 5)) and number = ref (lazy (float (Sys.opaque_identity 5))) in
  ignore (Lazy.force !cell); ignore (Lazy.force !number);
  Gc.full_major ();
  say "float still forwarded %b" (Obj.tag (Obj.repr !number) = Obj.forward_tag)

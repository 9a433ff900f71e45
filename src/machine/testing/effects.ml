open Effect
type _ Effect.t += Ask : int t | Tell : string -> unit t | Stray : int t
let say = print_endline
let attempt name f =
  match f () with
  | n -> Printf.printf "%s: %d\n" name n
  | exception e -> Printf.printf "%s: %s\n" name (Printexc.to_string e)
let asking (n : int) f = match f () with v -> v | effect Ask, k -> Deep.continue k n
let telling f = match f () with v -> v | effect (Tell s), k -> say s; Deep.continue k ()
let rec deep n = if n = 0 then perform Ask else 1 + deep (n - 1)

let () =
  attempt "passed on" (fun () -> asking 4 (fun () -> telling (fun () -> perform (Tell "hi"); perform Ask)));
  attempt "wide" (fun () -> asking max_int (fun () -> perform Ask));
  attempt "grown" (fun () -> asking 1 (fun () -> deep 20_000));
  attempt "no handler" (fun () -> perform Stray);
  attempt "none of several" (fun () ->
    asking 0 (fun () -> telling (fun () -> try perform Stray with Unhandled _ -> perform Ask + 9)));
  attempt "raised" (fun () -> asking 0 (fun () -> failwith "inside"));
  attempt "twice" (fun () ->
    match perform Ask with v -> v | effect Ask, k -> Deep.continue k 1 + Deep.continue k 2);
  attempt "discontinued" (fun () ->
    match Fun.protect ~finally:(fun () -> say "finally") (fun () -> perform Ask) with
    | v -> v
    | effect Ask, k -> Deep.discontinue k Exit);
  attempt "more arguments" (fun () -> asking 3 (fun () -> let n = perform Ask in fun x -> x * n) 5);
  attempt "not through a finaliser" (fun () ->
    asking 1 (fun () ->
      let seen = ref 0 in
      Gc.finalise (fun _ -> seen := (try perform Ask with Unhandled _ -> asking 7 (fun () -> perform Ask))) (ref 0);
      Gc.full_major ();
      !seen + perform Ask));
  attempt "shallow" (fun () ->
    let rec drive : type a. (a, int) Shallow.continuation -> a -> int -> int = fun k v n ->
      Shallow.continue_with k v
        { retc = Fun.id; exnc = raise;
          effc = fun (type b) (e : b t) ->
            match e with Ask -> Some (fun (k : (b, _) Shallow.continuation) -> drive k n (n + 1)) | _ -> None }
    in
    drive (Shallow.fiber (fun () -> let a = perform Ask in (a * 10) + perform Ask)) () 1)

(* A suspended call keeps its values for as long as its continuation lives, and no longer. *)
let kept : (int, int) Deep.continuation option ref = ref None
let watch = Weak.create 1
let suspend () =
  match let cell = ref 5 in Weak.set watch 0 (Some cell); let n = perform Ask in !cell + n with
  | v -> v
  | effect Ask, k -> kept := Some k; 0
let () =
  ignore (suspend ());
  Gc.compact ();
  Printf.printf "%b %d\n" (Weak.check watch 0) (Deep.continue (Option.get !kept) 1);
  ignore (suspend ());
  kept := None;
  Gc.full_major ();
  Printf.printf "%b\n" (Weak.check watch 0)

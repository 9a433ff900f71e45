(* Calls the primitives that allocate or poll, in a seeded order and at many sizes, with finalisers
   pending. A root too many or too few, or a poll out of place, shows in the collector's log.
   The line in front of this file defines [seed]. *)
open Bigarray

let state = Random.State.make [| seed |]
let below n = Random.State.int state n
let size () = match below 12 with 0 -> 250 + below 12 | 1 -> below 1500 | 2 -> 0 | _ -> below 24
let kept = Array.make 40 (Obj.repr 0)
let keep x = kept.(below 40) <- Obj.repr x
let finalised = ref 0
let text () = String.make (8 * size ()) 'a'
let pairs () = List.init (size ()) (fun i -> (i, float i))
let refs () = Array.init (size ()) ref
let floats () = Float.Array.make (size ()) 1.5
let chars () = Array1.create Char c_layout (size () * (1 + below 90))
let attempt f = try keep (f ()) with e -> keep e

let rec deep n = if n = 0 then failwith "deep" else 1 + deep (n - 1)

let actions = [|
  (fun () -> keep (Array.make (size ()) (ref 0)));
  (fun () -> keep (Array.make (size ()) (float (below 9))));
  (fun () -> keep (Array.append (refs ()) (refs ())));
  (fun () -> keep (Array.concat (List.init (below 20) (fun _ -> refs ()))));
  (fun () -> let a = refs () in keep (Array.sub a 0 (Array.length a / 2)));
  (fun () -> let a = refs () in Array.fill a 0 (Array.length a) (ref 1); keep a);
  (fun () -> let a = refs () and b = refs () in
    Array.blit a 0 b 0 (min (Array.length a) (Array.length b)); keep b);
  (fun () -> keep (Float.Array.append (floats ()) (Float.Array.create (size ()))));
  (fun () -> let a = floats () in keep (Float.Array.sub a 0 (Float.Array.length a / 2)));
  (fun () -> let both x y = [| x; y |] in keep (both (float (below 3)) 2.));
  (fun () -> let d = Dynarray.make (size ()) (ref 0) in Dynarray.add_last d (ref 1); keep d);
  (fun () -> keep (Obj.dup (Obj.repr (refs ()))));
  (fun () -> keep (Obj.with_tag 1 (Obj.new_block 0 (size ()))));
  (fun () -> let l = lazy (pairs ()) in keep l; if below 2 = 0 then keep (Lazy.force l));
  (fun () -> keep (Lazy.from_val (float (below 3))));
  (fun () -> keep (Marshal.from_string (Marshal.to_string (pairs (), text (), 3L) []) 0));
  (fun () -> keep (Marshal.from_bytes (Marshal.to_bytes (Array1.init Float16 c_layout (size ()) float) []) 0));
  (fun () ->
    Out_channel.with_open_bin "data" (fun out -> output_value out (refs ()); output_string out (text ()));
    In_channel.with_open_bin "data" (fun input -> keep (input_value input); keep (In_channel.input_all input)));
  (fun () ->
    let a = chars () in
    Array1.fill a 'x';
    Out_channel.with_open_bin "data" (fun out -> Out_channel.output_bigarray out a 0 (Array1.dim a));
    In_channel.with_open_bin "data" (fun input -> keep (In_channel.really_input_bigarray input a 0 (Array1.dim a)));
    keep (Digest.BLAKE256.file "data", Digest.file "data"));
  (fun () -> let a = chars () in Array1.blit a a; keep (Array1.sub a 0 (Array1.dim a / 2)));
  (fun () -> keep (Digest.string (text ()), Digest.BLAKE128.string (text ())));
  (fun () -> keep (Printf.sprintf "%d %g %Ld %s" (below 99) 1.5 (Random.State.bits64 state) (text ())));
  (fun () -> let a = refs () in keep (compare a (Array.copy a), Array.make 3 a = Array.make 3 a));
  (fun () -> attempt (fun () -> open_in (String.make (1 + below 40) 'm')));
  (fun () -> attempt (fun () -> int_of_string (text ())));
  (fun () -> attempt (fun () -> (refs ()).(below 30)));
  (fun () -> keep (Sys.file_exists "data", Sys.is_regular_file ".", Sys.is_directory "."));
  (fun () -> flush_all ());
  (fun () -> try ignore (deep (below 300)) with Failure _ -> keep (Printexc.get_raw_backtrace ()));
  (fun () -> keep (Printexc.get_callstack 9));
  (fun () -> let r = ref 0 in keep (Sys.signal Sys.sigusr1 (Signal_handle (fun _ -> incr r))));
  (fun () -> keep (object val v = pairs () method v = v end));
  (fun () -> keep (Atomic.make_contended (ref 0), Mutex.create (), Condition.create ()));
  (fun () -> for _ = 1 to 3 do Gc.finalise (fun r -> incr finalised; keep r) (ref 0) done);
|]

let () =
  Printexc.record_backtrace (seed mod 2 = 0);
  for round = 1 to 4000 do
    actions.(below (Array.length actions)) ();
    if round = 3000 && seed mod 4 = 0 then
      (try ignore (deep 3) with Failure _ -> print_string (Printexc.get_backtrace ()));
    if round mod 100 = 0 then begin
      let minor, promoted, major = Gc.counters () in
      Printf.printf "%d: %.0f %.0f %.0f %d\n%!" round minor promoted major !finalised
    end
  done

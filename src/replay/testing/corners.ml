module O = Out_of_heap

let outside = O.static ("fixed", [ 1; 2 ])
let owned = ref (Some (O.malloc O.Custom 40))
let grid = ref (Some (Bigarray.(Array1.create float64 c_layout) 50))
let key = ref (Sys.opaque_identity 1)
let pair = Ephemeron.K1.create ()
let wide = Array.init 150 (fun i -> [ ref i ])

let () =
  Ephemeron.K1.set_key pair key;
  Ephemeron.K1.set_data pair (Bytes.make 3 'd');
  let copy : (int * string) list = Marshal.(from_string (to_string [ (1, "a"); (2, "b") ] []) 0) in
  let holder = ref (Obj.repr outside) in
  Gc.Memprof.start ~sampling_rate:0.2
    { Gc.Memprof.null_tracker with
      alloc_minor = (fun _ -> Some (ref 0));
      alloc_major = (fun _ -> Some (ref 1));
      promote = (fun data -> Some data) };
  ignore (Sys.opaque_identity (Array.make 40 copy, List.init 12 float));
  Gc.minor ();
  Gc.Memprof.stop ();
  Gc.finalise (fun _ -> Gc.finalise_release (); Gc.minor (); failwith "late") (ref 0);
  (try Gc.full_major () with Failure _ -> ());
  for i = 0 to 40 do
    ignore (Gc.major_slice 20);
    ignore (Ephemeron.K1.get_data pair);
    wide.(149 - i) <- []
  done;
  owned := None;
  grid := None;
  Array.fill wide 0 150 [];
  Gc.set { (Gc.get ()) with minor_heap_size = 128; allocation_policy = 1 };
  Gc.compact ();
  ignore (Sys.opaque_identity (holder, key, copy))

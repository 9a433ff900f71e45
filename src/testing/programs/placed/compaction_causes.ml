(* With this `verbose`, the runtime prints the overheads that it compares with `max_overhead`. *)
let () = Gc.set { (Gc.get ()) with verbose = 0x200; max_overhead = 300 }
let big = ref (Array.make 400_000 "")
let () = big := [||]; Gc.full_major ()
let () = big := Array.make 400_000 ""; big := [||]
let () = for _ = 1 to 2 do Gc.minor (); for _ = 1 to 4 do ignore (Gc.major_slice 10_000_000) done done
let () = Gc.set { (Gc.get ()) with verbose = 0; allocation_policy = 0 }
let () = Gc.compact ()

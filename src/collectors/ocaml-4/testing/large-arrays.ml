let () =
  Gc.full_major ();
  for _ = 1 to 40 do
    ignore (Sys.opaque_identity (Array.make 9_999 0))
  done;
  Gc.compact ()

let f () = 1 + raise Exit
let g () = try 1 + f () with Not_found -> 0
let () = ignore (try g () with e -> raise e)

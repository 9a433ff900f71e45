let f () = 1 + int_of_string "x"
let g () = try 1 + f () with e -> raise e
let () = ignore (g ())

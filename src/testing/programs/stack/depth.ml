let calls = ref 0
let rec upto a b = incr calls; if a > b then [] else a :: upto (a + 1) b
let () = try ignore (upto 1 1_000_000) with Stack_overflow -> print_int !calls

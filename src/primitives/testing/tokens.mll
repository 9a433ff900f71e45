(* Two automata: `plain` needs no registers, and `binding` keeps the positions of its parts. *)
let digit = ['0'-'9']
let letter = ['a'-'z' '\128'-'\255']

rule plain = parse
  | letter+ { "word" }
  | digit+ { "integer" }
  | digit+ '.' digit+ { "real" }
  | ['.' ' '] { "mark" }
  | eof { raise End_of_file }

and binding = parse
  | (letter+ as key) ' '* '=' (digit+ as whole) ('.' (digit+ as fraction))?
      { String.concat "/" [ key; whole; Option.value fraction ~default:"none" ] }
  | (letter* as name) (digit+ as index) eof { name ^ "#" ^ index }
  | ['.' ' '] { "mark" }
  | eof { raise End_of_file }

{
(* Gives one byte at a time, so that the automaton stops for more in every state. *)
let trickle text =
  let next = ref 0 in
  Lexing.from_function (fun buffer _ ->
      let count = min 1 (String.length text - !next) in
      Bytes.blit_string text !next buffer 0 count;
      next := !next + count;
      count)

let scan rule text =
  List.iter
    (fun lexbuf ->
      try
        while true do
          let token = rule lexbuf in
          Printf.printf "%S %d-%d, " token (Lexing.lexeme_start lexbuf) (Lexing.lexeme_end lexbuf)
        done
      with e -> print_endline (Printexc.to_string e))
    [ Lexing.from_string text; trickle text ]

let () =
  List.iter (scan plain) [ ""; "caf\233 12.5 12.x"; "ab?" ];
  List.iter (scan binding) [ "width =12.50 n=3. item42"; "a=1 b=" ]
}

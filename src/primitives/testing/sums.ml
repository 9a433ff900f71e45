(* The tables are the ones that ocamlyacc makes for:

     main:  lines EOF
     lines: (nothing) | lines sum SEMI | lines error SEMI
     sum:   INT | INT PLUS sum *)
type token = INT of int | NAME of string | REAL of float | PLUS | SEMI | EOF

let table entries =
  let bytes = Bytes.create (2 * List.length entries) in
  List.iteri (fun i -> Bytes.set_int16_le bytes (2 * i)) entries;
  Bytes.to_string bytes

let gap filler = List.init 248 (fun _ -> filler)
let peek = Parsing.peek_val

let line env value =
  let span = (Parsing.symbol_start (), Parsing.symbol_end (), Parsing.rhs_start 1) in
  Obj.repr ((value, span) :: peek env 2)

let tables : Parsing.parse_tables =
  { actions =
      [| (fun _ -> assert false); (fun env -> peek env 1); (fun _ -> Obj.repr []);
         (fun env -> line env (peek env 1)); (fun env -> line env (-1)); (fun env -> peek env 0);
         (fun env -> Obj.repr (peek env 2 + peek env 0)); (fun env -> raise (Parsing.YYexit (peek env 0))) |];
    transl_const = [| 260; 261; 0; 0 |];
    transl_block = [| 257; 258; 259; 0 |];
    lhs = table [ -1; 1; 2; 2; 2; 3; 3; 0 ];
    len = table [ 2; 2; 0; 3; 3; 1; 3; 2 ];
    defred = table [ 0; 2; 0; 7; 0; 0; 0; 1; 0; 4; 0; 3; 6 ];
    dgoto = table [ 2; 3; 4; 8 ];
    sindex = table [ -1; 0; 0; 0; 1; -259; -257; 0; -256; 0; -253; 0; 0 ];
    rindex = table [ 0; 0; 0; 0; 0; 0; -255; 0; 0; 0; 0; 0; 0 ];
    gindex = table [ 0; 0; 0; -3 ];
    tablesize = 258;
    table = table ([ 1; 7; 9; 10; 6; 11; 5; 12; 0 ] @ gap 0 @ [ 5; 6 ]);
    check = table ([ 1; 0; 261; 260; 257; 261; 261; 10; -1 ] @ gap (-1) @ [ 256; 257 ]);
    error_function = print_endline;
    names_const = "PLUS\000SEMI\000EOF\000";
    names_block = "INT\000NAME\000REAL\000" }

(* [before_token] is told how many tokens have been read. *)
let parse ?(before_token = ignore) tokens =
  let queue = Queue.of_seq (List.to_seq tokens) in
  let next (lexbuf : Lexing.lexbuf) =
    let position = lexbuf.lex_curr_p in
    before_token position.pos_cnum;
    lexbuf.lex_start_p <- position;
    lexbuf.lex_curr_p <- { position with pos_cnum = position.pos_cnum + 1 };
    Option.value (Queue.take_opt queue) ~default:EOF
  in
  match Parsing.yyparse tables 1 next (Lexing.from_string "") with
  | lines -> List.iter (fun (n, (a, b, c)) -> Printf.printf "%d at %d-%d from %d\n" n a b c) (List.rev lines)
  | exception Parsing.Parse_error -> print_endline "no parse"

let long_sum terms = List.concat (List.init terms (fun i -> [ INT i; PLUS ])) @ [ INT max_int; SEMI ]

let () =
  (* A second parse starts on top of the first, so that its empty rule is what fills the stacks. *)
  parse (long_sum 60) ~before_token:(fun count -> if count = 96 then parse [ INT 1; SEMI ]);
  parse (long_sum 500);
  parse [ INT 1; PLUS; SEMI; SEMI; INT 2; SEMI; INT 3; INT 4; SEMI ];
  Printf.printf "%b\n" (Parsing.set_trace true);
  parse [ INT min_int; PLUS; NAME "x"; REAL 0.25; SEMI; INT 2 ];
  Printf.printf "%b\n" (Parsing.set_trace false);
  parse []

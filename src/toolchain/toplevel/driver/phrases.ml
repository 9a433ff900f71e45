(* Cuts the source into phrases, with the compiler's parser.

   As in the toplevel, lines count from the start of each phrase. Offsets count from the start of
   the source, so that the debug information and the annotations point into the editor's text. *)

type phrase = { syntax : Parsetree.toplevel_phrase; end_offset : int }

type reader = {
  text : string;
  lexbuf : Lexing.lexbuf;
  (* The items of a text that ends with no ";;". Each is a phrase, as it is for #use. *)
  mutable waiting : phrase list;
  (* Phrases that were read with the last one, since each starts on the line where another ends. *)
  mutable rest_of_line : phrase list;
}

let file_name = "//toplevel//"

(* In a transcript, this stands for the last byte of each prompt: see ../transcript.ts. The lexer is
   shown the text only up to the next one, so an unfinished phrase cannot swallow those after it. *)
let prompt_end = '\000'

let next_prompt text at =
  Option.value (String.index_from_opt text at prompt_end) ~default:(String.length text)

let create text =
  let lexbuf = Lexing.from_string text and whole = Buffer.create (String.length text) in
  lexbuf.lex_buffer_len <- next_prompt text 0;
  Buffer.add_string whole text;
  Location.input_name := file_name;
  Location.input_lexbuf := Some lexbuf;
  Location.input_phrase_buffer := Some whole;
  { text; lexbuf; waiting = []; rest_of_line = [] }

let offset reader = reader.lexbuf.lex_curr_pos

let limit reader = reader.lexbuf.lex_buffer_len

let end_of_line reader at =
  min (limit reader) (Option.value (String.index_from_opt reader.text at '\n') ~default:max_int)

let rec start_of_line reader at =
  if at = 0 || List.mem reader.text.[at - 1] [ '\n'; prompt_end ] then at
  else start_of_line reader (at - 1)

let move reader ~line_start at =
  reader.lexbuf.lex_curr_pos <- at;
  reader.lexbuf.lex_curr_p <-
    { pos_fname = file_name; pos_lnum = 1; pos_bol = line_start; pos_cnum = at }

let move_to_next_line reader =
  let at = min (end_of_line reader (offset reader) + 1) (limit reader) in
  move reader ~line_start:at at

let holds_no_code text =
  let lexbuf = Lexing.from_string text in
  try Warnings.without_warnings (fun () -> Lexer.token lexbuf = Parser.EOF)
  with Lexer.Error _ -> false

(* Where the line ends, if it has no more code. A comment may carry it over several. *)
let blank_end_of_line reader =
  let from = offset reader in
  let rec up_to stop =
    let lexbuf = Lexing.from_string (String.sub reader.text from (stop - from)) in
    match Warnings.without_warnings (fun () -> Lexer.token lexbuf) with
    | Parser.EOF -> Some stop
    | exception Lexer.Error ((Unterminated_comment _ | Unterminated_string_in_comment _), _)
      when stop < limit reader ->
        up_to (end_of_line reader (stop + 1))
    | _ | (exception Lexer.Error _) -> None
  in
  up_to (end_of_line reader from)

let parse_one reader =
  let syntax = Parse.toplevel_phrase reader.lexbuf in
  { syntax; end_offset = offset reader }

let rec parse_rest_of_line reader =
  match blank_end_of_line reader with
  | Some stop ->
      reader.lexbuf.lex_curr_pos <- stop;
      []
  | None ->
      let phrase = parse_one reader in
      phrase :: parse_rest_of_line reader

let parse reader =
  let phrase = parse_one reader in
  if Release.reads_whole_lines then reader.rest_of_line <- parse_rest_of_line reader;
  phrase

let give_up_line reader ~was_parsed =
  reader.rest_of_line <- [];
  if not was_parsed then reader.lexbuf.lex_curr_pos <- end_of_line reader (offset reader)

let pass_prompt reader =
  let at = limit reader + 1 in
  reader.lexbuf.lex_buffer_len <- next_prompt reader.text at;
  move reader ~line_start:at at

(* A phrase starts on the line after the last one, unless there is more code on that line. *)
let move_to_phrase reader =
  let at = offset reader in
  let line_start = start_of_line reader at in
  if at > line_start && holds_no_code (String.sub reader.text at (end_of_line reader at - at)) then
    move_to_next_line reader
  else move reader ~line_start at

let with_its_end (syntax : Parsetree.toplevel_phrase) =
  let place =
    match syntax with
    | Ptop_dir directive -> [ directive.pdir_loc ]
    | Ptop_def items -> List.rev_map (fun (item : Parsetree.structure_item) -> item.pstr_loc) items
  in
  match place with [] -> None | last :: _ -> Some { syntax; end_offset = last.loc_end.pos_cnum }

(* None at the end. After a syntax error, which it raises, it goes on from the next phrase.
   [on_reread] is called before any text is parsed, and warned about, for a second time. *)
let rec next reader ~on_reread =
  match (reader.rest_of_line, reader.waiting) with
  | phrase :: others, _ ->
      reader.rest_of_line <- others;
      Some phrase
  | [], phrase :: others ->
      reader.waiting <- others;
      Some phrase
  | [], [] -> (
      move_to_phrase reader;
      let start = reader.lexbuf.lex_curr_p in
      match parse reader with
      | phrase -> Some phrase
      | exception End_of_file when limit reader = String.length reader.text -> None
      | exception End_of_file ->
          pass_prompt reader;
          next reader ~on_reread
      | exception Syntaxerr.Error _ when reader.lexbuf.lex_start_pos = limit reader ->
          on_reread ();
          move reader ~line_start:start.pos_bol start.pos_cnum;
          reader.waiting <- List.filter_map with_its_end (Parse.use_file reader.lexbuf);
          next reader ~on_reread
      | exception (Lexer.Error (Illegal_character _, _) as error) -> raise error
      | exception (Lexer.Error _ as error) ->
          (* The lexer may have stopped inside a literal. *)
          reader.lexbuf.lex_curr_pos <- end_of_line reader (offset reader);
          raise error)

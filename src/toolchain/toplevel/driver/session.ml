(* The driver's entry. It types every phrase of the file "phrases" and links them into a program,
   and then stays to print the replies as that program runs elsewhere.

   Its first argument is "threads" if the session has that library, and "plain" if not. The others
   are the numbers, from 0, of the defining phrases that are known to raise. *)

type phrase = {
  (* Errors, warnings and the output of a directive. *)
  messages : Host.reply;
  (* What goes between those and a reply. *)
  separator : string;
  assumption : Host.assumption;
  on_return : Watched.t -> Outcometree.out_phrase;
  on_raise : Watched.t -> Outcometree.out_phrase;
}

let has_threads = Sys.argv.(1) = "threads"
let known_to_raise = List.map int_of_string (List.tl (List.tl (Array.to_list Sys.argv)))
let env = Topcommon.toplevel_env
let ppf = Format.std_formatter
let said = Buffer.create 256
let typed_phrases = ref []

let configure () =
  Clflags.debug := true;
  Clflags.no_std_include := true;
  Clflags.include_dirs := if has_threads then [ "/ocaml/threads"; "/ocaml" ] else [ "/ocaml" ];
  Clflags.no_check_prims := true;
  Clflags.color := Some Never;
  Format.pp_set_formatter_output_functions ppf (Buffer.add_substring said) ignore;
  Location.formatter_for_warnings := ppf;
  Release.set_up ();
  Compmisc.init_path ();
  env := Compmisc.initial_env ()

let take_messages kind phrase_end : Host.reply =
  Format.pp_print_flush ppf ();
  let text = Buffer.contents said in
  Buffer.clear said;
  { kind; phrase_end; text; blocks = [] }

let with_nothing_to_run kind phrase_end =
  Program.add_silent ();
  let nothing _ = Outcometree.Ophr_signature [] in
  let messages = take_messages kind phrase_end in
  { messages; separator = ""; assumption = Nothing; on_return = nothing; on_raise = nothing }

let type_items before items =
  Env.reset_cache_toplevel ();
  Typecore.reset_delayed_checks ();
  let typed, signature, names, _, after = Typemod.type_toplevel_phrase before items in
  let visible = Typemod.Signature_names.simplify after names signature in
  (* Comparing the two marks what is exported as used, ahead of the checks for what is not. *)
  Release.check_exports before signature visible;
  Typecore.force_delayed_checks ();
  (typed, visible, after)

(* The reply belongs to no expression, so it has an empty place, at the end of the phrase. *)
let place_of (typed : Typedtree.structure) =
  match List.rev typed.str_items with
  | { str_loc; _ } :: _ -> { str_loc with loc_start = str_loc.loc_end }
  | [] -> Location.none

let changes_scope (item : Typedtree.structure_item) =
  match item.str_desc with
  | Tstr_eval _ -> false
  | Tstr_value (_, bindings) -> Typedtree.let_bound_idents bindings <> []
  | _ -> true

let compile_items number phrase_end syntax =
  let before = !env in
  let typed, signature, after = type_items before syntax in
  let items = List.map (Items.translate typed) typed.str_items in
  Warnings.check_fatal ();
  typed_phrases := Cmt_format.Partial_structure typed :: !typed_phrases;
  let assumption : Host.assumption =
    if not (List.exists changes_scope typed.str_items) then Nothing
    else if List.mem number known_to_raise then Raises
    else Returns
  in
  let expression = Topcommon.find_eval_phrase typed and place = place_of typed in
  if assumption = Returns then begin
    Program.add_definitions after place items;
    env := after
  end
  else Program.add_guarded before place ~is_expression:(Option.is_some expression) items;
  let on_return =
    match expression with
    (* A reply that is never printed must not use up the names of weak variables. *)
    | _ when List.mem number known_to_raise -> fun _ -> Outcometree.Ophr_signature []
    | Some (value, _, _) -> Replies.of_expression ~before ~after value.exp_type
    | None -> Replies.of_signature ~before signature
  in
  let messages = take_messages Message phrase_end in
  let separator = Release.separator () in
  { messages; separator; assumption; on_return; on_raise = Replies.of_exception ~before }

let compile number ({ syntax; end_offset } : Phrases.phrase) =
  match syntax with
  | Ptop_def items -> compile_items number end_offset items
  | Ptop_dir directive ->
      let succeeded = Directives.run ppf ~has_threads directive in
      with_nothing_to_run (if succeeded then Message else Error) end_offset

let report = function
  | Stack_overflow ->
      Format.fprintf ppf "Error: The compiler ran out of stack: the phrase is nested too deeply.@."
  | error -> Location.report_exception ppf error

let compile_next reader number =
  let snapshot = Btype.snapshot () and phrase_end = ref None in
  Location.reset ();
  Warnings.reset_fatal ();
  try
    Phrases.next reader ~on_reread:(fun () -> ignore (take_messages Message 0))
    |> Option.map (fun (phrase : Phrases.phrase) ->
           phrase_end := Some phrase.end_offset;
           compile number phrase)
  with
  | Compenv.Exit_with_status _ -> None
  | error ->
      report error;
      Btype.backtrack snapshot;
      if Release.reads_whole_lines then Phrases.give_up_line reader ~was_parsed:(!phrase_end <> None);
      Some (with_nothing_to_run Error (Option.value !phrase_end ~default:(Phrases.offset reader)))

let compile_all text =
  let reader = Phrases.create text in
  let rec from number compiled =
    match compile_next reader number with
    | Some phrase -> from (number + 1) (phrase :: compiled)
    | None -> List.rev compiled
  in
  from 0 []

let write_annotations () =
  Clflags.annotations := true;
  Cmt2annot.gen_annot (Some "phrases.annot") ~sourcefile:(Some Phrases.file_name)
    ~use_summaries:false
    (Partial_implementation (Array.of_list (List.rev !typed_phrases)))

(* A request is a phrase's number, 1 if it raised, and the address of the word with its result. *)
let answer phrases request =
  match List.map int_of_string request with
  | [ number; raised; slot ] ->
      let { messages; separator; on_return; on_raise; _ } = phrases.(number) in
      let kind, make = if raised = 1 then (Host.Exception, on_raise) else (Result, on_return) in
      Watched.forget ();
      let phrase_end = messages.phrase_end in
      Replies.print ~kind ~phrase_end ~separator make (Watched.ask (Word_at slot))
  | _ -> invalid_arg "Session.answer"

let () =
  configure ();
  let source = open_in_bin "phrases" in
  let phrases = compile_all (really_input_string source (in_channel_length source)) in
  let libraries = "camlscope.cma" :: (if has_threads then [ "threads.cma" ] else []) in
  Replies.variable_depths := Program.link libraries;
  write_annotations ();
  Host.send (Linked (List.map (fun phrase -> (phrase.assumption, phrase.messages)) phrases));
  let phrases = Array.of_list phrases in
  while true do
    Host.send (Reply (answer phrases (Host.receive ())))
  done

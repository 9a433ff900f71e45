(* The toplevel's own directives, less those that need what a session here does not have. *)

let no_files = "a session here is one text, and reads no other file. Paste the code in instead"

let no_libraries =
  "only the standard library, Heap_block, Core_gc and Out_of_heap are here, and they are already \
   loaded"

let refusals =
  [
    ([ "use"; "mod_use"; "use_output" ], no_files);
    ([ "load"; "load_rec"; "require"; "thread"; "list"; "predicates" ], no_libraries);
    ([ "directory"; "remove_directory"; "show_dirs"; "cd"; "pwd" ], no_libraries);
    ([ "ppx"; "camlp4o"; "camlp4r" ], "there is no preprocessor here");
    ( [ "install_printer"; "remove_printer" ],
      "a printer of yours would allocate in the heap that is being watched. Call it in a phrase \
       instead" );
    ( [ "trace"; "untrace"; "untrace_all" ],
      "printing each call would change the heap that is being watched. The page's Call stack panel \
       shows the calls" );
  ]

(* So that #help lists only what works. *)
let[@alert "-deprecated"] () =
  let remove name =
    Hashtbl.remove Topcommon.directive_table name;
    Hashtbl.remove Topcommon.directive_info_table name
  in
  List.iter (fun (names, _) -> List.iter remove names) refusals

(* The ways to ask for the threads library, in the plain toplevel and with findlib. *)
let asks_for_threads name (argument : Parsetree.directive_argument option) =
  match (name, Option.map (fun (each : Parsetree.directive_argument) -> each.pdira_desc) argument) with
  | "thread", None
  | "directory", Some (Pdir_string ("+threads" | "+unix"))
  | "load", Some (Pdir_string ("threads.cma" | "unix.cma"))
  | "require", Some (Pdir_string ("threads" | "threads.posix")) ->
      true
  | _ -> false

(* Whether it succeeded. #quit raises Compenv.Exit_with_status. *)
let run ppf ~has_threads (directive : Parsetree.toplevel_directive) =
  let name = directive.pdir_name.txt and pdir_arg = directive.pdir_arg in
  match List.find_opt (fun (names, _) -> List.mem name names) refusals with
  | _ when has_threads && asks_for_threads name pdir_arg -> true
  | None -> Topcommon.try_run_directive ppf name pdir_arg
  | Some (_, reason) ->
      Format.fprintf ppf "The directive #%s is not available: %s.@." name reason;
      false

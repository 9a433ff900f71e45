(* Runs in an empty directory. *)
let attempt name f =
  Printf.printf "%s: %s\n" name (try f (); "ok" with Sys_error message -> message)
let write path text = Out_channel.with_open_bin path (fun oc -> output_string oc text)
let show path = Printf.printf "%s = %S\n" path (In_channel.with_open_bin path In_channel.input_all)
let list path =
  Sys.readdir path |> Array.to_list |> List.sort compare |> String.concat " " |> print_endline

let paths =
  [ ""; "missing"; "missing/"; "missing/x"; "missing/../file"; "file"; "file/"; "file/x"; "file/..";
    "empty"; "empty/"; "empty/."; "full"; "full/inner"; "full/inner/.."; "full//../file";
    "a\000b"; String.make 256 'n' ]

let rec clear directory =
  Sys.readdir directory |> Array.iter (fun name ->
    let path = Filename.concat directory name in
    if Sys.is_directory path then (clear path; Sys.rmdir path) else Sys.remove path)

let reset () =
  clear ".";
  write "file" "content";
  List.iter (fun path -> Sys.mkdir path 0o777) [ "empty"; "full"; "full/inner" ]

let on_every_path name f =
  let outcome path =
    reset ();
    try f path; "ok" with Sys_error message ->
      let prefix = path ^ ": " in
      if not (String.starts_with ~prefix message) then "(" ^ message ^ ")"
      else String.(sub message (length prefix) (length message - length prefix))
  in
  let outcomes = List.mapi (fun index path -> (outcome path, string_of_int index)) paths in
  List.sort_uniq compare (List.map fst outcomes) |> List.iter (fun result ->
    let indices = List.filter (fun (other, _) -> other = result) outcomes |> List.map snd in
    Printf.printf "%s: %s for paths %s\n" name result (String.concat " " indices))

let () =
  let opening flags path = close_out (open_out_gen flags 0o666 path) in
  on_every_path "exists" (fun path -> if not (Sys.file_exists path) then raise (Sys_error "no"));
  on_every_path "is_directory" (fun path -> ignore (Sys.is_directory path));
  on_every_path "readdir" (fun path -> ignore (Sys.readdir path));
  on_every_path "read" (fun path -> In_channel.(with_open_bin path input_all) |> ignore);
  on_every_path "write" (opening [ Open_wronly ]);
  on_every_path "create" (opening [ Open_wronly; Open_creat ]);
  on_every_path "create new" (opening [ Open_wronly; Open_creat; Open_excl ]);
  on_every_path "remove" Sys.remove;
  on_every_path "mkdir" (fun path -> Sys.mkdir path 0o777);
  on_every_path "rmdir" Sys.rmdir;
  [ "file"; "empty"; "full"; "full/inner" ] |> List.iter (fun source ->
    on_every_path ("rename " ^ source) (Sys.rename source));
  attempt "rename missing" (fun () -> Sys.rename "missing" "other");

  reset ();
  Out_channel.with_open_gen [ Open_append ] 0 "file" (fun oc -> output_string oc "+");
  show "file";
  Out_channel.with_open_gen [ Open_wronly ] 0 "file" (fun oc -> output_string oc "CO");
  show "file";
  let removed = open_in "file" in
  Sys.remove "file";
  write "file" "new";
  print_endline (input_line removed);
  Sys.rename "file" "full/inner/moved";
  Sys.chdir "full/inner";
  show "moved";
  Sys.rename "../../full" "../../renamed";
  print_endline (Filename.basename (Filename.dirname (Sys.getcwd ())));
  list "../..";
  Sys.remove "moved";
  Sys.rmdir "../inner";
  attempt "getcwd" (fun () -> ignore (Sys.getcwd ()));
  attempt "create in a removed directory" (fun () -> write "x" "");
  write "/dev/null" "lost";
  show "/dev/null";
  let temporary = Filename.temp_file "test" ".txt" in
  Printf.printf "%b\n" (Sys.file_exists temporary);
  Sys.remove temporary

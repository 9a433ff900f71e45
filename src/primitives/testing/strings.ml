let show name f =
  let before = Gc.minor_words () in
  let result = try f () with e -> Printexc.to_string e in
  Printf.printf "%s: %S, %.0f words\n" name result (Gc.minor_words () -. before)

let samples = [ ""; "\000"; "a"; "abcd"; "abce"; "abcdefg"; "abcdefg\000"; "abcdefgh"; "abcd\255"; "bacd" ]
let fresh () = Bytes.init 10 (fun i -> Char.chr (0x7c + i))

let () =
  List.iter
    (fun length -> show "create" (fun () -> string_of_int (Bytes.length (Bytes.create length))))
    [ 0; 7; 8; 2047; 2048; -1; Sys.max_string_length; Sys.max_string_length + 1; max_int ];
  List.iter
    (fun (a : string) ->
      let against (b : string) =
        let tests = [ a = b; a <> b; a < b; a <= b; a > b; a >= b ] in
        string_of_int (compare a b) ^ String.concat "" (List.map (fun t -> if t then "t" else "f") tests)
      in
      let copies = List.map (fun s -> String.sub s 0 (String.length s)) samples in
      show "order" (fun () -> String.concat " " (List.map against copies)))
    samples;
  List.iter
    (fun at ->
      let read name f = show (Printf.sprintf "%s %d" name at) (fun () -> f (fresh ())) in
      let write name f = read name (fun b -> f b; Bytes.to_string b) in
      read "get" (fun b -> String.make 1 (Bytes.get b at));
      read "get16" (fun b -> string_of_int (Bytes.get_uint16_le b at));
      read "get32" (fun b -> Int32.to_string (Bytes.get_int32_le b at));
      read "get64" (fun b -> Int64.to_string (String.get_int64_le (Bytes.to_string b) at));
      write "set" (fun b -> Bytes.set b at '\255');
      write "set16" (fun b -> Bytes.set_int16_le b at (-2));
      write "set32" (fun b -> Bytes.set_int32_le b at 0x8000_0001l);
      write "set64" (fun b -> Bytes.set_int64_le b at 0x8001_0203_f405_0607L))
    [ -1; 2; 3; 6; 8; 9; 10; 1 lsl 32 ];
  List.iter
    (fun (source, target, length) ->
      show "blit and fill" (fun () ->
          let b = Bytes.init 50 (fun i -> Char.chr (65 + i)) in
          Bytes.blit b source b target length;
          Bytes.fill b 47 2 '.';
          Bytes.to_string b))
    [ (0, 1, 5); (1, 0, 5); (0, 3, 40); (3, 0, 40); (50, 50, 0) ];
  List.iter
    (fun length -> show "digest" (fun () -> Digest.(to_hex (substring (String.make 200 'x') 3 length))))
    [ 0; 55; 56; 64; 190 ]

let count = 10_000
let kept = Array.make count [||]

(* What the major heap gains when [count] arrays of so many words, with the header, are kept. *)
let gain words =
  Array.fill kept 0 count [||];
  let before = Gc.stat () in
  for i = 0 to count - 1 do kept.(i) <- Array.make (words - 1) 0 done;
  let after = Gc.stat () in
  (after.heap_words - before.heap_words, after.fragments - before.fragments)

(* The size of slot that they take: their own, and the padding that each has. *)
let slot words =
  let padding = snd (gain words) / count in
  (* A pool's own header and remainder come to less than one word for each block, up to here. *)
  assert (words <= 32);
  words + padding

(* A block takes the smallest slot that holds it, and there is not a class for every size. *)
let () = assert (List.map slot [ 3; 6; 9; 10; 11; 20 ] = [ 3; 6; 10; 10; 12; 22 ])

(* Up to 128 words the heap grows by whole pools, of which little is wasted. *)
let () =
  List.iter
    (fun words ->
      let grown, wasted = gain words in
      assert (grown mod 4096 = 0);
      assert (wasted * 100 <= grown * 11))
    [ 9; 34; 66; 119; 128 ]

(* A larger block has memory of its own, with two words before it. *)
let () = assert (abs (fst (gain 129) - (count * 131)) <= 4096)

(* Free slots of one class do not serve another, but do serve their own. *)
let () =
  ignore (gain 6);
  for i = 0 to count - 1 do if i mod 100 > 0 then kept.(i) <- [||] done;
  let fill words =
    let before = (Gc.stat ()).heap_words in
    for i = 0 to count - 1 do if i mod 2 = 1 then kept.(i) <- Array.make (words - 1) 0 done;
    (Gc.stat ()).heap_words - before
  in
  assert (fill 4 > 0);
  assert (fill 6 < 0)

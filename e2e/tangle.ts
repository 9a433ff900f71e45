/**
 * A program that leaves so many blocks, each with eight pointers: the densest graph that the view
 * draws. The first of them form a tree that holds all the rest. It ends by turning pointers, one
 * between each two dots that it prints.
 */
export const tangle = (blocks: number): string => `type node = Node of node array [@@unboxed]
let start =
  let all = Array.init ${blocks} (fun _ -> Array.make 8 (Node [||])) in
  let target n = Node all.(if n < ${blocks} then n else Random.int ${blocks}) in
  Array.iteri (fun i fields -> for j = 0 to 7 do fields.(j) <- target (8 * i + j + 1) done) all;
  all.(0)
let () =
  for i = 0 to 3 do
    let first = start.(i) in
    start.(i) <- start.(7 - i); start.(7 - i) <- first; print_char '.'; flush stdout
  done`;

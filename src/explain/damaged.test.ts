import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExecutable } from '../runtime';
import { compileForTest } from '../toolchain/testing';
import { replayOf } from '../replay/testing';
import { ProgramGuide } from '.';
import { graph } from './queries/asked';
import { stopsAt } from './testing';

const SOURCE = `module M = Map.Make (String)
type 'a t = A of 'a * [ \`X of int | \`Y ] | B of { mutable f : 'a t list }
let rec build n = if n = 0 then A (M.singleton "k" n, \`Y) else B { f = [build (n - 1)] }
let value = build 2
let () = (fun v -> Gc.minor (); ignore (Sys.opaque_identity v)) (Some value)`;

test('a damaged debug section or .annot file never stops a step from being explained', async () => {
  const program = compileForTest(SOURCE);
  const executable = parseExecutable(program.executable);
  const replay = await replayOf(SOURCE);
  const moment = replay.momentAt((await stopsAt(replay, 'request'))[0].step);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const damage = (bytes, changes) => {
    const copy = Uint8Array.from(bytes);
    for (const [position, byte] of changes) copy[position % copy.length] = byte;
    return copy;
  };

  fc.assert(
    fc.property(edits, (changes) => {
      const annot = new TextDecoder().decode(
        damage(new TextEncoder().encode(program.annot), changes),
      );
      const guide = new ProgramGuide(
        { ...executable, debug: damage(executable.debug, changes) },
        { text: SOURCE, annot },
        replay.guide.words,
      );
      const explainer = guide.at(moment);
      guide.pcsOfLine(3);
      explainer.narration();
      // The shape of the heap does not depend on what its blocks are called.
      expect(graph(explainer, {}).nodes.length).toBeGreaterThan(8);
      expect(explainer.sites().reduce((sum, site) => sum + site.blocks, 0)).toBeGreaterThan(8);
    }),
    { seed: 7, numRuns: 60 },
  );
});

test('values that lie about their type are explained without following them', async () => {
  const replay = await replayOf(`type r = { a : string; b : r list }
let int_as_record : r = Obj.magic 5
let string_as_list : int list = Obj.magic (String.make 20 'x')
let short : r = Obj.magic (ref (Sys.opaque_identity 1))
let rec knot = { a = "k"; b = [knot] }
let () = Gc.minor ()`);
  const [stop] = await stopsAt(replay, 'request');
  const texts = ['int_as_record', 'string_as_list', 'short', 'knot'].map(
    (it) => stop.root(it).text,
  );
  expect(texts).toEqual(['5', `"${'x'.repeat(20)}"`, 'ref 1', '{a="k"; b=… :: []}']);
});

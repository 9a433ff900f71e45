import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { versionFor } from '../versions';
import { DocumentError, oldestVersionOf, parseDocument } from './document';
import { readFile, savedFileFor } from './files';
import { fragmentFor, LINK_LIMIT_BYTES, readFragment } from './link';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const SAVED = fixture('saved-v1.camlscope');
const LINK = fixture('link-v1.txt').trim();
const DOCUMENT = JSON.parse(SAVED);

const linkTo = (json) => `#v1=${deflateSync(json).toString('base64url')}`;
const open = (name, ...parts) => readFile(new File(parts, name));

describe('format 1', () => {
  it('opens whole from a file', async () => {
    expect(await open('a.camlscope', SAVED)).toEqual({ kind: 'document', document: DOCUMENT });
  });

  it('opens whole from a link', async () => {
    const link = { document: DOCUMENT, lesson: null, route: null, embed: true, present: false };
    expect(await readFragment(`${LINK}&embed`)).toEqual(link);
  });

  it('keeps any text', async () => {
    const roundTrip = async (source) => {
      const document = { ...DOCUMENT, program: { source } };
      expect((await readFragment(await fragmentFor(document))).document).toEqual(document);
      expect((await open('x', savedFileFor(document))).document).toEqual(document);
    };
    await fc.assert(fc.asyncProperty(fc.string({ unit: 'binary' }), roundTrip), {
      seed: 5,
      numRuns: 30,
    });
  });
});

describe('format 2', () => {
  const saved = fixture('saved-v2.camlscope');
  const document = JSON.parse(saved);

  it('opens whole, as toplevel phrases, from a file and from a link', async () => {
    expect(document.settings.toplevel).toBe(true);
    expect(await open('a.camlscope', saved)).toEqual({ kind: 'document', document });
    expect((await readFragment(fixture('link-v2.txt').trim())).document).toEqual(document);
  });

  it('is marked as such in a link, and format 1 still is', async () => {
    expect(await fragmentFor(document)).toMatch(/^v2=/);
    expect(await fragmentFor(DOCUMENT)).toMatch(/^v1=/);
  });

  it('is the only one in which a text can be phrases', () => {
    const { settings } = parseDocument(JSON.stringify({ ...document, version: 1 }));
    expect(settings).not.toHaveProperty('toplevel');
  });
});

describe('format 3', () => {
  const saved = fixture('saved-v3.camlscope');
  const document = JSON.parse(saved);

  it('opens whole, with its collector and that collector’s settings', async () => {
    expect(document.settings.collector).toBe('mark-sweep');
    expect(await open('a.camlscope', saved)).toEqual({ kind: 'document', document });
    expect((await readFragment(fixture('link-v3.txt').trim())).document).toEqual(document);
    expect(await fragmentFor(document)).toMatch(/^v3=/);
  });

  it('is written only if one of the runs names a collector', () => {
    const plain = DOCUMENT.settings;
    expect(versionFor(plain, plain)).toBe(1);
    expect(versionFor({ ...plain, toplevel: true }, plain)).toBe(2);
    expect(versionFor(document.settings)).toBe(3);
    expect(versionFor(plain, plain, document.settings)).toBe(3);
  });

  it.each([1, 2])('is the only one that names a collector: not %i', (version) => {
    const older = { ...document, version, compare: document.settings };
    expect(JSON.stringify(parseDocument(JSON.stringify(older)))).not.toContain('collector');
  });
});

describe('format 4', () => {
  const saved = fixture('saved-v4.camlscope');
  const document = JSON.parse(saved);

  it('opens whole, with its release, its schedule and the thread that was picked', async () => {
    expect(document.settings).toMatchObject({ ocaml: '5.3', schedule: 7 });
    expect(await open('a.camlscope', saved)).toEqual({ kind: 'document', document });
    expect((await readFragment(fixture('link-v4.txt').trim())).document).toEqual(document);
    expect(await fragmentFor(document)).toMatch(/^v4=/);
  });

  it('is written only if one of the runs needs it', () => {
    const { settings } = DOCUMENT;
    const beside = (rival) => ({ comparison: { rivals: [{ settings, ...rival }] } });
    const versionWith = (changes) => oldestVersionOf({ ...DOCUMENT, ...changes });
    expect(versionWith({ settings: { ...settings, ocaml: '4.14', schedule: 0 } })).toBe(1);
    expect(versionWith(beside({}))).toBe(3);
    const needs = [
      { settings: { ...settings, ocaml: '5.3' } },
      { settings: { ...settings, schedule: 1 } },
      { interventions: document.interventions },
    ];
    const changes = [...needs, ...needs.map(beside), { compare: document.settings }];
    expect(changes.map(versionWith)).toEqual(changes.map(() => 4));
  });

  it.each([1, 2, 3])('is the only one that leaves 4.14 and schedule 0: not %i', (version) => {
    const comparison = { rivals: [{ settings: document.settings }] };
    const older = JSON.stringify({ ...document, version, comparison, interventions: [] });
    expect(JSON.stringify(parseDocument(older))).not.toMatch(/"ocaml"|"schedule"/);
  });

  it.each([
    ['"5.3"', '"5.4"', 'settings.ocaml'],
    ['"schedule": 7', '"schedule": 4294967296', 'settings.schedule'],
  ])('refuses %s as %s', (right, wrong, field) => {
    expect(() => parseDocument(saved.replace(right, wrong))).toThrow(field);
  });
});

describe('a link', () => {
  it('is refused wherever it is cut', async () => {
    for (let length = 4; length < LINK.length; length += 7) {
      await expect(readFragment(LINK.slice(0, length))).rejects.toThrow('cut short or damaged');
    }
  });

  it('may hold 2 MB and not a byte more', async () => {
    const empty = JSON.stringify({ ...DOCUMENT, program: { source: '' } });
    const ofSize = (bytes) => ({
      ...DOCUMENT,
      program: { source: 'x'.repeat(bytes - empty.length) },
    });
    const [full, over] = [ofSize(LINK_LIMIT_BYTES), ofSize(LINK_LIMIT_BYTES + 1)];
    expect((await readFragment(await fragmentFor(full))).document).toEqual(full);
    await expect(fragmentFor(over)).rejects.toThrow('2 MB');
    await expect(readFragment(linkTo(JSON.stringify(over)))).rejects.toThrow('2 MB');
  });

  it('from a newer release says so', async () => {
    await expect(readFragment('#v5=abc')).rejects.toThrow('newer Camlscope');
    expect(() => parseDocument(SAVED.replace('"version": 1', '"version": 5'))).toThrow('newer');
  });

  it('names the field that is wrong', async () => {
    await expect(readFragment(linkTo(SAVED.replace('"step": 12', '"step": -1')))).rejects.toThrow(
      '“step”',
    );
  });

  it('or file, damaged at random, opens or is refused with a reason', async () => {
    const damage = (text, [at, length, insert]) =>
      text.slice(0, at % text.length) + insert + text.slice((at % text.length) + length);
    const edits = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(fc.string(), fc.json({ maxDepth: 1 })));
    let refused = 0;
    const property = fc.asyncProperty(edits, async (edit) => {
      const attempts = [
        readFragment(damage(LINK, edit)),
        readFragment(linkTo(damage(SAVED, edit))),
        open('a.camlscope', damage(SAVED, edit)),
      ];
      for (const { status, reason } of await Promise.allSettled(attempts)) {
        if (status === 'rejected') expect((refused++, reason)).toBeInstanceOf(DocumentError);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 200 });
    expect(refused).toBeGreaterThan(300);
  });
});

describe('an opened file', () => {
  const SOURCE = 'let s = "é"\nlet n = 1\n';

  it.each([
    ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ])('in %s reads as the clean one does', async (_, encode) => {
    expect(await open('my prog-1.ml', encode(SOURCE))).toEqual({ kind: 'text', text: SOURCE });
    expect((await open('renamed.json', encode(SAVED))).document).toEqual(DOCUMENT);
  });

  it('goes to the loader if it is binary or has one of OCaml’s magic numbers', async () => {
    expect((await open('a.out', '#!/usr/bin/ocamlrun\n…Caml1999X029')).kind).toBe('executable');
    expect((await open('a.exe', '\x7fELF\x02\x01\x01\0\0\0\0\0')).kind).toBe('executable');
  });
});

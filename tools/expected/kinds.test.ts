import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../paths';
import { allStored } from './kinds';

const paths = allStored().map(({ path }) => path);

test('`npm run expected` makes every .expected file', () => {
  const onDisk = ['src', 'e2e', 'tools'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((file) => file.endsWith('.expected'))
      .map((file) => `${folder}/${file.replaceAll('\\', '/')}`),
  );
  expect(onDisk.length).toBeGreaterThan(20);
  expect(onDisk.filter((path) => !paths.includes(path))).toEqual([]);
});

test('every file that it makes is stored, and has one maker', () => {
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  expect(new Set(paths).size).toBe(paths.length);
});

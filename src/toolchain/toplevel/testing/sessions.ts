/** The sessions in this folder, each with what the real toplevel printed for it. */
import { readdirSync, readFileSync } from 'node:fs';

export const SESSIONS_FOLDER = 'src/toolchain/toplevel/testing';

export const sessionNames = (): string[] =>
  readdirSync(new URL('.', import.meta.url))
    .filter((file) => file.endsWith('.ml'))
    .map((file) => file.slice(0, -'.ml'.length));

const read = (file: string): string => readFileSync(new URL(file, import.meta.url), 'utf8');

export const readSession = (name: string): string => read(`${name}.ml`);
export const realReplies = (name: string): string => read(`${name}.expected`);

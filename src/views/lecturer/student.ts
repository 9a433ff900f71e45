/** The name that the student last typed. The browser keeps it. */
import * as z from 'zod/mini';
import { readStored, writeStored } from '../../app';

const KEY = 'student';
const schema = z.object({ version: z.literal(1), name: z.string() });

export const readName = (): string => schema.safeParse(readStored(KEY)).data?.name ?? '';

export const keepName = (name: string): void => void writeStored(KEY, { version: 1, name });

/** The first line of a sandbox's program. Links and drafts are known by it, so it never changes. */
export const MARK = '(* Sandbox: each action adds a line. *)';

export const isSandboxText = (source: string): boolean => source.trimStart().startsWith(MARK);

import type { OutputPiece } from '../../protocol';

/** The last `characters` of the output, and whether anything came before them. */
export function lastPieces(
  all: readonly OutputPiece[],
  characters: number,
): { pieces: OutputPiece[]; cut: boolean } {
  const pieces: OutputPiece[] = [];
  let room = characters;
  for (const { stream, text } of all.toReversed()) {
    if (text.length > room) {
      if (room > 0) pieces.push({ stream, text: text.slice(-room) });
      return { pieces: pieces.reverse(), cut: true };
    }
    pieces.push({ stream, text });
    room -= text.length;
  }
  return { pieces: pieces.reverse(), cut: false };
}

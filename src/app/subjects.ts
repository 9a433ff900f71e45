/**
 * What the caption is talking about. Each view keeps the subjects that it can draw in sight, under
 * their names, and marks the element that names one with `data-names`, whose value is its key.
 */
import type { Area, BlockId } from '../protocol';

export type Subject =
  /** `name` is what the caption calls it, which may be a variable or the block's label. */
  | { kind: 'block'; id: BlockId; name: string }
  /** A variable. It may hold no block. */
  | { kind: 'root'; name: string }
  | { kind: 'area'; area: Area }
  | { kind: 'chart'; title: string }
  /** A field of `Gc.stat`. */
  | { kind: 'counter'; name: string };

/** Such as `block:12`, `root:tray`, `area:minor` or `chart:Major heap`. */
export function subjectKey(subject: Subject): string {
  switch (subject.kind) {
    case 'block':
      return `block:${subject.id}`;
    case 'area':
      return `area:${subject.area}`;
    case 'chart':
      return `chart:${subject.title}`;
    default:
      return `${subject.kind}:${subject.name}`;
  }
}

import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import { NO_BLOCK, type Root } from '../../protocol';

function remarkOn({ dead, captured }: Root): string {
  if (captured) return ', held by the running closure';
  return dead ? ', past its last use and still a root' : '';
}

/** `name = value`. The name selects the root, and the value its block. `isPast` selects nothing, and a
 * variable of a suspended call is no root.
 */
export function Variable({
  root,
  isPast,
  isSuspended,
}: {
  root: Root;
  isPast: boolean;
  isSuspended: boolean;
}): JSX.Element {
  const { key, name, text, target, dead, captured, kind } = root;
  const { select, selectRoot } = useActions();
  const isRootSelected = useRun(({ selectedRoot }) => selectedRoot === key);
  const isBlockSelected = useRun(({ selection }) => selection === target);
  return (
    <span
      className="stack-variable"
      title={`${name} = ${text}${isSuspended ? '' : remarkOn(root)}`}
      data-kind={kind}
      data-dead={dead || undefined}
      data-captured={captured || undefined}
      data-selected={(!isPast && (isRootSelected || isBlockSelected)) || undefined}
    >
      {isPast || isSuspended ? (
        <span>{name}</span>
      ) : (
        <button type="button" aria-pressed={isRootSelected} onClick={() => selectRoot(key)}>
          {name}
        </button>
      )}
      {' = '}
      {isPast || target === NO_BLOCK ? (
        // A new element for a new value, which is what starts its animation.
        <b key={text}>{text}</b>
      ) : (
        <button
          key={target}
          type="button"
          className="stack-value"
          data-block={target}
          aria-pressed={isBlockSelected}
          onClick={() => select(target)}
        >
          {text}
        </button>
      )}
    </span>
  );
}

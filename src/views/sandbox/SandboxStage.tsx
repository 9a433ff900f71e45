import { useMemo, type JSX } from 'react';
import { useStore } from 'zustand';
import { useRun } from '../../app';
import type { Move } from '../../practice/core/board';
import { boardOf, joining, meaningOf } from '../../sandbox/board';
import type { Sandbox } from '../../sandbox/session';
import { BoardView } from '../board';

export function SandboxStage({ sandbox }: { sandbox: Sandbox }): JSX.Element {
  const { scene, trouble, reply } = useStore(sandbox.state);
  const isDownloading = useRun(({ status }) => status === 'downloading');
  const board = useMemo(() => scene && boardOf(scene), [scene]);
  if (!board) {
    const waiting = isDownloading ? 'Downloading the OCaml compiler…' : 'Running the program…';
    return (
      <p className="practice-waiting muted">{trouble ? 'There is no heap to draw.' : waiting}</p>
    );
  }

  function onMove(move: Move): void {
    const meaning = meaningOf(move);
    if (meaning.kind === 'ask') sandbox.ask(meaning);
    else void sandbox.act(meaning);
  }

  return (
    <div className="sandbox-stage" data-stale={trouble !== null || undefined}>
      <BoardView
        board={board}
        owner={sandbox}
        lit={reply?.lit}
        onMove={onMove}
        onJoin={(from, to) => void sandbox.act(joining(from, to))}
      />
    </div>
  );
}

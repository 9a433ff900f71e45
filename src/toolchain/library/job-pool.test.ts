import { expect, test } from 'vitest';
import { onOurRuntime } from '../../../tools/build/library';

const compiling = (source, outputs = ['a.cmo']) => ({
  args: ['-nostdlib', '-nopervasives', '-c', 'a.ml'],
  inputs: new Map([['a.ml', Buffer.from(source)]]),
  outputs,
});

test('each job gets its own result, also after others have failed', async () => {
  const jobs = [
    compiling('let x = y'),
    compiling('let x = 1', ['never-written']),
    compiling('let x = 1'),
    { args: ['-version'], inputs: new Map(), outputs: [] },
  ];
  const [refused, thrown, compiled, version] = await onOurRuntime((run) =>
    Promise.allSettled(jobs.map(run)),
  );
  expect(refused.reason.message).toContain('Unbound value y');
  expect(thrown.reason.message).toContain('did not write never-written');
  expect(Buffer.from(compiled.value.files.get('a.cmo')).toString('latin1', 0, 12)).toBe(
    'Caml1999O031',
  );
  expect(version.value.log).toMatch(/^4\.14\./);
});

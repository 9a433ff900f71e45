import { expect, test } from 'vitest';
import { bytesOfLatin1 } from '../memory/memory';
import { Md5 } from './md5';

test('a digest does not depend on how its data is cut up', () => {
  // The last example of RFC 1321.
  const data = bytesOfLatin1('1234567890'.repeat(8));
  for (let cut = 0; cut <= data.length; cut++) {
    const digest = new Md5().update(data.subarray(0, cut)).update(data.subarray(cut)).digest();
    expect(Buffer.from(digest).toString('hex')).toBe('57edf4a22be3c955ac49da2e2107b67a');
  }
});

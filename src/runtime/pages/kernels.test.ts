import { afterEach, expect, it, vi } from 'vitest';
import { Kernels } from './kernels';

afterEach(() => vi.restoreAllMocks());

it('names what is missing where vector instructions do not compile', () => {
  vi.spyOn(WebAssembly, 'Module').mockImplementation(function () {
    throw new WebAssembly.CompileError('invalid opcode 0xfd');
  });
  expect(() => new Kernels(65_536)).toThrow(/needs WebAssembly SIMD/);
});

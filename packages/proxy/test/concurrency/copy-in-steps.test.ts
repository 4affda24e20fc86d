import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { copyInSteps, STEP_SIZE } from '../../src/concurrency/copy-in-steps.js';

describe('copying in steps', () => {
  for (const sizes of [[], [0, 5], [STEP_SIZE], [STEP_SIZE - 1, 2, 0, 3 * STEP_SIZE + 7, 1]]) {
    it(`joins chunks of [${sizes.join(', ')}] bytes in memory of their own`, async () => {
      const chunks = sizes.map((size) => randomBytes(size));
      const joined = await copyInSteps(chunks);
      expect(Buffer.from(joined.buffer).equals(Buffer.concat(chunks))).to.equal(true);
    });
  }

  it('lets other work run meanwhile', async () => {
    let hasRun = false;
    setImmediate(() => (hasRun = true));
    await copyInSteps([Buffer.alloc(2 * STEP_SIZE)]);
    expect(hasRun).to.equal(true);
  });
});

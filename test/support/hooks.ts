import { cleanUp, deferredCount } from './cleanup.js';

let beforeTest = 0;

export const mochaHooks = {
  beforeEach() {
    beforeTest = deferredCount();
  },
  afterEach: () => cleanUp(beforeTest),
  afterAll: () => cleanUp(),
};

/** Like `before`, and what it starts is stopped after the suite's last test. */
export function forSuite(start: (this: Mocha.Context) => unknown) {
  let beforeSuite = 0;
  before(function () {
    beforeSuite = deferredCount();
    return start.call(this);
  });
  after(() => cleanUp(beforeSuite));
}

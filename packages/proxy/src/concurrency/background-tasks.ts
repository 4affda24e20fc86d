import { WaitGroup } from './wait-group.js';

/** Work that no client waits for. A shutdown waits for it instead. */
export class BackgroundTasks extends WaitGroup {
  /** No more stored webhooks are to be taken on. */
  isClosing = false;

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    this.begin();
    try {
      return await work();
    } finally {
      this.end();
    }
  }
}

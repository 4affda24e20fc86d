import { WaitGroup } from './wait-group.js';

/** Work that no client waits for. A shutdown waits for it instead. */
export class BackgroundTasks extends WaitGroup {
  /** Set when a shutdown begins. No new task should be started after that. */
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

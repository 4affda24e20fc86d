import { statSync } from 'node:fs';
import { ConfigError } from '../config/load/problems.js';
import { describeError } from '../errors/describe-error.js';
import type { Instruments } from './core.js';

const POLL_EVERY = 250;

/** Tells one state of a file from another. It follows links, and so sees a ConfigMap's swap, which fs.watch misses. */
export function versionOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
  }
}

/** Reloads the config when asked, and when its file changes. A bad file leaves the old config in force. */
export class Reloader {
  readonly #load: () => Promise<void>;
  readonly #instruments: Instruments;
  #timer: NodeJS.Timeout | undefined;
  #latest: Promise<void> = Promise.resolve();

  constructor(load: () => Promise<void>, instruments: Instruments) {
    this.#load = load;
    this.#instruments = instruments;
    instruments.metrics.configValid.labels().set(1);
  }

  /** `loaded` is the file's version from before it was first read. */
  watch(file: string, loaded: string): void {
    let seen = loaded;
    this.#timer = setInterval(() => {
      const version = versionOf(file);
      // Half a file can be a valid config that routes wrongly, so the file must have come to rest.
      const isAtRest = version === seen;
      seen = version;
      if (!isAtRest || version === loaded) return;
      loaded = version;
      this.reload();
    }, POLL_EVERY);
  }

  reload(): void {
    this.#latest = this.#latest.then(() => this.#attempt());
  }

  close(): void {
    clearInterval(this.#timer);
  }

  async #attempt(): Promise<void> {
    const { logger, metrics } = this.#instruments;
    try {
      await this.#load();
      metrics.configReloads.labels('applied').inc();
      metrics.configValid.labels().set(1);
      logger.info('The config was reloaded');
    } catch (error) {
      metrics.configReloads.labels('rejected').inc();
      metrics.configValid.labels().set(0);
      const problems = error instanceof ConfigError ? error.problems : [describeError(error)];
      logger.error({ problems }, 'The new config is bad, so the old one stays');
    }
  }
}

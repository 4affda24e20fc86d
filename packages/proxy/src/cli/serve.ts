import type { Command } from 'commander';
import { Reloader, versionOf } from '../server/reloader.js';
import { type ConfigOptions, readConfig, withConfigOptions } from './config-options.js';
import { stopSignal } from './signals.js';
import { tuneHeap } from './tune-heap.js';

export function addServe(program: Command): void {
  withConfigOptions(program.command('serve').description('run a replica')).action(serve);
}

async function serve(options: ConfigOptions): Promise<void> {
  tuneHeap();
  const version = versionOf(options.config);
  const config = readConfig(options);
  // Loaded here, so that the other commands start without the server's libraries.
  const [{ createMetrics }, { createLogger }, { startReplica }] = await Promise.all([
    import('@hookmux/metrics'),
    import('../server/logger.js'),
    import('../server/replica.js'),
  ]);
  const logger = createLogger(config.logLevel);
  const instruments = { logger, metrics: createMetrics({ process: true }) };

  // Signals are taken before the start, during which they would otherwise kill the process.
  const stopping = stopSignal();
  const starting = startReplica(config, instruments);
  const reloader = new Reloader(async () => (await starting).reload(readConfig(options)), instruments);
  process.on('SIGHUP', () => reloader.reload());

  const replica = await starting;
  reloader.watch(options.config, version);
  const { url, internalUrl } = replica;
  logger.info({ url, internalUrl, store: config.redis ? 'redis' : 'in-process' }, 'Listening');

  logger.info({ signal: await stopping }, 'Stopping');
  reloader.close();
  await replica.stop();
  logger.info('Stopped');
}

import { createRequire } from 'node:module';
import { LimitError, MatcherSyntaxError } from '@hookmux/matcher';
import { Command, CommanderError } from 'commander';
import { ConfigError } from '../config/load/problems.js';
import { ListenError } from '../server/listener.js';
import { addCheck } from './check.js';
import { addDemo } from './demo.js';
import { EXIT, Failure } from './failure.js';
import { addInit } from './init.js';
import { addListen } from './listen.js';
import { addMatch } from './match.js';
import { addProviders } from './providers.js';
import { addBackends } from './remote/backends.js';
import { addDeliveries } from './remote/deliveries.js';
import { addExplain } from './remote/explain.js';
import { addHistory } from './remote/history.js';
import { addMappings } from './remote/mappings.js';
import { addServe } from './serve.js';

/** A hooks module's timers, or work that outlived `shutdownTimeout`, must not hold the process beyond this. */
const EXIT_DELAY = 200;

/** Runs the command line, and resolves to the exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  const { version, description } = createRequire(import.meta.url)('hookmux/package.json') as Record<string, string>;
  const program = new Command('hookmux')
    .description(description ?? '')
    .version(version ?? '')
    .exitOverride();
  addServe(program);
  addInit(program);
  addCheck(program);
  addProviders(program);
  addMatch(program);
  addExplain(program);
  addMappings(program);
  addBackends(program);
  addDeliveries(program);
  addHistory(program);
  addListen(program);
  addDemo(program);

  // A reader such as `head` may leave early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : EXIT.failed));
  try {
    await program.parseAsync(argv);
    return 0;
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.usage;
    const exitCode = exitCodeOf(error);
    if (exitCode === undefined) throw error;
    console.error((error as Error).message);
    return exitCode;
  } finally {
    const exitSoon = (): void => {
      setTimeout(() => process.exit(), EXIT_DELAY).unref();
    };
    if (process.stdout.writableLength === 0) exitSoon();
    else process.stdout.write('', exitSoon);
  }
}

/** Undefined for an error that nobody foresaw, whose stack trace is worth having. */
function exitCodeOf(error: unknown): number | undefined {
  if (error instanceof Failure) return error.exitCode;
  if (error instanceof ConfigError || error instanceof MatcherSyntaxError) return EXIT.usage;
  return error instanceof ListenError || error instanceof LimitError ? EXIT.failed : undefined;
}

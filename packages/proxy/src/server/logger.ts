import { destination, type Level, type Logger, pino } from 'pino';
import type { Config } from '../config/schema/config.js';
import type { Logger as UserLogger } from '../reverse-proxy/options.js';

/** Lines leave in batches, off the request's path. If the reader stalls, lines are dropped and memory stays bounded. */
const BUFFERING = {
  sync: false,
  minLength: 16 * 1024,
  maxWrite: 64 * 1024,
  maxLength: 16 * 1024 * 1024,
  periodicFlush: 50,
};

const LINES = { base: undefined, formatters: { level: (label: string) => ({ level: label }) } };

/** Writes JSON lines to standard output. */
export function createLogger(level: Config['logLevel']): Logger {
  const output = destination(BUFFERING);
  const lines: string[] = [];
  const flush = (): boolean => output.write(lines.splice(0).join(''));
  // The destination copies all that it holds on each write, so it gets the lines of one iteration of the event loop as one.
  const write = (line: string): void => {
    if (lines.length === 0) setImmediate(flush);
    lines.push(line);
  };
  return pino({ ...LINES, level }, { write });
}

const METHODS = { trace: 'debug', debug: 'debug', info: 'info', warn: 'warn', error: 'error', fatal: 'error' } as const;

/** Hands each line to a program's own logger. */
export function forwardingLogger(target: UserLogger, level: Config['logLevel']): Logger {
  const write = (line: string): void => {
    const { level, msg = '', ...fields } = JSON.parse(line) as { level: Level; msg?: string };
    target[METHODS[level]](fields, msg);
  };
  return pino({ ...LINES, level, timestamp: false }, { write });
}

import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { needNode } from '../test/support/programs.js';

const USAGE = `npm run bench -- [options]
  --quick           short measurements and no soak: about ten minutes
  --only PATTERN    a regular expression for the rows of rates, such as "(hookmux|floor), 2 KB$", or for the
                    other parts: "large bodies", "tunnel", "history search", "matching" and "soak"
  --rounds N        how often each row is measured; the tables have the medians (5; 3 with --quick)
  --seconds N       the length of one measurement (4; 2 with --quick)
  --warm-up N       seconds of load before a Node process is measured (10; 5 with --quick)
  --soak MINUTES    how long one replica's memory is watched; 0 leaves that out (10; 0 with --quick)
  --entries N       the size of the history that is searched (100000)
  --node NODE       the path of the node that runs the proxies, or a major version to take from conda-forge
  --baseline DIR    another built checkout of hookmux, to measure beside this one`;

export interface Options {
  readonly only: RegExp;
  readonly rounds: number;
  readonly seconds: number;
  readonly warmUp: number;
  readonly soakMinutes: number;
  readonly entries: number;
  readonly node: string;
  readonly baseline: string | undefined;
}

/** Throws with the usage text, or with what is wrong. */
export function readOptions(args: readonly string[]): Options {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    // pnpm passes the separator on.
    args: args.filter((arg) => arg !== '--'),
    options: {
      quick: { type: 'boolean' },
      help: { type: 'boolean' },
      only: text,
      rounds: text,
      seconds: text,
      'warm-up': text,
      soak: text,
      entries: text,
      node: text,
      baseline: text,
    },
  });
  if (values.help) throw new Error(USAGE);

  const count = (name: 'rounds' | 'seconds' | 'warm-up' | 'entries', full: number, quick: number): number => {
    const value = Number(values[name] ?? (values.quick ? quick : full));
    if (!Number.isInteger(value) || value < 1) throw new Error(`--${name} must be a whole number from 1.`);
    return value;
  };
  const soakMinutes = Number(values.soak ?? (values.quick ? 0 : 10));
  if (!(soakMinutes >= 0 && Number.isFinite(soakMinutes))) throw new Error('--soak must be a number of minutes.');
  const baseline = values.baseline === undefined ? undefined : resolve(values.baseline);
  if (baseline !== undefined && !existsSync(join(baseline, 'dist/proxy'))) {
    throw new Error(`${baseline} is not a built checkout of hookmux. Run "npm run build" there.`);
  }
  const { node = process.execPath } = values;
  return {
    only: new RegExp(values.only ?? ''),
    rounds: count('rounds', 5, 3),
    seconds: count('seconds', 4, 2),
    warmUp: count('warm-up', 10, 5),
    entries: count('entries', 100_000, 100_000),
    soakMinutes,
    node: /^\d+$/.test(node) ? needNode(Number(node)) : node,
    baseline,
  };
}

import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { cleanUp, deferredCount } from '../test/support/cleanup.js';
import { measureHistorySearch } from './history-search.js';
import { measureLargeBodies } from './large-bodies.js';
import { printMatching } from './matching.js';
import { type Options, readOptions } from './options.js';
import { measureRates } from './rates.js';
import { soak } from './soak.js';
import { prepareMachine, startTestbed, type Testbed } from './testbed.js';
import { measureTunnel } from './tunnel.js';

type Part = (testbed: Testbed, options: Options) => Promise<void> | void;

const NAMED_PARTS: Readonly<Record<string, Part>> = {
  'large bodies': measureLargeBodies,
  tunnel: measureTunnel,
  'history search': measureHistorySearch,
  matching: printMatching,
  soak,
};

function report(error: unknown): void {
  console.error((error as Error).message);
  process.exitCode = 1;
}

async function main(): Promise<void> {
  const options = readOptions(process.argv.slice(2));
  const { only, node, rounds, seconds, soakMinutes } = options;
  prepareMachine();
  const testbed = await startTestbed(node);
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  console.log(`${cpus()[0]?.model}, Node ${version}; medians of ${rounds} rounds of ${seconds} s.\n`);

  const chosen = Object.entries(NAMED_PARTS).filter(
    ([name]) => only.test(name) && (name !== 'soak' || soakMinutes > 0),
  );
  for (const part of [measureRates, ...chosen.map(([, named]) => named)]) {
    const kept = deferredCount();
    try {
      await part(testbed, options);
    } catch (error) {
      // The run has failed, but the other parts' figures are still worth having.
      report(error);
    }
    await cleanUp(kept);
  }
}

process.once('SIGINT', () => {
  void cleanUp().finally(() => process.exit(130));
});
await main().catch(report);
await cleanUp();

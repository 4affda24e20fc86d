import { join } from 'node:path';
import { readMetric } from '../test/support/hookmux.js';
import { run } from '../test/support/processes.js';
import { until } from '../test/support/until.js';
import type { RunningProxy } from './contenders.js';
import { cpuTime, memory } from './process-stats.js';
import { redisWork, type RedisWork } from './stores.js';
import { BENCH, type Testbed } from './testbed.js';
import { HOT_IDENTIFIERS, signatures } from './workload.js';

/** The requests that wrk sends. */
export interface Load {
  readonly name: string;
  readonly template: string;
  /** `/h/pay` unless given. A path under `/s/` goes to the internal listener, if there is one. */
  readonly path?: string;
  /** How many mappings the requests go through, in turn. */
  readonly mappings?: number;
  /** Who must receive the requests, in turn. */
  readonly owners?: readonly string[];
  readonly connections?: number;
  readonly isSigned?: boolean;
  readonly isQueued?: boolean;
  /** A counter of hookmux's that each request must raise, which shows that the load does what its name says. */
  readonly raises?: readonly [metric: string, labels?: Record<string, string>];
}

export interface Sample {
  /** Requests that reached the backend: in all, and a second. */
  readonly count: number;
  readonly rate: number;
  /** The proxy's and Redis's CPU time for a request, in microseconds, and the Redis scripts that it took. */
  readonly cpu: number;
  readonly redisCpu: number;
  readonly redisScripts: number;
  readonly p50: number;
  readonly p99: number;
  readonly residentMegabytes: number;
  readonly peakMegabytes: number;
}

interface WrkResult {
  readonly answers: number;
  readonly faults: number;
  readonly p50: number;
  readonly p99: number;
}

const CONNECTIONS = 64;
/** Signatures are made ahead for this many requests a second, which is more than hookmux verifies on one core. */
const SIGNED_RATE = 12_000;

/** Puts loads on one running proxy. */
export class LoadGenerator {
  readonly #testbed: Testbed;
  readonly #proxy: RunningProxy;
  #nextSerial = 0;

  constructor(testbed: Testbed, proxy: RunningProxy) {
    this.#testbed = testbed;
    this.#proxy = proxy;
  }

  /** Throws if any request was answered with an error, was lost, or reached the wrong backend. */
  async run(load: Load, seconds: number): Promise<Sample> {
    const { pid, internalUrl } = this.#proxy;
    const { connections = CONNECTIONS } = load;
    const check = (holds: boolean, fault: string): void => {
      if (!holds) throw new Error(`${load.name}: ${fault}`);
    };
    const args = this.#wrkArguments(load, seconds, connections);
    const raisedBefore = await this.#raised(load);
    const deliveredBefore = await this.#testbed.delivered();
    const redisBefore = await this.#redisWork();
    const cpuBefore = cpuTime(pid);
    const startedAt = performance.now();

    const { stdout, stderr } = await run('wrk', args);
    const summary = /^\{.*\}$/m.exec(stdout)?.[0];
    check(summary !== undefined, `wrk failed: ${stdout}${stderr}`);
    const { answers, faults, p50, p99 } = JSON.parse(summary ?? '') as WrkResult;
    if (load.isQueued && internalUrl) {
      // The clock runs until the queue is empty, since a webhook counts when it arrives.
      await until(async () => (await readMetric(internalUrl, 'hookmux_deliveries')) === 0, 120_000);
    }

    const elapsed = (performance.now() - startedAt) / 1000;
    const cpu = cpuTime(pid) - cpuBefore;
    const count = (await this.#testbed.delivered()) - deliveredBefore;
    const redis = await this.#redisWork();
    const raised = (await this.#raised(load)) - raisedBefore;
    const wrong = this.#testbed.wrong();
    // Requests that were under way when wrk stopped may be counted in this run or in the next.
    const slack = 2 * CONNECTIONS;
    this.#nextSerial += count + slack;

    check(answers > 0 && faults === 0, `${faults} of ${answers} answers were errors.`);
    check(count >= answers && count <= answers + slack, `${answers} were answered, but ${count} delivered.`);
    check(wrong === '', `These reached the wrong backend, or were cut:\n${wrong.slice(0, 1000)}`);
    if (load.raises && internalUrl)
      check(raised >= answers, `${answers} requests raised ${load.raises[0]} by ${raised}.`);
    return {
      count,
      rate: count / elapsed,
      cpu: cpu / count,
      redisCpu: (redis.microseconds - redisBefore.microseconds) / count,
      redisScripts: (redis.scripts - redisBefore.scripts) / count,
      p50,
      p99,
      ...memory(pid),
    };
  }

  #wrkArguments(load: Load, seconds: number, connections: number): string[] {
    const { template, path = '/h/pay', mappings = HOT_IDENTIFIERS, owners = ['production', 'staging'] } = load;
    const { url, internalUrl } = this.#proxy;
    const origin = path.startsWith('/s/') ? (internalUrl ?? url) : url;
    const options = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '10s', '-s', join(BENCH, 'load.lua')];
    const script = [this.#testbed.write('body.json', template), mappings, this.#nextSerial, owners.join()].map(String);
    if (load.isSigned) {
      script.push(this.#testbed.write('signatures.txt', signatures(template, this.#nextSerial, SIGNED_RATE * seconds)));
    }
    return [...options, origin + path, '--', ...script];
  }

  async #raised({ raises }: Load): Promise<number> {
    const { internalUrl } = this.#proxy;
    if (!raises || !internalUrl) return 0;
    // A series does not exist until it is first raised. If it never is, the check after the run fails.
    return readMetric(internalUrl, ...raises).catch(() => 0);
  }

  async #redisWork(): Promise<RedisWork> {
    const { store } = this.#proxy;
    return store ? redisWork(store) : { scripts: NaN, microseconds: NaN };
  }
}

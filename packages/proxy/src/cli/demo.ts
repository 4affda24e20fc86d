import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { z } from 'zod';
import type { Flags } from '../config/load/overrides.js';
import { httpUrl, integer, timeout } from '../config/schema/values.js';
import type * as Demo from '../demo/index.js';
import type { SampleServer, Log } from '../demo/sample-server.js';
import { describeError } from '../errors/describe-error.js';
import { withListenerOptions } from './config-options.js';
import { EXIT, Failure } from './failure.js';
import { stopSignal } from './signals.js';

/** One payment in so many has its webhook sent first. */
const WEBHOOK_FIRST_EVERY = 4;

interface SampleOptions {
  readonly port: string;
  readonly host: string;
  readonly every: number;
}

const log: Log = (who, what) => console.log(`  ${who.padEnd(10)}  ${what}`);

/** Loaded on use, so that the other commands start without the server's libraries. */
const loadDemo = (): Promise<typeof Demo> => import('../demo/index.js');

export function addDemo(program: Command): void {
  const demo = program.command('demo').description('run hookmux with sample providers and two sample environments');
  withListenerOptions(demo).action(runDemo);

  withSampleOptions(demo.command('provider').description('run the sample provider alone'), '9000')
    .requiredOption('--webhook-url <url>', 'where it sends webhooks', parser(httpUrl))
    .addOption(everyOption('how often it sends a webhook that nobody owns', '30s'))
    .action((_options, command: Command) => runProvider(command.optsWithGlobals()));

  withSampleOptions(demo.command('environment').description('run a sample environment alone'), '3000')
    .argument('<name>', 'what it calls itself')
    .requiredOption('--api-url <url>', "the provider's API, such as http://HOST:8081/s/payments.NAME", parser(httpUrl))
    .addOption(everyOption('how often it creates a payment', '1s'))
    .action((name: string, _options, command: Command) => runEnvironment(name, command.optsWithGlobals()));
}

async function runDemo(flags: Flags): Promise<void> {
  const stopping = stopSignal();
  // Only the listeners' variables are read, so that the demo never writes to a Redis that the user's shell names.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => /^HOOKMUX_(INTERNAL_)?(PORT|HOST)$/.test(name)),
  );
  const { startDemoSystem, runWalkthrough, sendBackgroundTraffic } = await loadDemo();
  const system = await startDemoSystem({ flags, env }, log);
  const traffic = new AbortController();
  try {
    await runWalkthrough(system, { print: console.log, log });
    await Promise.race([stopping, sendBackgroundTraffic(system, log, traffic.signal)]);
  } catch (error) {
    throw new Failure(`The demo failed: ${describeError(error)}`);
  } finally {
    traffic.abort();
    await system.stop();
  }
}

async function runProvider(options: SampleOptions & { webhookUrl: string }): Promise<void> {
  const { startPaymentProvider } = await loadDemo();
  const provider = await startPaymentProvider(addressOf(options), () => options.webhookUrl, log);
  await repeatUntilStopped('provider', provider, options.every, () => provider.sendUnowned());
}

async function runEnvironment(name: string, options: SampleOptions & { apiUrl: string }): Promise<void> {
  const { startEnvironment } = await loadDemo();
  const environment = await startEnvironment(addressOf(options), name, log);
  await repeatUntilStopped(name, environment, options.every, (round) =>
    environment.pay(options.apiUrl, { webhookFirst: round % WEBHOOK_FIRST_EVERY === 0 }),
  );
}

/** Repeats `work` until a signal. A failure is only reported, since hookmux may not be up yet. */
async function repeatUntilStopped(
  name: string,
  sample: SampleServer,
  every: number,
  work: (round: number) => Promise<unknown>,
): Promise<void> {
  const stopped = new AbortController();
  void stopSignal().then(() => stopped.abort());
  log(name, `listens at ${sample.url}`);
  for (let round = 1; ; round++) {
    await sleep(every, undefined, { signal: stopped.signal }).catch(() => undefined);
    if (stopped.signal.aborted) break;
    await work(round).catch((error: unknown) => log(name, `failed: ${describeError(error)}`));
  }
  await sample.stop();
}

/** `demo` has these two options as well, and Commander gives their values to it. They are read with `optsWithGlobals`. */
function withSampleOptions(command: Command, port: string): Command {
  return command.option('--port <port>', 'its port', port).option('--host <address>', 'its address', '127.0.0.1');
}

function addressOf({ port, host }: SampleOptions): { port: number; host: string } {
  const { data, error } = integer(0, 65535).safeParse(port);
  if (error) throw new Failure(`--port: ${error.issues[0]?.message}`, EXIT.usage);
  return { port: data, host };
}

function everyOption(description: string, fallback: string): Option {
  return new Option('--every <duration>', description)
    .argParser(parser(timeout))
    .default(timeout.parse(fallback), fallback);
}

function parser<Value>(schema: z.ZodType<Value>): (text: string) => Value {
  return (text) => {
    const { data, error } = schema.safeParse(text);
    if (error) throw new InvalidArgumentError(error.issues[0]?.message ?? '');
    return data;
  };
}

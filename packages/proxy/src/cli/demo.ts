import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { z } from 'zod';
import type { Flags } from '../config/load/overrides.js';
import { httpUrl, integer, timeout } from '../config/schema/values.js';
import type * as Demo from '../demo/demo.js';
import type { Sample, Say } from '../demo/sample-server.js';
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

const say: Say = (who, what) => console.log(`  ${who.padEnd(10)}  ${what}`);

/** Loaded on use, so that the other commands start without the server's libraries. */
const loadDemo = (): Promise<typeof Demo> => import('../demo/demo.js');

export function addDemo(program: Command): void {
  const demo = program.command('demo').description('run hookmux with a sample provider and two sample environments');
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
  // The listeners' variables only: a demo must not write to the Redis that the user's shell happens to name.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => /^HOOKMUX_(INTERNAL_)?(PORT|HOST)$/.test(name)),
  );
  const { startStage, giveTour } = await loadDemo();
  const stage = await startStage({ flags, env }, say);
  try {
    await giveTour(stage, console.log);
    await stopping;
  } catch (error) {
    throw new Failure(`The demo failed: ${describeError(error)}`);
  } finally {
    await stage.stop();
  }
}

async function runProvider(options: SampleOptions & { webhookUrl: string }): Promise<void> {
  const { startProvider } = await loadDemo();
  const provider = await startProvider(addressOf(options), () => options.webhookUrl, say);
  await keepBusy('provider', provider, options.every, () => provider.sendStray());
}

async function runEnvironment(name: string, options: SampleOptions & { apiUrl: string }): Promise<void> {
  const { startEnvironment } = await loadDemo();
  const environment = await startEnvironment(addressOf(options), name, say);
  await keepBusy(name, environment, options.every, (turn) =>
    environment.pay(options.apiUrl, { webhookFirst: turn % WEBHOOK_FIRST_EVERY === 0 }),
  );
}

/** Repeats `work` until a signal. A failure is only reported, since hookmux may not be up yet. */
async function keepBusy(
  name: string,
  sample: Sample,
  every: number,
  work: (turn: number) => Promise<unknown>,
): Promise<void> {
  const stopped = new AbortController();
  void stopSignal().then(() => stopped.abort());
  say(name, `listens at ${sample.url}`);
  for (let turn = 1; await sleep(every, true, { signal: stopped.signal }).catch(() => false); turn++) {
    await work(turn).catch((error: unknown) => say(name, `failed: ${describeError(error)}`));
  }
  await sample.stop();
}

/** Commander gives these two to `demo`, which has them too, so they are read with `optsWithGlobals`. */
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

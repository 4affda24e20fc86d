import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pino } from 'pino';
import { stringify } from 'yaml';
import { createMetrics, type Definition, definitions } from '../../packages/metrics/src/index.js';
import { parseConfig } from '../../packages/proxy/src/server/configure.js';
import { startReplica } from '../../packages/proxy/src/server/replica.js';
import { defer, tempDirectory } from './cleanup.js';
import { send } from './client.js';
import { launch, run } from './processes.js';
import { until } from './until.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin/hookmux.js');

type LogLine = Record<string, ReturnType<typeof JSON.parse>>;

async function readSeries(internalUrl: string, name: string, labels: Record<string, string>) {
  const { text } = await send(`${internalUrl}/metrics`);
  return text
    .split('\n')
    .filter((line) => line.split(/[{ ]/, 1)[0] === name)
    .filter((line) => Object.entries(labels).every(([label, value]) => line.includes(`${label}="${value}"`)))
    .map((line) => Number(line.slice(line.lastIndexOf(' '))));
}

/** The sum of a metric's series that have these labels. It rejects if there is none, so a misspelt name cannot pass. */
export async function readMetric(internalUrl: string, name: string, labels: Record<string, string> = {}) {
  const values = await readSeries(internalUrl, name, labels);
  if (values.length === 0) throw new Error(`There is no series ${name} with the labels ${JSON.stringify(labels)}.`);
  return values.reduce((sum, value) => sum + value);
}

/** Whether any series has these labels. It rejects for a metric or a label that hookmux does not define. */
async function hasMetric(internalUrl: string, name: string, labels: Record<string, string> = {}) {
  const family = name.replace(/_(count|sum|bucket)$/, '');
  const definition = Object.values<Definition>(definitions).find((one) => one.name === name || one.name === family);
  if (!definition) throw new Error(`hookmux defines no metric ${name}.`);
  const unknown = Object.keys(labels).find((label) => !definition.labels.includes(label));
  if (unknown) throw new Error(`The metric ${name} has no label ${unknown}.`);
  return (await readSeries(internalUrl, name, labels)).length > 0;
}

/** A replica in this process, on free ports. `config` has the keys of the file. */
export async function startHookmux(config: object) {
  const complete = (keys: object) => parseConfig({ port: 0, internalPort: 0, shutdownTimeout: '200ms', ...keys });
  const logs: LogLine[] = [];
  const formatters = { level: (level: string) => ({ level }) };
  const logger = pino({ formatters }, { write: (line) => logs.push(JSON.parse(line)) });
  const replica = await startReplica(complete(config), { logger, metrics: createMetrics() });
  defer(() => replica.stop());
  return {
    ...replica,
    logs,
    reload: (next: object) => replica.reload(complete(next)),
    metric: (name: string, labels?: Record<string, string>) => readMetric(replica.internalUrl, name, labels),
    hasMetric: (name: string, labels?: Record<string, string>) => hasMetric(replica.internalUrl, name, labels),
  };
}

export type TestHookmux = Awaited<ReturnType<typeof startHookmux>>;

export function writeConfig(config: object | string | Buffer) {
  const file = join(tempDirectory(), 'hookmux.yaml');
  writeFileSync(file, typeof config === 'string' || Buffer.isBuffer(config) ? config : stringify(config));
  return file;
}

export interface SpawnSettings {
  port?: number;
  internalPort?: number;
  /** The CLI of another checkout, such as an earlier release. */
  bin?: string;
  args?: string[];
  env?: Record<string, string>;
}

/** The built `hookmux serve` as a process of its own, on a config file. */
export async function spawnHookmux(
  file: string,
  { port = 0, internalPort = 0, bin = BIN, args = [], env = {} }: SpawnSettings = {},
) {
  const ports = ['--port', String(port), '--internal-port', String(internalPort)];
  const running = launch(process.execPath, [bin, 'serve', '-c', file, ...ports, ...args], {
    env: { ...process.env, ...env },
  });
  const logs = (): LogLine[] =>
    running.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  await until(() => running.hasExited || running.stdout.includes('"msg":"Listening"}\n'), 60_000);
  if (running.hasExited) throw new Error(`hookmux did not start:\n${running.stderr}`);
  const { url, internalUrl } = logs().find(({ msg }) => msg === 'Listening') as { url: string; internalUrl: string };
  const metric = (name: string, labels?: Record<string, string>) => readMetric(internalUrl, name, labels);
  const has = (name: string, labels?: Record<string, string>) => hasMetric(internalUrl, name, labels);
  return Object.assign(running, { url, internalUrl, logs, metric, hasMetric: has });
}

export type SpawnedHookmux = Awaited<ReturnType<typeof spawnHookmux>>;

/** Runs the built CLI to its end. */
export function runCli(
  args: string[],
  { env = {}, ...options }: { env?: Record<string, string>; input?: string | Buffer; cwd?: string } = {},
) {
  return run(process.execPath, [BIN, ...args], { env: { ...process.env, ...env }, ...options });
}

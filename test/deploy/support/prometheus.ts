import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'yaml';
import { tempDirectory } from '../../support/cleanup.js';
import { send } from '../../support/client.js';
import { launch } from '../../support/processes.js';
import { needProgram } from '../../support/programs.js';
import { freePort } from '../../support/servers.js';
import { until } from '../../support/until.js';
import { readText } from './files.js';

/** A real Prometheus on the Compose stack's config, with these replicas in place of DNS and a quicker pace. */
export async function startPrometheus(internalUrls: string[]) {
  const config = parse(readText('compose/prometheus.yml'));
  const [{ dns_sd_configs, ...job }] = config.scrape_configs;
  config.scrape_configs = [{ ...job, static_configs: [{ targets: internalUrls.map((url) => new URL(url).host) }] }];
  config.global = { scrape_interval: '1s', evaluation_interval: '1s' };

  const folder = tempDirectory();
  const address = `127.0.0.1:${await freePort()}`;
  writeFileSync(join(folder, 'prometheus.yml'), stringify(config));
  writeFileSync(join(folder, 'alerts.yml'), readText('monitoring/alerts.yml'));
  const args = ['--config.file=prometheus.yml', '--storage.tsdb.path=data', `--web.listen-address=${address}`];
  launch(needProgram('prometheus'), args, { cwd: folder });

  async function api(path: string, parameters: Record<string, string> = {}) {
    const { data, error } = (await send(`http://${address}/api/v1/${path}?${new URLSearchParams(parameters)}`)).json();
    if (error) throw new Error(`${error} in ${JSON.stringify(parameters)}`);
    return data;
  }
  /** A quantile of no observations is NaN, which is no data. */
  const values = async (query: string): Promise<number[]> =>
    (await api('query', { query })).result.map(({ value }) => Number(value[1])).filter(Number.isFinite);

  await until(async () => (await values('up == 1')).length === internalUrls.length, 60_000);
  return { api, values };
}

export type Prometheus = Awaited<ReturnType<typeof startPrometheus>>;

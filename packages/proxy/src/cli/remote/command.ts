import { type Command, InvalidArgumentError, Option } from 'commander';
import { isHttpUrl } from '../../config/schema/values.js';
import { EXIT, Failure } from '../failure.js';
import { AdminClient } from './client.js';

export interface RemoteOptions {
  readonly adminUrl?: string;
  readonly json?: true;
}

const TOKEN_HELP = '\nThe token is read from HOOKMUX_ADMIN_TOKEN, or else HOOKMUX_REGISTER_TOKEN.';

/** Adds a command that calls the admin API. There is no flag for the token, which would show in a process list. */
export function addRemote<Args extends unknown[]>(
  parent: Command,
  name: string,
  description: string,
  run: (client: AdminClient, ...args: Args) => Promise<void>,
): Command {
  const url = new Option('--admin-url <url>', "a replica's internal listener (http://127.0.0.1:8081)");
  const command = parent.command(name).description(description);
  return command
    .addOption(url.env('HOOKMUX_ADMIN_URL'))
    .option('--json', 'print JSON, for scripts')
    .addHelpText('after', TOKEN_HELP)
    .action(async (...args: unknown[]) => {
      const client = await connect(command.opts(), process.env);
      try {
        await run(client, ...(args as Args));
      } finally {
        await client.close();
      }
    });
}

/** An unset shell variable must not turn a filter into "everything", or one route into another. */
export function nonEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

export function servicePath(service: string, rest: string): string {
  return `/services/${encodeURIComponent(service)}/${rest}`;
}

async function connect({ adminUrl }: RemoteOptions, env: NodeJS.ProcessEnv): Promise<AdminClient> {
  const port = /^\d+$/.exec(env.HOOKMUX_INTERNAL_PORT ?? '')?.[0] ?? 8081;
  const url = adminUrl ?? `http://127.0.0.1:${port}`;
  if (!isHttpUrl(url)) throw new Failure('Write the admin URL with http:// or https:// at its start.', EXIT.usage);
  const token = (env.HOOKMUX_ADMIN_TOKEN || env.HOOKMUX_REGISTER_TOKEN)?.trim();
  const { Pool } = await import('undici');
  return new AdminClient(new URL(url), new Pool(new URL(url).origin), token);
}

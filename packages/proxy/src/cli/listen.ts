import { type Command, Option } from 'commander';
import type { ListenFlags } from './listen/settings.js';

const HELP = `
The token is read from HOOKMUX_TOKEN. An admin issues one with: hookmux backends token BACKEND

Examples:
  hookmux listen dev-ann --server https://hooks.example.com --to http://localhost:3000
  hookmux listen dev-ann --to 3000 --to sms=http://localhost:4000/twilio -- npm run dev`;

export function addListen(program: Command): void {
  const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];
  program
    .command('listen')
    .description("receive a backend's webhooks on this machine, through a tunnel")
    .usage('<backend> [options] [-- command...]')
    .argument('<backend>', 'the name of a backend that has "tunnel: true"')
    .argument('[command...]', "your app, which is started with its providers' API calls going through hookmux")
    .addOption(new Option('--server <url>', 'the public URL of hookmux').env('HOOKMUX_SERVER').makeOptionMandatory())
    .requiredOption('--to <[service=]url>', "your app's URL or port; repeat it to give a service its own", collect)
    .option('--port <port>', "the loopback port for your app's API calls; 0 takes any free one", '8081')
    .option('--insecure', 'accept any certificate from your app (never from the server)')
    .option('--json', 'print a JSON object on each line, for scripts')
    .addHelpText('after', HELP)
    .action(async (backend: string, command: string[], flags: ListenFlags) => {
      // Loaded here, so that the other commands start without the tunnel's libraries.
      const { runListen } = await import('./listen/run-listen.js');
      await runListen(backend, command, flags);
    });
}

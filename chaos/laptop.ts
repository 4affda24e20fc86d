import { BIN } from '../test/support/hookmux.js';
import { launch, type Running } from '../test/support/processes.js';
import { type Deployment, type ReplicaIndex, REPLICAS } from './deployment.js';
import { pollUntil } from './poll-until.js';

export const LAPTOP_TOKEN = 'chaos-laptop-token';

/** `hookmux listen`, connected through the balancer. */
export class Laptop {
  readonly #deployment: Deployment;
  readonly #listener: Running;

  private constructor(deployment: Deployment, listener: Running) {
    this.#deployment = deployment;
    this.#listener = listener;
  }

  static async start(deployment: Deployment, appUrl: string): Promise<Laptop> {
    const args = ['listen', 'laptop', '--server', deployment.urlOf('PUBLIC'), '--to', appUrl, '--port', '0', '--json'];
    const env = { ...process.env, HOOKMUX_TOKEN: LAPTOP_TOKEN };
    const listener = launch(process.execPath, [BIN, ...args], { env, stdio: ['ignore', 'ignore', 'pipe'] });
    const laptop = new Laptop(deployment, listener);
    await laptop.findHolder();
    return laptop;
  }

  /** Waits for the tunnel to be connected, and resolves to the replica that holds it. */
  async findHolder(): Promise<ReplicaIndex> {
    const { index } = await pollUntil('the tunnel to connect', async () => {
      if (this.#listener.hasExited) throw new Error(`hookmux listen has ended:\n${this.#listener.stderr}`);
      for (const index of REPLICAS) {
        if (/^hookmux_tunnels_connected\{.*\} 1$/m.test(await this.#deployment.metricsOf(index))) return { index };
      }
      return undefined;
    });
    return index;
  }

  /** As closing the lid does: the connection stays open, and nothing answers on it. */
  freeze(): void {
    this.#listener.child.kill('SIGSTOP');
  }

  thaw(): void {
    this.#listener.child.kill('SIGCONT');
  }
}

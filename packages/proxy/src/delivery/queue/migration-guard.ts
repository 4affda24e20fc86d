import type { Cluster } from 'ioredis';

/**
 * The keys that every script of the queue declares. All of the queue's keys share one Cluster slot, and while that
 * slot migrates they are split between two nodes. Redis decides where a script may run from its declared keys alone,
 * but the sweep and BullMQ's scripts learn most of their keys only as they run. On the importing node they would build
 * second copies of keys that have yet to move, and on the other they would fail halfway.
 *
 * These two keys never exist. The migrating node therefore redirects every script with ASK, and the importing node
 * answers TRYAGAIN, as it does for any command with several keys of which one is missing. No script runs until the
 * slot is whole again.
 */
export function guardKeys(queuePrefix: string): [string, string] {
  return [`${queuePrefix}:`, `${queuePrefix}:guard`];
}

type ScriptCommand = (...args: unknown[]) => unknown;

/** Makes the scripts that BullMQ defines on this client declare the guard keys in front of their own. */
export function guardDefinedScripts(client: Cluster, queuePrefix: string): void {
  const guards = guardKeys(queuePrefix);
  const defineCommand = client.defineCommand.bind(client);
  // ioredis adds each defined script to the client as a method.
  const commands = client as unknown as Record<string, ScriptCommand>;

  client.defineCommand = (name, { lua, numberOfKeys = 0 }) => {
    const guardedName = `${name}:guarded`;
    defineCommand(guardedName, {
      numberOfKeys: guards.length + numberOfKeys,
      lua: `local KEYS = { unpack(KEYS, ${guards.length + 1}) }\n${lua}`,
    });
    commands[name] = (...args) => commands[guardedName]?.(...guards, ...args);
  };
}

import { exitIfMissing, findProgram, needPrograms } from './programs.js';
import { findContainerRuntime } from './redis.js';

/** Mocha runs this once, in its main process, before it starts any worker. */
export async function mochaGlobalSetup(): Promise<void> {
  const usesContainers = !findProgram('redis-server') && (await findContainerRuntime()) !== undefined;
  exitIfMissing(() => needPrograms(usesContainers ? ['curl'] : ['redis-server', 'redis-cli', 'curl']));
}

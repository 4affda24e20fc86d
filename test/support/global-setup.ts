import { findProgram, MissingProgramError, needPrograms } from './programs.js';
import { findContainerRuntime } from './redis.js';

/** Mocha runs this once, in its main process, before it starts any worker. */
export async function mochaGlobalSetup(): Promise<void> {
  const usesContainers = !findProgram('redis-server') && (await findContainerRuntime()) !== undefined;
  try {
    needPrograms(usesContainers ? ['curl'] : ['redis-server', 'redis-cli', 'curl']);
  } catch (error) {
    if (!(error instanceof MissingProgramError)) throw error;
    // Mocha would bury the message in a stack trace.
    console.error(error.message);
    process.exit(1);
  }
}

import { setFlagsFromString } from 'node:v8';

/** V8 reads these at each collection, so they can be set while it runs. */
const RUNTIME_FLAGS = [
  // With memory to spare, V8 lets garbage reach three times the live heap.
  '--heap-growing-percent=25',
  // The records that wait for a batch write make V8 allocate their kind straight in the old generation, where they
  // keep whole requests alive. That promotes 4 to 7 times as many bytes, and each full collection marks the whole heap.
  '--no-allocation-site-pretenuring',
];

/** Node 20 and 22 stop at this size by themselves. Node 24 goes on to 64 MB, which takes about 100 MB more in all. */
const SEMI_SPACE_FLAG = '--max-semi-space-size=16';
const FIRST_NODE_WITH_LARGE_SEMI_SPACE = 23;

/** Sets V8 up so that a busy replica stays small. It may restart the program, so call it before doing anything else. */
export function tuneHeap(): void {
  if (needsRestart()) {
    // V8 reads this flag only as it starts. execve keeps the process id and the standard streams, and never returns.
    const args = [process.execPath, SEMI_SPACE_FLAG, ...process.execArgv, ...process.argv.slice(1)];
    process.execve?.(process.execPath, args, process.env);
  }
  for (const flag of RUNTIME_FLAGS) setFlagsFromString(flag);
}

function needsRestart(): boolean {
  const hasLargeSemiSpace = parseInt(process.versions.node) >= FIRST_NODE_WITH_LARGE_SEMI_SPACE;
  const isSizeGiven = /--max[-_]semi[-_]space[-_]size/.test(
    `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`,
  );
  // execve closes every other file descriptor, such as a parent's IPC channel or a config that is given as /dev/fd/3.
  const usesOtherDescriptors = process.channel !== undefined || process.argv.some((arg) => arg.includes('/fd/'));
  return hasLargeSemiSpace && !isSizeGiven && !usesOtherDescriptors && process.platform !== 'win32';
}

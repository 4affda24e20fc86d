import { readFileSync } from 'node:fs';

// Linux reports CPU time in hundredths of a second.
const MICROSECONDS_PER_TICK = 10_000;

/** The user and system time of all the process's threads so far, in microseconds. */
export function cpuTime(pid: number): number {
  const afterName = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/^.*\) /, '');
  const [user, system] = afterName.split(' ').slice(11, 13);
  return (Number(user) + Number(system)) * MICROSECONDS_PER_TICK;
}

/** Resident memory now, and the most that it has been, in megabytes. */
export function memory(pid: number): { residentMegabytes: number; peakMegabytes: number } {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const megabytes = (field: string): number =>
    (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6;
  return { residentMegabytes: megabytes('VmRSS'), peakMegabytes: megabytes('VmHWM') };
}

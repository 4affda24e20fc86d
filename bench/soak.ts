import { UNCACHED, withMillionMappings } from './cases.js';
import { LoadGenerator } from './load.js';
import type { Options } from './options.js';
import { printTable, whole } from './report.js';
import type { Testbed } from './testbed.js';

/** Watches one replica's memory under full load, with every identifier new to its cache. */
export async function soak(testbed: Testbed, { soakMinutes }: Options): Promise<void> {
  const proxy = await withMillionMappings(testbed);
  const generator = new LoadGenerator(testbed, proxy);
  const total = Math.ceil(soakMinutes * 60);
  const rows: string[][] = [];
  for (let elapsed = 0; elapsed < total; elapsed += 60) {
    console.error(`Soak: ${elapsed} of ${total} s`);
    const seconds = Math.min(60, total - elapsed);
    const { rate, residentMegabytes, peakMegabytes } = await generator.run(UNCACHED, seconds);
    rows.push([elapsed + seconds, rate, residentMegabytes, peakMegabytes].map(whole));
  }
  printTable(['after seconds', 'a second', 'resident MB', 'peak MB'], rows);
  console.log(`A million mappings take ${whole(proxy.store?.bytesPerMapping ?? NaN)} bytes of Redis each.\n`);
}

import { createMessage, parseMatcher } from '../packages/matcher/dist/index.js';
import { createBody, type Format, FORMATS } from './formats.js';
import { median, printTable } from './report.js';

const MEGABYTES = [1, 5, 25];
const RUNS = 3;

function time(format: Format, megabytes: number): number {
  const { matcher: text, headers } = format;
  const body = createBody(format, megabytes);
  const matcher = parseMatcher(text);
  return median(
    Array.from({ length: RUNS }, () => {
      const startedAt = performance.now();
      const [found] = matcher.read(createMessage({ headers, body, maxBodySize: 32 * 2 ** 20 }));
      if (found !== 'found') throw new Error(`${text} read ${found}.`);
      return performance.now() - startedAt;
    }),
  );
}

/** The time to find an identifier at the very end of a body, by format and size. */
export function printMatching(): void {
  const rows = Object.entries(FORMATS).map(([name, format]) => [
    name,
    ...MEGABYTES.map((size) => time(format, size).toFixed(1)),
  ]);
  printTable(['format', ...MEGABYTES.map((size) => `${size} MB, ms`)], rows);
}

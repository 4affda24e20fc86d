import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, ROOT } from './hookmux.js';
import { run } from './processes.js';

/** The text of each fenced block of one language in a page, whose path starts at the repository's root. */
function codeBlocks(page: string, language: string): string[] {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].filter((block) => block[1] === language);
  if (blocks.length === 0) throw new Error(`${page} has no ${language} block.`);
  return blocks.map((block) => block[2]);
}

/** The one block of that language that holds `words`, so that a test does not depend on the order of a page. */
export function codeBlock(page: string, language: string, words: string): string {
  const found = codeBlocks(page, language).filter((block) => block.includes(words));
  if (found.length !== 1) throw new Error(`${page} has ${found.length} ${language} blocks with "${words}".`);
  return found[0];
}

/** Runs a guide's shell block as written, with `hookmux` as the built CLI. It stops at the first command that fails. */
export function runShellBlock(block: string, { env = {}, cwd }: { env?: Record<string, string>; cwd?: string } = {}) {
  const script = `hookmux() { "$GUIDE_NODE" "$GUIDE_BIN" "$@"; }\n${block}`;
  return run('sh', ['-ec', script], {
    cwd,
    env: { ...process.env, GUIDE_NODE: process.execPath, GUIDE_BIN: BIN, ...env },
  });
}

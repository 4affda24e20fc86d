import { createMessage, describeUnreadable, parseMatcher } from '@hookmux/matcher';
import type { Command } from 'commander';
import { parseConfig } from '../server/configure.js';
import { Failure } from './failure.js';
import { readInput, readSample, type SampleOptions, withSampleOptions } from './sample.js';

export function addMatch(program: Command): void {
  const command = program
    .command('match')
    .description('try a matcher on a body, and print each identifier on a line')
    .argument('<matcher>', 'such as req:json:data.object.id');
  withSampleOptions(command).action(match);
}

async function match(text: string, file: string | undefined, options: SampleOptions): Promise<void> {
  const matcher = parseMatcher(text);
  const sample = readSample(options);
  const body = matcher.needsBody ? await readInput(file) : undefined;
  const message = createMessage({ ...sample, body, maxBodySize: parseConfig({}).limits.body });
  const identifiers = matcher.read(message);
  if (identifiers.length === 0) {
    const cause = message.unreadable();
    throw new Failure(
      cause ? `The body cannot be read: ${describeUnreadable(cause)}.` : 'The matcher finds no identifier.',
    );
  }
  console.log(identifiers.join('\n'));
}

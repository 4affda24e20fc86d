import { writeConfig } from '../../../../test/support/hookmux.js';
import { ConfigError } from '../../src/config/load/problems.js';
import { loadConfig, type LoadOptions } from '../../src/server/configure.js';

export function load(content: string | Buffer, options?: LoadOptions) {
  return loadConfig(writeConfig(content), options);
}

/** The lines that refuse a config, each with the file's folder left out. */
export function problemsOf(content: string | Buffer, options?: LoadOptions) {
  try {
    load(content, options);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return error.problems.map((problem) => problem.replace(/^.*(?=hookmux\.yaml)/, ''));
  }
  throw new Error('The config was accepted.');
}

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { z } from 'zod';
import { suggest } from './suggest.js';
import { BadValue, type Context, reading } from './values.js';

const NAMES = ['rewriteRequest', 'performRequest', 'rewriteResponse'] as const;

/** A user's functions. No more can be known of them than that they are functions. */
export type HookFunctions = { readonly [Name in (typeof NAMES)[number]]?: (...args: never[]) => unknown };

type Exports = Readonly<Record<string, unknown>>;

/** `FILE` or `FILE#EXPORT`. A config that a program built may hold the hooks themselves. */
export function hooksSchema({ directory }: Context): z.ZodType<HookFunctions> {
  return z
    .unknown()
    .meta({ type: 'string' })
    .transform(reading((value) => checkHooks(typeof value === 'string' ? findHooks(value, directory) : value)));
}

function findHooks(reference: string, directory: string): unknown {
  const [, file = '', name] = /^(.*?)(?:#([\w$]+))?$/s.exec(reference) ?? [];
  const exports = loadModule(resolve(directory, file)) ?? {};
  if (name === undefined) return NAMES.some((hook) => hook in exports) ? exports : (exports.default ?? exports);
  if (exports[name] !== undefined) return exports[name];
  throw new BadValue(`The module has no export "${name}". ${suggest(name, Object.keys(exports))}`);
}

/** `require` loads ES modules too, and lets a bad one be listed with the config's other problems. */
function loadModule(file: string): Exports | undefined {
  if (!existsSync(file)) throw new BadValue("There is no such file. Give a module's path from the config's folder.");
  try {
    return Object(createRequire(file)(file)) as Exports;
  } catch (error) {
    const { code } = Object(error) as NodeJS.ErrnoException;
    if (code === 'ERR_REQUIRE_ASYNC_MODULE') throw new BadValue('A hooks module cannot await at its top level.');
    throw new BadValue(`The module cannot be loaded: ${String(error).split('\n', 1)[0]}`);
  }
}

function checkHooks(value: unknown): HookFunctions {
  const hooks = Object(value) as Exports;
  const given = NAMES.filter((name) => hooks[name] !== undefined);
  if (given.length === 0) throw new BadValue(`Name a module that exports any of ${NAMES.join(', ')}.`);
  const bad = given.find((name) => typeof hooks[name] !== 'function');
  if (bad) throw new BadValue(`${bad} must be a function.`);
  // A misspelt hook would silently not run, and it may be the one that authenticates.
  for (const key of Object.keys(hooks)) {
    if (/^(rewrite|perform)_?re/i.test(key) && !given.some((name) => name === key) && hooks[key] !== undefined) {
      throw new BadValue(`"${key}" is no hook. ${suggest(key, NAMES)}`);
    }
  }
  return hooks;
}

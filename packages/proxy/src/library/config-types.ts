import type { z } from 'zod';
import type { configSchema } from '../config/schema/config.js';
import type { Hooks } from '../hooks/types.js';

// The keys of the config file, as a program writes them. Durations and sizes are text with a unit: '30s', '25mb'.

/** Adapts a schema's input type to programs: a list may be readonly, and `hooks` may be the functions themselves. */
type Written<Input> = Input extends readonly (infer Item)[]
  ? readonly Written<Item>[]
  : Input extends object
    ? WithOptionalKeys<{ [Key in keyof Input]: Key extends 'hooks' ? Hooks | string | undefined : Written<Input[Key]> }>
    : Input;

/** Makes each key optional that takes undefined. Null, which is how YAML reads a key left empty, is not offered. */
type WithOptionalKeys<Keys> = {
  [Key in keyof Keys as undefined extends Keys[Key] ? never : Key]: Keys[Key];
} & {
  [Key in keyof Keys as undefined extends Keys[Key] ? Key : never]?: Exclude<Keys[Key], null>;
};

type FileKeys = Written<z.input<ReturnType<typeof configSchema>>>;
type FileServiceKeys = NonNullable<FileKeys['services']>[string];

export type HookmuxConfig = Omit<FileKeys, 'services'> & { services?: Record<string, ServiceKeys> };

export type BackendKeys = Exclude<NonNullable<FileKeys['backends']>[string], string>;

/** The schema sees a service after its preset has been applied, and a preset may supply `outbound.url`. */
export type ServiceKeys = Omit<FileServiceKeys, 'outbound'> & { outbound?: Partial<FileServiceKeys['outbound']> };

export type RouteKeys = NonNullable<FileKeys['routes']>[number];

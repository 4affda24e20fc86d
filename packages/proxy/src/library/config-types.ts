import type { z } from 'zod';
import type { configSchema } from '../config/schema/config.js';
import type { Hooks } from '../hooks/types.js';

// The keys of the config file, as a program writes them. Durations and sizes are text with a unit: '30s', '25mb'.

/** Adapts a schema's input type to programs: a list may be readonly, and `hooks` may be the functions themselves. */
type Written<Input> = Input extends readonly (infer Item)[]
  ? readonly Written<Item>[]
  : Input extends object
    ? { [Key in keyof Input]: Key extends 'hooks' ? Hooks | string : Written<OmitNull<Input[Key]>> }
    : Input;

/** In YAML an optional key may be left empty, which reads as null. A program leaves the key out instead. */
type OmitNull<Value> = undefined extends Value ? Exclude<Value, null> : Value;

type FileKeys = Written<z.input<ReturnType<typeof configSchema>>>;
type FileServiceKeys = NonNullable<FileKeys['services']>[string];

export type HookmuxConfig = Omit<FileKeys, 'services'> & { services?: Record<string, ServiceKeys> };

export type BackendKeys = Exclude<NonNullable<FileKeys['backends']>[string], string>;

/** The schema sees a service after its preset has been applied, and a preset may supply `outbound.url`. */
export type ServiceKeys = Omit<FileServiceKeys, 'outbound'> & { outbound?: Partial<FileServiceKeys['outbound']> };

export type RouteKeys = NonNullable<FileKeys['routes']>[number];

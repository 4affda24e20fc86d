export { ConfigError } from './config/load/problems.js';
export type { ProxyHeaders } from './hooks/proxy-headers.js';
export type {
  Answer,
  BodyValue,
  Hooks,
  ProxyMessage,
  ProxyRequest,
  ProxyResponse,
  TlsOptions,
  Ways,
} from './hooks/types.js';
export { upgradeHandler } from './http/websocket.js';
export type { Logger, RewritingProxyOptions, When } from './reverse-proxy/options.js';
export { rewritingProxy } from './reverse-proxy/rewriting-proxy.js';
export { createHookmux, type Hookmux, type HookmuxOptions } from './library/create-hookmux.js';
export type { BackendKeys, HookmuxConfig, RouteKeys, ServiceKeys } from './library/config-types.js';

import type { Logger } from 'pino';
import type { Tracing } from './start-tracing.js';

type Environment = Readonly<Record<string, string | undefined>>;

/** Whether OpenTelemetry's standard variables ask for traces that hookmux can send. */
export function isTracingOn(env: Environment, logger: Pick<Logger, 'warn'>): boolean {
  // The specification treats an empty variable as unset, and ignores the case of a choice.
  const read = (name: string): string | undefined => env[name]?.trim().toLowerCase() || undefined;
  const readOtlp = (name: string): string | undefined =>
    read(`OTEL_EXPORTER_OTLP_TRACES_${name}`) ?? read(`OTEL_EXPORTER_OTLP_${name}`);

  const exporters = read('OTEL_TRACES_EXPORTER');
  if (read('OTEL_SDK_DISABLED') === 'true' || exporters === 'none') return false;
  if (exporters === undefined && readOtlp('ENDPOINT') === undefined) return false;

  if (exporters !== undefined && !exporters.split(/\s*,\s*/).includes('otlp')) {
    logger.warn({ exporters }, 'Tracing is off, since OTEL_TRACES_EXPORTER does not name otlp, the only one supported');
    return false;
  }
  const protocol = readOtlp('PROTOCOL') ?? 'http/protobuf';
  if (protocol !== 'http/protobuf') {
    logger.warn({ protocol }, 'Tracing is off, since the only OTLP protocol supported is http/protobuf (port 4318)');
    return false;
  }
  return true;
}

/** Undefined while tracing is off. The SDK takes about 180 ms to load, so it is imported only when it is needed. */
export async function loadTracing(logger: Logger): Promise<Tracing | undefined> {
  // The SDK reads the rest of its settings from process.env itself.
  if (!isTracingOn(process.env, logger)) return undefined;
  const { startTracing } = await import('./start-tracing.js');
  return startTracing(logger);
}

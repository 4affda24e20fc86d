import { expect } from 'chai';
import { isTracingOn } from '../../src/tracing/load-tracing.js';

describe('isTracingOn', () => {
  const endpoint = { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:4318' };
  const cases: [Record<string, string>, 'on' | 'off' | 'off, with a warning'][] = [
    [{}, 'off'],
    [{ OTEL_SERVICE_NAME: 'hooks', OTEL_EXPORTER_OTLP_ENDPOINT: '' }, 'off'],
    [endpoint, 'on'],
    [{ OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: 'http://127.0.0.1:4318/v1/traces' }, 'on'],
    [{ OTEL_TRACES_EXPORTER: 'console, otlp' }, 'on'],
    [{ ...endpoint, OTEL_SDK_DISABLED: 'TRUE' }, 'off'],
    [{ ...endpoint, OTEL_TRACES_EXPORTER: 'none' }, 'off'],
    [{ ...endpoint, OTEL_TRACES_EXPORTER: 'zipkin' }, 'off, with a warning'],
    [{ ...endpoint, OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }, 'off, with a warning'],
    [{ ...endpoint, OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc', OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/protobuf' }, 'on'],
  ];
  for (const [env, expected] of cases) {
    it(`is ${expected} for ${JSON.stringify(env)}`, () => {
      const warnings: unknown[] = [];
      const isOn = isTracingOn(env, { warn: (fields: unknown) => warnings.push(fields) });
      expect([isOn, warnings.length]).to.eql([expected === 'on', expected.endsWith('warning') ? 1 : 0]);
    });
  }
});

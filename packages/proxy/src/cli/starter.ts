import type { Preset } from '../providers/preset.js';

export const SCHEMA_FILE = 'hookmux.schema.json';

const PUBLIC_URL = `# Where providers reach hookmux. Some sign the URL, so it must be exact.
publicUrl: https://hooks.example.com
`;

const BACKENDS = `# Your environments. A name with a * stands for all that fit it.
backends:
  production: http://127.0.0.1:3000
  staging: http://127.0.0.1:3001
  # pr-*: http://app.{backend}.svc.cluster.local:3000

# Replicas share what they learn through Redis. Without it, a restart forgets everything.
# redis:
#   url: redis://127.0.0.1:6379
`;

const HISTORY = `# Keeps each webhook's body for three days, so that you can read and resend it at http://127.0.0.1:8081/console.
# Bodies may hold personal data. Set encryptionKey to encrypt them, or turn this off.
history:
  bodies: true
`;

const WITHOUT_PRESET = `  # Give the provider this webhook URL: https://YOUR-HOST/h/example
  example:
    # Reads the identifier from a webhook. Try it with: hookmux match req:json:id FILE
    match: req:json:id
${routingLines('example')}
    # Call the API at http://127.0.0.1:8081/s/example.BACKEND, and hookmux learns who owns what it creates.
    # outbound:
    #   url: https://api.example.com
    #   learn: res:json:id
    #   whenStoreDown: refuse
`;

const WHEN_STORE_DOWN = `    outbound:
      # While Redis is down, answer 503 to a call that would create something, so that none of its webhooks is misrouted.
      whenStoreDown: refuse`;

const RETIRED_BACKENDS = `    # Acknowledge the webhooks of a backend that no longer exists, or the provider may disable the endpoint.
    unmatched:
      status: 200`;

const TWIML_PATHS = `    # Serve the paths that your TwiML names, as in action="/gather".
    # mount: /gather`;

/** Returns a commented config for these presets, and the environment variables that it reads. */
export function starterConfig(presets: ReadonlyMap<string, Preset>): { text: string; variables: string[] } {
  const services = presets.size === 0 ? [WITHOUT_PRESET] : [...presets].map(([name, one]) => serviceOf(name, one));
  const text = [
    `# yaml-language-server: $schema=./${SCHEMA_FILE}\n# After an upgrade: hookmux schema > ${SCHEMA_FILE}\n`,
    ...([...presets.values()].some(({ scheme }) => scheme?.signsUrl) ? [PUBLIC_URL] : []),
    BACKENDS,
    HISTORY,
    `services:\n${services.join('\n')}`,
  ].join('\n');
  return { text, variables: Array.from(text.matchAll(/^[^#\n]*\$\{(\w+)\}/gm), ([, name = '']) => name) };
}

function serviceOf(name: string, { title, secretName, handshake, defaults, disablesEndpoints }: Preset): string {
  const variable = (suffix: string): string => `\${${name.toUpperCase().replaceAll('-', '_')}_${suffix}}`;
  const lines = [
    `  # Give ${title} this webhook URL: https://YOUR-HOST/h/${name}`,
    defaults.outbound &&
      `  # Call its API at http://127.0.0.1:8081/s/${name}.BACKEND in place of ${defaults.outbound.url},\n` +
        '  # and the webhooks for what BACKEND creates will reach BACKEND.',
    `  ${name}:`,
    `    # To see what this supplies: hookmux providers ${name}`,
    `    provider: ${name}`,
    secretName && `    # This is ${secretName}. Give a list while you rotate it.\n    secret: ${variable('SECRET')}`,
    handshake?.needs === 'verifyToken' &&
      `    # Any text. Give the provider the same when you subscribe.\n    verifyToken: ${variable('VERIFY_TOKEN')}`,
    routingLines(name),
    name === 'twilio' && TWIML_PATHS,
    disablesEndpoints && RETIRED_BACKENDS,
    defaults.outbound && WHEN_STORE_DOWN,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function routingLines(name: string): string {
  return `    # Added to the backend's URL.
    path: /webhooks/${name}
    # Gets the webhooks that nobody owns.
    default: production
    # Owners that you know already.
    # mappings:
    #   IDENTIFIER: staging
    # With Redis: store a webhook that its backend cannot take, and try again.
    # delivery: fallback`;
}

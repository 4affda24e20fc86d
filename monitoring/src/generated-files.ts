import { readFileSync } from 'node:fs';
import { type Definition, definitions } from '@hookmux/metrics';
import { stringify } from 'yaml';
import { type Alert, alerts } from './alerts.js';
import { buildDashboard } from './dashboard.js';

export const ROOT = new URL('../../', import.meta.url);

const NOTICE = 'Generated from monitoring/src by `npm run generate`.';
const MANUAL = 'docs/monitoring.md';

/** What each generated file should hold, by its path from the root. */
export function generatedFiles(): Record<string, string> {
  const spec = { groups: [{ name: 'hookmux', rules: alerts.map(toRule) }] };
  const resource = {
    apiVersion: 'monitoring.coreos.com/v1',
    kind: 'PrometheusRule',
    metadata: { name: 'hookmux' },
    spec,
  };
  const manual = readFileSync(new URL(MANUAL, ROOT), 'utf8');
  const dashboard = buildDashboard();
  return {
    // Helm reads only files inside the chart, so it has its own copies.
    'k8s/chart/files/alerts.yml': toYaml(spec),
    'k8s/chart/files/dashboard.json': `${JSON.stringify(dashboard)}\n`,
    'k8s/components/monitoring/dashboard.json': `${JSON.stringify(dashboard, null, 2)}\n`,
    'k8s/components/monitoring/prometheus-rule.yaml': toYaml(resource),
    'monitoring/alerts.yml': toYaml(spec),
    [MANUAL]: fillIn(fillIn(manual, 'metrics', metricsTable()), 'runbook', runbookList()),
  };
}

function toYaml(value: object): string {
  return `# ${NOTICE}\n${stringify(value, { lineWidth: 0 })}`;
}

function toRule(alert: Alert): object {
  return {
    alert: alert.name,
    expr: alert.expr,
    for: alert.for,
    labels: { severity: alert.severity },
    annotations: { summary: alert.summary.replace(/\{(\w+)\}/g, '{{ $$labels.$1 }}'), description: alert.runbook },
  };
}

function runbookList(): string {
  const entries = alerts.map(({ name, severity, summary, runbook, for: wait }) => {
    const when = wait === '0m' ? severity : `${severity}, ${wait}`;
    return `**${name}** (${when}). ${summary.replace(/\{(\w+)\}/g, '*$1*')} ${runbook}`;
  });
  return entries.join('\n\n');
}

function metricsTable(): string {
  const rows = Object.values<Definition>(definitions).map(({ name, type, labels, help, shared }) => [
    labels.length > 0 ? `\`${name}{${labels.join(',')}}\`` : `\`${name}\``,
    shared ? `shared ${type}` : type,
    help,
  ]);
  return markdownTable(['metric', 'type', 'meaning'], rows);
}

function markdownTable(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Replaces the text between `<!-- generated: NAME -->` and `<!-- end: NAME -->`. */
function fillIn(page: string, name: string, content: string): string {
  const marks = new RegExp(`(<!-- generated: ${name} -->).*?(<!-- end: ${name} -->)`, 's');
  if (!marks.test(page)) throw new Error(`${MANUAL} has lost its marks for "${name}".`);
  return page.replace(marks, (_whole, start: string, end: string) => `${start}\n\n${content}\n\n${end}`);
}

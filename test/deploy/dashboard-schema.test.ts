import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import type { DashboardJson } from '../../monitoring/src/dashboard-json.js';
import { tempDirectory } from '../support/cleanup.js';
import { ROOT } from '../support/hookmux.js';
import { readText, swap } from './support/files.js';

/** Compiles the JSON as an object literal, since only a literal is checked for fields that its type lacks. */
function typeErrors(json: string) {
  const file = join(tempDirectory(), 'dashboard.mts');
  const types = JSON.stringify(join(ROOT, 'monitoring/src/dashboard-json.js'));
  writeFileSync(file, `export const dashboard: import(${types}).DashboardJson = ${json};`);
  const options = { strict: true, noEmit: true, skipLibCheck: true, types: [], module: ts.ModuleKind.NodeNext };
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([file], options));
  return [...new Set(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')))];
}

describe("the dashboard, under Grafana's own types", () => {
  const json = readText('k8s/components/monitoring/dashboard.json');

  it('compiles, and the chart has the same one', () => {
    expect(typeErrors(json)).to.eql([]);
    const inChart: DashboardJson = JSON.parse(readText('k8s/chart/files/dashboard.json'));
    expect(inChart).to.eql(JSON.parse(json));
  });

  it('does not compile with a misspelt option or a wrong value', () => {
    const errors = typeErrors(
      swap(json, { '"fillOpacity"': '"fillOpacty"', '"graphMode": "none"': '"graphMode": "off"' }),
    );
    expect(errors.join('\n')).to.include('fillOpacty').and.include('"off"');
  });
});

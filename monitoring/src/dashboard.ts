import * as grafana from '@grafana/grafana-foundation-sdk/dashboard';
import { definitions } from '@hookmux/metrics';
import { DATA_SOURCE } from './panels.js';
import { rows } from './rows.js';

const GRID_WIDTH = 24;

export function buildDashboard(): grafana.Dashboard {
  const { name } = definitions.webhooks;
  const dashboard = new grafana.DashboardBuilder('hookmux')
    .uid('hookmux')
    .tags(['hookmux', 'webhooks'])
    .time({ from: 'now-30m', to: 'now' })
    .refresh('30s')
    .tooltip(grafana.DashboardCursorSync.Crosshair)
    .withVariable(new grafana.DatasourceVariableBuilder('datasource').label('Data source').type('prometheus'))
    .withVariable(labelVariable('service', 'Service', name))
    .withVariable(labelVariable('backend', 'Backend', `${name}{service=~"$service"}`));

  let lastId = 0;
  const nextId = (): number => {
    lastId += 1;
    return lastId;
  };
  for (const { title, lines } of rows()) {
    dashboard.withRow(new grafana.RowBuilder(title).id(nextId()));
    for (const line of lines) {
      for (const panel of line) dashboard.withPanel(panel.id(nextId()).span(GRID_WIDTH / line.length));
    }
  }
  const built = dashboard.build();
  for (const variable of built.templating.list ?? []) removeIntervalFields(variable);
  return built;
}

/** The SDK gives every variable the fields of an interval variable, which Grafana's schema package does not have. */
function removeIntervalFields(variable: grafana.VariableModel): void {
  delete variable.auto;
  delete variable.auto_min;
  delete variable.auto_count;
}

function labelVariable(label: string, title: string, series: string): grafana.QueryVariableBuilder {
  return new grafana.QueryVariableBuilder(label)
    .label(title)
    .datasource(DATA_SOURCE)
    .query(`label_values(${series}, ${label})`)
    .refresh(grafana.VariableRefresh.OnTimeRangeChanged)
    .sort(grafana.VariableSort.AlphabeticalAsc)
    .multi(true)
    .includeAll(true)
    .allValue('.*')
    .current({ text: 'All', value: '$__all' });
}

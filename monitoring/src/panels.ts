import * as common from '@grafana/grafana-foundation-sdk/common';
import * as dashboard from '@grafana/grafana-foundation-sdk/dashboard';
import * as prometheus from '@grafana/grafana-foundation-sdk/prometheus';
import * as stat from '@grafana/grafana-foundation-sdk/stat';
import * as timeseries from '@grafana/grafana-foundation-sdk/timeseries';

export const DATA_SOURCE = { type: 'prometheus', uid: '${datasource}' };

export type Panel = stat.PanelBuilder | timeseries.PanelBuilder;

interface PanelText {
  readonly title: string;
  readonly description: string;
  /** As Grafana names them: `reqps` and `cps` are rates per second, and `percentunit` runs from 0 to 1. */
  readonly unit: 'reqps' | 'cps' | 's' | 'bytes' | 'percentunit' | 'short';
}

interface StatOptions extends PanelText {
  readonly query: string;
  /** The value from which it turns red. */
  readonly badFrom?: number;
}

interface GraphOptions extends PanelText {
  /** The key of each query is its legend. */
  readonly queries: Readonly<Record<string, string>>;
  readonly stacked?: boolean;
}

/** A panel that shows the query's current value as one number. */
export function statPanel({ title, description, unit, query, badFrom }: StatOptions): Panel {
  const steps =
    badFrom === undefined
      ? [{ value: null, color: 'text' }]
      : [
          { value: null, color: 'green' },
          { value: badFrom, color: 'red' },
        ];
  return new stat.PanelBuilder()
    .title(title)
    .description(description)
    .unit(unit)
    .height(4)
    .noValue('none')
    .datasource(DATA_SOURCE)
    .withTarget(target(query, 0).instant())
    .reduceOptions(new common.ReduceDataOptionsBuilder().calcs(['lastNotNull']))
    .graphMode(common.BigValueGraphMode.None)
    .thresholds(new dashboard.ThresholdsConfigBuilder().mode(dashboard.ThresholdsMode.Absolute).steps(steps));
}

export function graph({ title, description, unit, queries, stacked = false }: GraphOptions): Panel {
  return new timeseries.PanelBuilder()
    .title(title)
    .description(description)
    .unit(unit)
    .height(8)
    .min(0)
    .noValue('none')
    .datasource(DATA_SOURCE)
    .targets(Object.entries(queries).map(([legend, query], index) => target(query, index).legendFormat(legend).range()))
    .fillOpacity(stacked ? 30 : 0)
    .showPoints(common.VisibilityMode.Never)
    .stacking(new common.StackingConfigBuilder().mode(stacked ? common.StackingMode.Normal : common.StackingMode.None))
    .legend(new common.VizLegendOptionsBuilder().showLegend(true))
    .tooltip(
      new common.VizTooltipOptionsBuilder().mode(common.TooltipDisplayMode.Multi).sort(common.SortOrder.Descending),
    );
}

function target(query: string, index: number): prometheus.DataqueryBuilder {
  return new prometheus.DataqueryBuilder().refId(String.fromCharCode(65 + index)).expr(query);
}

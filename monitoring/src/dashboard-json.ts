import type { Dashboard, DataQuery, FieldConfig, Panel, RowPanel, VariableModel } from '@grafana/schema';
import type * as stat from '@grafana/schema/dist/esm/raw/composable/stat/panelcfg/x/StatPanelCfg_types.gen';
import type * as timeseries from '@grafana/schema/dist/esm/raw/composable/timeseries/panelcfg/x/TimeSeriesPanelCfg_types.gen';

/** A type as JSON holds it: TypeScript does not accept a plain string where a string enum is expected. */
type Json<Value> = Value extends string
  ? `${Value}`
  : Value extends object
    ? { [Key in keyof Value]: Json<Value[Key]> }
    : Value;

/** The schema package leaves the fields of a query to its data source. These are the ones used of Prometheus'. */
interface PrometheusQuery extends DataQuery {
  expr: string;
  legendFormat?: string;
  instant?: boolean;
  range?: boolean;
}

/** Grafana fills in the options that a panel leaves out, so all of them are optional. */
type PanelOf<Type extends string, Options, Custom> = Omit<Panel, 'type' | 'options' | 'fieldConfig' | 'targets'> & {
  type: Type;
  options: Partial<Options>;
  fieldConfig: { defaults: Omit<FieldConfig, 'custom'> & { custom?: Custom }; overrides: [] };
  targets: PrometheusQuery[];
};

/** What Grafana's own schema package allows in dashboard.json. The deployment tests compile that file against it. */
export type DashboardJson = Json<
  Omit<Dashboard, 'panels' | 'templating'> & {
    templating: { list: VariableModel[] };
    panels: (
      | RowPanel
      | PanelOf<'stat', stat.Options, never>
      | PanelOf<'timeseries', timeseries.Options, timeseries.FieldConfig>
    )[];
  }
>;

import type { DeliveryDetail } from '../../../proxy/src/admin/delivery-shapes.js';

export type { BackendView, IssuedToken } from '../../../proxy/src/admin/backend-shapes.js';
export type { DeliveryDetail, DeliveryView } from '../../../proxy/src/admin/delivery-shapes.js';
export type { Explanation } from '../../../proxy/src/admin/explain.js';
export type {
  AttemptView,
  EntryCount,
  EntryDetail,
  EntryView,
  HistoryStats,
  ResendReport,
} from '../../../proxy/src/admin/history-shapes.js';
export type { MappingView } from '../../../proxy/src/admin/mapping-shapes.js';
export type { ServiceView } from '../../../proxy/src/admin/services.js';

export type RequestView = DeliveryDetail['request'];
export type DeliveryState = DeliveryDetail['state'];

export interface DeliveryCount {
  readonly service: string;
  readonly backend: string | null;
  readonly state: DeliveryState;
  readonly count: number;
}

export interface Page<Item> {
  readonly items: readonly Item[];
  readonly cursor: string | null;
}

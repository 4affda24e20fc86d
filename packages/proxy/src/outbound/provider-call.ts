import type { Reservation } from '../concurrency/memory-budget.js';
import type { Limits } from '../config/schema/limits.js';
import type { Outbound } from '../config/schema/outbound.js';
import type { CallLearner } from '../learning/call-learner.js';
import type { Destination } from './address.js';

/** An admitted call to a provider. */
export interface ProviderCall {
  readonly outbound: Outbound;
  readonly destination: Destination;
  /** Undefined if the call teaches nothing. */
  readonly learner: CallLearner | undefined;
  readonly limits: Limits;
  readonly reservation: Reservation;
}

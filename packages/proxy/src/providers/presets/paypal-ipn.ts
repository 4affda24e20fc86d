import type { Preset } from '../preset.js';

export const paypalIpn: Preset = {
  title: 'PayPal IPN',
  defaults: {
    match: ['req:form:invoice', 'req:form:custom', 'req:form:receiver_email | lower'],
    eventId: 'req:form:ipn_track_id',
    eventType: ['req:form:txn_type', 'req:form:payment_status'],
  },
  disablesEndpoints: true,
};

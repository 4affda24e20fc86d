import { octokitWebhooks } from '../../../packages/proxy/test/providers/sdks.js';
import { send } from '../client.js';
import type { Received } from '../servers.js';
import { hmacHex, type Json, newId, type ProviderEvent, type StandIn, startApi } from './stand-in.js';

const PHONE_NUMBER_ID = '106540352242922';

/** Plays WhatsApp's Cloud API. Meta has no maintained Node SDK, so calls are plain requests. */
export async function startWhatsApp(appSecret = 'app-secret') {
  let templates = 0;

  function change(type: string, field: string, value: Json): ProviderEvent {
    const entry = [{ id: '102290129340398', changes: [{ value, field }] }];
    const body = JSON.stringify({ object: 'whatsapp_business_account', entry });
    const headers = () => ({
      'Content-Type': 'application/json',
      'X-Hub-Signature-256': `sha256=${hmacHex(appSecret, body)}`,
    });
    return { id: newId(''), type, body, headers };
  }

  const onNumber = (value: Json) => ({ metadata: { phone_number_id: PHONE_NUMBER_ID }, ...value });

  const api = await startApi(({ url }) => {
    if (url.endsWith('/calls')) return { json: { calls: [{ id: newId('wacid.') }] } };
    if (url.endsWith('messages')) return { json: { messages: [{ id: newId('wamid.') }] } };
    templates += 1;
    return { json: { id: String(594425479261596 + templates), status: 'PENDING' } };
  });

  return {
    api,
    service: { provider: 'meta', secret: appSecret, verifyToken: 'token', outbound: { url: api.url } },
    // Meta signs as GitHub does.
    accepts: ({ body, headers }: Received) =>
      octokitWebhooks.verify(appSecret, String(body), String(headers['x-hub-signature-256'])),

    /** POSTs to an edge of the phone number, such as `messages`. */
    client:
      (baseUrl: string) =>
      async (edge: string): Promise<Json> =>
        (await send(`${baseUrl}/v23.0/${PHONE_NUMBER_ID}/${edge}`, { json: { messaging_product: 'whatsapp' } })).json(),

    statuses: (id: string) =>
      ['sent', 'delivered', 'read'].map((status) =>
        change(status, 'messages', onNumber({ statuses: [{ id, status }] })),
      ),
    incomingMessage: (message: Json) =>
      change(message.type, 'messages', onNumber({ messages: [{ id: newId('wamid.'), ...message }] })),
    call: (id: string, direction: string) => change('call', 'calls', onNumber({ calls: [{ id, direction }] })),
    templateApproved: (id: string) =>
      change('template', 'message_template_status_update', { event: 'APPROVED', message_template_id: Number(id) }),
  } satisfies StandIn & Json;
}

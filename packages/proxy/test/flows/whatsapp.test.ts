import { forSuite } from '../../../../test/support/hooks.js';
import { startWhatsApp } from '../../../../test/support/providers/whatsapp.js';
import { type Deployment, duringCall, LONG_WAITS, startDeployment } from './deployment.js';

describe('the Meta preset, for WhatsApp', () => {
  let whatsApp: Awaited<ReturnType<typeof startWhatsApp>>;
  let team: Deployment;
  const post = (edge: string) => whatsApp.client(team.apiUrl('staging'))(edge);

  forSuite(async () => {
    whatsApp = await startWhatsApp();
    team = await startDeployment(whatsApp, LONG_WAITS);
  });

  for (const edge of ['messages', 'marketing_messages']) {
    it(`places the statuses of what was sent to /${edge}, and replies and reactions to it`, async () => {
      const [{ id }] = (await post(edge)).messages;
      await team.expectAllAt('staging', [
        ...whatsApp.statuses(id),
        whatsApp.incomingMessage({ type: 'button', context: { id } }),
        whatsApp.incomingMessage({ type: 'reaction', reaction: { message_id: id, emoji: '👍' } }),
      ]);
    });
  }

  it('places a call and a template', async () => {
    const [call] = (await post('calls')).calls;
    const template = await post('message_templates');
    await team.expectAllAt('staging', [
      whatsApp.call(call.id, 'BUSINESS_INITIATED'),
      whatsApp.templateApproved(template.id),
    ]);
  });

  for (const edge of ['messages', 'calls']) {
    it(`holds no incoming message or call for a slow POST to /${edge}`, async () => {
      const incoming = [whatsApp.incomingMessage({ type: 'text' }), whatsApp.call('wacid.1', 'USER_INITIATED')];
      await duringCall(
        whatsApp.api,
        () => post(edge),
        () => team.expectAllAt('production', incoming),
      );
    });
  }
});

import { forSuite } from '../../../../test/support/hooks.js';
import { type SlackStandIn, startSlack } from '../../../../test/support/providers/slack.js';
import { type Deployment, duringCall, LONG_WAITS, startDeployment } from './deployment.js';

const THEIRS = 'C0PRODUCTION';

/** Every event of @slack/types that names its channel, by where it names it. */
function eventsIn(id: string): object[] {
  const ofTypes = (types: string, fields: object) => types.split(/\s+/).map((type) => ({ type, ...fields }));
  return [
    ...ofTypes(
      `agent_session_stopped agent_session_title_changed app_context_changed app_home_opened app_mention channel_archive
      channel_deleted channel_left channel_shared channel_unarchive channel_unshared entity_details_requested group_archive
      group_close group_deleted group_left group_open group_unarchive im_close im_open link_shared member_joined_channel
      member_left_channel message`,
      { channel: id },
    ),
    ...ofTypes(
      `channel_created channel_rename group_rename im_created shared_channel_invite_accepted shared_channel_invite_approved
      shared_channel_invite_declined shared_channel_invite_received`,
      { channel: { id, name: 'general' } },
    ),
    ...ofTypes(
      `call_rejected file_shared file_unshared message_metadata_deleted message_metadata_posted message_metadata_updated
      pin_added pin_removed shared_channel_invite_requested`,
      { channel_id: id },
    ),
    ...ofTypes('reaction_added reaction_removed star_added star_removed', { item: { type: 'message', channel: id } }),
    ...ofTypes('assistant_thread_started assistant_thread_context_changed', {
      assistant_thread: { context: { channel_id: THEIRS }, channel_id: id, thread_ts: '1.1' },
    }),
    { type: 'channel_id_changed', old_channel_id: id, new_channel_id: 'C0NEW' },
    { type: 'file_deleted', channel_ids: [id] },
    { type: 'invite_requested', invite_request: { channel_ids: [id] } },
  ];
}

describe('the Slack preset', () => {
  let slack: SlackStandIn;
  let team: Deployment;
  const sdk = () => slack.client(team.apiUrl('staging'));
  const view = { type: 'modal' as const, title: { type: 'plain_text' as const, text: 'Hi' }, blocks: [] };

  forSuite(async () => {
    slack = await startSlack();
    team = await startDeployment(slack, { ...LONG_WAITS, mappings: { [THEIRS]: 'production' } });
  });

  it('places every event that names a channel which the SDK created', async () => {
    const { channel } = await sdk().conversations.create({ name: 'staging' });
    await team.expectAllAt('staging', [
      ...eventsIn(channel!.id!).map(slack.event),
      slack.command('/deploy', channel!.id!),
    ]);
  });

  it("places what happens to a message that was posted in another environment's channel", async () => {
    const { ts } = await sdk().chat.postMessage({ channel: THEIRS, text: 'Approve?' });
    const [channel, reply] = [THEIRS, slack.newTimestamp()];
    await team.expectAllAt('staging', [
      slack.event({ type: 'message', channel, ts: reply, thread_ts: ts }),
      slack.event({ type: 'message', subtype: 'message_changed', channel, message: { ts } }),
      slack.event({ type: 'message', subtype: 'message_deleted', channel, deleted_ts: ts }),
      slack.event({ type: 'reaction_added', item: { channel, ts } }),
      slack.event({ type: 'pin_added', channel_id: channel, item: { channel, message: { ts } } }),
      slack.event({ type: 'message_metadata_posted', channel_id: channel, message_ts: ts }),
      slack.interaction({ type: 'block_actions', channel: { id: channel }, container: { message_ts: ts } }),
      slack.interaction({
        type: 'message_action',
        channel: { id: channel },
        message_ts: reply,
        message: { thread_ts: ts },
      }),
    ]);
    await team.expectAllAt('production', [slack.event({ type: 'message', channel, ts: slack.newTimestamp() })]);
  });

  it('places a modal, and a view that its response pushed on top', async () => {
    const { id } = (await sdk().views.open({ trigger_id: '1', view })).view!;
    await team.expectAllAt('staging', [
      slack.interaction({ type: 'view_submission', view: { id, root_view_id: id } }),
      slack.interaction({ type: 'view_closed', view: { id: 'V0PUSHED', root_view_id: id } }),
    ]);
  });

  const SLOW_CALLS = {
    'posts a message': () => sdk().chat.postMessage({ channel: THEIRS, text: 'Hi' }),
    'opens a view': () => sdk().views.open({ trigger_id: '1', view }),
    'creates a channel': () => sdk().conversations.create({ name: 'new' }),
  };

  for (const [what, call] of Object.entries(SLOW_CALLS)) {
    it(`holds no slash command or mention while another environment ${what}`, async () => {
      const events = [
        slack.command('/help', 'C0OTHER'),
        slack.event({ type: 'app_mention', channel: 'C0OTHER', ts: '1.2' }),
      ];
      await duringCall(slack.api, call, () => team.expectAllAt('production', events));
    });
  }
});

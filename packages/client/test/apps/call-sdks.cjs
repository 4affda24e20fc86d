// The SDKs are used as their own documentation says. Only their hosts differ, which are the test's stand-ins.
module.exports = async function callSdks({ Stripe, twilio, WebClient, Octokit, Paddle, sendgrid }) {
  const urls = JSON.parse(process.env.PROVIDER_URLS);
  const calls = {
    async stripe() {
      const { hostname, port } = new URL(urls.stripe);
      const stripe = new Stripe('sk_test_1', { host: hostname, port, maxNetworkRetries: 0 });
      return (await stripe.customers.create({ name: 'Zoë' })).id;
    },
    async twilio() {
      const client = twilio('AC1', 'token');
      client.api.baseUrl = urls.twilio;
      return (await client.messages.create({ to: '+15550100', from: '+15550101', body: 'Hi' })).sid;
    },
    async slack() {
      const options = { slackApiUrl: `${urls.slack}/api/`, retryConfig: { retries: 0 }, logLevel: 'error' };
      return (await new WebClient('xoxb-1', options).chat.postMessage({ channel: 'C1', text: 'Hi' })).ts;
    },
    async github() {
      const octokit = new Octokit({ baseUrl: urls.github, auth: 'token' });
      return (await octokit.request('POST /repos/acme/app/pulls', { head: 'a', base: 'b' })).data.id;
    },
    async paddle() {
      const paddle = new Paddle('key', { environment: urls.paddle });
      return (await paddle.products.create({ name: 'Plan', taxCategory: 'standard' })).id;
    },
    async sendgrid() {
      sendgrid.setApiKey('SG.1');
      sendgrid.client.setDefaultRequest('baseUrl', urls.sendgrid);
      const mail = { to: 'a@example.com', from: 'b@example.com', subject: 'Hi', text: 'Hi' };
      return (await sendgrid.send(mail))[0].headers['x-message-id'];
    },
  };
  const results = {};
  for (const [name, call] of Object.entries(calls)) results[name] = await call().catch((error) => error.message);
  console.log(JSON.stringify(results));
};

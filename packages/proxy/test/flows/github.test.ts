import { forSuite } from '../../../../test/support/hooks.js';
import { REPOSITORY, startGitHub } from '../../../../test/support/providers/github.js';
import { type Deployment, duringCall, LONG_WAITS, startDeployment } from './deployment.js';

describe('the GitHub preset', () => {
  let github: Awaited<ReturnType<typeof startGitHub>>;
  let team: Deployment;

  forSuite(async () => {
    github = await startGitHub();
    team = await startDeployment(github, { ...LONG_WAITS, mappings: { [REPOSITORY]: 'production' } });
  });

  async function openPull(baseUrl = team.apiUrl('preview')) {
    const { data } = await github
      .client(baseUrl)
      .request(`POST /repos/${REPOSITORY}/pulls`, { head: 'fix', base: 'main' });
    return data as { number: number; head: { sha: string } };
  }

  it('places the reviews, comments and checks of a pull request that a preview opened', async () => {
    const { number } = await openPull();
    const events = [...github.review(number), ...github.checks(number), ...github.checks(number, { isFork: true })];
    await team.expectAllAt('preview', events.reverse());
  });

  it('places each push to its branch, and the checks of each new head', async () => {
    const { number } = await openPull();
    for (let pushes = 0; pushes < 3; pushes++) {
      await team.expectAllAt('preview', github.pushTo(number));
      await team.expectAllAt('preview', github.checks(number));
    }
  });

  it("leaves other pull requests with the repository's owner, and main even after a fast-forward merge", async () => {
    const { head } = await openPull();
    const { number } = await openPull(github.api.url);
    await team.expectAllAt('production', [
      ...github.review(number),
      ...github.checks(number),
      ...github.pushTo(number),
      github.push('main', 'a'.repeat(40), head.sha),
      github.push('main', head.sha),
    ]);
  });

  it('holds no push while a preview opens a pull request', async () => {
    await duringCall(github.api, openPull, () => team.expectAllAt('production', [github.push('main', 'b'.repeat(40))]));
  });
});

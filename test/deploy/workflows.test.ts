import { expect } from 'chai';
import { run } from '../support/processes.js';
import { needProgram } from '../support/programs.js';
import { projectFiles, readText, swap } from './support/files.js';

describe('the example workflows for GitHub Actions', () => {
  const workflows = projectFiles().filter((path) => /^examples\/github-actions.*\.ya?ml$/.test(path));
  const lint = (input: string) => run(needProgram('actionlint'), ['-'], { input });

  it('pass actionlint', async () => {
    expect(workflows).to.not.be.empty;
    for (const path of workflows) expect(await lint(readText(path)), path).to.include({ code: 0, stdout: '' });
  });

  it('fail it with a misspelt key', async () => {
    expect((await lint(swap(readText(workflows[0]), { 'runs-on': 'run-on' }))).stdout).to.include('run-on');
  });
});

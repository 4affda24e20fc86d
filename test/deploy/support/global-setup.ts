import { exitIfMissing, needNode, needPrograms } from '../../support/programs.js';

const FROM_DEBIAN = ['redis-server', 'redis-cli', 'git', 'haproxy', 'prometheus', 'promtool'];
const FROM_CONDA = [
  'etcd',
  'kube-apiserver',
  'kube-controller-manager',
  'kubectl',
  'helm',
  'traefik',
  'docker-compose',
  'actionlint',
];

/** Mocha runs this once, in its main process, before it starts any worker. */
export function mochaGlobalSetup(): void {
  exitIfMissing(() => {
    needPrograms([...FROM_DEBIAN, ...FROM_CONDA]);
    needNode(24);
  });
}

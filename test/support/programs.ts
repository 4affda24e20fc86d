import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

/** The conda-forge package of each program that Debian lacks. Every other program comes from Debian. */
const CONDA_PACKAGES: Record<string, string> = {
  actionlint: 'actionlint=1.7',
  'docker-compose': 'docker-compose=5',
  etcd: 'etcd=3',
  helm: 'kubernetes-helm=4',
  'kube-apiserver': 'kubernetes-server=1.34',
  'kube-controller-manager': 'kubernetes-server=1.34',
  kubectl: 'kubernetes-client=1.34',
  traefik: 'traefik=3',
};

const DEBIAN_PACKAGES: Record<string, string> = { promtool: 'prometheus', 'redis-cli': 'redis-server' };

/** The names that other systems give to Debian's packages, where they differ. */
const OTHER_NAMES: Record<string, string> = { 'redis-server': 'redis' };

const INSTALL_COMMANDS = {
  'apt-get': 'sudo apt-get install',
  dnf: 'sudo dnf install',
  pacman: 'sudo pacman -S',
  zypper: 'sudo zypper install',
  apk: 'sudo apk add',
  brew: 'brew install',
};

class MissingProgramError extends Error {}

export function findProgram(name: string): string | undefined {
  // Debian puts haproxy and nginx in /usr/sbin, which only root has on PATH.
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find((file) => existsSync(file));
}

/** Names what is missing, and the command that installs it on this system. */
function adviceFor(packages: string[]): string {
  const needed = `The tests need ${packages.join(' and ')}.`;
  const found = Object.entries(INSTALL_COMMANDS).find(([manager]) => findProgram(manager));
  if (!found) return `${needed} Use your system's package manager, and put the programs on PATH.`;
  const [manager, command] = found;
  const names = manager === 'apt-get' ? packages : packages.map((name) => OTHER_NAMES[name] ?? name);
  return `${needed} Run: ${command} ${[...new Set(names)].join(' ')}`;
}

function installFromDebian(packages: string[]): void {
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) throw new MissingProgramError(adviceFor(packages));
  console.error(`Installing from Debian: ${packages.join(' ')}`);
  const apt = 'apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300';
  // One unreachable source fails the update, though the others may hold the packages. So only the install decides.
  const script = `${apt} update; ${apt} install -y --no-install-recommends "$@"`;
  // `apt-get update` fails at once if another apt is running, so flock makes test runs wait for each other.
  const { status, stderr, error } = spawnSync('flock', ['/var/lib/apt', 'sh', '-c', script, 'sh', ...packages], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0)
    throw new MissingProgramError(`apt-get failed: ${error?.message ?? stderr}\n${adviceFor(packages)}`);
}

/** The bin folder of a conda-forge package such as `nodejs=24`. The first use installs it in the user's cache. */
export function needCondaPackage(spec: string, advice = 'Install'): string {
  const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'hookmux/programs');
  const link = join(cache, spec.replace('=', '-'));
  if (existsSync(link)) return join(link, 'bin');

  const micromamba = findProgram('micromamba');
  if (!micromamba) {
    throw new MissingProgramError(
      `The tests need conda-forge's package ${spec}. ${advice} micromamba, with which they fetch it themselves.`,
    );
  }
  console.error(`Installing from conda-forge: ${spec}`);
  mkdirSync(cache, { recursive: true });
  // An environment cannot be moved. So each run installs in a folder of its own, and the first to finish links to it.
  const folder = mkdtempSync(`${link}.`);
  const prefix = join(folder, 'env');
  const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '-c', 'conda-forge', spec];
  const { status, stdout, stderr } = spawnSync(micromamba, args, { encoding: 'utf8' });
  if (status === 0 && !existsSync(link)) {
    rmSync(link, { force: true });
    symlinkSync(prefix, link);
  } else {
    rmSync(folder, { recursive: true, force: true });
  }
  if (!existsSync(link)) throw new MissingProgramError(`micromamba could not install ${spec}:\n${stdout}${stderr}`);
  return join(link, 'bin');
}

/** The path of a program: on PATH, or else installed from conda-forge or from these Debian packages. */
export function needProgram(name: string, packages = [DEBIAN_PACKAGES[name] ?? name]): string {
  const found = findProgram(name);
  if (found) return found;

  const spec = CONDA_PACKAGES[name];
  if (spec) return join(needCondaPackage(spec, `Put ${name} on PATH, or install`), name);

  installFromDebian(packages);
  const installed = findProgram(name);
  if (!installed) throw new MissingProgramError(`${packages.join(' ')} is installed, but ${name} is not on PATH.`);
  return installed;
}

/** Makes sure of several programs, with one run of apt, or one message, for all that come from Debian. */
export function needPrograms(names: string[]): void {
  const missing = names.filter((name) => !CONDA_PACKAGES[name] && !findProgram(name));
  if (missing.length > 0) installFromDebian([...new Set(missing.map((name) => DEBIAN_PACKAGES[name] ?? name))]);
  for (const name of names) needProgram(name);
}

/** The path of a `node` of this major version. */
export function needNode(major: number): string {
  const isWanted = (node: string) => execFileSync(node, ['--version'], { encoding: 'utf8' }).startsWith(`v${major}.`);
  const found = findProgram('node');
  if (found && isWanted(found)) return found;
  return join(needCondaPackage(`nodejs=${major}`, `Put Node ${major} on PATH, or install`), 'node');
}

/** Runs a set-up. If it lacks a program, the process ends with that one message, which a stack trace would bury. */
export function exitIfMissing<Result>(setUp: () => Result): Result {
  try {
    return setUp();
  } catch (error) {
    if (!(error instanceof MissingProgramError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}

/** The environment without what `npm run` added, so that nothing is found in this checkout by accident. */
export function outsideEnv(): NodeJS.ProcessEnv {
  const added = /^(npm_(lifecycle|package|execpath|command|config_(local_prefix|user_agent))|INIT_CWD$)/;
  const PATH = process.env.PATH!.split(':').filter((folder) => !folder.endsWith('node_modules/.bin'));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name))),
    PATH: PATH.join(':'),
  };
}

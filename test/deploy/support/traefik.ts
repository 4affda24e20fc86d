import { launch } from '../../support/processes.js';
import { needProgram } from '../../support/programs.js';
import { freePort } from '../../support/servers.js';
import type { Cluster } from './cluster.js';

/** Traefik as the cluster's Ingress controller or its Gateway. It sends requests to a Service's cluster address. */
export async function startTraefik(cluster: Cluster, api: 'ingress' | 'gateway') {
  const port = await freePort();
  if (api === 'gateway') await cluster.apply(gatewayOn(port));
  const args = [
    '--global.checkNewVersion=false',
    '--global.sendAnonymousUsage=false',
    `--entryPoints.web.address=127.0.0.1:${port}`,
    `--providers.kubernetes${api}.nativeLBByDefault=true`,
  ];
  return { url: `http://localhost:${port}`, process: launch(needProgram('traefik'), args, { env: cluster.env }) };
}

function gatewayOn(port: number) {
  const apiVersion = 'gateway.networking.k8s.io/v1';
  const listeners = [{ name: 'web', protocol: 'HTTP', port, allowedRoutes: { namespaces: { from: 'Same' } } }];
  return [
    {
      apiVersion,
      kind: 'GatewayClass',
      metadata: { name: 'traefik' },
      spec: { controllerName: 'traefik.io/gateway-controller' },
    },
    { apiVersion, kind: 'Gateway', metadata: { name: 'gateway' }, spec: { gatewayClassName: 'traefik', listeners } },
  ];
}

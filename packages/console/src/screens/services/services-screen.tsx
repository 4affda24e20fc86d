import type { VNode } from 'preact';
import type { Page, ServiceView } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { Badge } from '../../components/badge.js';
import { Copyable } from '../../components/copyable.js';
import { EmptyState } from '../../components/empty-state.js';
import { Facts } from '../../components/facts.js';
import { Loaded } from '../../components/loaded.js';
import { NoServices } from '../../components/no-services.js';
import { Notice } from '../../components/notice.js';
import { Screen } from '../../components/screen.js';
import { useQuery } from '../../hooks/use-query.js';
import type { Route } from '../../hooks/use-route.js';
import { useSession } from '../../hooks/use-session.js';
import { countOf } from '../../text/format.js';
import { consoleUrl, webhookUrl } from '../../text/urls.js';
import { AppSnippet } from './app-snippet.js';
import { ExplainBox } from './explain-box.js';

export function ServicesScreen({ item }: Route): VNode {
  const { api } = useSession();
  const query = useQuery('services', (signal) => api.get<Page<ServiceView>>('/services', {}, signal));
  const services = query.data?.items ?? [];
  const service = item === undefined ? services[0] : services.find(({ name }) => name === item);
  return (
    <Screen
      title="Services"
      filters={
        services.length > 0 && (
          <nav class="segments" aria-label="Services">
            {services.map(({ name, warnings = [] }) => (
              <a key={name} href={consoleUrl('services', {}, name)} aria-current={name === service?.name}>
                {name}
                {warnings.length > 0 && (
                  <span class="warning-dot" role="img" aria-label={countOf(warnings.length, 'warning')} />
                )}
              </a>
            ))}
          </nav>
        )
      }
    >
      <Loaded query={query} what="the services">
        {() => {
          if (service) return <ServiceDetail key={service.name} service={service} />;
          if (services.length === 0) return <NoServices />;
          return (
            <EmptyState icon="services" title="The config has no such service">
              Choose one of those above.
            </EmptyState>
          );
        }}
      </Loaded>
    </Screen>
  );
}

function ServiceDetail({ service }: { service: ServiceView }): VNode {
  const { name, provider, verified, observe, warnings = [], unmatched, match, mirror } = service;
  return (
    <div class="service-detail">
      <div>
        <div class="service-title">
          <h2>{name}</h2>
          {provider && <Badge>{provider}</Badge>}
          <Badge tone={verified ? 'good' : 'neutral'}>
            {verified ? 'Signatures checked' : 'Signatures not checked'}
          </Badge>
          {observe && <Badge tone="info">Observing</Badge>}
          <a href={consoleUrl('webhooks', { service: name })}>Its webhooks</a>
        </div>
        {observe && (
          <Notice tone="info" icon="eye">
            Every webhook goes to {service.default}.{' '}
            <a href={consoleUrl('webhooks', { service: name, elsewhere: true })}>
              See those that would have gone elsewhere
            </a>
            .
          </Notice>
        )}
        {warnings.map((warning) => (
          <Notice key={warning} tone="warn">
            {warning}
          </Notice>
        ))}
        <section>
          <h3>Give the provider this URL</h3>
          <Copyable text={webhookUrl(service)} what="URL" isBlock />
          {!service.url && (
            <p class="muted">
              The host is a guess. Set <code>publicUrl</code> in the config to the address that providers can reach.
            </p>
          )}
        </section>
        <AppSnippet service={service} />
        <ExplainBox service={service} />
      </div>
      <section class="service-settings">
        <h3>Settings</h3>
        <Facts
          facts={{
            Default: service.default ? <BackendName name={service.default} /> : 'None',
            Unmatched: unmatched.park ? `Parked for ${unmatched.park}` : `Answered with ${unmatched.status}`,
            Delivery: service.delivery,
            Timeout: service.timeout,
            Mirrored: mirror.join(', '),
            Bodies: service.bodies ? 'Kept in the history' : 'Not kept',
            'Provider API': service.outbound?.url,
          }}
        />
        {match.length > 0 && <h3>Identifiers, in the order they count</h3>}
        <ol class="matchers">
          {match.map((matcher, index) => (
            <li key={index}>
              <code>{matcher}</code>
            </li>
          ))}
        </ol>
      </section>
    </div>
  );
}

import type { ActionReport, BindingReport, MessageReport, RouteReport } from './describe-route.js';
import type { Field } from './list-fields.js';

/** Each direction reads in the order of its steps: a request is filtered and then reshaped, a response the reverse. */
export function formatRoute(route: RouteReport): string {
  const notes = [
    route.needsKey && 'needs a key',
    route.sensitive && 'sensitive',
    route.delegated && 'delegated',
    route.strict && 'strict',
    route.idempotent && 'idempotent',
    route.cache && `cached ${route.cache.ttlMs / 1000}s`,
    route.routing && `routed ${route.routing}`,
  ];
  return [
    `${route.method} ${route.path}${formatNotes(notes, ', ')}`,
    ...(route.bindings.length > 0 ? route.bindings.map(formatBinding) : ['  -> not bound: answers 501']),
    ...section('request', [...formatPassing(route.request), ...route.request.actions.map(formatAction)]),
    ...route.responses.flatMap((response) =>
      section(`response ${response.status}`, [...response.actions.map(formatAction), ...formatPassing(response)]),
    ),
  ].join('\n');
}

function formatBinding(binding: BindingReport): string {
  const where =
    binding.kind === 'flow' ? `flow at ${binding.script}` : `${binding.method} ${binding.baseUrl ?? ''}${binding.path}`;
  const notes = [
    binding.accounts.length > 0 && `accounts: ${binding.accounts.join(', ')}`,
    binding.kind === 'target' && binding.safe && 'safe',
    binding.lock !== undefined && `lock: ${binding.lock}`,
    binding.unverified !== undefined && 'unverified',
  ];
  return `  -> ${binding.service}: ${where}${formatNotes(notes, '; ')}`;
}

function formatNotes(notes: (string | false | undefined)[], separator: string): string {
  const text = notes.filter(Boolean).join(separator);
  return text && `  (${text})`;
}

function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [`  ${title}: no fields`] : [`  ${title}`, ...lines.map((line) => `    ${line}`)];
}

function formatPassing({ fields, bodies }: MessageReport): string[] {
  return [
    ...fields.map(formatField),
    ...bodies.flatMap((body) => [body.mediaType, ...body.fields.map((field) => `  ${formatField(field)}`)]),
  ];
}

function formatField({ path, type, sameAs }: Field): string {
  return `${path}: ${type}${sameAs ? `, as ${sameAs}` : ''}`;
}

function formatAction(report: ActionReport): string {
  const what = report.action === 'alter' ? `at ${report.script}` : report.path;
  const only = [report.service, report.mediaType].filter(Boolean).join(', ');
  return `${report.action} ${what}${report.action === 'rename' ? ` to ${report.to}` : ''}${only && `  (${only})`}`;
}

import { loadProject } from './load-project.js';
import { describeRoute } from './route-report/describe-route.js';
import { formatRoute } from './route-report/format-route.js';

export async function routes(options: { config: string; json?: boolean }): Promise<void> {
  const project = await loadProject(options.config);
  const reports = project.plan.routes.map((route) => describeRoute(route, project));
  if (options.json) console.log(JSON.stringify({ routes: reports }, null, 2));
  else console.log(reports.map(formatRoute).join('\n\n') || 'The spec documents no route.');
}

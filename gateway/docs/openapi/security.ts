import { uniqueNames } from '../../files/unique-names.js';
import type { Plan } from '../../plan/plan.js';
import type { Route } from '../../plan/route.js';
import { componentName } from './component-name.js';
import type { JsonObject } from './json-object.js';
import { type Credential, plainAuthorization, waysToMeet } from './security-scheme.js';
import { variablesOf } from './variables.js';

export interface RouteSecurity {
  /** Alternatives, each a map from scheme to scopes. */
  requirements: JsonObject[];
  /** What the schemes fill, and so is not listed among the parameters. Headers are in lower case. */
  headers: Set<string>;
  query: Set<string>;
}

type Way = { credential: Credential; scopes: string[] }[];

/** Writes each route's security, and keeps the schemes that were used for it. */
export class Security {
  readonly #plan: Plan;
  readonly #ways: Map<string, Credential[][]>;
  readonly #checkedByGateway: Set<string>;
  readonly #plainAuthorization = plainAuthorization();
  readonly #names = new Map<Credential, string>();
  readonly #claim = uniqueNames();

  constructor(plan: Plan) {
    const hosts = new Set(plan.services.flatMap(({ baseUrl, sandboxUrl }) => [hostOf(baseUrl), hostOf(sandboxUrl)]));
    hosts.delete(undefined);
    const isPublic = (url: string) => !hosts.has(hostOf(url));
    this.#plan = plan;
    this.#ways = new Map(plan.securitySchemes.map((scheme) => [scheme.name, waysToMeet(scheme, isPublic)]));
    this.#checkedByGateway = new Set(plan.securitySchemes.filter(({ key }) => key).map(({ name }) => name));
  }

  of(route: Route): RouteSecurity {
    const ways = this.#withAuthorization(route, this.#declared(route));
    const places = ways.flat().map(({ credential }) => credential.place);
    return {
      requirements: ways.map((way) =>
        Object.fromEntries(way.map(({ credential, scopes }) => [this.#name(credential), scopes])),
      ),
      headers: new Set(places.filter((place) => place.in === 'header').map(({ name }) => name.toLowerCase())),
      query: new Set(places.filter((place) => place.in === 'query').map(({ name }) => name)),
    };
  }

  /** Call it last. */
  components(): JsonObject {
    return Object.fromEntries([...this.#names].map(([{ definition }, name]) => [name, definition]));
  }

  #declared({ securedBy }: Route): Way[] {
    const keys: Way[] = [];
    const others: Way[] = [];
    for (const { scheme, scopes } of securedBy.filter((entry) => entry !== null)) {
      const ways = (this.#ways.get(scheme) ?? []).map((way) => way.map((credential) => ({ credential, scopes })));
      (this.#checkedByGateway.has(scheme) ? keys : others).push(...ways);
    }
    if (securedBy.includes(null)) return [...keys, ...others, []];
    if (keys.length === 0) return others;
    // The gateway wants its key whatever else is sent, so another scheme is an addition and no alternative.
    return [...keys, ...keys.flatMap((key) => others.map((other) => [...key, ...other]))];
  }

  #withAuthorization(route: Route, ways: Way[]): Way[] {
    const header = variablesOf(this.#plan, route.headers).named.find(isAuthorization);
    if (!header || ways.flat().some(({ credential }) => isAuthorization(credential.place))) return ways;
    const without = ways.length > 0 ? ways : [[]];
    const withHeader = without.map((way) => [...way, { credential: this.#plainAuthorization, scopes: [] }]);
    return header.required ? withHeader : [...withHeader, ...without];
  }

  #name(credential: Credential): string {
    const name = this.#names.get(credential) ?? this.#claim(componentName(credential.name));
    this.#names.set(credential, name);
    return name;
  }
}

function isAuthorization({ name }: { name: string }): boolean {
  return name.toLowerCase() === 'authorization';
}

function hostOf(url: string | undefined): string | undefined {
  return url && URL.canParse(url) ? new URL(url).hostname : undefined;
}

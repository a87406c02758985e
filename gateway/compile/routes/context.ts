import type { Annotations } from '../annotations/annotations.js';
import type { ServiceTable } from '../annotations/service-table.js';
import type { Expanded } from '../raml/expand.js';
import type { Layer } from '../raml/layer.js';
import type { Names } from '../raml/names.js';
import type { ScriptTable } from '../scripts/script-table.js';
import type { At } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import type { RamlTypes } from '../types/raml-types.js';
import type { TypeTable } from '../types/type-table.js';
import type { SchemeTable } from './scheme-table.js';

/** What all the APIs of one Plan share. */
export interface PlanContext {
  problems: Problems;
  annotations: Annotations;
  services: ServiceTable;
  scripts: ScriptTable;
  table: TypeTable;
  schemes: SchemeTable;
}

export interface ApiContext extends PlanContext {
  names: Names;
  types: RamlTypes;
  /** The main file's root, then each extension's, without their resources. */
  roots: Layer[];
  basePath: string;
}

/** One documented method, with everything that has a say in it. */
export interface Endpoint {
  /** Such as `GET /orders/{id}`, for messages. */
  label: string;
  /** Without the base path. */
  path: string;
  at: At;
  layers: Layer[];
  /** Outermost first, ending with the method's own. */
  resources: (Expanded & { path: string })[];
}

/** The part of JSON Schema, draft 7, that the config needs. */
export interface Shape {
  description?: string;
  type?: string | string[];
  enum?: (string | boolean)[];
  pattern?: string;
  minimum?: number;
  maximum?: number;
  anyOf?: Shape[];
  items?: Shape;
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: Shape | false;
  /** Editors offer them, and a test gives each to the config's reader. */
  examples?: unknown[];
}

const HAS_VARIABLE = '\\$\\{';
/** Any one value may come from the environment or a file. */
const VARIABLE: Shape = { type: 'string', pattern: HAS_VARIABLE };

/** To YAML a secret such as 1234 is a number, and the reader keeps its text. */
export function text(description: string, ...examples: string[]): Shape {
  return { description, type: ['string', 'number', 'boolean'], examples };
}

export function count(description: string, maximum: number, minimum = 1): Shape {
  return { description, type: ['integer', 'string'], minimum, maximum, pattern: `^\\d+$|${HAS_VARIABLE}` };
}

export function choice(description: string, ...values: (string | boolean)[]): Shape {
  return { description, anyOf: [{ enum: values }, VARIABLE] };
}

export function flag(description: string): Shape {
  return choice(description, true, false);
}

export function duration(description: string, example: string): Shape {
  return quantity(description, '[mM]?[sS]|[mMhH]', example);
}

export function size(description: string, example: string): Shape {
  return quantity(description, '[kKmMgG]?[bB]', example);
}

function quantity(description: string, units: string, example: string): Shape {
  const pattern = `^\\d+(\\.\\d+)? ?(${units})?$|${HAS_VARIABLE}`;
  return { description, type: ['number', 'string'], pattern, examples: [example] };
}

export function either(description: string, ...shapes: Shape[]): Shape {
  return { description, anyOf: shapes };
}

/** One value stands for a list of one, but one map does not. */
export function list(item: Shape, description = item.description): Shape {
  const many = { type: ['array', 'null'], items: item };
  return item.properties ? { description, ...many } : { description, anyOf: [many, item] };
}

export function fields(description: string, properties: Record<string, Shape>, ...required: string[]): Shape {
  const presence = required.length > 0 ? { type: 'object', required } : { type: ['object', 'null'] };
  return { description, ...presence, properties, additionalProperties: false };
}

/** A map whose keys are the user's to choose. */
export function named(description: string, value: Shape): Shape {
  return { description, type: ['object', 'null'], additionalProperties: value };
}

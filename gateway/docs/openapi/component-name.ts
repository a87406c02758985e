/** OpenAPI allows only these characters in the name of a component. */
export function componentName(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return plain.replace(/[^\w.-]+/g, '_') || '_';
}

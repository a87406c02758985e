export type Expression =
  { kind: 'name'; name: string } | { kind: 'array'; items: Expression } | { kind: 'union'; members: Expression[] };

/** Parses `(Cat | lib.Dog)[]` or `Owner?`. Undefined if the text is no type expression. */
export function parseExpression(text: string): Expression | undefined {
  const tokens = text.match(/\[\s*\]|<<.*?>>|[^\s|()[\]?]+|\S/g) ?? [];
  let next = 0;

  function take(token: string): boolean {
    const found = tokens[next]?.replace(/\s/g, '') === token;
    if (found) next += 1;
    return found;
  }

  function union(): Expression | undefined {
    const members: Expression[] = [];
    do {
      const member = postfix();
      if (!member) return undefined;
      members.push(member);
    } while (take('|'));
    return members.length === 1 ? members[0] : { kind: 'union', members };
  }

  function postfix(): Expression | undefined {
    let expression = primary();
    while (expression) {
      if (take('[]')) expression = { kind: 'array', items: expression };
      else if (take('?')) expression = { kind: 'union', members: [expression, { kind: 'name', name: 'nil' }] };
      else break;
    }
    return expression;
  }

  function primary(): Expression | undefined {
    if (take('(')) {
      const inner = union();
      return take(')') ? inner : undefined;
    }
    const name = tokens[next];
    next += 1;
    return name === undefined || /^[|)[\]?]/.test(name) ? undefined : { kind: 'name', name };
  }

  const expression = union();
  return next === tokens.length ? expression : undefined;
}

import { placeholdersIn } from '../../message/placeholders.js';
import { hasDotSegment } from '../annotations/values.js';

/** Why the router cannot serve a path, if it cannot. */
export function templateFault(path: string): { message: string; fix?: string } | undefined {
  const names = placeholdersIn(path);
  const odd = names.find((name) => !/^[\p{L}\d_][\p{L}\d_.~-]*$/u.test(name));
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  const fixed = path.replace(/\{[^{}]*\}/g, 'x');
  if (odd !== undefined) {
    return {
      message: `The URI parameter {${odd}} cannot be served`,
      fix: 'Use a plain {name}. It takes one segment, in which a caller writes a slash as %2F.',
    };
  }
  if (/[{}]/.test(fixed)) return { message: `The path ${path} has a brace that is not part of a {name}` };
  if (path.includes('}{')) {
    return {
      message: `The path ${path} has two adjacent parameters`,
      fix: 'Put a character such as . or - between them.',
    };
  }
  if (twice) return { message: `The path ${path} has the parameter {${twice}} twice`, fix: 'Rename one of them.' };
  if (fixed.includes('*')) {
    return { message: `The path ${path} has a *, which cannot be served`, fix: 'Use a {name}. It takes one segment.' };
  }
  if (/[?#]/.test(fixed)) return { message: `The path ${path} has a query or a fragment`, fix: 'Use queryParameters.' };
  if (/[\\\p{Cc}]/u.test(fixed)) return { message: `The path ${path} has a backslash or a control character` };
  return hasDotSegment(fixed) ? { message: `The path ${path} has a dot segment` } : undefined;
}

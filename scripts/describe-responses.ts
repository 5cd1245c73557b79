// Writes the JSON Schema of every route's answer from its TypeScript type, for /api/openapi.json.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { packageRoot } from '@/lib/package-root';

type Schema = Record<string, unknown>;

/** Types that hold themselves, and so need a name. */
const NAMED = ['Message'];
const PRIMITIVES = {
  string: ts.TypeFlags.StringLike,
  number: ts.TypeFlags.NumberLike,
  boolean: ts.TypeFlags.BooleanLike,
  null: ts.TypeFlags.Null,
};

function anyOf(options: Schema[]): Schema {
  const distinct = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
  if (distinct.length === 1) return distinct[0];
  if (distinct.every((option) => option.enum || option.type === 'null')) {
    return { enum: distinct.flatMap((option) => option.enum ?? [null]).sort() };
  }
  const arePlain = distinct.every((option) => Object.keys(option).join() === 'type');
  return arePlain ? { type: distinct.map(({ type }) => type).sort() } : { anyOf: distinct };
}

export function describeResponses(): { routes: Record<string, Schema>; schemas: Record<string, Schema> } {
  const root = packageRoot();
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const file = path.join(root, 'lib', 'server', 'routes.ts');
  const program = ts.createProgram([file], ts.parseJsonConfigFileContent(config, ts.sys, root).options);
  const checker = program.getTypeChecker();
  const schemas: Record<string, Schema> = {};

  function objectOf(type: ts.Type): Schema {
    const members = checker.getPropertiesOfType(type).sort((a, b) => (a.name < b.name ? -1 : 1));
    const properties = members.map((member) => {
      const description = ts.displayPartsToString(member.getDocumentationComment(checker)).replace(/\bNaN\b/g, 'null');
      return [member.name, { ...schemaOf(checker.getTypeOfSymbol(member)), ...(description && { description }) }];
    });
    const required = members.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name);
    const others = type.getStringIndexType();
    return {
      type: 'object',
      ...(members.length > 0 && { properties: Object.fromEntries(properties), required }),
      ...(others && { additionalProperties: schemaOf(others) }),
    };
  }

  function schemaOf(type: ts.Type): Schema {
    if (type.isUnion()) return anyOf(type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)).map(schemaOf));
    if (type.isStringLiteral()) return { enum: [type.value] };
    const primitive = Object.entries(PRIMITIVES).find(([, flags]) => type.flags & flags);
    if (primitive) return { type: primitive[0] };
    if (checker.isArrayLikeType(type)) return { type: 'array', items: schemaOf(type.getNumberIndexType()!) };
    const name = type.getSymbol()?.name ?? '';
    if (!NAMED.includes(name)) return objectOf(type);
    if (!schemas[name]) Object.assign((schemas[name] = {}), objectOf(type));
    return { $ref: `#/components/schemas/${name}` };
  }

  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  const responses = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'Responses')!);
  const routes = checker
    .getPropertiesOfType(responses)
    .map((route) => [route.name, schemaOf(checker.getTypeOfSymbol(route))]);
  return { routes: Object.fromEntries(routes.sort(([a], [b]) => (a < b ? -1 : 1))), schemas };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { routes, schemas } = describeResponses();
  const byLine = (entries: object): string =>
    Object.entries(entries)
      .map((entry) => entry.map((part) => JSON.stringify(part)).join(':'))
      .join(',\n');
  writeFileSync(
    path.join(packageRoot(), 'lib', 'server', 'responses.generated.json'),
    `{"routes":{\n${byLine(routes)}\n},"schemas":{\n${byLine(schemas)}\n}}\n`,
  );
}

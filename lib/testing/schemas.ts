import { Ajv2020 } from 'ajv/dist/2020';
import RESPONSES from '@/lib/server/responses.generated.json';

/** The published schemas allow further fields, since later releases add some. Here every field must be declared. */
const closed = (schema: object) =>
  JSON.parse(JSON.stringify(schema), (_, part) =>
    part?.type === 'object' ? { additionalProperties: false, ...part } : part,
  );

const ajv = new Ajv2020({ strict: false, allErrors: true });
for (const [route, schema] of Object.entries(RESPONSES.routes)) {
  ajv.addSchema(closed({ ...schema, components: { schemas: RESPONSES.schemas } }), encodeURIComponent(route));
}

/** Where an answer is not what its route's type says, such as a `null` where the type has a number. */
export function breachesOfType(route: string, answer: unknown) {
  ajv.validate(encodeURIComponent(route), answer);
  const breaches = (ajv.errors ?? []).map(
    ({ instancePath, message, params }) =>
      `${route} ${instancePath.replace(/\/\d+/g, '[]')} ${message} ${params.additionalProperty ?? ''}`,
  );
  return [...new Set(breaches)];
}

import * as z from "zod";
import type { Kind, Model } from "../plugin.ts";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** The JSON Schema of what a job may give for the keys of a kind or the params of a model. */
export function keysJsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return rest;
}

function kindJsonSchema({ id, summary, schema }: Kind, isOnly: boolean): JsonSchema {
  const keys = keysJsonSchema(schema);
  const kind: JsonSchema = { anyOf: [{ const: id }, { type: "string", pattern: `/${id}$` }] };
  const required = [...(isOnly ? [] : ["kind"]), ...(keys.required ?? [])];
  return { ...keys, title: id, description: summary, properties: { kind, ...keys.properties }, required };
}

function modelJsonSchema({ accepts, params }: Model): JsonSchema {
  const keys = keysJsonSchema(params);
  const kinds = accepts.map((kind) => kindJsonSchema(kind, accepts.length === 1));
  return {
    properties: { scatterer: kinds.length > 0 ? { anyOf: kinds } : false, params: keys },
    required: keys.required?.length ? ["params"] : [],
  };
}

/** The JSON Schema of a job for any of these models, for editors. */
export function jobJsonSchema(models: readonly Model[]): JsonSchema {
  const names = ({ id }: Model): JsonSchema => ({ type: "string", pattern: `^(.+/)?${id}$` });
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "scatterkit job",
    type: "object",
    properties: {
      $schema: { type: "string" },
      model: {
        anyOf: [...models.map(({ id, summary }) => ({ const: id, description: summary })), ...models.map(names)],
      },
      scatterer: { type: "object" },
      params: { type: "object" },
    },
    required: ["model"],
    additionalProperties: false,
    // Each model's keys apply unless the job names another model.
    allOf: models.map((model) => ({
      if: { not: { properties: { model: names(model) } } },
      else: modelJsonSchema(model),
    })),
  };
}

import type { Vector } from "@scatterkit/geometry";
import { type Context, type Kind, quantity, z } from "@scatterkit/kernel";

/** Three lengths: x, y and z. */
export function position(): z.ZodType<Vector> {
  return z
    .array(quantity("length"))
    .length(3)
    .transform(([x, y, up]): Vector => [x, y, up]);
}

export interface NestedKeys {
  readonly kind: string;
}

/** The schema of a scatterer of one of `kinds`, within a step. {@link buildNested} makes it. */
export function nested(kinds: readonly Kind[]): z.ZodType<NestedKeys> {
  const [first, ...rest] = kinds.map(({ id, schema }) =>
    z.strictObject({ kind: z.literal(id), ...(schema as z.ZodObject).shape }),
  );
  const ids = kinds.map(({ id }) => id).join(", ");
  return z.discriminatedUnion("kind", [first, ...rest], { error: choose(`must be one of ${ids}.`) });
}

/** Words the refusal of a choice, and leaves other refusals as they are. */
export function choose(message: string): (issue: { readonly code?: string }) => string | undefined {
  return ({ code }) => (code === "invalid_union" ? message : undefined);
}

export async function buildNested<T>(
  kinds: readonly Kind<T>[],
  { kind: id, ...keys }: NestedKeys,
  context: Context,
): Promise<T> {
  const [kind] = kinds.filter((one) => one.id === id);
  return kind.build(keys as never, context);
}

import { isRecord } from "../job/types.ts";
import { API_VERSION, type Plugin } from "../plugin.ts";

const KEBAB_CASE = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/;

/** The member that marks each sort of part as complete, and how to get it. */
const PARTS = {
  kinds: {
    isComplete: (part) => typeof part.build === "function" && isSchema(part.schema),
    cure: "make it with defineKind",
  },
  models: {
    isComplete: (part) => typeof part.run === "function" && Array.isArray(part.accepts) && isSchema(part.params),
    cure: "make it with defineModel, and give it `accepts`, `params` and `run`",
  },
  readers: {
    isComplete: (part) => typeof part.read === "function" && Array.isArray(part.endings),
    cure: "give it `endings` and `read`",
  },
  writers: {
    isComplete: (part) => typeof part.write === "function" && Array.isArray(part.endings),
    cure: "give it `endings` and `write`",
  },
  examples: { isComplete: (part) => typeof part.job === "string", cure: "give it `job`, as YAML text" },
} satisfies Record<string, { isComplete(part: Record<string, unknown>): boolean; cure: string }>;

function isSchema(value: unknown): boolean {
  return isRecord(value) && "_zod" in value;
}

/** Throws if a value is not a plugin that this kernel can use. */
export function assertPlugin(plugin: unknown): asserts plugin is Plugin {
  if (!isRecord(plugin) || typeof plugin.name !== "string" || !KEBAB_CASE.test(plugin.name)) {
    throw new Error("A plugin is an object with a kebab-case `name`, exported as `plugin`.");
  }
  const { name, apiVersion = API_VERSION } = plugin;
  if (apiVersion !== API_VERSION) {
    throw new Error(
      `${name} is written for plugin interface ${apiVersion}, and this kernel has ${API_VERSION}. Update both.`,
    );
  }
  for (const [sort, { isComplete, cure }] of Object.entries(PARTS)) {
    const parts = plugin[sort] ?? [];
    if (!Array.isArray(parts)) throw new Error(`The ${sort} of ${name} must be a list.`);
    const ids = new Set<string>();
    for (const part of parts) {
      if (!isRecord(part) || typeof part.id !== "string" || !KEBAB_CASE.test(part.id) || ids.has(part.id)) {
        throw new Error(`Each of the ${sort} of ${name} needs a kebab-case id of its own.`);
      }
      if (!isComplete(part)) throw new Error(`${name}/${part.id} is incomplete: ${cure}.`);
      ids.add(part.id);
    }
  }
}

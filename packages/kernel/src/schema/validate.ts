import * as z from "zod";
import { InputError, type Problem, quote } from "../errors.ts";
import { unknownName } from "../suggest.ts";
import { withDefaults } from "./defaults.ts";

type Issue = z.core.$ZodIssue;

const MOST_PROBLEMS = 8;
const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: "a list",
  tuple: "a list",
  object: "a group of keys",
  boolean: "true or false",
  int: "a whole number",
  number: "a number",
  string: "text",
};

function sizeRule(relation: string, limit: number | bigint, origin: string, input: unknown): string {
  if (origin === "array") return `must have ${relation} ${limit} ${limit === 1 ? "entry" : "entries"}.`;
  return origin === "string"
    ? `must have a length of ${relation} ${limit}.`
    : `must be ${relation} ${limit}, but is ${quote(input)}.`;
}

/** Our wording for zod's own issues. */
function word(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "is missing; this key is required.";
  switch (issue.code) {
    case "invalid_type":
      return `expected ${TYPE_NAMES[issue.expected] ?? issue.expected}, but got ${quote(issue.input)}.`;
    case "invalid_value":
      return unknownName("value", String(issue.input), issue.values.map(String));
    case "too_small":
      return sizeRule(issue.inclusive === false ? "over" : "at least", issue.minimum, issue.origin, issue.input);
    case "too_big":
      return sizeRule(issue.inclusive === false ? "under" : "at most", issue.maximum, issue.origin, issue.input);
    case "unrecognized_keys": {
      // One line for each key; `toProblems` takes them apart again.
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      return issue.keys.map((key) => unknownName("key", key, known)).join("\n");
    }
    default:
      return undefined;
  }
}

/** Whether an option of a union failed because the input has another form altogether. */
function isOtherForm(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === "invalid_value") return typeof issue.input !== typeof issue.values[0];
  if (issue.code === "invalid_union")
    return issue.errors.length > 0 && issue.errors.every((option) => option.some(isOtherForm));
  return issue.code === "invalid_type";
}

function forms(issue: Issue): string[] {
  if (issue.code === "invalid_union") return issue.errors.flat().flatMap(forms);
  if (issue.code === "invalid_value") return issue.values.map(String);
  return issue.code === "invalid_type" ? [TYPE_NAMES[issue.expected] ?? issue.expected] : [];
}

/** The faults of the option that the user most likely meant: the one that knows most of their keys. */
function unionProblems(issue: z.core.$ZodIssueInvalidUnion): Problem[] {
  if (issue.input === undefined || issue.errors.length === 0) return [{ path: [], message: issue.message }];
  const cost = (option: Issue[]): number =>
    option.reduce((sum, fault) => sum + (fault.code === "unrecognized_keys" ? 100 * fault.keys.length : 1), 0);
  const [likeliest] = issue.errors.filter((option) => !option.some(isOtherForm)).sort((a, b) => cost(a) - cost(b));
  if (likeliest) return toProblems(likeliest);
  return [{ path: [], message: `expected ${[...new Set(forms(issue))].join(" or ")}, but got ${quote(issue.input)}.` }];
}

function toProblems(issues: readonly Issue[]): Problem[] {
  // A misspelt key comes first: it explains the missing one.
  const rank = (issue: Issue): number => (issue.code === "unrecognized_keys" ? 0 : 1);
  return issues
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MOST_PROBLEMS)
    .flatMap((issue) => {
      const path = issue.path as Problem["path"];
      if (issue.code === "invalid_union")
        return unionProblems(issue).map((inner) => ({ ...inner, path: [...path, ...inner.path] }));
      if (issue.code !== "unrecognized_keys") return [{ path, message: issue.message }];
      const lines = issue.message.split("\n");
      return issue.keys.map((key, i) => ({ path: [...path, key], message: lines[i] ?? lines[0] }));
    });
}

/** Parses input with a schema, or refuses it in the words that jobs get. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const outcome = schema.safeParse(input, { error: word, reportInput: true, jitless: true });
  if (outcome.success) return outcome.data;
  throw new InputError(toProblems(outcome.error.issues).slice(0, MOST_PROBLEMS));
}

/** The parsed value, and the input with every default filled in. */
export function resolve(schema: z.ZodType, input: unknown): { value: object; filled: unknown } {
  const value = validate(schema, input) as object;
  const { filled, strays } = withDefaults(schema, input);
  if (strays.length > 0) throw new InputError(strays);
  return { value, filled };
}

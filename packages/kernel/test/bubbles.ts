import {
  axis,
  dataset,
  decibels,
  defineKind,
  defineModel,
  definePlugin,
  filePath,
  InputError,
  line,
  quantity,
  warn,
  z,
} from "../src/index.ts";

export const bubble = defineKind({
  id: "bubble",
  schema: { radius: quantity("length", { positive: true, default: "1 mm" }) },
});

/** Has one of everything that the kernel handles; the echo is just radius² × frequency × gain. */
export const toy = defineModel({
  id: "toy",
  accepts: [bubble],
  params: {
    frequency: axis("frequency", { positive: true }),
    // A plain z.object, with a transform whose output is no valid input.
    amplifier: z
      .object({
        gain: z
          .string()
          .transform((text) => text.length)
          .prefault("x"),
      })
      .prefault({}),
    note: z.strictObject({ file: filePath() }).optional(),
  },
  async run({ radius }, { frequency, amplifier, note }, context) {
    if (radius > 1) throw new InputError("is too large for this model.", "radius");
    if (note) await context.files.read(note.file);
    for (const value of frequency.values) if (value > 1e6) warn(context, "outside-validity", "Too high.");
    context.onProgress({ fraction: 1 });
    return dataset(
      { frequency },
      {
        TS: decibels(
          frequency.values.map((f) => radius ** 2 * f * amplifier.gain),
          "m^2",
        ),
      },
    );
  },
  figures: [line({ x: "frequency", y: "TS" })],
});

export const bubbles = definePlugin({ name: "bubbles", version: "2.0.0", kinds: [bubble], models: [toy] });

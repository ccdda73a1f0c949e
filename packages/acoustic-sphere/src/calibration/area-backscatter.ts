import { quantity, validate, z } from "@scatterkit/kernel";

const NAUTICAL_MILE = 1852;

export const beamSchema = z.strictObject({
  solidAngle: quantity("solidAngle", {
    positive: true,
    max: 4 * Math.PI,
    hint: 'For decibels write "-20.7 dB".',
  }).describe('The equivalent two-way beam angle ψ: in sr, or such as "-20.7 dB".'),
  range: quantity("length", { positive: true }).describe("From the transducer to the sphere."),
});

/**
 * The area backscattering strength that a target on the beam's axis should give: TS − 10 log₁₀ ψ − 20 log₁₀ r.
 * `Sa` is in dB re 1 m²/m², and `Sa_nautical` in dB re 1 m²/nmi² (MacLennan, Fernandes and Dalen 2002).
 */
export function theoreticalSa(
  TS: ArrayLike<number>,
  beam: z.input<typeof beamSchema>,
): { Sa: Float64Array; Sa_nautical: Float64Array } {
  const { solidAngle, range } = validate(beamSchema, beam);
  const Sa = Float64Array.from(TS, (level) => level - 10 * Math.log10(solidAngle * range ** 2));
  return { Sa, Sa_nautical: Sa.map((level) => level + 10 * Math.log10(4 * Math.PI * NAUTICAL_MILE ** 2)) };
}

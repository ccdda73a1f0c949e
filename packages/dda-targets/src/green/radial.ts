import { sineCosineIntegrals } from "@scatterkit/numerics";

/** Writes [Re a, Im a, Re b, Im b] at `at`, where the field of a dipole at distance r is G = a I + b R Rᵀ/r². */
export type RadialGreen = (r: number, out: Float64Array, at: number) => void;

/** u³ j₂(u), for the spherical Bessel function j₂. Its closed form cancels to nothing for small u. */
function cubedBessel2(u: number, cos: number, sin: number): number {
  if (u > 1) return (3 - u * u) * sin - 3 * u * cos;
  let sum = 1;
  for (let n = 8; n > 0; n--) sum = 1 - (sum * u * u) / (2 * n * (2 * n + 5));
  return (sum * u * u * u * u * u) / 15;
}

/**
 * The Green tensor of free space for r > 0, in Gaussian units with time as exp(−iωt). Lengths are in units of the
 * lattice spacing. With `filtered`, which needs k < π, it is that of filtered coupled dipoles, without the spatial
 * frequencies above π that the lattice cannot hold (Piller and Martin 1998; Yurkin, Min and Hoekstra 2010).
 */
export function radialGreen(k: number, filtered: boolean): RadialGreen {
  const [above, below] = [new Float64Array(2), new Float64Array(2)];
  return (r, out, at) => {
    const u = k * r;
    const cos = Math.cos(u);
    const sin = Math.sin(u);
    const inverseCube = 1 / (r * r * r);
    const bessel = cubedBessel2(u, cos, sin);
    out[at] = ((u * u - 1) * cos - u * sin) * inverseCube;
    out[at + 1] = ((2 * u * u * sin - bessel) / 3) * inverseCube;
    out[at + 2] = ((3 - u * u) * cos + 3 * u * sin) * inverseCube;
    out[at + 3] = bessel * inverseCube;
    if (!filtered) return;

    const f = Math.PI * r;
    sineCosineIntegrals(f + u, above);
    sineCosineIntegrals((Math.PI - k) * r, below);
    const S = Math.PI - above[0] - below[0];
    const C = above[1] - below[1];
    const scale = inverseCube / Math.PI;
    const g0 = (C * sin + S * cos) * scale;
    const g2 = (u * (C * cos - S * sin) + (2 / 3) * (f * Math.cos(f) - 4 * Math.sin(f))) * scale - g0;
    out[at] -= u * u * g0 + g2;
    out[at + 2] += u * u * g0 + 3 * g2;
  };
}

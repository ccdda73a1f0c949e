import { Complex } from "@scatterkit/kernel";
import { Convolution, type Interaction } from "./convolution.ts";
import type { Discretization, LocalTerms } from "./discretization.ts";
import type { Iteration } from "./krylov.ts";
import type { MirrorSigns } from "./layout.ts";
import type { Machine, Unknowns } from "./machine.ts";

/** One linear system, less its right-hand side. */
export interface Equations {
  readonly interaction: Interaction;
  readonly terms: LocalTerms;
  readonly signs: MirrorSigns;
}

/** The system's product in one precision, with the vectors that a solver needs. */
export class System {
  readonly machine: Machine;
  readonly x: Unknowns;
  readonly r: Unknowns;
  readonly #convolution: Convolution;
  readonly #kernel: string;
  readonly #scale: Unknowns;
  readonly #coefficients: Unknowns;
  readonly #work: Unknowns[] = [];
  #terms: LocalTerms | undefined;

  constructor(machine: Machine, sites: ReturnType<Discretization["on"]>, isSymmetric: readonly boolean[]) {
    this.machine = machine;
    this.#convolution = new Convolution(machine, isSymmetric);
    this.#kernel = sites.kernel;
    [this.x, this.r, this.#scale] = [machine.vector(), machine.vector(), machine.vector()];
    this.#coefficients = machine.numbers(2 + 7 * machine.layers);
    machine.configure({ scale: this.#scale.byteOffset, coefficients: this.#coefficients.byteOffset });
    sites.prepare?.(machine);
  }

  async load({ interaction, terms, signs }: Equations): Promise<void> {
    await this.#convolution.setInteraction(interaction);
    this.machine.setSigns(signs);
    if (terms === this.#terms) return;
    this.#scale.set(terms.scale);
    this.#coefficients.set(terms.coefficients);
    this.#terms = terms;
  }

  readonly work: Iteration["work"] = (i) => {
    this.#work[i] ??= this.machine.vector();
    return this.#work[i];
  };

  readonly multiply: Iteration["multiply"] = async (target, x) => {
    const call = { nanoseconds: x.length / 2, vectors: [target, x] };
    await this.machine.call("toDipoles", call);
    await this.#convolution.apply();
    await this.machine.call(this.#kernel, call);
  };

  /** Sets r = b − A x, and returns its norm. */
  async updateResidual(b: Float64Array): Promise<number> {
    await this.multiply(this.work(0), this.x);
    this.r.set(b);
    return (await this.machine.combine(this.r, Complex.ONE, this.r, Complex.ONE.neg(), this.work(0))).norm;
  }
}

import { Complex } from "@scatterkit/kernel";
import { Classes } from "./classes.ts";
import { Convolution, type Interaction } from "./convolution.ts";
import type { Discretization, LocalTerms } from "./discretization.ts";
import { type Iteration, METHODS, type MethodName } from "./krylov.ts";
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
  readonly #classes: Classes | undefined;
  readonly #work: Unknowns[] = [];
  #terms: LocalTerms | undefined;

  /** `classAxes` are the solver's axes whose mirrors split the system into classes. */
  constructor(
    machine: Machine,
    sites: ReturnType<Discretization["on"]>,
    isSymmetric: readonly boolean[],
    classAxes: readonly number[],
  ) {
    this.machine = machine;
    this.#convolution = new Convolution(machine, isSymmetric);
    this.#classes = classAxes.length > 0 ? new Classes(machine, classAxes) : undefined;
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

  /** Work vector i, of either basis. */
  #room(i: number, length: number): Unknowns {
    this.#work[i] ??= this.machine.numbers(Math.max(this.x.length, this.#classes?.length ?? 0));
    return this.#work[i].subarray(0, length);
  }

  readonly work: Iteration["work"] = (i) => this.#room(i, this.x.length);

  readonly multiply: Iteration["multiply"] = async (target, x) => {
    const call = { nanoseconds: x.length, vectors: [target, x] };
    await this.machine.call("toDipoles", call);
    await this.#convolution.apply();
    await this.machine.call(this.#kernel, call);
  };

  /** Iterates from x = 0 towards A x = r, and leaves r undefined. Resolves to false on a breakdown. */
  async iterate(method: MethodName, stop: Pick<Iteration, "goal" | "isDone">): Promise<boolean> {
    const { machine, multiply, x, r } = this;
    const classes = this.#classes;
    if (!classes || method === "bicgstab") {
      return METHODS[method](x.fill(0), r, { ...stop, machine, multiply, work: this.work, classes: 1 });
    }
    const [splitX, splitR] = [this.#room(0, classes.length).fill(0), this.#room(1, classes.length)];
    await classes.split(splitR, r);
    const wentWell = await METHODS[method](splitX, splitR, {
      ...stop,
      machine,
      classes: classes.count,
      work: (i) => this.#room(i + 2, classes.length),
      async multiply(target, source) {
        await classes.join(x, source);
        await multiply(r, x);
        await classes.split(target, r);
      },
    });
    await classes.join(x, splitX);
    return wentWell;
  }

  /** Sets r = b − A x, and returns its norm. */
  async updateResidual(b: Float64Array): Promise<number> {
    await this.multiply(this.work(0), this.x);
    this.r.set(b);
    return (await this.machine.combine(this.r, Complex.ONE, this.r, Complex.ONE.neg(), this.work(0))).norm;
  }
}

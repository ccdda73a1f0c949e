import { type FigureRecipe, getVariable, InputError, line, realValues } from "@scatterkit/kernel";

const curve = line({ id: "loss", summary: "The loss against the training step", x: "step", y: "loss" });

/** On a logarithmic scale, unless the fit is exact. */
const lossFigure: FigureRecipe = {
  ...curve,
  draw(result, options) {
    if (!result.variables.loss) throw new InputError("There is no loss to draw. Add train to the job's params.");
    const figure = curve.draw(result, options);
    const log = realValues(getVariable(result, "loss")).every((loss) => loss > 0);
    return { ...figure, panels: figure.panels.map((panel) => ({ ...panel, y: { ...panel.y, log } })) };
  },
};

export const layerFigures: readonly FigureRecipe[] = [lossFigure];

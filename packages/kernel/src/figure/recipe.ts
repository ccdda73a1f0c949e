import { InputError, within } from "../errors.ts";
import { type Selection, select } from "../result/select.ts";
import type { Result } from "../result/types.ts";
import type { QuantityInput } from "../schema/quantity.ts";
import { readQuantity } from "../schema/quantity.ts";
import { unknownName } from "../suggest.ts";
import { dimensionOfUnit } from "../units/dimensions.ts";
import type { Figure, FigureAxis, Panel } from "./types.ts";

/** What a user may change about one axis. */
export interface AxisOptions {
  /** Such as `[-70, -35]` or `["50 kHz", undefined]`. */
  readonly limits?: readonly [QuantityInput | undefined, QuantityInput | undefined];
  readonly log?: boolean;
  /** Room at each end, as a share of the data's range. */
  readonly padding?: number;
}

/** Other variables to draw than the recipe's own. */
export interface VariableChoice {
  readonly x?: string;
  readonly y?: string;
  /** The variable that a map shows. */
  readonly color?: string;
}

export interface FigureOptions extends VariableChoice {
  /** Which of the model's figures; by default the first that suits the result. */
  readonly name?: string;
  /** Draw only these coordinate values. */
  readonly select?: Selection;
  readonly title?: string;
  readonly xAxis?: AxisOptions;
  readonly yAxis?: AxisOptions;
  readonly colorAxis?: AxisOptions;
  /** In pixels. */
  readonly width?: number;
  readonly height?: number;
}

/** How a model pictures its results. It sees only the result, so a saved one can be drawn again. */
export interface FigureRecipe {
  readonly id: string;
  readonly summary?: string;
  /** Whether this is a good default for the result. Always, if unset. */
  suits?(result: Result): boolean;
  draw(result: Result, choice: VariableChoice): Figure;
}

function adjustAxis(axis: FigureAxis, { limits, log, padding }: AxisOptions = {}): FigureAxis {
  const dimension = dimensionOfUnit(axis.unit ?? "1");
  const end = (i: number): number | undefined =>
    limits?.[i] === undefined ? axis.limits?.[i] : readQuantity(limits[i], dimension);
  return {
    ...axis,
    limits: within("limits", () => [end(0), end(1)] as const),
    log: log ?? axis.log,
    padding: padding ?? axis.padding,
  };
}

function adjustPanel(panel: Panel, { xAxis, yAxis, colorAxis }: FigureOptions): Panel {
  const axes = { x: adjustAxis(panel.x, xAxis), y: adjustAxis(panel.y, yAxis) };
  return "color" in panel ? { ...panel, ...axes, color: adjustAxis(panel.color, colorAxis) } : { ...panel, ...axes };
}

function chooseRecipe(recipes: readonly FigureRecipe[], result: Result, name: string | undefined): FigureRecipe {
  if (name === undefined) return recipes.find((recipe) => recipe.suits?.(result) ?? true) ?? recipes[0];
  const named = recipes.find(({ id }) => id === name);
  if (!named)
    throw new InputError(
      unknownName(
        "figure",
        name,
        recipes.map(({ id }) => id),
      ),
    );
  return named;
}

/** Describes one of a model's figures for a result. `renderSvg` and `renderPng` of the plot package draw it. */
export function describeFigure(result: Result, recipes: readonly FigureRecipe[], options: FigureOptions = {}): Figure {
  if (recipes.length === 0) throw new InputError(`the model ${result.model} has no figures.`);
  const shown = within("select", () => select(result, options.select ?? {}));
  const recipe = chooseRecipe(recipes, shown, options.name);
  const figure = within([`figure ${recipe.id}`], () => recipe.draw(shown, options));
  return {
    ...figure,
    title: options.title ?? figure.title,
    panels: figure.panels.map((panel) => adjustPanel(panel, options)),
  };
}

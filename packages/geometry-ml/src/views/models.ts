import type { Model } from "@scatterkit/kernel";
import { renderModel } from "./render.ts";
import { viewControlModel } from "./view-control.ts";

export const models: Model[] = [viewControlModel, renderModel];

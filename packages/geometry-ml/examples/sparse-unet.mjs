// Trains a sparse U-Net to tell, for each voxel of a surface, whether it lies on a ball, a box or a cylinder.
// The only feature is the number 1, so all that the network knows comes from which sites are occupied.
//
//   node packages/geometry-ml/examples/sparse-unet.mjs [STEPS]
import {
  Adam,
  concatenate,
  Network,
  PointTensor,
  predictedLabels,
  Sites,
  SparseConv,
  SparseConvTranspose,
  softmaxCrossEntropy,
  // biome-ignore lint/style/noRestrictedImports: it imports the package as a script of your own would.
} from "@scatterkit/geometry-ml";

const STEPS = Number(process.argv[2] ?? 600);
const SHAPES_PER_BATCH = 6;
const TEST_SHAPES = 90;
const LEARNING_RATE = 0.004;

let state = 1;
/** Park and Miller's generator, so that every run sees the same shapes. */
function between(least, most) {
  state = (state * 48271) % 2147483647;
  return least + ((most - least) * state) / 2147483647;
}

/** The signed distance from each kind of surface, given three half widths in voxels. */
const SHAPES = {
  ball: (x, y, z, [a]) => Math.sqrt(x * x + y * y + z * z) - a,
  box: (x, y, z, [a, b, c]) => Math.max(Math.abs(x) - 0.8 * a, Math.abs(y) - 0.8 * b, Math.abs(z) - 0.8 * c),
  cylinder: (x, y, z, [a, b]) => Math.max(Math.sqrt(x * x + y * y) - 0.8 * a, Math.abs(z) - b),
};
const NAMES = Object.keys(SHAPES);

/** The voxel centres on a shape of random size, turn and tilt. One in ten is missing, as in a scan. */
function surface(distance) {
  const sizes = [between(4, 7), between(4, 7), between(4, 7)];
  const [turn, tilt] = [between(0, 2 * Math.PI), between(-0.4, 0.4)];
  const [cosTurn, sinTurn, cosTilt, sinTilt] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  const [x0, y0, z0] = [between(-1, 1), between(-1, 1), between(-1, 1)];
  const points = [];
  for (let z = -11.5; z < 12; z++) {
    for (let y = -11.5; y < 12; y++) {
      for (let x = -11.5; x < 12; x++) {
        const u = cosTurn * (x - x0) + sinTurn * (y - y0);
        const v = cosTurn * (y - y0) - sinTurn * (x - x0);
        const gap = distance(u, cosTilt * v + sinTilt * (z - z0), cosTilt * (z - z0) - sinTilt * v, sizes);
        if (Math.abs(gap) < 0.5 && between(0, 1) > 0.1) points.push(x, y, z);
      }
    }
  }
  return points;
}

/** New shapes, each a batch item of its own, with the kind of each site's shape as its label. */
function batch(count) {
  const shapes = Array.from({ length: count }, (_, i) => surface(SHAPES[NAMES[i % NAMES.length]]));
  const rowSplits = [0];
  for (const points of shapes) rowSplits.push(rowSplits.at(-1) + points.length / 3);
  const sites = new Sites({ points: Float64Array.from(shapes.flat()), rowSplits, voxelSize: 1 });
  return {
    input: new PointTensor(sites, { channels: 1, values: new Float32Array(sites.count).fill(1) }),
    labels: shapes.flatMap((points, i) => Array(points.length / 3).fill(i % NAMES.length)),
  };
}

let seed = 0;
const hidden = (inChannels, filters, kernelSize, stride = 1) => ({
  ...{ inChannels, filters, kernelSize, stride },
  ...{ activation: "relu", kernelInitializer: "kaiming-uniform", seed: seed++ },
});

const unet = new Network(
  {
    stem: new SparseConv(hidden(1, 16, 3)),
    down1: new SparseConv(hidden(16, 24, 3, 2)),
    down2: new SparseConv(hidden(24, 32, 3, 2)),
    bottom: new SparseConv(hidden(32, 32, 3)),
    up2: new SparseConvTranspose(hidden(32, 24, 3, 2)),
    up1: new SparseConvTranspose(hidden(48, 16, 3, 2)),
    head: new SparseConv({ inChannels: 32, filters: NAMES.length, kernelSize: 1 }),
  },
  async ({ stem, down1, down2, bottom, up2, up1, head }, input) => {
    const fine = await stem(input);
    const middle = await down1(fine);
    const coarse = await bottom(await down2(middle));
    const wide = concatenate(middle, await up2(coarse, { sites: middle.sites }));
    return head(concatenate(fine, await up1(wide, { sites: fine.sites })));
  },
);

// Each batch keeps its pair lists and its coarser lattices, so only its first visit searches.
const training = Array.from({ length: Math.ceil(STEPS / 6) }, () => batch(SHAPES_PER_BATCH));
const optimizer = new Adam(unet.parameters);
for (let step = 0; step < STEPS; step++) {
  const { input, labels } = training[step % training.length];
  const output = await unet.forward(input);
  const { loss, gradient } = softmaxCrossEntropy(output, labels);
  await output.backward(gradient);
  optimizer.learningRate = LEARNING_RATE * (1 - step / STEPS);
  optimizer.step();
  if (step % 100 === 0 || step === STEPS - 1) console.log(`step ${step}: loss ${loss.toFixed(3)}`);
}

const counts = NAMES.map(() => 0);
for (const { labels } of training) for (const label of labels) counts[label]++;
const commonest = counts.indexOf(Math.max(...counts));

const { input, labels } = batch(TEST_SHAPES);
const predicted = predictedLabels(await unet.forward(input));
const score = (guess) => ((100 * labels.filter((label, i) => label === guess(i)).length) / labels.length).toFixed(1);
console.log(
  `Trained on ${training.length * SHAPES_PER_BATCH} shapes. Right, of ${labels.length} voxels on ${TEST_SHAPES} new ones:`,
);
console.log(`  the U-Net: ${score((i) => predicted[i])}%`);
console.log(`  always "${NAMES[commonest]}": ${score(() => commonest)}%`);

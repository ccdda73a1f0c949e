// The workloads. `file` names a job in the folder SCATTERKIT_BENCH_INPUTS that is run in place of `job`, if that is set.
// `peer.share` is the part of the workload that the peer runs; its time is scaled up from that.
const krill = { kind: "deformed-cylinder", shape: "krill-mcgehee" };

export const WORKLOADS = [
  {
    id: "sphere-spectrum",
    file: "sphere-spectrum.yaml",
    job: {
      model: "calibration-sphere",
      scatterer: { kind: "elastic-sphere", material: "WC", diameter: "38.1 mm" },
      params: {
        frequency: { from: "45 kHz", to: "260 kHz", step: "10 Hz" },
        medium: { soundSpeed: 1490, density: 1026 },
      },
    },
    peer: { name: "SphereTS", place: "SPHERETS_DIR", script: "spherets.py", share: 1 },
    target: 300,
  },
  {
    id: "krill-map",
    file: "krill-map.yaml",
    job: {
      model: "sdwba",
      scatterer: krill,
      params: { frequency: { from: "5 kHz", to: "1 MHz", step: "5 kHz" }, tilt: { from: -90, to: 90, step: 1 } },
    },
    peer: { name: "acousticTS", place: "ACOUSTICTS_LIB", script: "acousticts-map.R", share: 1 },
    target: 50,
  },
  {
    id: "survey-table",
    job: {
      model: "sdwba",
      scatterer: { ...krill, shape: "krill-conti" },
      params: {
        length: { from: "10 mm", to: "67 mm", step: "1 mm" },
        frequency: ["38 kHz", "120 kHz", "200 kHz"],
        phaseSd: Math.SQRT1_2,
        scaling: "conti-demer",
        tiltDistribution: { mean: 20, sd: 28 },
      },
    },
    peer: { name: "acousticTS", place: "ACOUSTICTS_LIB", script: "acousticts-survey.R", share: 1 / 60 },
    target: 1000,
  },
  {
    id: "bent-cylinder",
    job: {
      model: "sdwba",
      scatterer: {
        kind: "deformed-cylinder",
        shape: "cylinder",
        length: "30 mm",
        radius: "1.875 mm",
        taper: 10,
        bend: 3,
        segments: 200,
        g: 1.0357,
        h: 1.0279,
      },
      params: {
        frequency: { from: "2 kHz", to: "400 kHz", step: "2 kHz" },
        tilt: { from: 0, to: 90, step: 1 },
        prefactor: "volume",
      },
    },
    peer: { name: "ZooScatR", place: "ZOOSCATR_DIR", script: "zooscatr.R", share: 1 },
    target: 3,
  },
];

const sphere = (dipolesAcross) => ({
  model: "dda",
  scatterer: { kind: "sphere", radius: "5 um", dipolesAcross, material: "1.313+0.01i" },
  params: { wavelength: "6.283185307 um", polarization: "y" },
});
const goldSpectrum = (dipolesAcross, surface) => ({
  model: "dda",
  scatterer: { kind: "sphere", radius: "40 nm", dipolesAcross, material: "Au" },
  params: { wavelength: { from: "450 nm", to: "650 nm", count: 21 }, ambient: 1.333, polarization: "y", surface },
});
const addaSphere = (grid) => () => [`-grid ${grid} -eq_rad 5 -m 1.313 0.01`];

/** One call for each wavelength, with the indices that our own run used. */
function addaSpectrum({ coords, variables: { index } }) {
  return coords.wavelength.values.map((wavelength, i) => {
    const m = [index.re, index.im].map((part) => part[3 * i] / 1.333).join(" ");
    return `-grid 32 -eq_rad 0.04 -lambda ${(wavelength * 1e6) / 1.333} -m ${m}`;
  });
}

/** Whole commands, start-up included. `adda` gives ADDA's arguments for the same problem, from our result. */
export const COMMANDS = [
  {
    id: "dda-oblique-ellipsoid",
    file: "dda-oblique-ellipsoid.yaml",
    job: {
      model: "dda",
      scatterer: {
        kind: "ellipsoid",
        semiaxes: ["8 um", "6 um", "4 um"],
        dipolesAcross: 64,
        aeff: "5 um",
        material: "1.5+0.01i",
      },
      params: { wavelength: "6.283185307 um", direction: [1, 2, 3] },
    },
    adda: () => ["-grid 64 -shape ellipsoid 0.75 0.5 -eq_rad 5 -m 1.5 0.01 -prop 1 2 3"],
    target: 3,
  },
  { id: "dda-sphere-64", file: "dda-sphere-64.yaml", job: sphere(64), adda: addaSphere(64), target: 6 },
  { id: "dda-sphere-128", file: "dda-sphere-128.yaml", job: sphere(128), adda: addaSphere(128), target: 8 },
  {
    id: "dda-gold-spectrum",
    file: "dda-gold-spectrum.yaml",
    job: goldSpectrum(32, "staircase"),
    adda: addaSpectrum,
    target: 10,
  },
  { id: "dda-gold-smooth", job: goldSpectrum(16, "smooth") },
];

/** For the growth of the time with size: even and odd, and not only powers of two. */
export const SCALING = [32, 44, 51, 64, 75, 90, 110, 128].map(sphere);

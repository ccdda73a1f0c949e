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

export { createRegistry, type HostRunOptions, loadResult, runJob, saveResult } from "./host.ts";

export { createRegistry, type HostRunOptions, loadResult, runJob, type SaveOptions, saveResult } from "./host.ts";

// tsyringe refuses to load before a Reflect metadata polyfill, so the order of these two lines matters.
import "@abraham/reflection";

export { container as rootContainer, type DependencyContainer } from "tsyringe";

#!/usr/bin/env node
import { main } from "../dist/main.node.js";

await main(import.meta.url);

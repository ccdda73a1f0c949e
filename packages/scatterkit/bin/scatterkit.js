#!/usr/bin/env node
import { main } from "@scatterkit/cli/main";

await main(import.meta.url);

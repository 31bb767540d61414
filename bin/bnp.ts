#!/usr/bin/env node
import { model as busDrivers } from '../models/bus-drivers/index.js';
import { main } from '../src/cli/main.js';

process.exitCode = await main([busDrivers], process.argv.slice(2));

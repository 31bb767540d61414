#!/usr/bin/env node
import { model as busDrivers } from '../models/bus-drivers/index.js';
import { model as cyberShifts } from '../models/cyber-shifts/index.js';
import { model as orderPickers } from '../models/order-pickers/index.js';
import { model as technicians } from '../models/technicians/index.js';
import { main } from '../src/cli/main.js';

process.exitCode = await main([busDrivers, orderPickers, technicians, cyberShifts], process.argv.slice(2));

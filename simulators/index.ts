import { gandi } from './gandi/index.js';
import type { Simulator } from './simulator.js';

export type { Fault, Faults, RecordedRequest, RunningSimulator, Simulator, SimulatorOptions } from './simulator.js';

export const simulators: Simulator[] = [gandi];

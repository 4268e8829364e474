/**
 * Test files already run one to a core, so a job's second thread would only repeat the first one's
 * start-up and compilation. Commands and specs, which are other processes, still use every core.
 */
import { syncBuiltinESMExports } from 'node:module'
import os from 'node:os'

os.availableParallelism = () => 1
syncBuiltinESMExports()

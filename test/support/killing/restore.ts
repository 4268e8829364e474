/** File → Restore from a Backup, as a program that can be killed. */
import { restore } from '../../../src/main/operations/session/workspaceFiles'

restore(process.argv[2], process.argv[3])

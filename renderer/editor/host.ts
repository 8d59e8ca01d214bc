import type { Host } from '../../shared/host/host.ts'
import { connectHost } from './hosts/connect-host.ts'

export const host: Host<DataTransfer> = connectHost()

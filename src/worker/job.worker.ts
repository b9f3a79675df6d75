import { transfer } from 'comlink';
import { buffersOf } from './buffers.ts';
import { serve } from './connection.ts';
import { createJobService, type JobService } from './jobs.ts';

const service = createJobService();

serve({
  ...service,
  run(name, input) {
    const output = service.run(name, input);
    return transfer(output, buffersOf(output));
  },
} satisfies JobService);

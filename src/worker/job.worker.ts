import { transfer } from 'comlink';
import { loadMethods } from '../core/pipeline/load-methods.ts';
import { buffersOf } from './buffers.ts';
import { serve } from './connection.ts';
import { createJobService, type JobInput, type JobName, methodsOf } from './jobs.ts';

const service = createJobService();

serve({
  ...service,
  async run(name: JobName, input: JobInput<JobName>) {
    await loadMethods(methodsOf(name, input));
    const output = await service.run(name, input);
    return transfer(output, buffersOf(output));
  },
});

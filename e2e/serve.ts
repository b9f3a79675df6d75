/** Serves a build for the browser tests, as the `cornerlab` command does. Takes a folder and a port. */
import { serveSite } from '../src/cli/serve.ts';

const [folder, port] = process.argv.slice(2);
await serveSite(folder, [Number(port)]);

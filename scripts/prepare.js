/**
 * Builds a checkout as it is installed, which is how npm and yarn install from a git URL. This is plain JavaScript, so
 * that it runs even where the build's tools are missing. A tarball is already built, and npm warns those who install a
 * package with a `prepare` script, so `prepack` leaves the script out of it.
 */
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/tsx')) {
  console.error(`warpline cannot be built, since its development packages were not installed.
In a checkout, run "npm ci" first. "npm install -g" never installs them for a git URL, so pack it first:

    npm install -g "./$(npm pack --silent GIT_URL)"
`);
  process.exit(1);
}

// "npx warpline" in a checkout installs it again at every run.
if (process.env.npm_command !== 'exec' || !existsSync('dist')) execSync('npm run -s build', { stdio: 'inherit' });

// Needs nginx, which is run on loopback with a configuration of its own.
import { deepEqual, equal, ok } from "node:assert/strict";
import { hypsoOutput, output, testWithFolder } from "../support/harness.js";

const START_TRIES = 100;

async function nginx(folder) {
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { port } = probe.addr;
  probe.close();
  const temporaries = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path tmp;`);
  Deno.writeTextFileSync(
    `${folder}/nginx.conf`,
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      ${temporaries.join(" ")}
      log_format sizes "$uri $body_bytes_sent"; access_log access.log sizes;
      server {
        listen 127.0.0.1:${port};
        location /plain/ { alias ${folder}/; }
        location /no-ranges/ { alias ${folder}/; max_ranges 0; }
        location /no-etag/ { alias ${folder}/; etag off; }
        location /gzip/ { alias ${folder}/; gzip on; gzip_types *; }
        location /moved/ { return 302 /plain/dem.tif; }
      }
    }`,
  );
  const child = new Deno.Command("/usr/sbin/nginx", { args: ["-p", folder, "-c", "nginx.conf", "-e", "stderr"] })
    .spawn();
  for (let tries = 0; tries < START_TRIES; tries++) {
    if (await Deno.connect({ hostname: "127.0.0.1", port }).then((open) => !open.close(), () => false)) break;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  return {
    url: `http://127.0.0.1:${port}`,
    async [Symbol.asyncDispose]() {
      child.kill();
      await child.status;
    },
  };
}

testWithFolder("a COG behind nginx gives the local file's height, however it is served", async (cwd) => {
  const makeCOG = async (seconds, ...options) => {
    const layout = "-q -of COG -ot Float32 -outsize 2048 2048 -r cubic -co BLOCKSIZE=128 -co COMPRESS=NONE".split(" ");
    await output("gdal_translate", [...layout, ...options, source, "dem.tif"], { cwd });
    Deno.utimeSync(`${cwd}/dem.tif`, seconds, seconds);
  };
  const source = `${cwd}/source.tif`;
  await hypsoOutput(["extract", "builtin:sample", "-o", source]);
  const { wgs84Extent } = JSON.parse(await output("gdalinfo", ["-json", source]));
  const [[west, north], , [east, south]] = wgs84Extent.coordinates[0];
  const at = `${(2 * north + south) / 3},${(2 * west + east) / 3}`;
  const heightIn = (input) => hypsoOutput(["elevation", input, "--at", at, "--cache", "cache"], { cwd });
  await makeCOG(1e9);
  await using server = await nginx(cwd);
  const urls = ["plain", "no-ranges", "no-etag", "gzip", "moved"].map((way) => `${server.url}/${way}/dem.tif`);
  const height = await heightIn("dem.tif");

  equal(await heightIn(urls[0]), height);
  const sizes = Deno.readTextFileSync(`${cwd}/access.log`).trim().split("\n").map((line) => Number(line.split(" ")[1]));
  ok(sizes.reduce((sum, size) => sum + size) < 0.03 * Deno.statSync(`${cwd}/dem.tif`).size);
  deepEqual(await Promise.all(urls.map(heightIn)), urls.map(() => height));

  await makeCOG(1.1e9, "-scale", "0", "1", "100", "101");
  const raised = await heightIn("dem.tif");
  ok(raised !== height);
  deepEqual(await Promise.all(urls.map(heightIn)), urls.map(() => raised));
});

import { deepEqual } from "node:assert/strict";
import { runJobs } from "../../lib/io/runJobs.ts";

Deno.test("runJobs keeps the order, and redoes here what a worker failed", async () => {
  const worker = {
    isReady: true,
    load: 0,
    async run(job) {
      this.load++;
      await new Promise((resolve) => setTimeout(resolve, 3));
      this.load--;
      if (job === 1) throw new Error("lost");
      return [job, "there"];
    },
  };
  const results = await Array.fromAsync(runJobs(Array(20).keys(), (job) => [job, "here"], [worker]));
  deepEqual(results.map(([job]) => job), [...Array(20).keys()]);
  deepEqual(results.slice(0, 2), [[0, "there"], [1, "here"]]);
});

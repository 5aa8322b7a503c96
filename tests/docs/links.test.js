import { deepEqual } from "node:assert/strict";
import { testWithFolder } from "../support/harness.js";
import { linkFaults, orphans } from "./links.js";
import { allPages } from "./pages.js";

testWithFolder("the manual's links lead somewhere, and tests make its pictures", () => {
  deepEqual(allPages().flatMap((page) => linkFaults(page)), []);
});

testWithFolder("every picture and page of the manual is reached from a page", () => deepEqual(orphans(), []));

testWithFolder("a missing file, a missing heading and a picture that no test makes are found", () => {
  const text =
    `[a](no.md) [b](../README.md#no) [c](../README.md#hypso) ![d](../tests/docs/${"serve"}Once.js) \`[e](f)\``;
  deepEqual(linkFaults("docs/page.md", text).map((fault) => fault.split(" ").slice(2).join(" ")), [
    "does not exist",
    "names no heading",
    "is made by no test",
  ]);
});

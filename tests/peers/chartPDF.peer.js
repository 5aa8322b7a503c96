// Needs Debian's poppler-utils.
import { doesNotMatch, equal, match } from "node:assert/strict";
import { runCommand } from "../cross/command.js";
import { output, testWithFolder } from "../support/harness.js";

const LINK = ["--to", "36.62,-84.12", "--frequency", "150"];

testWithFolder("every chart is a PDF of lines and real text", async (folder) => {
  const [route, pdf] = [`${folder}/route.csv`, `${folder}/chart.pdf`];
  Deno.writeTextFileSync(route, "name,lat,lon\nTårn (1),36.586,-84.267\nFord,36.6,-84.24\n");
  for (
    const [[command, ...options], words] of [
      [["profile", route], /Walking time.*Tårn \(1\).*Ford/s],
      [["profile", "--from", "36.586,-84.267", ...LINK], /Hidden.*blocks the line itself/s],
      [["radio", "--at", "36.586,-84.267", ...LINK], /dB.*blocks the line itself/s],
      [["clearance", route, "--altitude", "1500", "--above", "sea", "--chart"], /Ground below/],
      [
        ["clearance", route, "--altitude", "1500", "--above", "sea", "--home", "36.58,-84.26", "--chart"],
        /Not checked: the legs from and to home/,
      ],
    ]
  ) {
    await runCommand([command, "builtin:sample", ...options, "-o", pdf]);
    const text = await output("pdftotext", ["-raw", pdf, "-"]);
    match(text, words);
    match(text, /Distance \(km\)/);
    doesNotMatch(text, /-\d+%/);
    const images = (await output("pdfimages", ["-list", pdf])).trim().split("\n").slice(2);
    equal(images.length, 0);
  }
});

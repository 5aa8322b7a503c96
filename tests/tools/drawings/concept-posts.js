// Draws posts, a crest that they miss, and a void.

import { BLUE, bump, DASHED, dot, INK, landscape, pathOf, RED, write } from "./sketch.js";

const height = 250;
const groundAt = (x) => 185 - 65 * bump(x, 260, 260) - 65 * bump(x, 260, 34) - 60 * bump(x, 600, 170);
const canvas = landscape(height, groundAt);
const postsAt = (...columns) => columns.map((x) => [x, groundAt(x)]);
for (const posts of [postsAt(60, 140, 220, 300, 380, 460, 540), postsAt(700)]) {
  canvas.stroke([pathOf(...posts)], BLUE, { width: 2.5 });
  for (const [x, y] of posts) {
    canvas.stroke([pathOf([x, y], [x, height])], BLUE);
    dot(canvas, [x, y], BLUE);
  }
}
canvas.stroke([pathOf([620, groundAt(620)], [620, height])], RED, DASHED);
canvas.stroke([pathOf([540, 100], [540, 92], [700, 92], [700, 100])], RED, { width: 1.5 });
write(canvas, "Posts", [60, 150], BLUE);
write(canvas, "A crest between posts is missed", [260, 35], INK);
write(canvas, "The ground as Hypso sees it", [318, 106], BLUE, "left");
write(canvas, "A void leaves this unknown", [620, 74], RED);

Deno.writeFileSync(Deno.args[0], canvas.toPNG());

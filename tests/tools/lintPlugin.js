const INEXACT = /^(a?(sin|cos|tan)h?|atan2|exp(m1)?|log(1p|2|10)?|pow|cbrt|hypot|random)$/;
const LIBRARY = /(^|[\\/])lib[\\/](?!.*[\\/]tests[\\/])/;
/** The adapter itself, and what only the command line or `deno test` reaches. */
const MAY_USE_DENO = /lib\/(cli\/.*|io\/(runtime|interrupts)|.*\/piped|snapshot\/(testing|claims))\.ts$/;

/** Keeps out of the library what differs between engines and runtimes. */
export default {
  name: "hypso",
  rules: {
    "any-runtime": {
      create(context) {
        const path = context.filename.replaceAll("\\", "/");
        if (!LIBRARY.test(path) || MAY_USE_DENO.test(path)) return {};
        const message = "Node has no Deno: use lib/io/runtime.ts instead";
        return { Identifier: (node) => node.name === "Deno" && context.report({ node, message }) };
      },
    },
    "exact-math": {
      create(context) {
        if (!LIBRARY.test(context.filename)) return {};
        const report = (node, what) =>
          context.report({ node, message: `${what} differs between engines: use lib/math instead` });
        const checkOperator = (node) => node.operator.startsWith("**") && report(node, "**");
        return {
          BinaryExpression: checkOperator,
          AssignmentExpression: checkOperator,
          MemberExpression(node) {
            if (node.object.name !== "Math") return;
            if (node.computed || INEXACT.test(node.property.name)) report(node, context.sourceCode.getText(node));
          },
          VariableDeclarator: (node) => node.init?.name === "Math" && report(node, "An alias of Math"),
        };
      },
    },
  },
};

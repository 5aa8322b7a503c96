const INEXACT = /^(a?(sin|cos|tan)h?|atan2|exp(m1)?|log(1p|2|10)?|pow|cbrt|hypot|random)$/;

/** Keeps arithmetic whose last bits differ between engines out of the library. */
export default {
  name: "hypso",
  rules: {
    "exact-math": {
      create(context) {
        if (!/(^|[\\/])lib[\\/](?!.*[\\/]tests[\\/])/.test(context.filename)) return {};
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

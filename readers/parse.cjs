// Answers each [suffix, text] or [suffix, before, after] on standard input. See typescript.py.
const { readFileSync } = require("node:fs");
const load = require("node:module").createRequire(`${process.argv[2]}/`);
const [ts, esbuild, acorn] = ["typescript", "esbuild", "acorn"].map(load);

// `a && (b && c)` and `A | (B | C)` mean the same without their parentheses.
const ASSOCIATIVE = /^(?:&&|\|\||\?\?|UnionType|IntersectionType)$/;
function branch(label, children) {
  if (!ASSOCIATIVE.test(label)) return [label, ...children];
  const operands = children.flatMap((it) =>
    it[0] === label ? it.slice(1) : [it],
  );
  return operands.length === 1 ? operands[0] : [label, ...operands];
}

function fromTypeScript(node) {
  if (ts.isParenthesizedExpression(node))
    return fromTypeScript(node.expression);
  if (ts.isParenthesizedTypeNode(node)) return fromTypeScript(node.type);
  const isKey = [node.parent?.name, node.parent?.propertyName].includes(node);
  if (isKey && "text" in node) return [node.text];
  if (ts.isBinaryExpression(node)) {
    return branch(
      node.operatorToken.getText(),
      [node.left, node.right].map(fromTypeScript),
    );
  }
  const children = [];
  let end = 0;
  ts.forEachChild(node, (child) => {
    // After parsing a top-level `await` again, TypeScript may list later statements twice.
    if (ts.isSourceFile(node) && child.pos < end) return;
    end = child.end;
    if (!ts.isEmptyStatement(child) && !ts.isSemicolonClassElement(child)) {
      children.push(fromTypeScript(child));
    }
  });
  if (node.modifiers)
    children.unshift(...children.splice(0, node.modifiers.length).sort());
  const isOptional = ts.isOptionalChain(node) && !ts.isNonNullExpression(node);
  const facts = [
    ts.isSourceFile(node) ? "" : node.text,
    node.operator,
    isOptional ? "?." : "",
  ];
  return branch(ts.SyntaxKind[node.kind] + facts.join(""), children);
}

function fromAcorn(key, node) {
  if (["start", "end", "raw"].includes(key)) return undefined;
  if (typeof node === "bigint") return `${node}n`;
  if (Array.isArray(node))
    return node.filter((it) => it?.type !== "EmptyStatement");
  if (key === "key" && !this.computed) return `${node.name ?? node.value}`;
  if (node?.type === "ChainExpression" && this.optional && key !== "property") {
    return node.expression; // `(a?.b)?.c` is `a?.b?.c`.
  }
  if (node?.type !== "LogicalExpression") return node;
  const operands = (it) =>
    it.operator === node.operator
      ? [it.left, it.right].flatMap(operands)
      : [it];
  return [node.operator, operands(node)];
}

function tree(suffix, text) {
  try {
    if (suffix.endsWith("js")) {
      const sourceType = suffix === "mjs" ? "module" : "script";
      return JSON.stringify(
        acorn.parse(text, { ecmaVersion: "latest", sourceType }),
        fromAcorn,
      );
    }
    const file = ts.createSourceFile(
      `a.${suffix}`,
      `export {};\n${text}`,
      ts.ScriptTarget.Latest,
      true,
    );
    return file.parseDiagnostics.length
      ? null
      : JSON.stringify(fromTypeScript(file));
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

async function answer([suffix, before, after]) {
  if (after !== undefined) return tree(suffix, before) === tree(suffix, after);
  if (tree(suffix, before) === null) return false;
  if (suffix.endsWith("js")) return true;
  // TypeScript's parser leaves many errors to its checker.
  return esbuild.transform(before, { loader: suffix, logLevel: "silent" }).then(
    () => true,
    () => false,
  );
}

Promise.all(JSON.parse(readFileSync(0, "utf8")).map(answer)).then((answers) =>
  process.stdout.write(JSON.stringify(answers)),
);

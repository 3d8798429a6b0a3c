import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";

const SOURCE_ROOT = /^.*[\\/]packages[\\/][^\\/]+[\\/]src(?=[\\/])/;
const NOT_PRODUCT = /\.(test|fixture)\.ts$|^generated[\\/]/;

/** The folder directly under `src` that holds a file. A file in `src` itself stands alone. */
function partOf(root, file) {
  return relative(root, file).split(sep)[0].replace(/\.js$/, ".ts");
}

/** Each import of another part of the package, whether of values or types, static or dynamic. */
function importsOf(root, file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ part: partOf(root, resolve(dirname(file), fileName)), pos }))
    .filter(({ part }) => part !== partOf(root, file));
}

const graphs = new Map();

/** For each part of a package, the parts that it imports and a file that does so. Read once in a run. */
function graphOf(root) {
  if (graphs.has(root)) return graphs.get(root);
  const graph = new Map();
  for (const name of readdirSync(root, { recursive: true })) {
    if (!name.endsWith(".ts") || NOT_PRODUCT.test(name)) continue;
    const file = join(root, name);
    const edges = graph.get(partOf(root, file)) ?? new Map();
    for (const { part } of importsOf(root, file, readFileSync(file, "utf8"))) edges.set(part, name);
    graph.set(partOf(root, file), edges);
  }
  graphs.set(root, graph);
  return graph;
}

/** The shortest chain of imports from one part to another, in words, or nothing if there is none. */
function chainOf(graph, from, to) {
  const chains = new Map([[from, []]]);
  for (const [part, chain] of chains) {
    for (const [next, file] of graph.get(part) ?? []) {
      if (!chains.has(next)) chains.set(next, [...chain, `${file} imports ${next}`]);
    }
  }
  return chains.get(to)?.join(", and ");
}

/** An ESLint rule: no two folders of a package import each other, directly or through others. */
export const noFolderCycles = {
  meta: {
    type: "problem",
    schema: [],
    messages: {
      cycle: "{{own}} cannot import {{part}}, because {{chain}}. Move what both need into the lower one.",
    },
  },
  create({ filename, sourceCode, report }) {
    const root = SOURCE_ROOT.exec(filename)?.[0];
    if (!root || NOT_PRODUCT.test(relative(root, filename))) return {};
    const own = partOf(root, filename);
    return {
      Program() {
        for (const { part, pos } of importsOf(root, filename, sourceCode.text)) {
          const chain = chainOf(graphOf(root), part, own);
          if (chain)
            report({ loc: sourceCode.getLocFromIndex(pos), messageId: "cycle", data: { own, part, chain } });
        }
      },
    };
  },
};
